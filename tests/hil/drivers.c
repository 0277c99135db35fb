/*
 * Preloaded into the firmware, it stands in for the kernel's drivers. The SPI bus prints its mode and each word sent.
 * The watchdog is held by someone else.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

static int bus = -1;

int open(const char *path, int flags, ...)
{
    if (strcmp(path, "/dev/spidev0.1") == 0) {
        return bus = syscall(SYS_openat, AT_FDCWD, "/dev/null", O_RDWR);
    }

    if (strcmp(path, "/held/watchdog") == 0) {
        errno = EBUSY;
        return -1;
    }

    return syscall(SYS_openat, AT_FDCWD, path, flags, 0644);
}

int ioctl(int descriptor, unsigned long request, ...)
{
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    if (descriptor != bus) {
        return syscall(SYS_ioctl, descriptor, request, argument);
    }

    if ((uint32_t)request == SPI_IOC_WR_MODE) {
        dprintf(STDOUT_FILENO, "mode %d\n", *(uint8_t *)argument);
    } else if ((uint32_t)request == SPI_IOC_MESSAGE(1)) {
        const struct spi_ioc_transfer *transfer = argument;
        const uint8_t *word = (const uint8_t *)(uintptr_t)transfer->tx_buf;
        dprintf(STDOUT_FILENO, "word %02x%02x\n", word[0], word[1]);
        return transfer->len;
    }

    return 0;
}
