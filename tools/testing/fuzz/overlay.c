// SPDX-License-Identifier: GPL-2.0-only
/* Any bytes as the .dtbo of a line in config.txt. The seeds are our own overlays. */
#include "fuzz.h"

#include "setup/setup.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct config config = {
		"overlay.boot", "config.txt",
		"dtoverlay=other,bus=1,cs=1,cs_pin=6,reset_pin=4,no_reset,pin_rw=3,plain,console=x\n"
	};
	FILE *file;

	mkdir("overlay.boot", 0755);
	mkdir("overlay.boot/overlays", 0755);
	file = fopen("overlay.boot/overlays/other.dtbo", "w");
	require(file && fwrite(data, 1, size, file) == size && !fclose(file),
		"the file is written");

	require(!config_parse(&config), "the line is read");
	require(!claims_check(&config, pis), "nothing clashes without a block");
	config_free(&config);

	return 0;
}
