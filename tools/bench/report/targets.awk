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

function gain_target(p, n, baseline, least) {
	target(n, "Against " baseline ", " p, mean_gain(p, n, SHOWN, baseline), "at least", least, "x")
}

function made_up_targets(p, n, box, spans) {
	target(n, "Made-up, against box, " p, mean_gain(p, n, "", "box"), "at least", box, "x")
	target(n, "Made-up, against spans, " p, mean_gain(p, n, "", "spans"), "at least", spans, "x")
}

function worst_scene_target(n,    i, one, least) {
	least = ""
	for (i = 1; i <= 2 * scene_count; i++) {
		one = gain("quick", n, (i % 2 ? SHOWN : WRITTEN) scene[int((i + 1) / 2)], "spans")
		if (one != "" && (least == "" || one < least))
			least = one
	}
	target(n, "Worst scene, against spans", least, "at least", 0.97, "x")
}

function video_target(n, share) {
	target(n, "Video, of the raw rate",
	       percent(ratio(quick(n, "stream.raw_ns"), quick(n, "stream.frame_ns"))),
	       "at least", share, "%")
}

function rate_target(p, n, what, topic, rate) {
	target(n, what, ratio(1000 * MS, get(p, n, topic ".frame_ns")), "at least", rate, " frames/s")
}

function card_target(topic) {
	target("ulcd320", "Unverified card " topic ", of raw rate",
	       percent(ratio(quick("ulcd320", topic ".raw_ns"), quick("ulcd320", topic ".byte_ns"))),
	       "at least", 85, "%")
}

function speed_targets() {
	gain_target("quick", "ulcd320", "box", 9)
	gain_target("quick", "ulcd320", "spans", 4.7)
	gain_target("slow", "ulcd320", "spans", 1.9)
	gain_target("quick", "motg128", "spans", 1.15)
	gain_target("quick", "tft128d", "spans", 1.05)
	made_up_targets("quick", "ulcd320", 20, 3.3)
	made_up_targets("slow", "ulcd320", 6, 1.4)
	made_up_targets("quick", "motg128", 2.8, 0.95)
	made_up_targets("quick", "tft128d", 2.8, 0.95)
	target("ulcd320", "Console, a line", in_ms(quick("ulcd320", "console.link_ns")),
	       "at most", 160, " ms")
	target("motg128", "Console, against spans", gain("quick", "motg128", "console", "spans"),
	       "at least", 1, "x")
	target("tft128d", "Console, against spans", gain("quick", "tft128d", "console", "spans"),
	       "at least", 1, "x")
	target("ulcd320", "Planning, of link time",
	       percent(ratio(mean_of("quick", "ulcd320", "plan_ns"),
			     mean_of("quick", "ulcd320", "link_ns"))), "under", 5, "%")
	card_target("read")
	card_target("write")
}

function video_targets() {
	video_target("ulcd320", 95)
	video_target("motg128", 85)
	video_target("tft128d", 97)
	rate_target("quick", "tft128d", "Video, full screen", "stream", 9)
	rate_target("quick", "tft128d", "Video, 96x54 window", "window", 28)
	rate_target("pi5", "tft128d", "Video on a Pi 5", "stream", 8.8)
	rate_target("pi5", "motg128", "Video on a Pi 5", "stream", 22)
	rate_target("quick", "motg128", "Video, colours=auto", "auto", 44)
	target("ulcd320", "Photograph whole, colours=auto",
	       ratio(quick("ulcd320", "draft.whole_ns"), 1000 * MS), "at most", 1.7, " s")
	if (quick("ulcd320", "draft.whole_ns") != "")
		target("ulcd320", "The same exact, after that",
		       ratio(quick("ulcd320", "draft.exact_ns") - quick("ulcd320", "draft.whole_ns"),
			     quick("ulcd320", "stream.frame_ns")), "at most", 1, " repaints")
}

function idle_target(n) {
	target(n, "Idle wake-ups a minute", quick(n, "idle.wakeups"), "under", 300)
}

function panel_targets(n) {
	worst_scene_target(n)
	target(n, "From the call to the first byte", in_ms(mean_of("quick", n, "first_ns")),
	       "at most", 5, " ms")
	idle_target(n)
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
	idle_target(LCD)
	# A hundredth of the bus's time for as many bytes.
	target(LCD, "10 MB piped in", ratio(quick(LCD, "flood.total_ns"), 1e9), "under", 10, " s")
}

END {
	table("Targets", "llrll", "Panel|Figure|Measured|Target|Result")
	speed_targets()
	video_targets()
	for (number = 1; number <= panel_count; number++)
		panel_targets(panel[number])
	fairness_targets("ulcd320")
	lcd_targets()
	end_table()
	if (targets)
		print targets_met " of these " targets " targets are met."
}
