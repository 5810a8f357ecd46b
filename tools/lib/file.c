// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"
#include "message.h"

/* The static functions return 0 or a negative errno. */
static int read_all(int fd, struct input *input)
{
	size_t room = 0;
	struct stat st;
	ssize_t count;

	if (!fstat(fd, &st) && S_ISREG(st.st_mode) && st.st_size > INPUT_LIMIT)
		return -EFBIG;

	do {
		if (input->size == room) {
			room = 2 * room + 4096;
			if (room > INPUT_LIMIT)
				room = INPUT_LIMIT + 1;
			input->data = allocated(realloc(input->data, room));
		}
		count = read(fd, input->data + input->size, room - input->size);
		if (count < 0)
			return -errno;
		input->size += count;
	} while (count && input->size <= INPUT_LIMIT);

	return count ? -EFBIG : 0;
}

int read_file(const char *path, struct input *input)
{
	bool standard = !strcmp(path, "-");
	int fd = standard ? STDIN_FILENO : open(path, O_RDONLY);
	int error;

	*input = (struct input){ .name = standard ? "standard input" : path };
	if (fd < 0)
		return fail("cannot open %s: %s", path, strerror(errno));

	error = read_all(fd, input);
	if (!standard)
		close(fd);
	if (!error)
		return 0;

	free(input->data);
	input->data = NULL;
	if (error == -EFBIG) {
		print_error("%s is larger than 16 MiB", input->name);
		return hint("check that it is the right file, or cut out the part that matters");
	}

	return fail("cannot read %s: %s", input->name, strerror(-error));
}

static int write_all(int fd, const uint8_t *data, size_t size)
{
	ssize_t count;

	for (; size; data += count, size -= count) {
		count = write(fd, data, size);
		if (count <= 0)
			return count ? -errno : -ENOSPC;
	}

	return 0;
}

static int write_in_place(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY), error;

	if (fd < 0)
		return -errno;
	error = write_all(fd, data, size);
	if (close(fd) && !error)
		error = -errno;

	return error;
}

/* A rename lasts only once its directory is on the disk. */
static int sync_directory(const char *directory)
{
	int fd = open(directory, O_RDONLY | O_DIRECTORY), error = 0;

	if (fd < 0)
		return errno == EACCES ? 0 : -errno;
	if (fsync(fd) && errno != EINVAL)
		error = -errno;
	close(fd);

	return error;
}

static bool has_other_contents(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_RDONLY);
	struct input old = { };
	bool other;

	if (fd < 0)
		return true;
	other = read_all(fd, &old) || old.size != size || memcmp(old.data, data, size);
	free(old.data);
	close(fd);

	return other;
}

/* The highest N of the files @name.~N~, or 0. */
static unsigned long last_backup(const char *directory, const char *name)
{
	unsigned long last = 0, number;
	size_t len = strlen(name);
	DIR *dir = opendir(directory);
	const struct dirent *entry;
	char *end;

	while (dir && (entry = readdir(dir))) {
		if (strncmp(entry->d_name, name, len) || strncmp(entry->d_name + len, ".~", 2))
			continue;
		number = strtoul(entry->d_name + len + 2, &end, 10);
		if (!strcmp(end, "~") && number > last && number < INT_MAX)
			last = number;
	}
	if (dir)
		closedir(dir);

	return last;
}

static int keep_backup(const char *directory, const char *path)
{
	unsigned long number = last_backup(directory, file_name(path));
	char backup[PATH_MAX + 32];
	int error;

	do {
		snprintf(backup, sizeof(backup), "%s.~%lu~", path, ++number);
		error = link(path, backup) ? errno : 0;
	} while (error == EEXIST);
	/* FAT has no hard links. */
	if (error && rename(path, backup))
		return -errno;
	note("%s had other contents, which are kept as %s", path, backup);

	return 0;
}

static int replace(const char *path, mode_t mode, bool keep, const void *data, size_t size)
{
	char copy[PATH_MAX], temporary[PATH_MAX + 16];
	const char *directory;
	int fd, error;

	if (snprintf(copy, sizeof(copy), "%s", path) >= (int)sizeof(copy))
		return -ENAMETOOLONG;
	directory = dirname(copy);
	snprintf(temporary, sizeof(temporary), "%s/.new-XXXXXX", directory);
	fd = mkstemp(temporary);
	if (fd < 0)
		return -errno;

	/* FAT has no permissions to set, which is no reason to stop. */
	fchmod(fd, mode);
	error = write_all(fd, data, size);
	if (!error && fsync(fd))
		error = -errno;
	if (close(fd) && !error)
		error = -errno;
	if (!error && keep)
		error = keep_backup(directory, path);
	if (!error && rename(temporary, path))
		error = -errno;
	if (error)
		unlink(temporary);

	return error ?: sync_directory(directory);
}

static int write_path(const char *path, bool keep, const void *data, size_t size)
{
	char target[PATH_MAX];
	struct stat st;
	mode_t mask;

	if (stat(path, &st)) {
		/* A link to nowhere is not ours to replace. */
		if (errno != ENOENT || !lstat(path, &st))
			return -errno;
		mask = umask(0);
		umask(mask);
		return replace(path, 0666 & ~mask, false, data, size);
	}
	if (!S_ISREG(st.st_mode))
		return write_in_place(path, data, size);
	if (access(path, W_OK) || !realpath(path, target))
		return -errno;

	/* An empty file, as mktemp leaves it, holds nothing to lose. */
	keep = keep && st.st_size && has_other_contents(target, data, size);

	return replace(target, st.st_mode & 0777, keep, data, size);
}

static int write_or_explain(const char *path, bool keep, const void *data, size_t size)
{
	int error;

	if (!strcmp(path, "-")) {
		path = "to standard output";
		error = fflush(stdout) ? -errno : write_all(STDOUT_FILENO, data, size);
	} else {
		error = write_path(path, keep, data, size);
	}

	return error ? fail("cannot write %s: %s", path, strerror(-error)) : 0;
}

int write_file(const char *path, const void *data, size_t size)
{
	return write_or_explain(path, false, data, size);
}

int write_file_keeping_old(const char *path, const void *data, size_t size)
{
	return write_or_explain(path, true, data, size);
}

const char *file_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

FILE *draft_begin(struct draft *draft)
{
	draft->stream = allocated(open_memstream(&draft->data, &draft->size));
	return draft->stream;
}

static int finish(struct draft *draft, const char *path, bool keep)
{
	int ret = fclose(draft->stream) ? fail("out of memory") :
					  write_or_explain(path, keep, draft->data, draft->size);

	free(draft->data);
	return ret;
}

int draft_finish(struct draft *draft, const char *path)
{
	return finish(draft, path, false);
}

int draft_finish_keeping_old(struct draft *draft, const char *path)
{
	return finish(draft, path, true);
}
