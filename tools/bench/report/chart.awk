# SPDX-License-Identifier: GPL-2.0-only
# An SVG chart of the first profile's scenes: a column of bars for each panel, each to its own scale.

BEGIN {
	split("box spans link", series, " ")
	split("Box Spans smartpanel", legend, " ")
	split("#b8bec6 #6f7a87 #1668c9", colour, " ")
	LEFT = 84
	TOP = 78
	COLUMN = 250
	BAR_ROOM = 190
	BAR = 11
	GROUP = 3 * BAR + 14
}

function label(x, y, text, attributes) {
	printf "<text x=\"%.1f\" y=\"%d\"%s>%s</text>\n", x, y, attributes, text
}

function bar(x, y, width, fill) {
	printf "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"%s\"/>\n",
	       x, y, width, BAR - 1, fill
}

function time_of(n, i, j) {
	return get(profile[1], n, SHOWN scene[i] "." series[j] "_ns")
}

function longest_time(n,    i, j, longest) {
	for (i = 1; i <= scene_count; i++)
		for (j = 1; j <= 3; j++)
			if (time_of(n, i, j) + 0 > longest)
				longest = time_of(n, i, j) + 0
	return longest
}

function draw_column(x, n,    i, j, y, width, longest) {
	longest = longest_time(n)
	label(x, TOP - 10, n, " font-weight=\"bold\" font-size=\"13\"")
	for (i = 1; i <= scene_count; i++) {
		for (j = 1; j <= 3; j++) {
			y = TOP + (i - 1) * GROUP + (j - 1) * BAR
			width = BAR_ROOM * time_of(n, i, j) / longest
			bar(x, y, width, colour[j])
			label(x + width + 4, y + BAR - 2, figure(in_ms(time_of(n, i, j))),
			      " font-size=\"10\"")
		}
	}
}

function draw_frame(    i) {
	printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"",
	       LEFT + panel_count * COLUMN, TOP + scene_count * GROUP
	print " font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">"
	print "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
	label(10, 22, "Milliseconds of link time for an update, on the virtual board (" profile[1] \
	      " profile)", " font-size=\"14\"")
	for (i = 1; i <= 3; i++) {
		bar(10 + (i - 1) * 80, 34, 14, colour[i])
		label(28 + (i - 1) * 80, 43, legend[i])
	}
	for (i = 1; i <= scene_count; i++)
		label(10, TOP + (i - 1) * GROUP + 2 * BAR - 2, scene[i])
}

END {
	draw_frame()
	for (number = 1; number <= panel_count; number++)
		if (longest_time(panel[number]))
			draw_column(LEFT + columns++ * COLUMN, panel[number])
	print "</svg>"
}
