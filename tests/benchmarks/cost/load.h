/* The load that every count is made under: a simulated clock in a low orbit, sampled each 10 s, with six forecasts. */
#ifndef LOAD_H
#define LOAD_H

#include <math.h>
#include <stdint.h>

#define SECOND_NS INT64_C(1000000000)
#define START_NS (INT64_C(1600000000) * SECOND_NS)
#define TAU 6.283185307179586

enum { INTERVAL_S = 10, HORIZONS = 6, WARM_UP_SAMPLES = 3000, COUNTED_SAMPLES = 2000 };

static const int horizons_s[HORIZONS] = {30, 60, 300, 600, 1800, 3600};

struct solution {
    int64_t time_ns;
    double offset_ns;
    double position_m[3];
};

/* A linear congruential generator, so that every machine draws the same numbers. */
static inline double uniform(void)
{
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return ((double)(state >> 11) + 0.5) / 9007199254740992.0;
}

static inline double gaussian(void)
{
    double radius = sqrt(-2 * log(uniform()));
    return radius * cos(TAU * uniform());
}

/* An ultra-stable oscillator on an orbit like Sentinel-6A's, which crosses the South Atlantic Anomaly. */
static inline struct solution next_solution(void)
{
    const double radius_m = 7714e3, period_s = 6746, inclination = 66 * TAU / 360, sidereal_day_s = 86164;
    static int count;
    static double walk_ns, rate_ns_per_s = 10;

    int64_t t = (int64_t)INTERVAL_S * count++;
    double along = TAU * t / period_s, turned = TAU * t / sidereal_day_s;
    double x = radius_m * cos(along), y = radius_m * sin(along) * cos(inclination);
    rate_ns_per_s += 1e-5 * gaussian();
    walk_ns += rate_ns_per_s * INTERVAL_S + 0.005 * gaussian();
    return (struct solution){
        .time_ns = START_NS + t * SECOND_NS,
        .offset_ns = walk_ns + sin(along) + 0.01 * gaussian(),
        .position_m = {
            x * cos(turned) + y * sin(turned),
            y * cos(turned) - x * sin(turned),
            radius_m * sin(along) * sin(inclination),
        },
    };
}

#endif
