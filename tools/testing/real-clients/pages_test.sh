# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The manual's commands for Debian's programs run as they stand. The other suites check the pixels.
# board: clients --clients --timeout 600

# shellcheck source=tools/testing/real-clients/clients_lib.sh
. ./clients_lib.sh
# shellcheck source=tools/testing/board/pages_lib.sh
. ./pages_lib.sh

# What the pages take the reader to have.
make_files() {
	use tft128d
	make_photo
	ffmpeg -v error -y -f lavfi -i testsrc=size=160x120:rate=10:duration=1 -c:v mpeg4 video.mp4
	cat >program.py <<-'END'
		from luma.core.device import linux_framebuffer
		from PIL import Image
		linux_framebuffer().display(Image.open("photo.png"))
	END
	cat >hello.py <<-'END'
		from PyQt5.QtWidgets import QApplication, QLabel
		application = QApplication([])
		window = QLabel("Hello")
		window.showFullScreen()
		application.exec()
	END
	printf '%s\n' '[server]' "DriverPath=$(echo /usr/lib/*/lcdproc)/" Driver=curses User=root \
		'[curses]' Size=20x4 TopLeftX=0 TopLeftY=0 DrawBorder=no >LCDd.conf
	ip link set lo up
}

fbi_is_gone() {
	! pidof fbi
}

after_block() {
	! killall -q fbi || eventually fbi_is_gone
}

test_the_commands_for_debians_programs() {
	make_files
	run_blocks
}
