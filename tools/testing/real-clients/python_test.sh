# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Pillow, luma, Qt and SDL 1.2, the examples, and Pillow and zbar as judges of panelctl.
# board: all --clients --timeout 600

# shellcheck source=tools/testing/real-clients/clients_lib.sh
. ./clients_lib.sh

use motg128

test_pillow() {
	make_photo
	python3 - <<-'END'
		import io, subprocess
		from PIL import Image

		png = io.BytesIO()
		Image.open("photo.png").save(png, "PNG")
		subprocess.run(["panelctl", "show", "motg128", "-"], input=png.getvalue(), check=True)
	END
	expect_glass photo
}

test_g28_luma() {
	make_photo
	FRAMEBUFFER=$(panelctl path motg128) python3 - <<-'END'
		from luma.core.device import linux_framebuffer
		from PIL import Image

		device = linux_framebuffer()
		device.persist = True
		device.display(Image.open("photo.png"))
	END
	expect_glass photo
}

test_g28_sdl_1() {
	cat >fill.py <<-'END'
		import ctypes, subprocess, sys

		sdl = ctypes.CDLL("libSDL-1.2.so.0")
		sdl.SDL_GetError.restype = ctypes.c_char_p
		sdl.SDL_SetVideoMode.restype = ctypes.c_void_p
		screen = sdl.SDL_Init(0x20) == 0 and sdl.SDL_SetVideoMode(128, 128, 16, 0)
		assert screen, sdl.SDL_GetError()
		sdl.SDL_ShowCursor(0)
		sdl.SDL_FillRect(ctypes.c_void_p(screen), None, 0xf81f)
		sdl.SDL_Flip(ctypes.c_void_p(screen))
		status = subprocess.call(sys.argv[1], shell=True)
		sdl.SDL_Quit()
		sys.exit(status)
	END
	picture solid 0xf81f >expected
	SDL_VIDEODRIVER=fbcon SDL_FBDEV=/dev/smartpanel/motg128 SDL_FB_BROKEN_MODES=1 SDL_NOMOUSE=1 \
		timeout -s KILL 30 python3 fill.py "$(glass_is expected)"
}

# Killed so, Qt leaves the terminal in graphics mode, which SDL would wait on.
test_qt() {
	cat >hello.py <<-'END'
		from PyQt5.QtGui import QPixmap
		from PyQt5.QtWidgets import QApplication, QLabel

		application = QApplication([])
		window = QLabel(pixmap=QPixmap("photo.png"))
		window.showFullScreen()
		application.exec()
	END
	make_photo
	start env QT_QPA_PLATFORM=linuxfb:fb=/dev/smartpanel/motg128 QT_QPA_FB_HIDECURSOR=1 \
		python3 hello.py
	eventually expect_glass photo
	stop
}

test_the_status_screen() {
	for name in motg128 ulcd320; do
		use $name
		./status.py $name 2
		expect_equal "$(pixel 0 0) $(pixel 0 $((height / 4)))" '0010 0000'
		expect "$(od -An -v -tx2 -w2 "$SIM/$panel/glass" | grep -c ffff)" -gt 300 'white pixels'
	done
}

test_the_gauge() {
	./gauge /dev/smartpanel/motg128-native 50
	expect_equal "$(pixel 0 0) $(pixel 60 64) $(pixel 70 64)" '0000 07e0 4208'
	expect_failure 1 'other commands' ./gauge /dev/smartpanel/tft128d-native 50
}

test_a_scanner_reads_the_qr_code() {
	text='WIFI:S:Cabin;T:WPA;P:<b>&\;x;;'
	panelctl label motg128 --qr "$text"
	panelctl screenshot motg128 code.png
	expect_equal "$(python3 -c 'import ctypes.util; ctypes.util.find_library = lambda name: "libzbar.so.0"
from PIL import Image; from pyzbar.pyzbar import decode
print(decode(Image.open("code.png"))[0].data.decode())')" "$text"
}

test_animations_end_as_pillow_sees_them() {
	python3 - <<-'END'
		from PIL import Image, ImageDraw

		frames = [Image.new("RGBA", (128, 128), "navy") for _ in range(9)]
		for i, frame in enumerate(frames):
		    ImageDraw.Draw(frame).ellipse((9 * i, 5 * i, 40 + 9 * i, 70), (255, 30 * i, 0, 255))
		for name in "ball.gif", "ball.webp":
		    frames[0].save(name, save_all=True, append_images=frames[1:], duration=30)
		    played = Image.open(name)
		    played.seek(8)
		    played.convert("RGB").save(name + ".png")
	END
	for file in ball.gif ball.webp; do
		panelctl show motg128 $file.png
		cp "$SIM/$panel/glass" expected
		panelctl show motg128 $file
		expect_glass expected
	done
}
