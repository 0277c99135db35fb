/* The load as commands on the link: space packets with a CRC-32, in COBS frames. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "load.h"

enum { CLOCK_SAMPLE = 0x06, FORECAST_REQUEST = 0x07, ACKNOWLEDGEMENT = 0x81, FORECAST = 0x83 };
enum { ID_AT = 6, FIELDS_AT = 7, STATUS_AT = 10, STATE_AT = 39, CRC_BYTES = 4, HORIZON_SLOTS = 8 };
enum { STATE_TRACKING = 1, PATIENCE_MS = 5000 };

/* Short enough that no run of COBS ends by its length. */
struct packet {
    uint8_t bytes[253];
    int length;
};

/* The state of the latest forecast that came. */
static int latest_state = -1;

static void put(struct packet *packet, uint64_t value, int bytes)
{
    while (bytes-- > 0) {
        packet->bytes[packet->length++] = value >> 8 * bytes;
    }
}

static void put_real(struct packet *packet, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    put(packet, bits, sizeof bits);
}

static uint32_t crc32(const struct packet *packet)
{
    uint32_t crc = ~0u;
    for (int i = 0; i < packet->length; i++) {
        crc ^= packet->bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
        }
    }

    return ~crc;
}

/* Returns -1 where the firmware has gone silent. */
static int next_byte(int link)
{
    static uint8_t bytes[4096];
    static int next, count;
    if (next >= count) {
        next = 0;
        count = poll(&(struct pollfd){link, POLLIN, 0}, 1, PATIENCE_MS) > 0 ? read(link, bytes, sizeof bytes) : 0;
    }

    return next < count ? bytes[next++] : -1;
}

/* Reads up to the next acknowledgement, and returns whether it accepts the command. */
static int is_accepted(int link)
{
    uint8_t frame[256];
    const uint8_t *packet = frame + 1;
    int length = 0, next_code = 0;
    for (int byte; (byte = next_byte(link)) >= 0;) {
        if (byte != 0 && length < (int)sizeof frame) {
            int is_code = length == next_code;
            next_code += is_code ? byte : 0;
            frame[length++] = is_code ? 0 : byte;
        } else if (byte == 0 && length > FIELDS_AT) {
            latest_state = packet[ID_AT] == FORECAST ? packet[STATE_AT] : latest_state;
            if (packet[ID_AT] == ACKNOWLEDGEMENT) {
                return packet[STATUS_AT] == 0;
            }
            length = next_code = 0;
        }
    }

    return 0;
}

/* The packet's fields are in place, and its header is not. */
static int command(int link, struct packet *packet, int id)
{
    static int count;
    int end = packet->length;
    packet->length = 0;
    put(packet, 0x1010, 2);
    put(packet, 0xC000 | count++ % 0x4000, 2);
    put(packet, end + CRC_BYTES - ID_AT - 1, 2);
    put(packet, id, 1);
    packet->length = end;
    put(packet, crc32(packet), CRC_BYTES);

    /* A zero, then each zero of the packet as the distance to the next, then a zero. */
    uint8_t frame[sizeof packet->bytes + 3] = {0};
    int length = packet->length + 3;
    memcpy(frame + 2, packet->bytes, packet->length);
    for (int i = length - 2, next_zero = length - 1; i > 0; i--) {
        if (frame[i] == 0) {
            frame[i] = next_zero - i;
            next_zero = i;
        }
    }

    return write(link, frame, length) == length && is_accepted(link);
}

static int send_sample(int link, const struct solution *solution)
{
    const double no_sigma = NAN, no_temperature = NAN;
    struct packet packet = {.length = FIELDS_AT};
    put(&packet, solution->time_ns, 8);
    put_real(&packet, solution->offset_ns);
    put_real(&packet, no_sigma);
    for (int axis = 0; axis < 3; axis++) {
        put_real(&packet, solution->position_m[axis]);
    }

    put_real(&packet, no_temperature);
    return command(link, &packet, CLOCK_SAMPLE);
}

static int ask_for_forecasts(int link, int64_t origin_ns)
{
    struct packet packet = {.length = FIELDS_AT};
    put(&packet, origin_ns, 8);
    put(&packet, HORIZONS, 1);
    for (int i = 0; i < HORIZON_SLOTS; i++) {
        put(&packet, i < HORIZONS ? horizons_s[i] * SECOND_NS : 0, 8);
    }

    return command(link, &packet, FORECAST_REQUEST);
}

#endif
