// SPDX-License-Identifier: GPL-2.0-only
/* /dev/dri/cardN, by bare ioctls: Debian has no cross-built libdrm. */
#include <errno.h>
#include <poll.h>

#include "kms.h"

#define POINTER(address)	((uintptr_t)(address))
#define MAX_PROPERTIES		32

struct drm_mode_modeinfo kms_mode;

static int fd, exporter = -1;
static uint32_t connector, crtc, plane, mode_blob;

/* What the verbs have asked of the next commit. */
static struct buffer current;
static uint32_t source_x, source_y, damage_blob, commit_flags;

struct request {
	uint32_t objects[MAX_PROPERTIES];
	uint32_t counts[MAX_PROPERTIES];
	uint32_t properties[MAX_PROPERTIES];
	uint64_t values[MAX_PROPERTIES];
	uint32_t length;
};

static uint32_t find_property(uint32_t object, const char *name)
{
	uint32_t ids[MAX_PROPERTIES];
	uint64_t values[MAX_PROPERTIES];
	struct drm_mode_obj_get_properties list = {
		POINTER(ids), POINTER(values), MAX_PROPERTIES, object, DRM_MODE_OBJECT_ANY
	};

	CHECKED_IOCTL(fd, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list);
	for (uint32_t i = 0; i < list.count_props; i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		CHECKED_IOCTL(fd, DRM_IOCTL_MODE_GETPROPERTY, &property);
		if (!strcmp(property.name, name))
			return ids[i];
	}

	errx(1, "no property %s", name);
}

static void request_add(struct request *request, uint32_t object, const char *name, uint64_t value)
{
	uint32_t i = request->length++;

	request->objects[i] = object;
	request->counts[i] = 1;
	request->properties[i] = find_property(object, name);
	request->values[i] = value;
}

static uint32_t create_blob(const void *data, uint32_t length)
{
	struct drm_mode_create_blob blob = { POINTER(data), length };

	CHECKED_IOCTL(fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob);

	return blob.blob_id;
}

static uint32_t import(uint32_t handle)
{
	struct drm_prime_handle prime = { .handle = handle, .flags = DRM_CLOEXEC };

	CHECKED_IOCTL(exporter, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime);
	CHECKED_IOCTL(fd, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime);

	return prime.handle;
}

/* @spare_bytes pad each row, and @offset bytes precede the first. */
static struct buffer create_buffer(uint32_t format, uint32_t width, uint32_t height,
				   uint32_t spare_bytes, uint32_t offset)
{
	uint32_t pitch = width * (format == DRM_FORMAT_RGB565 ? 2 : 4) + spare_bytes;
	struct drm_mode_create_dumb dumb = { height + offset / pitch + 1, pitch, 8 };
	struct drm_mode_fb_cmd2 fb = {
		.width = width, .height = height, .pixel_format = format,
		.pitches = { pitch }, .offsets = { offset },
	};
	struct drm_mode_map_dumb map = {};
	int owner = exporter < 0 ? fd : exporter;
	uint8_t *memory;

	CHECKED_IOCTL(owner, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	map.handle = dumb.handle;
	fb.handles[0] = owner == fd ? dumb.handle : import(dumb.handle);
	CHECKED_IOCTL(fd, DRM_IOCTL_MODE_ADDFB2, &fb);
	CHECKED_IOCTL(owner, DRM_IOCTL_MODE_MAP_DUMB, &map);

	/* Padding that leaks into the picture must show. */
	memory = map_or_die(owner, dumb.size, map.offset);
	memset(memory, 0xa5, dumb.size);

	return (struct buffer){
		fb.fb_id, format, width, height, pitch, memory + offset, dumb.size
	};
}

struct buffer kms_screen_buffer(void)
{
	return create_buffer(DRM_FORMAT_RGB565, kms_mode.hdisplay, kms_mode.vdisplay, 0, 0);
}

static void request_commit(const struct request *request)
{
	struct drm_mode_atomic atomic = {
		.flags = DRM_MODE_ATOMIC_ALLOW_MODESET | commit_flags,
		.count_objs = request->length,
		.objs_ptr = POINTER(request->objects),
		.count_props_ptr = POINTER(request->counts),
		.props_ptr = POINTER(request->properties),
		.prop_values_ptr = POINTER(request->values),
	};

	CHECKED_IOCTL(fd, DRM_IOCTL_MODE_ATOMIC, &atomic);
	damage_blob = 0;
	commit_flags = 0;
}

void kms_commit(const struct buffer *buffer)
{
	struct request request = {};

	request_add(&request, connector, "CRTC_ID", crtc);
	request_add(&request, crtc, "MODE_ID", mode_blob);
	request_add(&request, crtc, "ACTIVE", 1);
	request_add(&request, plane, "CRTC_ID", crtc);
	request_add(&request, plane, "FB_ID", buffer->id);
	request_add(&request, plane, "FB_DAMAGE_CLIPS", damage_blob);
	request_add(&request, plane, "SRC_X", source_x << 16);
	request_add(&request, plane, "SRC_Y", source_y << 16);
	request_add(&request, plane, "SRC_W", kms_mode.hdisplay << 16);
	request_add(&request, plane, "SRC_H", kms_mode.vdisplay << 16);
	request_add(&request, plane, "CRTC_W", kms_mode.hdisplay);
	request_add(&request, plane, "CRTC_H", kms_mode.vdisplay);
	request_commit(&request);
}

/* Returns 0, or the error number. Without @clip, all of the buffer has changed. */
int kms_try_dirty(const struct buffer *buffer, const struct drm_clip_rect *clip)
{
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = buffer->id, .num_clips = !!clip, .clips_ptr = POINTER(clip),
	};

	return ioctl(fd, DRM_IOCTL_MODE_DIRTYFB, &dirty) ? errno : 0;
}

void kms_dirty(const struct buffer *buffer)
{
	if (kms_try_dirty(buffer, NULL))
		err(1, "DIRTYFB");
}

void kms_flip(const struct buffer *buffer)
{
	struct drm_mode_crtc_page_flip flip = { crtc, buffer->id, DRM_MODE_PAGE_FLIP_EVENT };

	CHECKED_IOCTL(fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip);
}

bool kms_event_within(int ms)
{
	return poll(&(struct pollfd){ fd, POLLIN }, 1, ms) > 0;
}

struct drm_event_vblank kms_await_event(void)
{
	struct drm_event_vblank event;

	if (!kms_event_within(1000) || read(fd, &event, sizeof(event)) != sizeof(event) ||
	    event.base.type != DRM_EVENT_FLIP_COMPLETE)
		errx(1, "no flip event");

	return event;
}

void kms_open(const char *node)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	struct drm_mode_get_plane_res planes = { POINTER(&plane), 1 };
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = POINTER(&crtc), .count_crtcs = 1,
		.connector_id_ptr = POINTER(&connector), .count_connectors = 1,
	};
	struct drm_mode_get_connector modes = { .modes_ptr = POINTER(&kms_mode), .count_modes = 1 };

	fd = open_or_die(node, O_RDWR);
	CHECKED_IOCTL(fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic);
	CHECKED_IOCTL(fd, DRM_IOCTL_MODE_GETRESOURCES, &resources);
	CHECKED_IOCTL(fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes);
	modes.connector_id = connector;
	CHECKED_IOCTL(fd, DRM_IOCTL_MODE_GETCONNECTOR, &modes);
	mode_blob = create_blob(&kms_mode, sizeof(kms_mode));
}

/* The mapping of @buffer, a screen buffer, would keep the card open. */
void kms_close(struct buffer *buffer)
{
	if (munmap(buffer->pixels, buffer->size) || close(fd))
		err(1, "cannot close the card");
	*buffer = (struct buffer){ };
}

/* card NODE: open it as its master. */
static void card(void)
{
	kms_open(next_word());
}

/* mode: print the driver's name, the size, the stated rate and the rate by the timings. */
static void mode(void)
{
	char name[32] = "";
	struct drm_version version = { .name_len = sizeof(name) - 1, .name = name };

	CHECKED_IOCTL(fd, DRM_IOCTL_VERSION, &version);
	printf("%s %ux%u %u %.0f\n", name, kms_mode.hdisplay, kms_mode.vdisplay, kms_mode.vrefresh,
	       1000.0 * kms_mode.clock / kms_mode.htotal / kms_mode.vtotal);
}

/* import-from NODE: make buffers on that card, as a compositor would on a GPU. */
static void import_from(void)
{
	exporter = open_or_die(next_word(), O_RDWR);
}

/* buffer rgb565|xrgb8888 WIDTH HEIGHT SPARE_BYTES OFFSET */
static void buffer(void)
{
	uint32_t format = strcmp(next_word(), "rgb565") ? DRM_FORMAT_XRGB8888 : DRM_FORMAT_RGB565;
	uint32_t width = next_number(), height = next_number();
	uint32_t spare_bytes = next_number(), offset = next_number();

	current = create_buffer(format, width, height, spare_bytes, offset);
}

/* The bits that RGB565 lacks are set, and so is X: none of them may reach the glass. */
static uint32_t widen(uint16_t pixel)
{
	return 0xff070307 | (pixel & 0xf800) << 8 | (pixel & 0x07e0) << 5 | (pixel & 0x001f) << 3;
}

/* load FILE: fill the buffer from RGB565, making one like the screen if there is none. */
static void load(void)
{
	uint16_t *pixels;
	size_t size;

	if (!current.id)
		current = kms_screen_buffer();
	size = current.format == DRM_FORMAT_RGB565 ? 2 : 4;
	pixels = load_pixels(next_word(), current.width * current.height);

	for (uint32_t y = 0; y < current.height; y++) {
		for (uint32_t x = 0; x < current.width; x++) {
			uint16_t pixel = pixels[y * current.width + x];
			uint32_t value = size == 2 ? pixel : widen(pixel);

			memcpy(current.pixels + y * current.pitch + x * size, &value, size);
		}
	}
	free(pixels);
}

/* source X Y: the corner of the buffer that commits show. */
static void source(void)
{
	source_x = next_number();
	source_y = next_number();
}

/* damage X1 Y1 X2 Y2: the next commit's only clip. */
static void damage(void)
{
	int32_t corners[4];

	for (int i = 0; i < 4; i++)
		corners[i] = next_number();
	damage_blob = create_blob(corners, sizeof(corners));
}

/* nonblocking: make the next commit so. */
static void nonblocking(void)
{
	commit_flags = DRM_MODE_ATOMIC_NONBLOCK;
}

static void commit(void)
{
	kms_commit(&current);
}

/* crtc on|off: change only the CRTC and the connector, and leave the plane as it is. */
static void switch_crtc(void)
{
	bool on = !strcmp(next_word(), "on");
	struct request request = {};

	request_add(&request, connector, "CRTC_ID", on ? crtc : 0);
	request_add(&request, crtc, "MODE_ID", on ? mode_blob : 0);
	request_add(&request, crtc, "ACTIVE", on);
	request_commit(&request);
}

/* clock KHZ: of the mode in later commits. */
static void set_clock(void)
{
	kms_mode.clock = next_number();
	mode_blob = create_blob(&kms_mode, sizeof(kms_mode));
}

/* dirty-other 1|0: report damage to a framebuffer that is not shown, or to none, as Xorg does. */
static void dirty_other(void)
{
	struct buffer other = next_number() ? kms_screen_buffer() : (struct buffer){ };

	if (kms_try_dirty(&other, NULL) != (other.id ? 0 : ENOENT))
		err(1, "DIRTYFB");
}

/* dpms on|off */
static void dpms(void)
{
	struct drm_mode_connector_set_property set = {
		.value = strcmp(next_word(), "on") ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON,
		.prop_id = find_property(connector, "DPMS"),
		.connector_id = connector,
	};

	CHECKED_IOCTL(fd, DRM_IOCTL_MODE_SETPROPERTY, &set);
}

/* card-gone: expect that the display has been unbound. */
static void card_gone(void)
{
	if (kms_try_dirty(&current, NULL) != ENODEV)
		err(1, "DIRTYFB did not fail with ENODEV");
}

const struct verb kms_verbs[] = {
	{ "card", card },
	{ "mode", mode },
	{ "import-from", import_from },
	{ "buffer", buffer },
	{ "load", load },
	{ "source", source },
	{ "damage", damage },
	{ "nonblocking", nonblocking },
	{ "commit", commit },
	{ "crtc", switch_crtc },
	{ "clock", set_clock },
	{ "dirty-other", dirty_other },
	{ "dpms", dpms },
	{ "card-gone", card_gone },
	{ }
};
