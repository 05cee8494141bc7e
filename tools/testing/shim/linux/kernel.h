/* SPDX-License-Identifier: GPL-2.0-only */
/* Just enough of the kernel's headers to build its pure code on the host. */
#ifndef SHIM_KERNEL_H
#define SHIM_KERNEL_H

#include <ctype.h>
#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/types.h>

#define __printf(...)		/* the kernel's build checks the formats */
#define cond_resched()		((void)0)
#define fallthrough		__attribute__((__fallthrough__))
#define likely(condition)	__builtin_expect(!!(condition), 1)
#define unlikely(condition)	__builtin_expect(!!(condition), 0)
#define READ_ONCE(variable)	(variable)
#define WRITE_ONCE(variable, value)	((variable) = (value))

#define BITS_PER_BYTE		8
#define U8_MAX			UINT8_MAX
#define S16_MAX			INT16_MAX
#define U16_MAX			UINT16_MAX
#define U32_MAX			UINT32_MAX
#define U64_MAX			UINT64_MAX

#define MSEC_PER_SEC		1000L
#define USEC_PER_MSEC		1000L
#define USEC_PER_SEC		1000000L
#define NSEC_PER_USEC		1000L
#define NSEC_PER_MSEC		1000000L
#define NSEC_PER_SEC		1000000000L

#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	((~0UL << (low)) & (~0UL >> (LONG_WIDTH - 1 - (high))))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(0[array]))
#define sizeof_field(type, ...)	sizeof(((type *)0)->__VA_ARGS__)
#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - offsetof(type, member)))

#define min(a, b)		({ __auto_type _l = (a); __auto_type _r = (b); _l < _r ? _l : _r; })
#define max(a, b)		({ __auto_type _p = (a); __auto_type _q = (b); _p > _q ? _p : _q; })
#define min3(a, b, c)		min(min(a, b), c)
#define min_not_zero(a, b) \
	({ __auto_type _x = (a); __auto_type _y = (b); !_x ? _y : !_y ? _x : min(_x, _y); })
#define max3(a, b, c)		max(max(a, b), c)
#define swap(a, b)		({ __auto_type p_ = &(a); __auto_type q_ = &(b); \
				   __auto_type t_ = *p_; *p_ = *q_; *q_ = t_; })
#define div64_u64(a, b)		((u64)(a) / (u64)(b))
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(value, low, high)	min(max(value, low), high)
#define clamp_t(type, value, low, high)	clamp((type)(value), (type)(low), (type)(high))
#define DIV_ROUND_UP(n, d)	({ __auto_type _d = (d); ((n) + _d - 1) / _d; })
#define round_up(n, power)	((((n) - 1) | ((power) - 1)) + 1)
#define ALIGN(n, power)		({ __auto_type _m = (power); ((n) + _m - 1) / _m * _m; })
#define DIV_ROUND_UP_ULL(n, d)	DIV_ROUND_UP((u64)(n), d)
#define FIELD_GET(mask, word)	({ u64 _f = (mask); ((word) & _f) >> __builtin_ctzll(_f); })

#define __ffs(word)		((unsigned long)__builtin_ctzl(word))
#define is_power_of_2(word)	(__builtin_popcountl(word) == 1)
#define hweight8(byte)		__builtin_popcount((u8)(byte))
#define hweight32(word)		__builtin_popcount(word)
#define __ffs64(word)		((unsigned long)__builtin_ctzll(word))
#define hweight64(word)		__builtin_popcountll(word)
#define __hash_32(value)	((u32)(value) * 0x61c88647U)
#define hash_32(value, bits)	(__hash_32(value) >> (32 - (bits)))
#define hash_64(value, bits)	((u32)((value) * 0x61c8864680b583ebULL >> (64 - (bits))))

static inline u64 get_unaligned_le64(const void *bytes)
{
	u64 value;

	memcpy(&value, bytes, sizeof(value));

	return le64toh(value);
}

static inline u16 get_unaligned_be16(const u8 *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

static inline u32 get_unaligned_le32(const void *bytes)
{
	u32 value;

	memcpy(&value, bytes, sizeof(value));

	return le32toh(value);
}

static inline u16 get_unaligned_le16(const u8 *bytes)
{
	return bytes[1] << 8 | bytes[0];
}

static inline u32 get_unaligned_be24(const u8 *bytes)
{
	return bytes[0] << 16 | get_unaligned_be16(bytes + 1);
}

static inline u32 get_unaligned_be32(const u8 *bytes)
{
	return (u32)bytes[0] << 24 | get_unaligned_be24(bytes + 1);
}

static inline void put_unaligned_be24(u32 value, u8 *bytes)
{
	for (int i = 0; i < 3; i++)
		bytes[i] = value >> (16 - 8 * i);
}

static inline void put_unaligned_be32(u32 value, u8 *bytes)
{
	for (int i = 0; i < 4; i++)
		bytes[i] = value >> (24 - 8 * i);
}

static inline void put_unaligned_be16(u16 value, u8 *bytes)
{
	bytes[0] = value >> 8;
	bytes[1] = value;
}

static inline int fls64(u64 word)
{
	return word ? 64 - __builtin_clzll(word) : 0;
}

static inline u32 rol32(u32 word, unsigned int shift)
{
	return word << shift | word >> (32 - shift);
}

static inline u64 rol64(u64 word, unsigned int shift)
{
	return word << shift | word >> (64 - shift);
}

static inline u8 bitrev8(u8 byte)
{
	byte = byte << 4 | byte >> 4;
	byte = (byte & 0x33) << 2 | (byte & 0xcc) >> 2;

	return (byte & 0x55) << 1 | (byte & 0xaa) >> 1;
}

static inline void memset16(u16 *out, u16 value, size_t count)
{
	while (count--)
		*out++ = value;
}

static inline void *memchr_inv(const void *start, int value, size_t size)
{
	for (const u8 *byte = start; size--; byte++)
		if (*byte != (u8)value)
			return (void *)byte;

	return NULL;
}

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

static inline int hex_to_bin(unsigned char digit)
{
	if (!isxdigit(digit))
		return -1;

	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

static inline __printf(3, 4) int scnprintf(char *out, size_t size, const char *format, ...)
{
	va_list args;
	int length;

	if (!size)
		return 0;

	va_start(args, format);
	length = vsnprintf(out, size, format, args);
	va_end(args);

	return min_t(size_t, length, size - 1);
}

#endif
