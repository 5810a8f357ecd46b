// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>

#include "edid/edid.h"
#include "edid/fields.h"
#include "text.h"

const uint8_t edid_header[EDID_HEADER_SIZE] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };

bool edid_has_header(const uint8_t *data, size_t size)
{
	return size >= EDID_HEADER_SIZE && !memcmp(data, edid_header, EDID_HEADER_SIZE);
}

bool edid_is_blank(const uint8_t *data, size_t size)
{
	return !size || ((data[0] == 0xff || !data[0]) && !memcmp(data, data + 1, size - 1));
}

uint8_t edid_checksum(const uint8_t *block)
{
	uint8_t sum = 0;

	for (size_t i = 0; i < EDID_BLOCK - 1; i++)
		sum -= block[i];

	return sum;
}

bool edid_block_is_sound(const uint8_t *block)
{
	return block[EDID_BLOCK - 1] == edid_checksum(block);
}

size_t edid_sound_blocks(const uint8_t *data, size_t size)
{
	size_t count = 0;

	while (count < size / EDID_BLOCK && edid_block_is_sound(data + count * EDID_BLOCK))
		count++;

	return count;
}

enum edid_state edid_state(const uint8_t *data, size_t size)
{
	size_t length = edid_length(data, size);

	if (!edid_has_header(data, size))
		return edid_is_blank(data, size) ? EDID_BLANK : EDID_NO_HEADER;
	for (size_t at = 0; at < length && at + EDID_BLOCK <= size; at += EDID_BLOCK)
		if (!edid_block_is_sound(data + at))
			return EDID_BAD_CHECKSUM;

	return length > size ? EDID_TRUNCATED : EDID_VALID;
}

const char *edid_state_words(enum edid_state state)
{
	static const char * const words[] = {
		[EDID_VALID] = "holds a sound EDID",
		[EDID_BLANK] = "is blank",
		[EDID_NO_HEADER] = "has no EDID header",
		[EDID_TRUNCATED] = "holds only part of an EDID",
		[EDID_BAD_CHECKSUM] = "holds an EDID with a bad checksum",
	};

	return words[state];
}

void descriptor_text(const uint8_t *descriptor, char text[EDID_TEXT_SIZE + 1])
{
	size_t len;

	memcpy(text, descriptor + DESCRIPTOR_TEXT, EDID_TEXT_SIZE);
	text[EDID_TEXT_SIZE] = '\0';
	len = strcspn(text, "\n");
	while (len && text[len - 1] == ' ')
		len--;
	text[len] = '\0';
}

struct edid_identity edid_identity(const uint8_t *data, size_t size)
{
	struct edid_identity identity = { .vendor = "???" };
	size_t hdmi = find_part(data, size, PART_HDMI, 0);
	size_t name = find_part(data, size, PART_NAME, 0);
	size_t serial = find_part(data, size, PART_SERIAL, 0);

	if (size < EDID_BLOCK)
		return identity;

	for (int i = 0; i < 3; i++)
		identity.vendor[i] = '@' + ((data[VENDOR] << 8 | data[VENDOR + 1]) >>
					    (10 - 5 * i) & 0x1f);
	identity.product = data[PRODUCT + 1] << 8 | data[PRODUCT];
	for (int i = 3; i >= 0; i--)
		identity.serial_number = identity.serial_number << 8 | data[SERIAL_NUMBER + i];
	if (name)
		descriptor_text(data + name, identity.name);
	if (serial)
		descriptor_text(data + serial, identity.serial);

	if (hdmi) {
		const uint8_t *address = data + hdmi + HDMI_ADDRESS;

		snprintf(identity.physical_address, sizeof(identity.physical_address),
			 "%x.%x.%x.%x", address[0] >> 4, address[0] & 0xf, address[1] >> 4,
			 address[1] & 0xf);
	}

	return identity;
}

char *edid_title(const uint8_t *data, size_t size)
{
	struct edid_identity identity = edid_identity(data, size);
	char title[40];

	snprintf(title, sizeof(title), "%s (%s %04X)", *identity.name ? identity.name : "unnamed",
		 identity.vendor, identity.product);

	return printable(title);
}
