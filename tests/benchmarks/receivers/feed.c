/*
 * Gives the C library one clock, as a receiver's bytes an epoch at a time, or as samples.
 * Usage: feed EPOCHS [LOG]. The log has EPOCHS_IN_LOG epochs of equal length.
 */
#include <leoclock.h>
#include <stdio.h>
#include <stdlib.h>

enum { EPOCHS_IN_LOG = 3000 };

static unsigned char bytes[1 << 21];

int main(int argc, char **argv)
{
    leoclock_predictor *predictor;
    FILE *file = argc > 2 ? fopen(argv[2], "rb") : NULL;
    size_t length = file ? fread(bytes, 1, sizeof bytes, file) / EPOCHS_IN_LOG : 0;
    int epochs = atoi(argv[1]);
    int status = leoclock_create("model = hold", &predictor, NULL);
    leoclock_stream stream = {.size = sizeof stream};
    for (int i = 0; i < epochs; i++) {
        if (file) {
            status |= leoclock_add_receiver_bytes(predictor, bytes + i * length, length, 0, &stream);
            continue;
        }

        /* The clock that the script writes into each log. */
        leoclock_sample sample = {.size = sizeof sample, .has = LEOCLOCK_HAS_SIGMA | LEOCLOCK_HAS_POSITION};
        sample.time_ns = (INT64_C(2363) * 604800 + i) * LEOCLOCK_SECOND_NS;
        sample.offset_ns = 1000 + i * i % 7;
        sample.sigma_ns = 5;
        sample.position_m[0] = 6378137;
        status |= leoclock_add_sample(predictor, &sample, NULL);
    }

    return status != LEOCLOCK_OK || (argc > 2 && stream.samples != (uint64_t)epochs);
}
