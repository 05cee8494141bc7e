# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The manual's commands run as they stand. "play" has the displays of "make play".
# board: play --overlay motg128 --overlay tft128d,cs=1 --overlay ulcd320,console=always
#+ --overlay mop-al204b
# long board: other --tty --overlay motg96 --overlay tft128d,cs_pin=5 --overlay tft128d,cs_pin=6
#+ --overlay mop-al204b-i2c,addr=0x3f --model board,backpack=0x27

# shellcheck source=tools/testing/board/pages_lib.sh
. ./pages_lib.sh

# What the pages take the reader to have.
cp grey.jpg photo.jpg
cp transparent.png icon.png
cp three.gif spinner.gif
cp small.psf font.psf
printf 'GIMP Palette\n255 0 0\n255 128 0\n' >warm.gpl
head -c 4096 /dev/urandom >data.bin
[ ! -e /dev/ttyPANEL ] || ln -s ttyPANEL /dev/ttyUSB0

# The tutorial's step in a second terminal runs here too, in a stand-in for the clone.
mkdir -p build/share Documentation
mount --bind build/share /share
cp quarters.png Documentation/demo.png

test_the_commands_for_the_board() {
	run_blocks
}
