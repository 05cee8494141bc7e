# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# board: twins --overlay tft128d --overlay tft128d,cs=1 --overlay ulcd320,rotate=90
#+ --overlay mop-al204b --overlay tools/testing/board/second-lcd.dts

test_list() {
	panelctl list | sed -e 's/ \+/ /g' -e 's/\(fb\|card\)[0-9]/\1N/g' -e 's/lcd1$/lcd/' >listed
	diff - listed <<-END
		NAME ADDRESS SIZE LINK NODES
		mop-al204b lcd-display 20x4 write-only /dev/lcd
		mop-al204b second-lcd 16x2 write-only /dev/lcd
		tft128d spi0.0 128x128 up /dev/fbN /dev/dri/cardN
		tft128d spi0.1 128x128 up /dev/fbN /dev/dri/cardN
		ulcd320 serial0-0 320x240 up /dev/fbN /dev/dri/cardN
	END
}

test_path_by_every_kind_of_name() {
	use ulcd320
	expect_equal "$(realpath "/sys/class/graphics/${node##*/}/device")" "$device"
	ln -sf "$node" link-to-node
	for name in ulcd320 serial0-0 "$node" "${node##*/}" "$card" ./link-to-node; do
		expect_equal "$(panelctl path "$name")" "$node"
	done
}

test_two_of_a_kind_need_an_address() {
	expect_failure 2 '2 displays are called' panelctl path tft128d
	expect_failure 2 'spi0.1 +/dev/fb' panelctl sync tft128d

	client size 128 128 noise 1 | tee first >"$(panelctl path spi0.0)"
	client size 128 128 noise 2 | tee second >"$(panelctl path spi0.1)"
	panelctl sync spi0.0
	panelctl sync spi0.1
	cmp first "$SIM/tft128d/glass"
	cmp second "$SIM/tft128d.1/glass"
}

test_two_lcds_are_independent() {
	printf '\fone' >"$(panelctl path lcd-display)"
	printf '\f0123456789abcdefgh\ntwo' >"$(panelctl path second-lcd)"
	panelctl sync /dev/lcd
	panelctl sync /dev/lcd1
	expect_match "$(cat "$SIM/mop-al204b.1/glass")" '^one +$'
	expect_match "$(cat "$SIM/mop-al204b/glass")" '^0123456789abcdeftwo +$'
}

test_the_models_of_lcds_count_as_their_nodes_do() {
	printf '\ffirst' >/dev/lcd
	printf '\fsecond' >/dev/lcd1
	panelctl sync /dev/lcd
	panelctl sync /dev/lcd1
	expect_match "$(cat "$SIM/mop-al204b/glass")" '^first +$'
	expect_match "$(cat "$SIM/mop-al204b.1/glass")" '^second +$'
}

test_mistakes() {
	expect_failure 1 "no display is called 'motg128'" panelctl path motg128
	expect_failure 1 'no display is called' panelctl sync /dev/null
	expect_failure 1 'no display is called' panelctl path ''
	expect_failure 2 'usage: panelctl path NAME' panelctl path
	expect_failure 2 'usage: panelctl list' panelctl list extra
	expect_failure 2 "unknown command 'frob'" panelctl frob
	expect_failure 2 '^Usage' panelctl
	expect_failure 1 'cannot write' sh -c 'panelctl list >/dev/full'
	expect_match "$(panelctl --help)" '^  sync NAME'
}

test_no_privilege_is_needed() {
	echo 'user:x:1000:1000::/:/bin/sh' >>/etc/passwd
	use ulcd320
	picture solid 0x1234 | tee frame >"$node"
	su user -c 'panelctl sync ulcd320'
	cmp frame "$SIM/ulcd320/glass"
}

test_g31_a_pasted_script_gets_its_cause() {
	printf 'clear spi0.0\n\302\240 pixel spi0.0\302\2401 2 red\n' >pasted
	expect_failure 2 'pasted:2: .*no-break space .U.00A0' panelctl run pasted
	echo 'circle spi0.0 9 9 5 red –outline' >pasted
	expect_failure 2 'pasted:1: .*typographic dash' panelctl run pasted
}
