/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LIST_H
#define SHIM_LIST_H

#include <linux/kernel.h>

struct list_head {
	struct list_head *next, *prev;
};

#define list_empty_careful	list_empty
#define list_del		list_del_init

/* The entry may be removed meanwhile. */
#define list_for_each_entry(entry, head, member) \
	for (struct list_head *_head = (head), *_at = _head->next, *_next; \
	     _next = _at->next, _at != _head && \
	     ((entry) = (void *)_at - offsetof(typeof(entry[0]), member)); _at = _next)
#define list_for_each_entry_safe(entry, spare, head, member) \
	list_for_each_entry(entry, ((void)sizeof(spare), head), member)

static inline void INIT_LIST_HEAD(struct list_head *head)
{
	*head = (struct list_head){ head, head };
}

static inline bool list_empty(const struct list_head *head)
{
	return head->next == head;
}

static inline void list_add_tail(struct list_head *node, struct list_head *head)
{
	*node = (struct list_head){ head, head->prev };
	head->prev->next = node;
	head->prev = node;
}

static inline void list_add(struct list_head *node, struct list_head *head)
{
	list_add_tail(node, head->next);
}

static inline void list_del_init(struct list_head *node)
{
	node->prev->next = node->next;
	node->next->prev = node->prev;
	INIT_LIST_HEAD(node);
}

#endif
