# SPDX-License-Identifier: GPL-2.0-only
# Print reStructuredText simple tables. Cells are given as one string, with "|" between them.

# Each letter of @alignment, "l" or "r", is for one column.
function table(title, alignment, header) {
	table_title = title
	table_alignment = alignment
	table_rows = 0
	split("", table_width)
	row(header)
}

function row(cells,    cell, i, count) {
	# A bare dash would start a list.
	gsub(/\|-/, "|\\-", cells)
	table_row[++table_rows] = cells
	count = split(cells, cell, "|")
	for (i = 1; i <= count; i++)
		if (length(cell[i]) > table_width[i])
			table_width[i] = length(cell[i])
}

function repeat(character, count,    text) {
	while (count-- > 0)
		text = text character
	return text
}

function print_rule(    i, line) {
	for (i = 1; i <= length(table_alignment); i++)
		line = line " " repeat("=", table_width[i])
	print substr(line, 2)
}

function print_row(cells,    cell, i, line, padding) {
	split(cells, cell, "|")
	for (i = 1; i <= length(table_alignment); i++) {
		padding = repeat(" ", table_width[i] - length(cell[i]))
		line = line " " (substr(table_alignment, i, 1) == "l" ? cell[i] padding : padding cell[i])
	}
	sub(/ +$/, "", line)
	print substr(line, 2)
}

# A table with no rows is left out.
function end_table(    i) {
	if (table_rows == 1)
		return

	printf "%s\n%s\n\n", table_title, repeat("-", length(table_title))
	print_rule()
	print_row(table_row[1])
	print_rule()
	for (i = 2; i <= table_rows; i++)
		print_row(table_row[i])
	print_rule()
	print ""
}
