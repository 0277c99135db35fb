/*
 * Runs before the .NET runtime starts. Short of memory, that start ends without a word or with a segmentation fault,
 * so this asks for less than glibc would, and refuses limits that are still too low.
 */
#define _GNU_SOURCE
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MEBIBYTE = 1 << 20, REFUSED = 2 };

/* Each with room to spare over the least at which the firmware was seen to run. */
enum { LEAST_ADDRESS_SPACE_MIB = 96, LEAST_DATA_MIB = 16, LEAST_HEAP_MIB = 8 };

static void require(unsigned long long limit, int least_mib, const char *what)
{
    if (limit < (unsigned long long)least_mib * MEBIBYTE) {
        fprintf(stderr, "leoclock-firmware: the limit on %s is %llu KiB, and it needs %d MiB\n", what, limit / 1024,
                least_mib);
        _exit(REFUSED);
    }
}

static rlim_t limit_of(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

__attribute__((constructor(101))) static void fit_the_limits(void)
{
    require(limit_of(RLIMIT_AS), LEAST_ADDRESS_SPACE_MIB, "address space (ulimit -v, LimitAS)");
    require(limit_of(RLIMIT_DATA), LEAST_DATA_MIB, "data (ulimit -d, LimitDATA)");

    /* The runtime reads this in hexadecimal, and takes 0 for no limit. */
    const char *heap_text = getenv("DOTNET_GCHeapHardLimit");
    char *end = NULL;
    unsigned long long heap = heap_text ? strtoull(heap_text, &end, 16) : 0;
    if (heap > 0 && *end == 0) {
        require(heap, LEAST_HEAP_MIB, "the heap (DOTNET_GCHeapHardLimit, in hexadecimal)");
    }

    /* Otherwise each helper thread takes 8 MiB for its stack, and 64 MiB of address space for its own malloc. */
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, MEBIBYTE / 2);
    pthread_setattr_default_np(&attributes);
    pthread_attr_destroy(&attributes);
    mallopt(M_ARENA_MAX, 1);
}
