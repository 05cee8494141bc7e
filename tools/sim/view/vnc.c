// SPDX-License-Identifier: GPL-2.0-only
/* Serve the canvas by VNC on the loopback address, and pass keys and clicks to the guest. */
#include <arpa/inet.h>
#include <errno.h>
#include <rfb/keysym.h>
#include <rfb/rfb.h>

#include "view.h"

/* Changes are looked for in bands of so many rows. */
#define BAND		32

/* A keysym for a character beyond Latin-1 is its code plus this. */
#define KEYSYM_UNICODE	0x01000000

static rfbScreenInfoPtr screen;
static struct canvas served;
static const struct board *board;
static int orders_fd;

/* What the Linux console's keyboard sends. */
static const struct {
	uint32_t keysym;
	const char *text;
} keys[] = {
	{ XK_Return, "\r" }, { XK_KP_Enter, "\r" }, { XK_BackSpace, "\177" }, { XK_Tab, "\t" },
	{ XK_Escape, "\033" }, { XK_Up, "\033[A" }, { XK_Down, "\033[B" }, { XK_Right, "\033[C" },
	{ XK_Left, "\033[D" }, { XK_Home, "\033[1~" }, { XK_Insert, "\033[2~" },
	{ XK_Delete, "\033[3~" }, { XK_End, "\033[4~" }, { XK_Page_Up, "\033[5~" },
	{ XK_Page_Down, "\033[6~" },
};

/* An order is dropped if the guest is so far behind that the pipe is full. */
static void give(const struct order *order)
{
	if (write(orders_fd, order, sizeof(*order)) < 0 && errno != EAGAIN)
		err(1, "cannot reach the board");
}

static void on_key(rfbBool down, rfbKeySym keysym, rfbClientPtr client)
{
	struct order order = { ORDER_KEYBOARD };
	static bool control;

	if (keysym == XK_Control_L || keysym == XK_Control_R)
		control = down;
	if (!down)
		return;

	if (keysym >= XK_KP_Multiply && keysym <= XK_KP_9)
		keysym -= XK_KP_Space;

	if (control && keysym > '@' && keysym <= 'z')
		order.text[0] = keysym & 0x1f;
	else if (keysym <= 0xff || (keysym & ~0x1fffffU) == KEYSYM_UNICODE)
		wctomb(order.text, keysym & ~KEYSYM_UNICODE);

	for (size_t i = 0; i < sizeof(keys) / sizeof(*keys); i++)
		if (keys[i].keysym == keysym)
			memcpy(order.text, keys[i].text, strlen(keys[i].text));

	if (order.text[0])
		give(&order);
}

static void on_pointer(int buttons, int x, int y, rfbClientPtr client)
{
	bool pressed = buttons & rfbButton1Mask;
	static bool was_pressed;
	struct order orders[2];

	if (pressed && !was_pressed)
		for (int i = 0, count = layout_click(board, x, y, orders); i < count; i++)
			give(&orders[i]);
	was_pressed = pressed;

	rfbDefaultPtrAddEvent(buttons, x, y, client);
}

/* The library has red in the lowest byte. */
static void copy_rect(const struct canvas *canvas, struct rect rect)
{
	uint32_t *buffer = (uint32_t *)screen->frameBuffer;

	for (int y = rect.y; y < rect.y + rect.height; y++) {
		for (int at = y * canvas->width + rect.x, x = 0; x < rect.width; x++, at++) {
			served.pixels[at] = canvas->pixels[at];
			buffer[at] = __builtin_bswap32(canvas->pixels[at]) >> 8;
		}
	}

	rfbMarkRectAsModified(screen, rect.x, rect.y, rect.x + rect.width, rect.y + rect.height);
}

static char *new_buffer(const struct canvas *canvas)
{
	char *buffer = calloc(canvas->width * canvas->height, sizeof(uint32_t));

	if (!buffer)
		err(1, "cannot serve the view");
	canvas_resize(&served, canvas->width, canvas->height);

	return buffer;
}

void vnc_show(const struct canvas *canvas)
{
	if (canvas->width != served.width || canvas->height != served.height) {
		char *old = screen->frameBuffer;

		rfbNewFramebuffer(screen, new_buffer(canvas), canvas->width, canvas->height,
				  8, 3, 4);
		free(old);
	}

	for (int top = 0; top < canvas->height; top += BAND) {
		struct rect rect = canvas_difference(canvas, &served, top, top + BAND);

		if (rect.height)
			copy_rect(canvas, rect);
	}
}

void vnc_start(int port, const struct board *shown, const struct canvas *canvas, int fd)
{
	board = shown;
	orders_fd = fd;

	rfbLogEnable(false);
	screen = rfbGetScreen(NULL, NULL, canvas->width, canvas->height, 8, 3, 4);
	if (!screen)
		errx(1, "cannot serve the view");

	screen->frameBuffer = new_buffer(canvas);
	screen->desktopName = "smartpanel: models, not hardware";
	screen->listenInterface = htonl(INADDR_LOOPBACK);
	screen->port = port;
	screen->ipv6port = 0;
	screen->alwaysShared = true;
	screen->kbdAddEvent = on_key;
	screen->ptrAddEvent = on_pointer;

	errno = 0;
	rfbInitServer(screen);
	if (screen->listenSock == RFB_INVALID_SOCKET && errno == EADDRINUSE)
		errx(1, "port %d is in use; choose another with --port, or PORT= for make play",
		     port);
	if (screen->listenSock == RFB_INVALID_SOCKET)
		err(1, "cannot listen on port %d", port);

	vnc_show(canvas);
}

/* Each call of the library takes one message from a viewer, and a line may come all at once. */
void vnc_serve(void)
{
	for (int left = 256; left && rfbCheckFds(screen, 0) > 0; left--)
		;
	rfbProcessEvents(screen, 0);
}

void vnc_stop(void)
{
	rfbShutdownServer(screen, true);
}
