# SPDX-License-Identifier: GPL-2.0-only
# Read the benchmark's "PROFILE PANEL KEY VALUE" lines. A figure that was not measured is "".

BEGIN {
	scene_count = split(scenes, scene, " ")
	panel_count = split("ulcd320 motg128 tft128d", panel, " ")
	LCD = "mop-al204b"
	SHOWN = "scenes/"
	WRITTEN = "write:scenes/"
	MS = 1e6
}

!($1 in has_profile) {
	has_profile[$1]
	profile[++profile_count] = $1
}

{
	result[$1, $2, $3] = $4
}

function get(in_profile, of_panel, key) {
	return (in_profile, of_panel, key) in result ? result[in_profile, of_panel, key] : ""
}

function ratio(a, b) {
	return a == "" || b == "" || b == 0 ? "" : a / b
}

# How many times faster than the baseline, "box" or "spans".
function gain(in_profile, of_panel, topic, baseline) {
	return ratio(get(in_profile, of_panel, topic "." baseline "_ns"),
		     get(in_profile, of_panel, topic ".link_ns"))
}

# The geometric mean over a set of scenes: SHOWN by DIRTYFB, WRITTEN, or "" for the made-up ones.
function mean_gain(in_profile, of_panel, set, baseline,    names, i, one, count, sum) {
	for (i = split(set == "" ? made_up : scenes, names, " "); i; i--) {
		one = gain(in_profile, of_panel, set names[i], baseline)
		if (one != "" && one > 0) {
			sum += log(one)
			count++
		}
	}
	return count ? exp(sum / count) : ""
}

# The mean of one figure over the scenes, by DIRTYFB.
function mean_of(in_profile, of_panel, key,    i, one, count, sum) {
	for (i = 1; i <= scene_count; i++) {
		one = get(in_profile, of_panel, SHOWN scene[i] "." key)
		sum += one
		count += one != ""
	}
	return count ? sum / count : ""
}

# The largest of the figures TOPIC.key, whatever their topic.
function worst(in_profile, of_panel, key,    index_, part, largest) {
	largest = ""
	for (index_ in result) {
		split(index_, part, SUBSEP)
		sub(/^[^.]*\./, "", part[3])
		if (part[1] == in_profile && part[2] == of_panel && part[3] == key &&
		    (largest == "" || result[index_] + 0 > largest))
			largest = result[index_] + 0
	}
	return largest
}

# Three significant digits, or all before the point.
function figure(value, unit) {
	if (value == "")
		return "-"
	return sprintf(value >= 99.95 || value == 0 ? "%.0f" : value >= 9.995 ? "%.1f" : \
		       value >= 0.1 ? "%.2f" : "%.3f", value) unit
}

function whole(value) {
	return value == "" ? "-" : sprintf("%.0f", value)
}

function in_ms(ns) {
	return ratio(ns, MS)
}

function percent(share) {
	return ratio(share, 0.01)
}
