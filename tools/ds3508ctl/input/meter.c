// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "input/meter.h"
#include "input/number.h"
#include "message.h"

#define OUTPUT_SIZE	256
#define BLANKS		" \t\r\n"

int meter_open(struct meter *meter, const char *command)
{
	static const int taken[] = { SIGCHLD, SIGINT, SIGQUIT, SIGTERM, SIGPIPE };
	struct sigaction hangup;
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < sizeof(taken) / sizeof(*taken); i++)
		sigaddset(&set, taken[i]);
	/* Under nohup, the work goes on. */
	if (!sigaction(SIGHUP, NULL, &hangup) && hangup.sa_handler != SIG_IGN)
		sigaddset(&set, SIGHUP);
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &set, NULL);

	*meter = (struct meter){ command, signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK), 0 };
	return meter->signals < 0 ? fail("cannot watch for signals: %s", strerror(errno)) : 0;
}

/* Returns 0 or a negative errno. */
static int start(const struct meter *meter, int level, int output, pid_t *pid)
{
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	sigset_t none;
	char count[sizeof("-2147483648")], *line;
	int error;

	snprintf(count, sizeof(count), "%d", meter->readings + 1);
	if (setenv("DS3508_READING", count, 1) ||
	    asprintf(&line, "%s %d", meter->command, level) < 0)
		return -ENOMEM;
	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	posix_spawn_file_actions_init(&actions);
	error = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) ?:
		posix_spawn(pid, "/bin/sh", &actions, &attributes,
			    (char *[]){ "sh", "-c", line, NULL }, environ);
	posix_spawn_file_actions_destroy(&actions);
	posix_spawnattr_destroy(&attributes);
	free(line);
	return -error;
}

static int check_signals(const struct meter *meter)
{
	struct signalfd_siginfo info;

	while (read(meter->signals, &info, sizeof(info)) > 0)
		if (info.ssi_signo != SIGCHLD)
			return fail("stopped by a signal: %s", strsignal(info.ssi_signo));
	return 0;
}

/* Until the command ends, and not the pipe, which a viewer that it has started may keep open. */
static int collect(const struct meter *meter, pid_t pid, int pipe, char text[OUTPUT_SIZE],
		   int *status)
{
	struct pollfd events[] = { { meter->signals, POLLIN, 0 }, { pipe, POLLIN, 0 } };
	size_t length = 0;
	ssize_t count;
	pid_t ended;

	do {
		poll(events, 2, -1);
		if (check_signals(meter))
			return -1;
		ended = waitpid(pid, status, WNOHANG);
		while ((count = read(pipe, text + length, OUTPUT_SIZE - 1 - length)) > 0)
			length += count;
		if (length == OUTPUT_SIZE - 1) {
			print_error("the meter prints more than a number: '%.40s...'", text);
			return hint("send the rest to standard error");
		}
		if (!count)
			events[1].fd = -1;
	} while (!ended);
	return 0;
}

static int run_once(const struct meter *meter, int level, char text[OUTPUT_SIZE], int *status)
{
	int ends[2], error, ret;
	pid_t pid = 0;

	if (pipe2(ends, O_CLOEXEC))
		return fail("cannot make a pipe for the meter: %s", strerror(errno));
	fcntl(ends[0], F_SETFL, O_NONBLOCK);
	error = start(meter, level, ends[1], &pid);
	close(ends[1]);
	ret = error ? fail("cannot run the meter: %s", strerror(-error)) :
		      collect(meter, pid, ends[0], text, status);
	close(ends[0]);
	if (ret && !error && !waitpid(pid, NULL, WNOHANG))
		kill(pid, SIGTERM);
	return ret;
}

/* Says what is wrong, as a message of this @kind, unless the command has given a luminance. */
static bool take_reading(char *output, int status, int level, const char *kind, double *luminance)
{
	char *text = output + strspn(output, BLANKS), *end = text + strlen(text);
	struct number number;

	while (end > text && strchr(BLANKS, end[-1]))
		*--end = '\0';

	if (WIFSIGNALED(status)) {
		print_message(kind, "the meter ended at level %d by a signal: %s", level,
			      strsignal(WTERMSIG(status)));
	} else if (status) {
		print_message(kind, "the meter failed at level %d, with status %d", level,
			      WEXITSTATUS(status));
	} else if (!number_parse(text, &number) || number.unit == UNIT_CODE ||
		   fabs(number.value) > LUMINANCE_MAX ||
		   (number.mark == ',' && number.maybe_thousands)) {
		print_message(kind, "the meter printed '%s' for level %d, which is not a luminance",
			      text, level);
		print_hint("it must print one number, like 123.4, and nothing else");
	} else {
		*luminance = number_volts(&number);
		return true;
	}
	return false;
}

int meter_read(struct meter *meter, int level, double *luminance)
{
	for (int left = 1; left >= 0; left--) {
		const char *kind = left ? "warning: " : "error: ";
		char output[OUTPUT_SIZE] = "";
		int status = 0;

		if (check_signals(meter) || run_once(meter, level, output, &status))
			return -1;
		if (take_reading(output, status, level, kind, luminance)) {
			meter->readings++;
			return 0;
		}
		if (left)
			note("reading level %d again", level);
	}
	return -1;
}
