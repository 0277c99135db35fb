/*
 * The .NET runtime seeds its hash codes through srand48, which would also reseed the host program's drand48.
 * These definitions are hidden, so the runtime inside the library gets them and no one else does.
 */
#define _XOPEN_SOURCE 700
#include <stdlib.h>

#define HIDDEN __attribute__((visibility("hidden")))

static unsigned short state[3];

HIDDEN void __wrap_srand48(long seed)
{
    state[1] = (unsigned short)seed;
    state[2] = (unsigned short)(seed >> 16);
}

HIDDEN long __wrap_lrand48(void) { return nrand48(state); }
