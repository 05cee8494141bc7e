// SPDX-License-Identifier: GPL-2.0-only
/* A keyboard, through uinput. Its events take the same way as those of one on USB. */
#include <linux/kd.h>
#include <linux/uinput.h>

#include "client.h"

#define KEY_PAUSE_US	30000

/* What is printed on the keys of a US keyboard, in the order of their codes. */
static const char plain[] = "\1\0331234567890-=\b\tqwertyuiop[]\n\1asdfghjkl;'`\1"
			    "\\zxcvbnm,./\1\1\1 ";
static const char shifted[] = "\1\1!@#$%^&*()_+\1\1QWERTYUIOP{}\1\1ASDFGHJKL:\"~\1|ZXCVBNM<>?";

static int keyboard(void)
{
	struct uinput_setup setup = { .id.bustype = BUS_VIRTUAL, .name = "keyboard" };
	static int fd = -1;

	if (fd >= 0)
		return fd;

	fd = open_or_die("/dev/uinput", O_WRONLY);
	CHECKED_IOCTL(fd, UI_SET_EVBIT, EV_KEY);
	for (int code = KEY_ESC; code <= KEY_DELETE; code++)
		CHECKED_IOCTL(fd, UI_SET_KEYBIT, code);
	CHECKED_IOCTL(fd, UI_DEV_SETUP, &setup);
	CHECKED_IOCTL(fd, UI_DEV_CREATE, 0);

	return fd;
}

static void set_key(int code, bool down)
{
	const struct input_event events[] = {
		{ .type = EV_KEY, .code = code, .value = down },
		{ .type = EV_SYN, .code = SYN_REPORT },
	};

	if (write(keyboard(), events, sizeof(events)) != sizeof(events))
		err(1, "/dev/uinput");
}

static void press(int code)
{
	set_key(code, true);
	set_key(code, false);
	usleep(KEY_PAUSE_US);
}

/* type TEXT: press the keys that have these characters on them. */
static void type(void)
{
	for (const char *text = next_word(); *text; text++) {
		const char *lower = strchr(plain, *text), *upper = strchr(shifted, *text);

		if (!lower && !upper)
			errx(2, "no key has '%c'", *text);
		set_key(KEY_LEFTSHIFT, !lower);
		press(lower ? lower - plain : upper - shifted);
	}
	set_key(KEY_LEFTSHIFT, false);
}

/* ctrl-alt CODE: press a key while those two are held. */
static void ctrl_alt(void)
{
	set_key(KEY_LEFTCTRL, true);
	set_key(KEY_LEFTALT, true);
	press(next_number());
	set_key(KEY_LEFTALT, false);
	set_key(KEY_LEFTCTRL, false);
}

/* keymap CODE KEYSYM: change the kernel's plain keymap, as loadkeys does. */
static void keymap(void)
{
	struct kbentry entry = { K_NORMTAB, next_number() };

	entry.kb_value = next_number();
	CHECKED_IOCTL(open_or_die("/dev/tty1", O_RDWR), KDSKBENT, &entry);
}

const struct verb keyboard_verbs[] = {
	{ "type", type },
	{ "ctrl-alt", ctrl_alt },
	{ "keymap", keymap },
	{ }
};
