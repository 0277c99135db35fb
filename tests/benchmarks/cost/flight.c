/*
 * Runs on the emulated board. It starts the firmware on a terminal, sends it the load in the board's own time, and
 * reads the processor's count of the user-space instructions of all the firmware's threads.
 * Usage: flight count|profile FIRMWARE [OPTION]...
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/perf_event.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "commands.h"
#include "load.h"

/* Half an hour holds six checkpoints, and five minutes hold one. */
enum { PACED_SAMPLES = 180, TRACED_SAMPLES = 30 };

static void require(int holds, const char *what)
{
    if (!holds) {
        printf("failed: %s\n", what);
        exit(1);
    }
}

static int open_counter(pid_t process)
{
    struct perf_event_attr event = {
        .type = PERF_TYPE_HARDWARE,
        .size = sizeof event,
        .config = PERF_COUNT_HW_INSTRUCTIONS,
        .inherit = 1,
        .exclude_kernel = 1,
        .exclude_hv = 1,
    };
    int counter = syscall(SYS_perf_event_open, &event, process, 0, -1, 0);
    require(counter >= 0, "opening the instruction counter");
    return counter;
}

static long count_of(int counter)
{
    long count;
    require(read(counter, &count, sizeof count) == sizeof count, "reading the instruction counter");
    return count;
}

/* A loop of known length, with system calls and a sleep beside it that must not count. */
static void check_the_counter(void)
{
    int counter = open_counter(0);
    usleep(1);
    long before = count_of(counter);
    __asm__ volatile("mov x9, #50000\n1: subs x9, x9, #1\nb.ne 1b" ::: "x9", "cc");
    usleep(100000);
    long counted = count_of(counter) - before;
    require(counted > 100000 && counted < 100500, "counting a loop of 100,000 instructions");
    close(counter);
}

/* The child waits until its counter is open, so that the counter passes to all its threads. */
static pid_t start_stopped(int argc, char **argv, char *port)
{
    pid_t child = fork();
    if (child == 0) {
        char **command = calloc(argc + 3, sizeof *command);
        memcpy(command, argv, argc * sizeof *command);
        command[argc] = "--port";
        command[argc + 1] = port;
        raise(SIGSTOP);
        execv(command[0], command);
        _exit(1);
    }

    waitpid(child, NULL, WUNTRACED);
    return child;
}

static void step(int link)
{
    struct solution solution = next_solution();
    require(send_sample(link, &solution), "sending a sample");
    require(ask_for_forecasts(link, solution.time_ns), "asking for forecasts");
}

/* Tells the host where the firmware's code lies, and spins while the host switches on the emulator's trace. */
static void await_trace(pid_t firmware)
{
    char line[256];
    sprintf(line, "/proc/%d/maps", firmware);
    for (FILE *maps = fopen(line, "r"); fgets(line, sizeof line, maps);) {
        printf("map %s", line);
    }

    puts("ready");
    while (poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, 0) == 0) {
    }
}

int main(int argc, char **argv)
{
    require(argc > 2, "reading the arguments");
    int profiles = strcmp(argv[1], "profile") == 0;
    check_the_counter();

    int link = posix_openpt(O_RDWR | O_NOCTTY);
    require(link >= 0 && unlockpt(link) == 0, "opening a terminal");
    pid_t firmware = start_stopped(argc - 2, argv + 2, ptsname(link));
    int counter = open_counter(firmware);
    kill(firmware, SIGCONT);
    sleep(2);

    /* The firmware's priority is higher, so it is idle again before this program reads the count. */
    long worst_step = 0;
    for (int i = 0; i < WARM_UP_SAMPLES; i++) {
        long before = count_of(counter);
        step(link);
        long cost = count_of(counter) - before;
        worst_step = i > 0 && cost > worst_step ? cost : worst_step;
    }

    if (profiles) {
        await_trace(firmware);
    }

    int samples = profiles ? TRACED_SAMPLES : PACED_SAMPLES;
    long before = count_of(counter);
    struct timespec due;
    clock_gettime(CLOCK_MONOTONIC, &due);
    for (int i = 0; i < samples; i++) {
        due.tv_sec += INTERVAL_S;
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
        step(link);
    }

    long mean = (count_of(counter) - before) / samples;
    require(latest_state == STATE_TRACKING, "tracking the clock");
    printf("result %ld %ld\n", mean, worst_step);
    kill(firmware, profiles ? SIGKILL : SIGTERM);
    waitpid(firmware, NULL, 0);
    return 0;
}
