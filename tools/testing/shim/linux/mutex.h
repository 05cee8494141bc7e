/* SPDX-License-Identifier: GPL-2.0-only */
/* With one thread, a mutex that is taken already would be waited for without end. */
#ifndef SHIM_MUTEX_H
#define SHIM_MUTEX_H

#include <assert.h>

#include <linux/kernel.h>

struct mutex {
	bool held;
};

#define lockdep_assert_held(lock)	assert((lock)->held)

#define SHIM_PASTE(a, b)	a##b
#define SHIM_GUARD(line)	SHIM_PASTE(_guard, line)
#define guard(...) \
	struct mutex *SHIM_GUARD(__LINE__) __attribute__((__cleanup__(shim_leave))) = shim_enter
#define scoped_guard(kind, lock) \
	for (guard(kind)(lock), *_done = NULL; !_done; _done = (void *)1)

static inline void mutex_init(struct mutex *lock)
{
	lock->held = false;
}

static inline void mutex_lock(struct mutex *lock)
{
	assert(!lock->held);
	lock->held = true;
}

static inline void mutex_unlock(struct mutex *lock)
{
	assert(lock->held);
	lock->held = false;
}

static inline struct mutex *shim_enter(struct mutex *lock)
{
	mutex_lock(lock);

	return lock;
}

static inline void shim_leave(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#endif
