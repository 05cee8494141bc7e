// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes into requests. A command is known only by its place in the stream and
 * never times out, so whatever follows an opcode is taken as its fields:
 *
 *   1 to 4  a big-endian number of that many bytes
 *   f       a flag, 0 or 1
 *   x, y    a column or a row of the screen
 *   w, h    a number as wide as a column's or a row's, but of any value
 *   v       a count of vertices, then that many x and y, then a colour
 *   g       a bitmap group; absent on a panel that has only one
 *   b       the data of one bitmap of that group
 *   k       the data of one sector
 *   s       a string and its terminator
 */
#include "gfx4d.h"

#define GFX4D_MIN_VERTICES	3

static const char gfx4d_vertex_fields[] = "vxyxyxyxyxyxyxy2";

bool gfx4d_parsing(const struct gfx4d_request *request)
{
	return request->prefix || request->field;
}

void gfx4d_parse_reset(struct gfx4d_request *request)
{
	request->prefix = 0;
	request->field = NULL;
}

static unsigned int gfx4d_field_size(const struct gfx4d_panel *panel,
				     const struct gfx4d_request *request)
{
	switch (*request->field) {
	case '1' ... '4':
		return *request->field - '0';
	case 'x':
	case 'w':
		return panel->x_bytes;
	case 'y':
	case 'h':
		return panel->y_bytes;
	case 'g':
		return panel->bitmaps[1] ? 1 : 0;
	case 'b':
		/* Without a valid group there is no telling how much data to wait for. */
		return request->out_of_range ? 0 : 8 << 2 * request->group;
	case 'k':
		return GFX4D_MAX_DATA;
	default:
		return 1;
	}
}

static void gfx4d_take_number(const struct gfx4d_panel *panel, struct gfx4d_request *request)
{
	u32 value = request->value;

	switch (*request->field) {
	case 'f':
		request->out_of_range |= value > 1;
		break;
	case 'x':
		request->out_of_range |= value >= panel->width;
		break;
	case 'y':
		request->out_of_range |= value >= panel->height;
		break;
	case 'v':
		if (value < GFX4D_MIN_VERTICES || value > GFX4D_MAX_VERTICES)
			request->out_of_range = true;
		else
			request->field = &gfx4d_vertex_fields[2 * (GFX4D_MAX_VERTICES - value)];
		break;
	case 'g':
		request->out_of_range |= value >= GFX4D_BITMAP_GROUPS;
		request->group = value;
		return;
	}

	request->arg[request->args++] = value;
}

/* Returns true if @byte was the last of its field. */
static bool gfx4d_take_byte(const struct gfx4d_panel *panel, struct gfx4d_request *request, u8 byte)
{
	switch (*request->field) {
	case 's':
		if (!byte)
			return true;
		if (request->length < panel->max_string)
			request->data[request->length++] = byte;
		else
			request->out_of_range = true;
		return false;
	case 'b':
	case 'k':
		request->data[request->length++] = byte;
		return request->length == gfx4d_field_size(panel, request);
	default:
		request->value = request->value << 8 | byte;
		if (++request->received < gfx4d_field_size(panel, request))
			return false;
		gfx4d_take_number(panel, request);
		return true;
	}
}

static enum gfx4d_progress gfx4d_begin_field(const struct gfx4d_panel *panel,
					     struct gfx4d_request *request, const char *field)
{
	request->received = 0;
	request->value = 0;

	for (request->field = field; *request->field; request->field++)
		if (gfx4d_field_size(panel, request))
			return GFX4D_INCOMPLETE;

	request->field = NULL;

	return GFX4D_COMPLETE;
}

/* The first command whose name goes on with @byte after @prefix, which may be 0. */
static const struct gfx4d_command *gfx4d_find(const struct gfx4d_command *command, u8 prefix,
					      u8 byte)
{
	for (; command->name; command++) {
		const u8 *name = (const u8 *)command->name;

		if (prefix ? name[0] == prefix && name[1] == byte : name[0] == byte)
			return command;
	}

	return NULL;
}

static enum gfx4d_progress gfx4d_take_opcode(const struct gfx4d_panel *panel,
					     struct gfx4d_request *request, u8 byte)
{
	const struct gfx4d_command *command;
	u8 prefix = request->prefix;

	request->prefix = 0;
	command = gfx4d_find(gfx4d_commands, prefix, byte) ?:
		  gfx4d_find(panel->commands, prefix, byte);
	if (!command)
		return GFX4D_UNKNOWN;

	if (!prefix && command->name[1]) {
		request->prefix = byte;
		return GFX4D_INCOMPLETE;
	}

	request->command = command;
	request->out_of_range = false;
	request->group = 0;
	request->args = 0;
	request->length = 0;

	return gfx4d_begin_field(panel, request, command->fields);
}

enum gfx4d_progress gfx4d_parse(const struct gfx4d_panel *panel, struct gfx4d_request *request,
				u8 byte)
{
	if (!request->field)
		return gfx4d_take_opcode(panel, request, byte);

	if (!gfx4d_take_byte(panel, request, byte))
		return GFX4D_INCOMPLETE;

	return gfx4d_begin_field(panel, request, request->field + 1);
}
