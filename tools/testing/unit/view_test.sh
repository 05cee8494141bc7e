# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2016,SC2154 # the guest expands; the runner sets top
# The live view, through TigerVNC's viewer on a virtual desktop, and the pictures of scripts/vm.

vm() {
	"$top/scripts/vm" --timeout 200 "$@"
}

# soon WHAT COMMAND...: within a minute of the host's time.
soon() {
	local deadline=$((SECONDS + 60))

	until "${@:2}" 2>/dev/null; do
		((SECONDS < deadline)) || fail "$1 did not come: $(tail -n 20 play.log)"
		sleep 0.1
	done
}

# The viewer's window is at the top left of a desktop of 32 bits a pixel, which ends the file.
desktop_pixel() {
	tail -c $((4 * (1280 * (800 - $2) - $1))) Xvfb_screen0 | od -An -N4 -tx4 | cut -c 4-
}

# shows X Y RRGGBB
shows() {
	[[ $(desktop_pixel "$1" "$2") == "$3" ]]
}

# The row of pixels through the warning, whose figure is the board's pace.
pace_row() {
	tail -c $((4 * 1280 * (800 - 695))) Xvfb_screen0 | head -c $((4 * 1280)) | cksum
}

start_desktop() {
	Xvfb -displayfd 3 -nolisten tcp -screen 0 1280x800x24 -fbdir . 3>display 2>xvfb.log &
	trap 'kill $(jobs -p) 2>/dev/null; wait' EXIT
	soon 'the desktop' test -s display
	DISPLAY=:$(<display)
	export DISPLAY
}

# A port of its own for each run, from those that the kernel never hands out.
PORT=$((20000 + $$ % 10000))

# "make play" on a terminal of its own, whose keys come from descriptor 3.
start_playing() {
	rm -f keys
	mkfifo keys
	mkdir -p share
	timeout 250 script -qfec "make -s -C '$top' play PORT=$PORT SHARE='$PWD/share'" /dev/null \
		<keys >play.log 2>&1 &
	player=$!
	exec 3>keys
	soon 'the shell' grep -q 'a shell on the board' play.log
	soon 'the window' xdotool search --name '^smartpanel: ' windowmove 0 0 windowfocus
}

click() {
	xdotool mousemove "$1" "$2" sleep 0.1 click 1
}

test_make_play() {
	local motg=(660 150) tft=(1000 150) stopped

	start_desktop
	start_playing
	expect_match "$(grep -i ":$(printf %04x $PORT) 0*:0000 0A" /proc/net/tcp{,6} | xargs)" \
		'^[^ ]* [0-9]+: 0100007F:[^/]*$'

	# A script that is saved on the host, and run in the shell.
	echo "panelctl label \$1 --background \$2 ' '" >share/paint
	echo 'sh /share/paint motg128 red; sh /share/paint tft128d white' >&3
	soon 'a red MOTG-128' shows "${motg[@]}" ff0000
	soon 'a white TFT128D' shows "${tft[@]}" ffffff
	echo 'panelctl backlight tft128d 128' >&3
	soon 'a dimmed TFT128D' shows "${tft[@]}" 808080

	# The window's keys reach the console.
	click 200 200
	xdotool type $'echo \'Hi, you!\' >/share/typed\r'
	soon 'the typed line' grep -qx 'Hi, you!' share/typed

	click 560 326
	soon 'a dark MOTG-128' shows "${motg[@]}" 000000
	click 560 326
	soon 'its repair' shows "${motg[@]}" ff0000

	# Each of the other buttons fires one fault.
	click 680 326
	click 800 326
	echo 'until grep -q "fired 4" /sys/kernel/debug/*-sim/motg128/fault; do sleep 1; done' \
		'&& panelctl sync motg128; touch /share/fired' >&3
	soon 'four faults' test -e share/fired
	soon 'their repair' shows "${motg[@]}" ff0000

	# A host that does not run the board at all is certainly behind. A busy one may stay so,
	# but by another figure.
	pkill -STOP -f "^qemu.*path=$PWD/share"
	soon 'the warning' shows 529 695 ffb84d
	sleep 3
	stopped=$(pace_row)
	pkill -CONT -f "^qemu.*path=$PWD/share"
	soon 'a better pace' eval "[[ \$(pace_row) != '$stopped' ]]"

	expect_failure 125 "port $PORT is in use" vm --view --port $PORT -- true

	printf '\3' >&3
	soon 'the end' eval "! kill -0 $player"
	! grep 'make.*\*\*\*' play.log || fail "make complained"
	! pgrep -af -- "$PWD/share|-p $PORT |::$PORT" || fail "these were left running"
}

# shellcheck disable=SC2016 # the board's shell expands these
test_screenshot_and_recording() {
	vm --screenshot still.png --record film.gif -- \
		'for colour in ff0000 00ff00 0000ff; do
			panelctl label motg128 --background "#$colour" " "; sleep 1
		 done
		 echo hello >/dev/lcd'
	expect "$(gifbuild -d film.gif | grep -c '^image #')" -ge 4 frames
	expect "$(gifbuild -d film.gif | awk '$1 == "delay" { sum += $2 } END { print sum }')" -ge 500 \
		'centiseconds, with two seconds of rest'
	for colour in '255 000 000' '000 255 000' '000 000 255'; do
		gifbuild -d film.gif | grep -q "rgb $colour" || fail "no frame has the colour $colour"
	done

	# panelctl is the PNG reader at hand: the middle of the MOTG-128's place must be blue.
	mkdir -p share
	cp still.png share/
	expect_equal "$(vm --overlay motg128 --share share -- 'panelctl show motg128 --fit stretch \
		/share/still.png && od -An -tx2 -j $((2 * (27 * 128 + 70))) -N2 /dev/fb0' | xargs)" 001f
}

test_a_failed_command_still_gives_its_picture() {
	expect_failure 3 '' vm --overlay mop-al204b --screenshot failed.png -- 'exit 3'
	expect_equal "$(head -c 4 failed.png | tail -c 3)" PNG
}

test_mistakes_are_refused_and_lose_nothing() {
	echo old >kept.png
	expect_failure 125 "no overlay 'oled'" vm --overlay oled --screenshot kept.png -- true
	expect_equal "$(cat kept.png)" old
	expect_failure 125 'does not end so' vm --screenshot still.jpg -- true
	expect_failure 125 "no folder 'absent'" vm --record absent/film.gif -- true
	expect_failure 125 'from 1 to 65535' vm --view --port 65536 -- true
	expect_failure 125 'not the name of a Debian package' vm --package 'a b' -- true
}

# long
test_packages() {
	expect_failure 125 "no package 'figle.'" vm --package figle. -- true

	# figlet gets its name from its postinst, and cowsay is a script for another package's perl.
	vm --overlay mop-al204b --package figlet --package cowsay --package bash -- \
		'figlet -w 20 -f term Hi >/dev/lcd && /usr/games/cowsay moo && /bin/bash -c "echo {1..3}"
		 panelctl sync mop-al204b && cat /sys/kernel/debug/*-sim/mop-al204b/glass' >out
	expect_match "$(xargs -d '\n' <out)" '< moo >.* 1 2 3 Hi  '

	vm --package figlet --build 2>log
	expect_equal "$(cat log)" ''
}
