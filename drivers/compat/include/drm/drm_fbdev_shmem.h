/* SPDX-License-Identifier: GPL-2.0-only */
/* drm.h defines what the drivers use of this header. */
