/* SPDX-License-Identifier: MIT */

/*
 * refuse-gpio-abi 1|2 COMMAND...
 *
 * Runs a command as on a kernel that lacks that version of the GPIO interface, and so answers its
 * ioctls with EINVAL.
 */

#include <errno.h>
#include <linux/filter.h>
#include <linux/gpio.h>
#include <linux/seccomp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	if (argc < 3)
		return 2;

	const bool old = argv[1][0] == '1';
	struct sock_filter rules[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_ioctl, 0, 4),
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[1])),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K,
			 old ? GPIO_GET_LINEINFO_IOCTL : GPIO_V2_GET_LINEINFO_IOCTL, 1, 0),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K,
			 old ? GPIO_GET_LINEHANDLE_IOCTL : GPIO_V2_GET_LINE_IOCTL, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EINVAL),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
	};
	const struct sock_fprog filter = { sizeof(rules) / sizeof(*rules), rules };

	if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0)
		execvp(argv[2], argv + 2);
	perror(argv[2]);
	return 1;
}
