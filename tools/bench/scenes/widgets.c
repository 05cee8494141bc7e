// SPDX-License-Identifier: GPL-2.0-only
/* What a toolkit draws: flat colours and anti-aliased text. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "scenes.h"

static int title_height(void)
{
	return style.label.height * 3 / 2;
}

static void draw_title(const char *title)
{
	fill((struct area){ 0, 0, canvas.width, title_height() },
	     mix(style.theme->background, style.theme->accents[0], 90));
	text(&style.label, 4, style.label.height / 4, style.theme->text, title);
}

static void draw_gauge(struct area card, int index, int frame)
{
	static const char *const names[] = { "CPU", "Memory", "Disk", "Fan" };
	const struct theme *theme = style.theme;
	/* Each is sampled at a rate of its own, so not all change in every frame. */
	int sample = frame / (1 + index / 2);
	int permille = 150 + 700 * smooth_noise(sample * 0.3, 0, index);
	int margin = canvas.width / 40;
	struct area bar = {
		card.x + margin, card.y + card.height - 3 * margin, card.width - 2 * margin,
		2 * margin
	};
	char figure[16];

	fill(card, theme->card);
	text(&style.label, bar.x, card.y + margin, theme->faint, names[index]);
	snprintf(figure, sizeof(figure), "%d.%d", permille / 10, permille % 10);
	text(&style.figure, bar.x, card.y + (card.height - style.figure.height) / 2, theme->text,
	     figure);
	fill(bar, theme->background);
	bar.width = bar.width * permille / 1000;
	fill(bar, theme->accents[index % COUNT(theme->accents)]);
}

/* A clock, and four gauges. */
void draw_dashboard(int frame)
{
	int gap = canvas.width / 40, top = title_height() + gap;
	int width = (canvas.width - gap) / 2, height = (canvas.height - top) / 2;
	char title[32];

	clear(style.theme->background);
	snprintf(title, sizeof(title), "Server  09:%02d:%02d", 41 + (frame + 55) / 60,
		 (frame + 55) % 60);
	draw_title(title);
	for (int i = 0; i < 4; i++) {
		struct area card = {
			gap + i % 2 * width, top + i / 2 * height, width - gap, height - gap
		};

		draw_gauge(card, i, frame);
	}
}

/* Rows glide between a fixed title and a scroll bar. */
void draw_list(int frame)
{
	static const char *const items[] = {
		"Network", "Bluetooth", "Display and light", "Sound", "Date and time", "Storage",
		"Language", "Updates", "Users", "Power saving", "Printers", "About this device",
	};
	const struct theme *theme = style.theme;
	int pitch = style.label.height * 2, offset = frame * style.list_step;
	struct area bar = { canvas.width - canvas.width / 50, 0, canvas.width / 50, canvas.height };

	clear(theme->card);
	for (int i = 0, y = title_height() - offset; y < canvas.height; i++, y += pitch) {
		disc(pitch / 2, y + pitch / 2, pitch / 4,
		     theme->accents[hash(i, 5) % COUNT(theme->accents)]);
		text(&style.label, pitch, y + pitch / 4, theme->text, items[i % COUNT(items)]);
		fill((struct area){ pitch, y + pitch - 1, canvas.width, 1 }, theme->background);
	}

	fill(bar, theme->background);
	bar.y = title_height() + offset / 3;
	bar.height /= 3;
	fill(bar, theme->faint);
	draw_title("Settings");
}

static int trace_y(struct area plot, int trace, int time)
{
	double level = 0.75 * smooth_noise(time / 30.0, 0, 10 + trace) +
		       0.25 * smooth_noise(time / 6.0, 0, 20 + trace);

	return plot.y + level * (plot.height - 1);
}

/* Two traces move left over a grid that stays put, under the latest value. */
void draw_chart(int frame)
{
	const struct theme *theme = style.theme;
	int left = 2 * style.label.height, top = title_height() + style.label.height;
	struct area plot = { left, top, canvas.width - left - 4, canvas.height * 7 / 8 - top };
	int start = frame * style.chart_step;
	char words[32];

	clear(theme->background);
	snprintf(words, sizeof(words), "Load  %d%%",
		 100 - 100 * (trace_y(plot, 0, start + plot.width) - plot.y) / plot.height);
	draw_title(words);
	fill(plot, theme->card);

	for (int i = 0; i <= 4; i++) {
		int x = plot.x + i * (plot.width - 1) / 4, y = plot.y + i * (plot.height - 1) / 4;
		uint32_t grid = mix(theme->card, theme->faint, 100);

		fill((struct area){ plot.x, y, plot.width, 1 }, grid);
		fill((struct area){ x, plot.y, 1, plot.height }, grid);
		snprintf(words, sizeof(words), "%d", 100 - 25 * i);
		text(&style.label, 1, y - style.label.height / 2, theme->faint, words);
	}

	for (int trace = 0; trace < 2; trace++) {
		for (int x = 0; x < plot.width; x++) {
			int from = trace_y(plot, trace, start + x);
			int to = trace_y(plot, trace, start + x + 1);

			fill((struct area){ plot.x + x, MIN(from, to), 1, abs(to - from) + 1 },
			     theme->accents[trace]);
		}
	}
}
