# SPDX-License-Identifier: GPL-2.0-only
# The project's targets. Those that were not measured are left out.

function target(n, what, value, relation, limit, unit,    met) {
	if (value == "")
		return

	value += 0
	met = relation == "at least" ? value >= limit : relation == "under" ? value < limit : \
	      value <= limit
	targets++
	targets_met += met
	row(n "|" what "|" (unit == "" ? whole(value) : figure(value, unit)) \
	    "|" relation " " limit unit "|" (met ? "met" : "MISSED"))
}

function quick(n, key) {
	return get("quick", n, key)
}

function gain_targets(p, n, box, spans) {
	target(n, "Against box, " p, mean_gain(p, n, "box"), "at least", box, "x")
	target(n, "Against spans, " p, mean_gain(p, n, "spans"), "at least", spans, "x")
}

function video_target(n, share) {
	target(n, "Video, of the raw rate",
	       percent(ratio(quick(n, "stream.raw_ns"), quick(n, "stream.frame_ns"))),
	       "at least", share, "%")
}

function rate_target(what, topic, rate) {
	target("tft128d", what, ratio(1000 * MS, quick("tft128d", topic ".frame_ns")),
	       "at least", rate, " frames/s")
}

function card_target(topic) {
	target("ulcd320", "Unverified card " topic ", of raw rate",
	       percent(ratio(quick("ulcd320", topic ".raw_ns"), quick("ulcd320", topic ".byte_ns"))),
	       "at least", 85, "%")
}

# Lossy, so for comparison only.
function palette_row(n) {
	if (quick(n, "palette.frame_ns") != "")
		row(n "|Video, 256 colours|" \
		    figure(ratio(1000 * MS, quick(n, "palette.frame_ns")), " frames/s") "|none|-")
}

function speed_targets() {
	gain_targets("quick", "ulcd320", 20, 3.3)
	gain_targets("slow", "ulcd320", 6, 1.4)
	gain_targets("quick", "motg128", 2.8, 0.95)
	gain_targets("quick", "tft128d", 2.8, 0.95)
	video_target("ulcd320", 95)
	video_target("motg128", 85)
	video_target("tft128d", 97)
	rate_target("Video, full screen", "stream", 9)
	rate_target("Video, 96x54 window", "window", 28)
	card_target("read")
	card_target("write")
	palette_row("ulcd320")
	palette_row("motg128")
}

function panel_targets(n) {
	target(n, "CPU, streaming", percent(quick(n, "stream.cpu")),
	       "under", n == "motg128" ? 25 : 5, "%")
	target(n, "CPU, idle", percent(quick(n, "idle.cpu")), "under", 0.1, "%")
	target(n, "Planning, worst frame", in_ms(worst("quick", n, "worst_plan_ns")),
	       "under", n == "ulcd320" ? 20 : 3, " ms")
	target(n, "Flicker, longest", in_ms(worst("quick", n, "flicker_ns")), "at most", 150, " ms")
	target(n, "Unchanged frame, commands", quick(n, "unchanged.commands"), "at most", 0)
	# A blocking call waits for the next vblank, and a late one for the one after.
	target(n, "Slowest commit, write or DIRTYFB", in_ms(worst("quick", n, "slowest_ns")),
	       "under", 34, " ms")
	target(n, "Neighbour's wait on the bus", in_ms(quick(n, "neighbour.longest_ns")),
	       "at most", 10, " ms")
	target(n, "The same on a Pi 5", in_ms(get("pi5", n, "neighbour.longest_ns")),
	       "at most", 10, " ms")
	target(n, "Memory", quick(n, "memory.frames"), "at most", 4, " frames")
	target(n, "Allocations while flushing", quick(n, "memory.allocations"), "at most", 0)
}

# An area counts as starved once it has waited for as long as three raw repaints.
function fairness_targets(n,    repaint) {
	target(n, "Small change in a repaint of noise", in_ms(quick(n, "noise.latency_ns")),
	       "at most", 150, " ms")
	target(n, "Small change in a repaint of text", in_ms(quick(n, "pages.latency_ns")),
	       "at most", 150, " ms")
	repaint = quick(n, "screen.raw_ns")
	target(n, "Repaint beside a changing patch", ratio(quick(n, "noise.starved_ns"), repaint),
	       "under", 3, " repaints")
	target(n, "Stalest pixel in video", ratio(quick(n, "stream.stalest_ns"),
	       quick(n, "stream.raw_ns")), "under", 3, " repaints")
}

function lcd_targets() {
	target(LCD, "Full repaint", in_ms(quick(LCD, "ours.link_ns")), "at most", 11, " ms")
	target(LCD, "The same on I2C at 100 kHz", in_ms(quick(LCD, "backpack.link_ns")),
	       "at most", 40, " ms")
	target(LCD, "Its CPU time, of hd44780's",
	       percent(ratio(quick(LCD, "ours.cpu_ns"), quick(LCD, "mainline.cpu_ns"))),
	       "at most", 25, "%")
	target(LCD, "One digit, bus writes", quick(LCD, "ours.digit_writes"), "at most", 2)
	target(LCD, "Unchanged screen, bus writes", quick(LCD, "ours.unchanged_writes"), "at most", 0)
	target(LCD, "CPU, idle, with repairs", percent(quick(LCD, "idle.cpu")), "under", 0.1, "%")
	# A hundredth of the bus's time for as many bytes.
	target(LCD, "10 MB piped in", ratio(quick(LCD, "flood.total_ns"), 1e9), "under", 10, " s")
}

END {
	table("Targets", "llrll", "Panel|Figure|Measured|Target|Result")
	speed_targets()
	for (number = 1; number <= panel_count; number++)
		panel_targets(panel[number])
	fairness_targets("ulcd320")
	lcd_targets()
	end_table()
	if (targets)
		print targets_met " of these " targets " targets are met."
}
