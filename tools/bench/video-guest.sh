# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The guest's part of tools/bench/video.

# measure NAME
measure() {
	local commands_per_frame frames

	set -e
	use "$1"
	forgive_training "$1"

	# The models count commands, so learn how many make one whole frame.
	picture solid 0xffff >frame
	show frame
	commands_per_frame=$(statistic commands)

	# The client outruns every link, and changes every pixel each time.
	restart_counting
	client card "$card" stream flip 10000 \
		run "panelctl sync $panel && cat $SIM/$panel/stats && cp $SIM/$panel/glass seen" >result
	picture solid "$(value_of frames result)" | cmp - seen
	expect_no_harm

	frames="$(value_of commands result) / $commands_per_frame"
	awk "BEGIN {
		ms = ($(value_of last_ns result) - $(value_of first_ns result)) / 1e6 / ($frames)
		printf \"%-8s %7.1f %10.1f %9.2f\n\", \"$panel\", $frames, ms, 1000 / ms
	}"
}
