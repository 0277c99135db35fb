/* The floor: one Kalman filter of phase, rate and drift, of known noise, unchecked. Usage: floor COUNTED_SAMPLES */
#include <stdlib.h>

#include "load.h"

enum { STATES = 3 };

static struct solution solutions[WARM_UP_SAMPLES + COUNTED_SAMPLES];
static double state[STATES];
static double covariance[STATES][STATES] = {{1e12, 0, 0}, {0, 1e4, 0}, {0, 0, 1e-6}};
static volatile double forecast_ns, sigma_ns;

static const double white_phase = 1e-4, white_frequency = 2.5e-6, frequency_walk = 1e-10;

static void advance(double t)
{
    const double transition[STATES][STATES] = {{1, t, t * t / 2}, {0, 1, t}, {0, 0, 1}};
    double product[STATES][STATES] = {{0}};
    for (int i = 0; i < STATES; i++) {
        for (int k = i + 1; k < STATES; k++) {
            state[i] += transition[i][k] * state[k];
        }
        for (int j = 0; j < STATES; j++) {
            for (int k = i; k < STATES; k++) {
                product[i][j] += transition[i][k] * covariance[k][j];
            }
        }
    }

    for (int i = 0; i < STATES; i++) {
        for (int j = 0; j < STATES; j++) {
            covariance[i][j] = 0;
            for (int k = j; k < STATES; k++) {
                covariance[i][j] += product[i][k] * transition[j][k];
            }
        }
    }

    covariance[0][0] += white_frequency * t + frequency_walk * t * t * t / 3;
    covariance[0][1] += frequency_walk * t * t / 2;
    covariance[1][0] += frequency_walk * t * t / 2;
    covariance[1][1] += frequency_walk * t;
}

static void measure(double offset_ns)
{
    const double row[STATES] = {covariance[0][0], covariance[0][1], covariance[0][2]};
    double innovation = offset_ns - state[0];
    for (int i = 0; i < STATES; i++) {
        double gain = row[i] / (row[0] + white_phase);
        state[i] += gain * innovation;
        for (int j = 0; j < STATES; j++) {
            covariance[i][j] -= gain * row[j];
        }
    }
}

static void forecast(double t)
{
    const double row[STATES] = {1, t, t * t / 2};
    double offset = 0, variance = white_frequency * t + frequency_walk * t * t * t / 3;
    for (int i = 0; i < STATES; i++) {
        offset += row[i] * state[i];
        for (int j = 0; j < STATES; j++) {
            variance += row[i] * covariance[i][j] * row[j];
        }
    }

    forecast_ns = offset;
    sigma_ns = sqrt(variance);
}

int main(int argc, char **argv)
{
    if (argc < 2 || atoi(argv[1]) > COUNTED_SAMPLES) {
        return 2;
    }

    for (int i = 0; i < WARM_UP_SAMPLES + COUNTED_SAMPLES; i++) {
        solutions[i] = next_solution();
    }

    int samples = WARM_UP_SAMPLES + atoi(argv[1]);
    for (int i = 1; i < samples; i++) {
        advance(1e-9 * (double)(solutions[i].time_ns - solutions[i - 1].time_ns));
        measure(solutions[i].offset_ns);
        for (int h = 0; h < HORIZONS; h++) {
            forecast(horizons_s[h]);
        }
    }

    return fabs(state[0] - solutions[samples - 1].offset_ns) < 0.1 ? 0 : 1;
}
