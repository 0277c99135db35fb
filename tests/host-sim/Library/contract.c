/* Holds libleoclock.so to what leoclock.h promises. Prints each broken promise, and then exits with 1. */
#include <leoclock.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "expect.h"

/* A clock that gains 0.02 ns a second, with a little noise. */
static leoclock_sample sample_at(int i)
{
    leoclock_sample sample = {.size = sizeof sample, .time_ns = START_NS + i * STEP_NS};
    sample.offset_ns = 0.2 * i + 0.005 * sin((double)i * i);
    return sample;
}

static leoclock_predictor *trained(void)
{
    leoclock_predictor *predictor;
    EXPECT(leoclock_create("generic", &predictor, NULL) == LEOCLOCK_OK);
    for (int i = 0; i <= SAMPLES; i++) {
        leoclock_sample sample = sample_at(i);
        EXPECT(leoclock_add_sample(predictor, &sample, NULL) == LEOCLOCK_OK);
    }
    return predictor;
}

static void bad_profiles_are_refused_with_their_line(void)
{
    leoclock_predictor *predictor = (leoclock_predictor *)&failures;
    leoclock_profile_error error = {.size = sizeof error};
    EXPECT(leoclock_create("model = hold\nnonsense = 1", &predictor, &error) == LEOCLOCK_ERROR_PROFILE);
    EXPECT(predictor == NULL && error.line == 2 && strstr(error.cause, "nonsense"));
    EXPECT(memchr(error.cause, 0, sizeof error.cause) != NULL);
    EXPECT(leoclock_create("\xff\xfe", &predictor, NULL) == LEOCLOCK_ERROR_PROFILE);
    EXPECT(leoclock_create(NULL, &predictor, NULL) == LEOCLOCK_ERROR_NULL);
    EXPECT(leoclock_create("", NULL, NULL) == LEOCLOCK_ERROR_NULL);
    error.size--;
    EXPECT(leoclock_create("", &predictor, &error) == LEOCLOCK_ERROR_SIZE);
}

static void bad_arguments_are_refused(void)
{
    leoclock_predictor *predictor = trained();
    leoclock_sample sample = sample_at(SAMPLES);
    leoclock_report report = {.size = sizeof report - 1};
    leoclock_forecast forecast = {.size = sizeof forecast - 1};
    leoclock_message message = {.size = sizeof message - 1};
    EXPECT(leoclock_add_sample(NULL, &sample, NULL) == LEOCLOCK_ERROR_NULL);
    EXPECT(leoclock_add_sample(predictor, NULL, NULL) == LEOCLOCK_ERROR_NULL);
    EXPECT(leoclock_add_sample(predictor, &sample, &report) == LEOCLOCK_ERROR_SIZE);
    EXPECT(leoclock_predict(predictor, sample.time_ns, 0, NULL) == LEOCLOCK_ERROR_NULL);
    EXPECT(leoclock_predict(predictor, sample.time_ns, 0, &forecast) == LEOCLOCK_ERROR_SIZE);
    EXPECT(leoclock_broadcast(predictor, sample.time_ns, NULL) == LEOCLOCK_ERROR_NULL);
    EXPECT(leoclock_broadcast(predictor, sample.time_ns, &message) == LEOCLOCK_ERROR_SIZE);
    sample.size--;
    EXPECT(leoclock_add_sample(predictor, &sample, NULL) == LEOCLOCK_ERROR_SIZE);

    forecast.size++;
    EXPECT(leoclock_predict(predictor, sample.time_ns, -1, &forecast) == LEOCLOCK_ERROR_ARGUMENT);
    EXPECT(leoclock_predict(predictor, START_NS, 0, &forecast) == LEOCLOCK_ERROR_ARGUMENT);
    EXPECT(leoclock_predict(predictor, INT64_MAX, INT64_MAX, &forecast) == LEOCLOCK_OK);
    EXPECT(forecast.state == LEOCLOCK_INVALID && isnan(forecast.offset_ns));

    EXPECT(leoclock_destroy(predictor) == LEOCLOCK_OK);
    EXPECT(leoclock_predict(predictor, sample.time_ns, 0, &forecast) == LEOCLOCK_ERROR_HANDLE);
    EXPECT(leoclock_destroy(predictor) == LEOCLOCK_ERROR_HANDLE);
}

static void bad_samples_are_reported(void)
{
    leoclock_predictor *predictor = trained();
    leoclock_report report = {.size = sizeof report};
    leoclock_sample sample = sample_at(SAMPLES);
    EXPECT(leoclock_add_sample(predictor, &sample, &report) == LEOCLOCK_OK && report.findings == LEOCLOCK_FOUND_REPEATED);
    sample = sample_at(SAMPLES + 1);
    sample.offset_ns = NAN;
    EXPECT(leoclock_add_sample(predictor, &sample, &report) == LEOCLOCK_OK && report.findings == LEOCLOCK_FOUND_NOT_FINITE);
    EXPECT(report.time_ns == sample.time_ns);
}

static void forecast_and_message_follow_the_clock_and_a_later_headers_fields_are_left_alone(void)
{
    leoclock_predictor *predictor = trained();
    int64_t now_ns = sample_at(SAMPLES).time_ns;
    struct {
        leoclock_forecast known;
        int64_t later;
    } grown = {.known.size = sizeof grown, .later = 42};
    EXPECT(leoclock_predict(predictor, now_ns, 3 * STEP_NS, &grown.known) == LEOCLOCK_OK && grown.later == 42);
    EXPECT(grown.known.target_ns == now_ns + 3 * STEP_NS && grown.known.state == LEOCLOCK_TRACKING);
    EXPECT(fabs(grown.known.offset_ns - 0.2 * (SAMPLES + 3)) < 0.05 && grown.known.valid_for_ns > 0);

    leoclock_message message = {.size = sizeof message};
    EXPECT(leoclock_broadcast(predictor, now_ns, &message) == LEOCLOCK_OK && message.reference_ns == now_ns);
    EXPECT(fabs(ldexp(1e9 * message.a0, -38) - 0.2 * SAMPLES) < 0.05);
    EXPECT(fabs(ldexp(1e9 * message.a1, -50) - 0.02) < 0.002);
    EXPECT(fabs(message.first_bound_ns - 1e-3 * exp2(message.accuracy_index / 8.0)) < 1e-9);
    EXPECT(message.last_bound_ns > message.first_bound_ns);
}

static void an_announced_step_is_followed_at_once(void)
{
    leoclock_predictor *predictor = trained();
    leoclock_forecast forecast = {.size = sizeof forecast};
    leoclock_sample sample = sample_at(SAMPLES + 1);
    sample.offset_ns += 1e6;
    EXPECT(leoclock_announce_step(predictor, INFINITY) == LEOCLOCK_ERROR_ARGUMENT);
    EXPECT(leoclock_announce_step(predictor, 1e6) == LEOCLOCK_OK);
    EXPECT(leoclock_add_sample(predictor, &sample, NULL) == LEOCLOCK_OK);
    EXPECT(leoclock_predict(predictor, sample.time_ns, 0, &forecast) == LEOCLOCK_OK);
    EXPECT(fabs(forecast.offset_ns - sample.offset_ns) < 0.05 && !forecast.in_doubt && forecast.upsets == 0);
}

/* The clock's rate follows its temperature. Its samples stop for ten minutes. */
static double error_after_an_outage_ns(int reads_temperature)
{
    leoclock_predictor *predictor;
    EXPECT(leoclock_create("", &predictor, NULL) == LEOCLOCK_OK);
    leoclock_sample sample;
    double wander_ns = 0;
    for (int i = 0; i <= 3 * SAMPLES + 60; i++) {
        double warmth = sin(i / 17.0) + sin(i / 41.0);
        wander_ns += 0.1 * warmth;
        sample = sample_at(i);
        sample.offset_ns += wander_ns;
        sample.temperature_c = 25 + warmth;
        sample.has = LEOCLOCK_HAS_TEMPERATURE;
        if (i <= 3 * SAMPLES) {
            EXPECT(leoclock_add_sample(predictor, &sample, NULL) == LEOCLOCK_OK);
        } else if (reads_temperature) {
            EXPECT(leoclock_add_temperature(predictor, sample.time_ns, sample.temperature_c) == LEOCLOCK_OK);
        }
    }

    leoclock_forecast forecast = {.size = sizeof forecast};
    EXPECT(leoclock_predict(predictor, sample.time_ns, 0, &forecast) == LEOCLOCK_OK);
    return fabs(forecast.offset_ns - sample.offset_ns);
}

static void a_restored_predictor_forecasts_the_same_and_damage_is_refused(void)
{
    leoclock_predictor *predictor = trained();
    leoclock_predictor *restored;
    size_t length;
    size_t capacity = leoclock_save_capacity();
    unsigned char *saved = malloc(capacity);
    EXPECT(leoclock_save(predictor, saved, 100, &length) == LEOCLOCK_ERROR_SIZE);
    EXPECT(leoclock_save(predictor, NULL, capacity, &length) == LEOCLOCK_ERROR_NULL);
    EXPECT(leoclock_save(predictor, saved, capacity, &length) == LEOCLOCK_OK);
    EXPECT(leoclock_restore(saved, length, &restored) == LEOCLOCK_OK);

    leoclock_forecast before = {.size = sizeof before};
    leoclock_forecast after = {.size = sizeof after};
    EXPECT(leoclock_predict(predictor, sample_at(SAMPLES).time_ns, STEP_NS, &before) == LEOCLOCK_OK);
    EXPECT(leoclock_predict(restored, sample_at(SAMPLES).time_ns, STEP_NS, &after) == LEOCLOCK_OK);
    EXPECT(memcmp(&before, &after, sizeof before) == 0);

    EXPECT(leoclock_restore(saved, length - 1, &restored) == LEOCLOCK_ERROR_CHECKPOINT && restored == NULL);
    EXPECT(leoclock_restore(saved, 0, &restored) == LEOCLOCK_ERROR_CHECKPOINT);
    EXPECT(leoclock_restore(NULL, length, &restored) == LEOCLOCK_ERROR_NULL);
    saved[length / 2] ^= 1;
    EXPECT(leoclock_restore(saved, length, &restored) == LEOCLOCK_ERROR_CHECKPOINT);
    free(saved);
}

/* Satellites that stand still over the Earth, so that a range is a distance and Sagnac's term. */
static void the_navigator_finds_a_receiver_and_feeds_the_predictor(void)
{
    enum { SATELLITES = 7 };
    const double light = 299792458, spin = 7.2921151467e-5, clock_ns = 500;
    const double place[3] = {7.0e6, 1.0e5, 2.0e5};
    leoclock_receiver receiver = {.size = sizeof receiver, .systems = 1};
    leoclock_solution solution = {.size = sizeof solution};
    leoclock_observation seen[SATELLITES];
    leoclock_predictor *predictor;
    EXPECT(leoclock_create("generic", &predictor, NULL) == LEOCLOCK_OK);
    EXPECT(leoclock_add_epoch(predictor, START_NS, NULL, 0, NULL) == LEOCLOCK_ERROR_ARGUMENT);
    EXPECT(leoclock_start_navigator(predictor, &receiver) == LEOCLOCK_OK);

    for (int i = 0; i < SATELLITES; i++) {
        leoclock_satellite satellite = {'G', (uint8_t)(i + 1)};
        double tilt = 0.15 * (i + 1), radius = 26.56e6;
        double x = radius * cos(tilt), y = radius * sin(tilt) * cos(2.4 * i), z = radius * sin(tilt) * sin(2.4 * i);
        leoclock_precise_orbit orbit = {sizeof orbit, satellite, START_NS, 360 * STEP_NS, {{x, y, z}}};
        leoclock_antenna antenna = {.size = sizeof antenna, .satellite = satellite, .offset_m = {0, 0, 0}, .step_deg = 1};
        leoclock_code_bias bias = {sizeof bias, satellite, {'C', 'W'}, 3.0 * i};
        EXPECT(leoclock_add_precise_orbit(predictor, &orbit) == LEOCLOCK_OK);
        EXPECT(leoclock_add_antenna(predictor, &antenna) == LEOCLOCK_OK);
        EXPECT(leoclock_add_code_bias(predictor, &bias) == LEOCLOCK_OK);
        for (int before = 1; before >= 0; before--) {
            leoclock_precise_clock clock = {sizeof clock, satellite, START_NS - before * STEP_NS, 100.0 * i};
            EXPECT(leoclock_add_precise_clock(predictor, &clock) == LEOCLOCK_OK);
        }

        double range = hypot(hypot(x - place[0], y - place[1]), z - place[2]) + spin * (x * place[1] - y * place[0]) / light;
        double metres = range + (clock_ns - 100.0 * i) * 1e-9 * light;
        double code = metres + bias.bias_m;
        leoclock_observation one = {
            sizeof one, satellite, {'C', 'W'}, {code, code}, {metres * 1575.42e6 / light, metres * 1227.6e6 / light}, 0};
        seen[i] = one;
    }

    leoclock_ephemeris underground = {
        .size = sizeof underground, .satellite = {'G', 9}, .is_healthy = 1, .toc_ns = START_NS, .toe_ns = START_NS, .root_a = 1000};
    leoclock_attitude attitude = {sizeof attitude, START_NS - STEP_NS, {0.5, 0.5, 0.5, 0.5}};
    EXPECT(leoclock_add_ephemeris(predictor, &underground) == LEOCLOCK_ERROR_ARGUMENT);
    underground.root_a = 5153;
    EXPECT(leoclock_add_ephemeris(predictor, &underground) == LEOCLOCK_OK);
    EXPECT(leoclock_set_attitude(predictor, &attitude) == LEOCLOCK_OK);

    leoclock_forecast forecast = {.size = sizeof forecast};
    EXPECT(leoclock_add_epoch(predictor, START_NS, seen, SATELLITES, &solution) == LEOCLOCK_OK);
    EXPECT(solution.status == LEOCLOCK_SOLVED && solution.products == LEOCLOCK_PRECISE_PRODUCTS);
    EXPECT(solution.satellites == SATELLITES && solution.is_restart);
    EXPECT(fabs(solution.offset_ns - clock_ns) < 0.2 && fabs(solution.position_m[2] - place[2]) < 0.1);
    EXPECT(leoclock_predict(predictor, START_NS, 0, &forecast) == LEOCLOCK_OK);
    EXPECT(fabs(forecast.offset_ns - clock_ns) < 0.2);
    EXPECT(leoclock_add_epoch(predictor, START_NS + STEP_NS, seen, 3, &solution) == LEOCLOCK_OK);
    EXPECT(solution.status == LEOCLOCK_TOO_FEW_SATELLITES);

    /* L2 has no channel Q, so these solve only if their bands are read. */
    leoclock_band_observation on_l5[SATELLITES];
    for (int i = 0; i < SATELLITES; i++) {
        leoclock_band_observation one = {seen[i], {'1', '5'}};
        leoclock_band_bias bias = {{sizeof bias, seen[i].satellite, {'C', 'Q'}, 3.0 * i}, {'1', '5'}};
        one.base.size = sizeof one;
        one.base.channels[1] = 'Q';
        one.base.phase_cycles[1] *= 1176.45 / 1227.6;
        on_l5[i] = one;
        EXPECT(leoclock_add_code_bias(predictor, &bias.base) == LEOCLOCK_OK);
    }
    EXPECT(leoclock_add_epoch(predictor, START_NS + 2 * STEP_NS, &on_l5[0].base, SATELLITES, &solution) == LEOCLOCK_OK);
    EXPECT(solution.status == LEOCLOCK_SOLVED && fabs(solution.position_m[2] - place[2]) < 0.1);
    EXPECT(leoclock_destroy(predictor) == LEOCLOCK_OK);
}

int main(void)
{
    the_navigator_finds_a_receiver_and_feeds_the_predictor();
    bad_profiles_are_refused_with_their_line();
    bad_arguments_are_refused();
    bad_samples_are_reported();
    forecast_and_message_follow_the_clock_and_a_later_headers_fields_are_left_alone();
    a_restored_predictor_forecasts_the_same_and_damage_is_refused();
    an_announced_step_is_followed_at_once();
    EXPECT(error_after_an_outage_ns(1) < 0.5 * error_after_an_outage_ns(0));
    puts(leoclock_version());
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
