# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Finding the card and its capacity.
# board: nak --overlay ulcd320,card --model ulcd320,card=2gb
# long board: silence --overlay ulcd320,card --model ulcd320,bad_read=silence
# long board: junk --overlay ulcd320,card,card_ro --model ulcd320,bad_read=junk
# long board: none --overlay ulcd320,card --model ulcd320,card=none
# long board: none-fixed --overlay ulcd320,card,card_sectors=4096 --model ulcd320,card=none
# long board: too-large --overlay ulcd320,card,card_sectors=200000 --model ulcd320,bad_read=junk

# shellcheck source=tools/testing/board/card_lib.sh
. ./card_lib.sh

case $variant in
nak) size=4194304 last=$((size - 1)) ;;
silence | junk) size=131072 last=$((size - 1)) ;;
none) size=0 last='' ;;
none-fixed) size=4096 last='' ;;
too-large) size=200000 last=131071 ;;
esac

test_it_is_found_by_reading_alone() {
	expect_equal "$(cat /sys/block/ulcdsd0/size)" "$size"
	expect_no_harm
	expect_link state up
}

test_only_sectors_that_exist_can_be_read() {
	[ -z "$last" ] || expect_equal "$(get "$last" 1 | wc -c)" 512
	case $variant in
	none) expect_failure 1 'No medium' get 0 1 ;;
	none-fixed) expect_failure 1 'Input/output' get 0 1 ;;
	too-large) expect_failure 1 'Input/output' get $((last + 1)) 1 ;;
	*) expect_equal "$(get "$size" 1 | wc -c)" 0 ;;
	esac
}

test_writes() {
	sectors 1 1 >data
	case $variant in
	junk)
		expect_failure 1 'not permitted|Read-only' put data 0
		expect_equal "$(client native "$node" send 404100000000 send 407700 | xargs)" '06 EROFS'
		;;
	none*) expect_failure 1 'No medium|Input/output' put data 0 ;;
	too-large) expect_failure 1 'Input/output' put data $((last + 1)) ;;
	*)
		put data "$last"
		get "$last" 1 | cmp - data
		return
		;;
	esac
	expect_no_harm
}
