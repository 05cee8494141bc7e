/* SPDX-License-Identifier: GPL-2.0-only */
#ifdef COMPAT_HAS_CLIENT_SETUP
#include <drm/drm_client_setup.h>
#endif
