// SPDX-License-Identifier: GPL-2.0-only
#include "chip/change.h"
#include "chip/config.h"

bool includes(const struct backup *whole, const struct backup *part)
{
	const struct image *memory = &part->memory;

	return whole->ddc == part->ddc && whole->config == part->config &&
	       whole->memory.size >= memory->offset + memory->size &&
	       !memcmp(whole->memory.data + memory->offset, memory->data, memory->size);
}

bool same_state(const struct backup *a, const struct backup *b)
{
	return a->memory.size == b->memory.size && includes(a, b);
}

/* In either bank, since an EDID may have been put in the other for a while. */
static bool has_page(const struct backup *state, const uint8_t *page, size_t offset)
{
	for (size_t at = offset % BANK_BYTES; at < state->memory.size; at += BANK_BYTES)
		if (!memcmp(state->memory.data + at, page, PAGE_BYTES))
			return true;

	return false;
}

bool change_is_under_way(const struct change *change, const struct backup *now)
{
	const struct backup *before = &change->before, *after = &change->after;
	size_t strange = 0;

	if (change->finished || now->ddc != after->ddc || now->memory.size < after->memory.size)
		return false;
	/* The DDC port would be looking at another bank. */
	if (now->ddc && config_bank(now->config) != config_bank(after->config))
		return false;

	for (size_t at = 0; at < after->memory.size; at += PAGE_BYTES)
		strange += !has_page(before, now->memory.data + at, at) &&
			   !has_page(after, now->memory.data + at, at);

	/* The page that the cut fell in may hold anything. */
	return strange <= 1;
}

const struct backup *change_goal(const struct change *change, const struct backup *now,
				 const struct backup *backup)
{
	if (!change_is_under_way(change, now))
		return backup;
	if (includes(&change->before, backup))
		return &change->before;

	return includes(&change->after, backup) ? &change->after : backup;
}
