// SPDX-License-Identifier: GPL-2.0-only
/*
 * A small store for the coefficients of a large progressive JPEG.
 *
 * Even when it scales a picture down, libjpeg keeps all 128 bytes of each block until the last
 * scan: 600 MB for 200 megapixels, which is more than a small Pi has. At an eighth of the size
 * only a block's mean shows, and to parse later scans it is enough to know which other
 * coefficients are not zero. That takes 10 bytes. Subsampled colour loses some detail this way,
 * but it is finer than a pixel of the result.
 */
#include <stdio.h>
#include <jpeglib.h>

#include "media.h"

/* The blocks of one component; libjpeg leaves the type open. */
struct jvirt_barray_control {
	size_t columns;		/* blocks in a row */
	JCOEF *means;		/* of each block */
	uint64_t *masks;	/* of each block, a bit for each coefficient that is not zero */
	JBLOCKARRAY window;	/* the whole blocks that libjpeg is working on */
	size_t first_row;	/* of the window */
	size_t changed_rows;	/* how many of its rows have to be put back */
};

static void *zeros(j_common_ptr jpeg, int pool, size_t size)
{
	return memset(jpeg->mem->alloc_large(jpeg, pool, size), 0, size);
}

static jvirt_barray_ptr create_store(j_common_ptr jpeg, int pool, boolean zeroed,
				     JDIMENSION columns, JDIMENSION rows, JDIMENSION window_rows)
{
	jvirt_barray_ptr store = zeros(jpeg, pool, sizeof(*store));

	store->columns = columns;
	store->means = zeros(jpeg, pool, store->columns * rows * sizeof(*store->means));
	store->masks = zeros(jpeg, pool, store->columns * rows * sizeof(*store->masks));
	store->window = jpeg->mem->alloc_barray(jpeg, pool, columns, window_rows);

	return store;
}

static void pack_row(jvirt_barray_ptr store, JBLOCKROW blocks, size_t row)
{
	for (size_t x = 0, at = row * store->columns; x < store->columns; x++, at++) {
		uint64_t mask = 0;

		for (int i = 1; i < DCTSIZE2; i++)
			mask |= (uint64_t)!!blocks[x][i] << i;
		store->means[at] = blocks[x][0];
		store->masks[at] = mask;
	}
}

static void unpack_row(jvirt_barray_ptr store, JBLOCKROW blocks, size_t row, bool for_parsing)
{
	memset(blocks, 0, store->columns * sizeof(*blocks));

	for (size_t x = 0, at = row * store->columns; x < store->columns; x++, at++) {
		blocks[x][0] = store->means[at];
		for (uint64_t mask = for_parsing ? store->masks[at] : 0; mask; mask &= mask - 1)
			blocks[x][__builtin_ctzll(mask)] = 1;
	}
}

static JBLOCKARRAY move_window(j_common_ptr jpeg, jvirt_barray_ptr store, JDIMENSION first_row,
			       JDIMENSION rows, boolean writable)
{
	for (size_t i = 0; i < store->changed_rows; i++)
		pack_row(store, store->window[i], store->first_row + i);

	store->first_row = first_row;
	store->changed_rows = writable ? rows : 0;
	for (size_t i = 0; i < rows; i++)
		unpack_row(store, store->window[i], first_row + i, writable);

	return store->window;
}

/* Call it before jpeg_start_decompress(). A file of one scan needs no store. */
void jpeg_keep_only_means(struct jpeg_decompress_struct *jpeg)
{
	jpeg->do_block_smoothing = FALSE;
	jpeg->mem->request_virt_barray = create_store;
	jpeg->mem->access_virt_barray = move_window;
}
