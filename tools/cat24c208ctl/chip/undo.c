// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "chip/undo.h"
#include "message.h"

#define FINISHED	"finished "
#define UNFINISHED	"unfinished "

/*
 * These two return a negative errno, and say nothing. The XDG specification has a relative
 * path ignored. A service may have no $HOME.
 */
static int find_directory(char path[PATH_MAX])
{
	const char *base = getenv("XDG_STATE_HOME"), *below = "";
	const struct passwd *user;

	if (!base || *base != '/') {
		base = getenv("HOME");
		below = "/.local/state";
	}
	if (!base || *base != '/') {
		user = getpwuid(geteuid());
		if (!user)
			return -ENOENT;
		base = user->pw_dir;
	}

	return snprintf(path, PATH_MAX, "%s%s/cat24c208ctl/", base, below) < PATH_MAX ? 0 :
	       -ENAMETOOLONG;
}

/* After a failure, @path is the directory at fault. */
static int make_directories(char *path)
{
	for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
		*slash = '\0';
		if (mkdir(path, 0700) && errno != EEXIST)
			return -errno;
	}

	return 0;
}

int name_backup(const char *device, char path[STATE_PATH_SIZE])
{
	char directory[PATH_MAX], stamp[32];
	time_t now = time(NULL);
	int ret = find_directory(directory);
	unsigned int serial = 0;

	if (ret)
		return fail(ret == -ENOENT ? "there is no home directory for the old contents" :
			    "the state directory's name is too long");
	ret = make_directories(directory);
	if (ret)
		return fail("cannot create %s: %s", directory, strerror(-ret));

	/* The serial number also serves boards whose clock starts afresh at each boot. */
	strftime(stamp, sizeof(stamp), "%Y%m%dT%H%M%SZ", gmtime(&now));
	do {
		snprintf(path, STATE_PATH_SIZE, "%s%s-%s-%u.backup", directory, device, stamp,
			 ++serial);
	} while (!access(path, F_OK));

	return 0;
}

void describe_change(struct change *change, const char *command, const struct backup *before,
		     const struct backup *after)
{
	time_t now = time(NULL);
	char stamp[32];

	*change = (struct change){ .finished = true, .before = *before, .after = *after };
	strftime(stamp, sizeof(stamp), "%F %T", gmtime(&now));
	snprintf(change->what, sizeof(change->what), "'%s' of %s UTC", command, stamp);
}

/* Hidden, so that the directory lists backups alone. */
static int find_record(const char *device, char path[STATE_PATH_SIZE])
{
	if (find_directory(path))
		return -1;
	sprintf(path + strlen(path), ".%s.last", device);

	return 0;
}

/* A line about the change, and the two states as backups, with an empty line between. */
int save_change(const char *device, struct change change, size_t size)
{
	char path[STATE_PATH_SIZE], before[BACKUP_TEXT_SIZE], after[BACKUP_TEXT_SIZE];
	struct draft draft;

	if (find_directory(path) || make_directories(path) || access(path, W_OK) ||
	    find_record(device, path))
		return 0;

	change.before.memory.size = size;
	change.after.memory.size = size;
	format_backup(&change.before, before);
	format_backup(&change.after, after);
	fprintf(draft_begin(&draft), "%s%s\n%s\n%s", change.finished ? FINISHED : UNFINISHED,
		change.what, before, after);

	return draft_finish(&draft, path);
}

static int parse_state(const char *name, uint8_t *start, const uint8_t *end, struct backup *state)
{
	return parse_backup(&(struct input){ name, start, end - start }, state);
}

static int parse_change(const struct input *input, struct change *change)
{
	uint8_t *before = memchr(input->data, '\n', input->size), *end = input->data + input->size;
	uint8_t *after = memmem(input->data, input->size, "\n\n", 2);
	uint8_t *what = memchr(input->data, ' ', input->size);

	if (!after || !what || what > before)
		return fail("%s is damaged", input->name);
	snprintf(change->what, sizeof(change->what), "%.*s", (int)(before - what - 1), what + 1);
	change->finished = *input->data != *UNFINISHED;
	if (parse_state(input->name, before, after, &change->before) ||
	    parse_state(input->name, after, end, &change->after))
		return -1;
	if (change->before.ddc != change->after.ddc || change->before.memory.offset ||
	    change->after.memory.offset || change->before.memory.size != change->after.memory.size)
		return fail("%s is damaged", input->name);

	return 0;
}

int load_change(const char *device, struct change *change)
{
	char path[STATE_PATH_SIZE];
	struct change found;
	struct input input;
	int ret;

	*change = (struct change){ .finished = true };
	if (find_record(device, path) || access(path, F_OK))
		return 0;
	if (read_file(path, &input))
		return -1;
	ret = parse_change(&input, &found);
	free(input.data);
	if (ret)
		return hint("that file serves only 'undo', and the next change replaces it");
	*change = found;

	return 0;
}
