# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# What release 9283fd3 offered on a running board. Documentation/testing.rst has the rules.
# The transcripts in ../promises call the functions below. The displays of properties.dts come
# first, so the --model options are theirs.
# board: all --overlay tools/testing/promises/properties.dts
#+ --overlay motg128 --overlay tft128d,cs=1 --overlay ulcd320 --overlay mop-al204b,pin_bl=18
#+ --model motg128,mode=2,gap=1us,select=held,block-select=held,sdo=echo,header=silent,corner=exclusive
#+ --model tft128d,profile=slow,pacing=gaps,long-deselect=spoils-exit --model ulcd320,speed=230400

tar -xf promises.tar
mv promises/* .

# shellcheck source=tools/testing/promises/replay.sh
. ./replay.sh

# display NAME|ADDRESS: the functions below speak of it, and "ask" names it.
display() {
	local path

	use "$1"
	name=$1
	path=$(realpath "$device/of_node")
	path=$(grep -lx "${path#*/base}" "$SIM"/*/node)
	panel=$(basename "${path%/node}")
}

ask() {
	local command="$1"

	shift
	panelctl "$command" "$name" "$@"
}

# A checksum of the model's picture.
glass() {
	md5sum <"$SIM/$panel/glass" | cut -c 1-16
}

# state KEY...: of the model.
state() {
	local IFS='|'

	grep -E "^($*) " "$SIM/$panel/state"
}

# The nodes are numbered in the order of probing, which is no promise.
unnumbered() {
	sed -E 's/(fb|card)[0-9]+/\1N/g'
}

# files FILE...: the content of each, below the device's folder in sysfs.
files() {
	(cd "$device" && grep -H '' "$@")
}

# set_file FILE VALUE...: print what the file holds after each write, or the error.
set_file() {
	local file="$device/$1" value

	shift
	for value; do
		{ echo "$value" >"$file" && cat "$file"; } 2>&1 | sed 's/.*: //'
	done
}

modes() {
	(cd "$device" && stat -c '%A %n' panel/* link/*)
}

# The names in /dev.
nodes() {
	find "$device" -name uevent -exec sed -n 's/^DEVNAME=//p' {} + | unnumbered | sort
}

# members: a line for each member of a report in JSON.
members() {
	sed -E -e 's/^\{//' -e 's/\}$//' -e 's/, ?"([a-z_-]*)":/\n"\1":/g'
}

# first_pixel: draw a white pixel at the top left of the framebuffer, and find it on the glass.
first_pixel() {
	head -c $((2 * width * height)) /dev/zero >frame
	poke frame 0 '\377\377'
	cat frame >"$node"
	ask sync
	hexdump -v -e '1/2 "%04x\n"' "$SIM/$panel/glass" | grep -nv 0000
}

# lcd TEXT [NODE]: write it with printf's escapes, and print the glass, with other codes in octal.
lcd() {
	printf '%b' "$1" >text
	cat text >"${2:-$node}"
	ask sync
	hexdump -v -e '"[" 20/1 "%_c" "]\n"' "$SIM/$panel/glass"
}

# A second display of a kind takes the plain name from panelctl, so these go before any case runs.
replay properties.txt >properties.txt.today
for address in spi1.0 spi1.1 serial1-0 second-lcd; do
	use $address
	echo "$address" >"$driver/unbind"
done
for model in motg128.1 tft128d.1 ulcd320.1; do
	forgive_training $model
done

# Some cases write to storage on purpose.
after_each() {
	! grep '^violation ' "$SIM"/*/stats || fail "a model reports harm"
	! complaints || fail "the kernel complained"
}

test_device_tree_properties() {
	compare_transcripts properties.txt properties.txt.today
}

test_nodes_and_sysfs() {
	expect_kept sysfs.txt
}

test_native_channel() {
	expect_kept native.txt
}

test_panelctl() {
	expect_kept panelctl.txt
}

test_card_and_flash() {
	expect_kept storage.txt
}

test_escape_codes() {
	expect_kept lcd.txt
}
