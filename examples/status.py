#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A status screen to start from. Usage: status.py NAME [ROUNDS]

It needs python3-pil and fonts-dejavu-core. It draws the whole picture each second,
and the driver sends only what has changed.
"""
import itertools
import os
import shutil
import socket
import subprocess
import sys
import time

from PIL import Image, ImageDraw, ImageFont


def screen_size(name):
    """Return the width and the height of a display, as it is turned."""
    listing = subprocess.check_output(["panelctl", "list"], text=True)
    for line in listing.splitlines():
        kind, address, size = line.split()[:3]
        if name in (kind, address):
            return tuple(int(side) for side in size.split("x"))
    sys.exit(f"there is no display '{name}'")


def draw_screen(width, height):
    """Draw four rows: the host's name, the time, and two gauges."""
    disk = shutil.disk_usage("/")
    gauges = {
        "load": os.getloadavg()[0] / os.cpu_count(),
        "disk": disk.used / max(disk.total, 1),
    }
    row = height // 4
    font = ImageFont.truetype("DejaVuSans.ttf", min(row * 2 // 3, width // 6))
    picture = Image.new("RGB", (width, height), "black")
    draw = ImageDraw.Draw(picture)

    draw.rectangle((0, 0, width, row - 1), "navy")
    draw.text((width / 2, row / 2), socket.gethostname(), "white", font, "mm")
    draw.text((width / 2, row * 1.5), time.strftime("%H:%M:%S"), "white", font, "mm")
    for top, (title, share) in zip((2 * row, 3 * row), gauges.items()):
        draw.rectangle((0, top + 1, width * min(share, 1), top + row - 2), "green")
        draw.text((2, top + row / 2), f"{title} {share:.0%}", "white", font, "lm")

    return picture


def main():
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)

    name = sys.argv[1]
    size = screen_size(name)
    for _ in range(int(sys.argv[2])) if sys.argv[2:] else itertools.count():
        with subprocess.Popen(["panelctl", "show", name, "-"], stdin=subprocess.PIPE) as show:
            draw_screen(*size).save(show.stdin, "PNG")
        if show.returncode:
            sys.exit(show.returncode)
        time.sleep(1 - time.time() % 1)


if __name__ == "__main__":
    main()
