# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# board: all --clients --timeout 600

# shellcheck source=tools/testing/real-clients/clients_lib.sh
. ./clients_lib.sh

use tft128d

test_mpv() {
	make_photo
	start mpv --really-quiet --vo=drm --drm-device=/dev/smartpanel/tft128d-drm --keep-open \
		photo.png
	eventually expect_glass photo
	stop
}

test_sdl_2() {
	make_photo
	card=$(realpath /dev/smartpanel/tft128d-drm)
	start env SDL_VIDEODRIVER=kmsdrm SDL_KMSDRM_DEVICE_INDEX="${card#*card}" \
		ffplay -v error -an -fs photo.png
	eventually expect_glass photo
	stop
}

test_plymouth() {
	theme=/usr/share/plymouth/themes/panel
	make_photo
	mkdir -p $theme /run/plymouth
	cp photo.png $theme/
	cat >$theme/panel.script <<-'END'
		image = Image("photo.png");
		logo = Sprite(image);
		logo.SetX(Window.GetX(0) + (Window.GetWidth(0) - image.GetWidth()) / 2);
		logo.SetY(Window.GetY(0) + (Window.GetHeight(0) - image.GetHeight()) / 2);
	END
	printf '%s\n' '[Plymouth Theme]' ModuleName=script '[script]' ImageDir=$theme \
		ScriptFile=$theme/panel.script >$theme/panel.plymouth
	printf '%s\n' '[Daemon]' Theme=panel >/etc/plymouth/plymouthd.conf

	plymouthd --tty=/dev/tty1 --kernel-command-line='splash plymouth.ignore-serial-consoles'
	plymouth show-splash
	eventually expect_glass photo
	plymouth quit
}
