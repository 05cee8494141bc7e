# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# What the tests of Debian's programs share. Their commands are those of recipes.rst.

# eventually COMMAND...: within a minute.
eventually() {
	local tries=120

	until "$@" >attempt.log 2>&1; do
		[ $((tries -= 1)) -gt 0 ] || fail "never true: $*: $(cat attempt.log)"
		sleep 0.5
	done
}

# start COMMAND...: leave it running until stop, or the end of the case.
start() {
	"$@" &
	program=$!
	trap stop EXIT
}

# The program must have lived until now.
stop() {
	trap - EXIT
	kill "$program"
	eventually test ! -e "/proc/$program/exe"
	wait "$program" || true
}

# pixel X Y: of the glass, in hex. The panel must not be turned.
pixel() {
	od -An -tx2 -j $((2 * ($2 * width + $1))) -N2 "$SIM/$panel/glass" | xargs
}

# make_photo: "photo" and photo.png, of noise. The glass is left black.
make_photo() {
	picture noise "$width" >photo
	cat photo >"$node"
	rm -f photo.png
	panelctl screenshot "$address" photo.png
	picture solid 0 >black
	show black
}

# start_weston OPTION...: with photo.png for all of its desktop.
start_weston() {
	cat >weston.ini <<-EOF
		[shell]
		panel-position=none
		background-image=$PWD/photo.png
	EOF
	start weston --backend=drm-backend.so --use-pixman --continue-without-input \
		--config="$PWD/weston.ini" "$@"
}
