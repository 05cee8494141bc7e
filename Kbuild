# SPDX-License-Identifier: GPL-2.0-only

obj-$(SMARTPANEL_SIM) += tools/sim/
