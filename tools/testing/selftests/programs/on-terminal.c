// SPDX-License-Identifier: GPL-2.0-only
/*
 * on-terminal COMMAND...: run it on a pseudo-terminal, and print what appears there.
 */
#include <err.h>
#include <pty.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int terminal, status;
	char text[256];
	ssize_t count;
	pid_t child;

	if (argc < 2)
		errx(2, "usage: on-terminal COMMAND...");

	child = forkpty(&terminal, NULL, NULL, NULL);
	if (child < 0)
		err(1, "cannot open a pseudo-terminal");
	if (!child) {
		execvp(argv[1], argv + 1);
		err(1, "%s", argv[1]);
	}

	while ((count = read(terminal, text, sizeof(text))) > 0)
		fwrite(text, 1, count, stdout);

	return waitpid(child, &status, 0) < 0 || status;
}
