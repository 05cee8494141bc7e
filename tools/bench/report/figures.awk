# SPDX-License-Identifier: GPL-2.0-only
# The tables of measured figures.

# From the call until the glass has the update.
function to_glass(p, n, topic) {
	if (get(p, n, topic ".link_ns") != "")
		return in_ms(get(p, n, topic ".first_ns") + get(p, n, topic ".link_ns"))
	return ""
}

function update_row(p, n, name,    topic) {
	topic = SHOWN name
	if (get(p, n, topic ".link_ns") == "")
		return

	row(n "|" name "|" figure(in_ms(get(p, n, topic ".link_ns"))) \
	    "|" figure(to_glass(p, n, topic)) \
	    "|" figure(in_ms(get(p, n, WRITTEN name ".link_ns"))) \
	    "|" figure(to_glass(p, n, WRITTEN name)) \
	    "|" figure(in_ms(get(p, n, topic ".bound_ns"))) \
	    "|" figure(gain(p, n, topic, "box")) "|" figure(gain(p, n, topic, "spans")) \
	    "|" figure(in_ms(get(p, n, topic ".plan_ns"))))
}

function scenes_table(p,    i, j) {
	table("Scenes, " p, "llrrrrrrrr",
	      "Panel|Scene|Link|Glass|Link, write|Glass, write|Bound|x box|x spans|Plan")
	for (i = 1; i <= panel_count; i++)
		for (j = 1; j <= scene_count; j++)
			update_row(p, panel[i], scene[j])
	end_table()
}

function mean_cells(p, n, set) {
	return "|" figure(mean_gain(p, n, set, "box")) "|" figure(mean_gain(p, n, set, "spans"))
}

function mean_row(p, n) {
	if (mean_gain(p, n, SHOWN, "box") mean_gain(p, n, "", "box") != "")
		row(n "|" p mean_cells(p, n, SHOWN) mean_cells(p, n, WRITTEN) mean_cells(p, n, ""))
}

function stream_row(p, n, topic, label,    frame) {
	frame = get(p, n, topic ".frame_ns")
	if (frame != "")
		row(n "|" p "|" label "|" figure(ratio(1000 * MS, frame)) \
		    "|" figure(percent(ratio(get(p, n, topic ".raw_ns"), frame))) \
		    "|" figure(percent(get(p, n, topic ".cpu"))))
}

function video_rows(p, n) {
	stream_row(p, n, "stream", "full screen")
	stream_row(p, n, "window", "96x54 window")
	stream_row(p, n, "palette", "256 colours")
	stream_row(p, n, "auto", "colours=auto")
	stream_row(p, n, "beside", "idle neighbour")
	stream_row(p, n, "shared", "busy neighbour")
}

function console_row(p, n) {
	if (get(p, n, "console.link_ns") != "")
		row(n "|" p "|" figure(in_ms(get(p, n, "console.link_ns"))) \
		    "|" figure(gain(p, n, "console", "box")) \
		    "|" figure(gain(p, n, "console", "spans")) \
		    "|" whole(get(p, n, "burst.lines")) \
		    "|" figure(in_ms(get(p, n, "burst.total_ns"))))
}

function card_row(p, n, topic,    byte) {
	byte = get(p, n, topic ".byte_ns")
	if (byte != "")
		row(n "|" p "|" topic "|" figure(ratio(MS, byte)) \
		    "|" figure(percent(ratio(get(p, n, topic ".raw_ns"), byte))))
}

function card_rows(p, n) {
	card_row(p, n, "verified-read")
	card_row(p, n, "verified-write")
	card_row(p, n, "read")
	card_row(p, n, "write")
}

function lcd_row(p, driver, label) {
	if (get(p, LCD, driver ".link_ns") != "")
		row(label "|" p "|" figure(in_ms(get(p, LCD, driver ".link_ns"))) \
		    "|" figure(in_ms(get(p, LCD, driver ".cpu_ns"))) \
		    "|" whole(get(p, LCD, driver ".digit_writes")) \
		    "|" whole(get(p, LCD, driver ".unchanged_writes")))
}

# awk cannot pass a function.
function panel_table(kind, title, alignment, header,    i, j) {
	table(title, alignment, header)
	for (i = 1; i <= panel_count; i++) {
		for (j = 1; j <= profile_count; j++) {
			if (kind == "means")
				mean_row(profile[j], panel[i])
			else if (kind == "video")
				video_rows(profile[j], panel[i])
			else if (kind == "card")
				card_rows(profile[j], panel[i])
			else
				console_row(profile[j], panel[i])
		}
	}
	end_table()
}

function row_table(    i, key, cells) {
	table("A row of six TFT128Ds", "lrrrrrr", "Profile|Frames/s: 1|2|3|4|5|6")
	for (i = 1; i <= profile_count; i++) {
		if (get(profile[i], "tft128d", "row1.frame_ns") == "")
			continue
		cells = profile[i]
		for (key = 1; key <= 6; key++)
			cells = cells "|" \
				figure(ratio(1000 * MS, get(profile[i], "tft128d", "row" key ".frame_ns")))
		row(cells)
	}
	end_table()
}

function lcd_table(    i) {
	table("Character LCD", "llrrrr",
	      "Driver|Profile|Repaint ms|CPU ms|Writes, one digit|Writes, no change")
	for (i = 1; i <= profile_count; i++) {
		lcd_row(profile[i], "ours", "smartpanel")
		lcd_row(profile[i], "backpack", "backpack")
		lcd_row(profile[i], "mainline", "hd44780")
	}
	end_table()
}

END {
	scenes_table(profile[1])
	panel_table("means", "Geometric means", "llrrrrrr",
		    "Panel|Profile|x box|x spans|Write: box|spans|Made-up: box|spans")
	panel_table("video", "Streaming video", "lllrrr",
		    "Panel|Profile|Picture|Frames/s|% of raw rate|CPU %")
	row_table()
	panel_table("console", "Framebuffer console", "llrrrrr",
		    "Panel|Profile|ms a line|x box|x spans|Burst, lines|Burst, ms")
	panel_table("card", "Memory card", "lllrr", "Panel|Profile|Transfer|kB/s|% of raw rate")
	lcd_table()
}
