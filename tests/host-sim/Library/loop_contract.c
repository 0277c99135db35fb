/*
 * Holds the library to what leoclock.h promises of arrivals, messages, receivers' bytes, steering and its host.
 * Prints each broken promise, and then exits with 1.
 */
#define _XOPEN_SOURCE 700
#include <leoclock.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "expect.h"

static leoclock_predictor *created(const char *profile)
{
    leoclock_predictor *predictor;
    EXPECT(leoclock_create(profile, &predictor, NULL) == LEOCLOCK_OK);
    return predictor;
}

static void add(leoclock_predictor *predictor, int i, double offset_ns, int64_t latency_ns)
{
    leoclock_sample sample = {.size = sizeof sample, .time_ns = START_NS + i * STEP_NS};
    sample.offset_ns = offset_ns + 0.005 * sin((double)i * i);
    sample.has = latency_ns ? LEOCLOCK_HAS_ARRIVAL : 0;
    sample.arrival_ns = sample.time_ns + latency_ns;
    EXPECT(leoclock_add_sample(predictor, &sample, NULL) == LEOCLOCK_OK);
}

static leoclock_predictor *trained(double rate_ns_per_s, int64_t latency_ns)
{
    leoclock_predictor *predictor = created("");
    for (int i = 0; i <= SAMPLES; i++) {
        add(predictor, i, rate_ns_per_s * 10 * i, latency_ns);
    }
    return predictor;
}

static leoclock_forecast predicted(leoclock_predictor *predictor, int64_t origin_ns, int64_t horizon_ns)
{
    leoclock_forecast forecast = {.size = sizeof forecast};
    EXPECT(leoclock_predict(predictor, origin_ns, horizon_ns, &forecast) == LEOCLOCK_OK);
    return forecast;
}

/* This must make the library's first call. */
static void the_hosts_random_numbers_are_left_alone(void)
{
    srand48(7);
    double first = drand48(), second = drand48();
    srand48(7);
    EXPECT(drand48() == first);
    leoclock_destroy(trained(0.02, 0));
    EXPECT(drand48() == second);
}

static void each_code_has_its_own_text(void)
{
    for (int code = LEOCLOCK_OK; code >= LEOCLOCK_ERROR_INTERNAL; code--) {
        for (int other = code - 1; other >= LEOCLOCK_ERROR_INTERNAL - 1; other--) {
            EXPECT(strcmp(leoclock_error_text(code), leoclock_error_text(other)) != 0);
        }
    }
    EXPECT(strcmp(leoclock_error_text(LEOCLOCK_ERROR_PROFILE), "the profile fails its checks") == 0);
}

static void late_solutions_are_tracked_once_their_arrival_is_told(void)
{
    int64_t latency_ns = 6 * STEP_NS, now_ns = START_NS + SAMPLES * STEP_NS + latency_ns;
    EXPECT(predicted(trained(0.02, 0), now_ns, 0).state == LEOCLOCK_HOLDOVER);
    EXPECT(predicted(trained(0.02, latency_ns), now_ns, 0).state == LEOCLOCK_TRACKING);
}

static void a_message_reaches_its_user(double rate_ns_per_s, int is_wide)
{
    leoclock_predictor *predictor = trained(rate_ns_per_s, 0);
    int64_t now_ns = START_NS + SAMPLES * STEP_NS;
    leoclock_message sent = {.size = sizeof sent}, received = {.size = sizeof received};
    unsigned char bits[LEOCLOCK_MOST_PACKED_BYTES];
    size_t length = 0;
    double offset_ns, bound_ns;
    EXPECT(leoclock_broadcast(predictor, now_ns, &sent) == LEOCLOCK_OK);
    if (is_wide) {
        EXPECT(leoclock_pack_message(&sent, bits, sizeof bits, &length) == LEOCLOCK_ERROR_ARGUMENT);
        EXPECT(leoclock_evaluate_message(&sent, now_ns, &offset_ns, NULL) == LEOCLOCK_OK && isnan(offset_ns));
        EXPECT(leoclock_broadcast_wide(predictor, now_ns, &sent) == LEOCLOCK_OK);
    }

    EXPECT(leoclock_pack_message(&sent, bits, 14, &length) == LEOCLOCK_ERROR_SIZE);
    EXPECT(leoclock_pack_message(&sent, bits, sizeof bits, &length) == LEOCLOCK_OK && length == (is_wide ? 19u : 15u));
    EXPECT(leoclock_unpack_message(bits, length - 1, now_ns, &received) == LEOCLOCK_ERROR_ARGUMENT);
    EXPECT(leoclock_unpack_message(bits, length, now_ns + 8640 * STEP_NS, &received) == LEOCLOCK_OK);
    EXPECT(received.reference_ns == now_ns && received.a1 == sent.a1 && received.is_wide == (uint32_t)is_wide);
    EXPECT(leoclock_evaluate_message(&received, now_ns + 3 * STEP_NS, &offset_ns, &bound_ns) == LEOCLOCK_OK);
    EXPECT(fabs(offset_ns - rate_ns_per_s * 10 * (SAMPLES + 3)) < fmin(bound_ns, 0.1));
}

static void an_earlier_headers_structs_are_not_overrun(void)
{
    leoclock_predictor *predictor = trained(0.02, 0);
    int64_t now_ns = START_NS + SAMPLES * STEP_NS;
    leoclock_forecast forecast = {.size = offsetof(leoclock_forecast, rate_ns_per_s), .rate_ns_per_s = 42};
    leoclock_message message = {.size = offsetof(leoclock_message, is_wide), .is_wide = 42};
    EXPECT(leoclock_predict(predictor, now_ns, 0, &forecast) == LEOCLOCK_OK && forecast.rate_ns_per_s == 42);
    EXPECT(leoclock_broadcast(predictor, now_ns, &message) == LEOCLOCK_OK && message.is_wide == 42);
}

/* The example in NovAtel's manual, a byte at a time. */
static void a_receivers_bytes_become_a_sample(void)
{
    const char *line = "#TIMEA,USB1,0,50.5,FINESTEERING,2209,515163.000,02000020,9924,16809;VALID,-2.501488425e-09,"
                       "6.133312031e-10,-17.99999999630,2022,5,13,23,5,45000,VALID*1100ad64\r\n";
    leoclock_predictor *predictor = created("");
    leoclock_stream stream = {.size = sizeof stream};
    EXPECT(leoclock_add_receiver_bytes(predictor, NULL, 1, 0, NULL) == LEOCLOCK_ERROR_NULL);
    for (const char *byte = line; *byte; byte++) {
        EXPECT(leoclock_add_receiver_bytes(predictor, byte, 1, 0, &stream) == LEOCLOCK_OK);
    }

    EXPECT(stream.protocol == LEOCLOCK_NOVATEL && stream.steers_clock && stream.frames == 1 && stream.samples == 0);
    EXPECT(leoclock_end_receiver_bytes(predictor, &stream) == LEOCLOCK_OK && stream.samples == 1);
    EXPECT(stream.latest_time_ns == (INT64_C(2209) * 604800 + 515163) * LEOCLOCK_SECOND_NS);
    EXPECT(fabs(predicted(predictor, stream.latest_time_ns, 0).offset_ns + 2.501488425) < 1e-6);
}

static void a_planned_change_of_rate_is_in_the_forecast(void)
{
    leoclock_predictor *predictor = trained(0.02, 0);
    int64_t now_ns = START_NS + SAMPLES * STEP_NS;
    leoclock_forecast before = predicted(predictor, now_ns, 6 * STEP_NS);
    EXPECT(fabs(before.rate_ns_per_s - 0.02) < 1e-3 && before.rate_sigma_ns_per_s > 0);

    EXPECT(leoclock_announce_rate_change(predictor, now_ns + STEP_NS, NAN) == LEOCLOCK_ERROR_ARGUMENT);
    EXPECT(leoclock_announce_rate_change(predictor, now_ns + STEP_NS, 0.1) == LEOCLOCK_OK);

    leoclock_forecast after = predicted(predictor, now_ns, 6 * STEP_NS);
    EXPECT(fabs(after.offset_ns - before.offset_ns - 5) < 1e-6);
    EXPECT(fabs(after.rate_ns_per_s - before.rate_ns_per_s - 0.1) < 1e-9);
}

static void steering_brings_the_clock_to_zero(void)
{
    leoclock_predictor *predictor = created("steer_interval = 10s\nsteer_time_constant = 0");
    leoclock_steering steering = {.size = sizeof steering};
    double offset_ns = 50, rate_ns_per_s = 0.02, change_ns_per_s = 1;
    EXPECT(leoclock_steer(predictor, START_NS, NULL) == LEOCLOCK_ERROR_NULL);
    EXPECT(leoclock_steer(NULL, START_NS, &change_ns_per_s) == LEOCLOCK_ERROR_NULL && change_ns_per_s == 0);
    EXPECT(leoclock_propose_steering(predictor, START_NS - STEP_NS, &steering) == LEOCLOCK_OK);
    EXPECT(steering.status == LEOCLOCK_STEERING_NO_FORECAST && steering.change_ns_per_s == 0);

    for (int i = 0; i < SAMPLES; i++) {
        add(predictor, i, offset_ns, 0);
        EXPECT(leoclock_steer(predictor, START_NS + i * STEP_NS, &change_ns_per_s) == LEOCLOCK_OK);
        EXPECT(leoclock_announce_rate_change(predictor, START_NS + i * STEP_NS, change_ns_per_s) == LEOCLOCK_OK);
        rate_ns_per_s += change_ns_per_s;
        offset_ns += 10 * rate_ns_per_s;
    }
    EXPECT(fabs(offset_ns) < 0.05);
}

int main(void)
{
    the_hosts_random_numbers_are_left_alone();
    each_code_has_its_own_text();
    late_solutions_are_tracked_once_their_arrival_is_told();
    a_message_reaches_its_user(0.02, 0);
    a_message_reaches_its_user(500, 1);
    an_earlier_headers_structs_are_not_overrun();
    a_receivers_bytes_become_a_sample();
    a_planned_change_of_rate_is_in_the_forecast();
    steering_brings_the_clock_to_zero();
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
