# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # tools/testing/run sets top
# The benchmark's plumbing. Its figures are not judged here.

# bench VARIABLE=VALUE...
bench() {
	env -u SCENES -u SEED -u FRAMES -u UPDATES -u PLAIN BENCH_OUTPUT="$PWD/out" \
		PANELS=tft128d PROFILES=quick PARTS=scenes "$@" "$top/tools/bench/run"
}

# long
test_prices_a_folder_of_frames() {
	mkdir -p frames
	# The second frame changes the top row: 400 us, and 6.6 for each of 128 pixels.
	{
		head -c 32768 /dev/zero
		seq 1000 | head -c 256
		head -c 32512 /dev/zero
	} | gzip >frames/row-128x128.raw.gz

	bench FRAMES=frames >report
	expect_match "$(cat report)" '^tft128d +row( +[0-9.]+){4} +1\.24 '
	expect_equal "$(grep -Ec ' scenes/row\.(box|spans)_ns 1244800\b' out/results)" 2
	expect_match "$(cat report)" '^tft128d +Against spans, quick .* MISSED$'
	expect_match "$(cat out/chart.svg)" '>1\.24</text>'
}

test_refuses_what_it_does_not_know() {
	expect_failure 1 "PANELS: 'tft' is not one of" bench PANELS=tft
	expect_failure 1 "PARTS: 'all' is not one of" bench PARTS=all
	expect_failure 1 'UPDATES must be' bench UPDATES=0
	expect_failure 1 'is not a folder' bench FRAMES=nowhere
	expect_failure 2 'the seed must be' bench SEED=x
}
