/* Runs the load through the C library. Usage: library COUNTED_SAMPLES [steered] */
#include <stdio.h>
#include <stdlib.h>

#include "leoclock.h"
#include "load.h"

static struct solution solutions[WARM_UP_SAMPLES + COUNTED_SAMPLES];
static leoclock_predictor *predictor;
static leoclock_forecast forecast = {.size = sizeof forecast};

/* What the commands have added to the free clock, where it is steered. */
static int is_steered;
static double steered_ns, steered_ns_per_s;

static void check(int status)
{
    if (status != LEOCLOCK_OK) {
        fprintf(stderr, "the library returned %d\n", status);
        exit(1);
    }
}

static void steer(int64_t time_ns)
{
    double change;
    check(leoclock_steer(predictor, time_ns, &change));
    check(leoclock_announce_rate_change(predictor, time_ns, change));
    steered_ns_per_s += change;
    steered_ns += steered_ns_per_s * INTERVAL_S;
}

static void step(const struct solution *solution)
{
    leoclock_sample sample = {
        .size = sizeof sample,
        .has = LEOCLOCK_HAS_POSITION,
        .time_ns = solution->time_ns,
        .offset_ns = solution->offset_ns + steered_ns,
        .position_m = {solution->position_m[0], solution->position_m[1], solution->position_m[2]},
    };
    check(leoclock_add_sample(predictor, &sample, NULL));
    if (is_steered) {
        steer(sample.time_ns);
    }

    for (int i = 0; i < HORIZONS; i++) {
        check(leoclock_predict(predictor, sample.time_ns, horizons_s[i] * SECOND_NS, &forecast));
    }
}

/* A profile is taken of this function alone. */
__attribute__((noinline, noclone)) static void counted(int samples)
{
    for (int i = 0; i < samples; i++) {
        step(&solutions[WARM_UP_SAMPLES + i]);
    }
}

int main(int argc, char **argv)
{
    if (argc < 2 || atoi(argv[1]) > COUNTED_SAMPLES) {
        return 2;
    }

    for (int i = 0; i < WARM_UP_SAMPLES + COUNTED_SAMPLES; i++) {
        solutions[i] = next_solution();
    }

    is_steered = argc > 2;
    check(leoclock_create("", &predictor, NULL));
    for (int i = 0; i < WARM_UP_SAMPLES; i++) {
        step(&solutions[i]);
    }

    counted(atoi(argv[1]));

    /* A predictor that has given up would be cheap. */
    int is_held = fabs(solutions[WARM_UP_SAMPLES + atoi(argv[1]) - 1].offset_ns + steered_ns) < 200;
    return forecast.state == LEOCLOCK_TRACKING && !forecast.in_doubt && is_held == is_steered ? 0 : 1;
}
