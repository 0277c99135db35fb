/*
 * A stand-in for libgpiod 2, with just enough of it for System.Device.Gpio's driver. Each level that is written
 * goes to the file that WRITES names.
 */
#include <stdio.h>
#include <stdlib.h>

/* Stands for every object of the library: each concerns one line at most. */
typedef struct {
    int direction, edge, value, lines;
    unsigned offset;
} object;

static object *copy(const object *from)
{
    object *made = malloc(sizeof *made);
    *made = from ? *from : (object){.direction = 2, .edge = 1};
    return made;
}

#define NEW(name) object *gpiod_##name(void) { return copy(NULL); }
#define COPY(name) object *gpiod_##name(object *o) { return copy(o); }
#define FREE(name) void gpiod_##name(object *o) { free(o); }
#define CONSTANT(name, result) long gpiod_##name(void) { return result; }
#define GET(name, field) int gpiod_##name(object *o) { return o->field; }
#define SET(name, field) int gpiod_##name(object *o, int given) { o->field = given; return 0; }

NEW(chip_open) NEW(chip_get_info) NEW(chip_get_line_info) NEW(line_config_new) NEW(request_config_new)
NEW(line_settings_new)
COPY(line_config_get_line_settings) COPY(line_settings_copy) COPY(line_info_copy)
FREE(chip_close) FREE(chip_info_free) FREE(line_info_free) FREE(line_config_free) FREE(request_config_free)
FREE(line_settings_free) FREE(line_request_release)
CONSTANT(chip_info_get_num_lines, 32) CONSTANT(line_info_is_used, 0) CONSTANT(request_config_set_consumer, 0)
CONSTANT(line_request_get_value, 0) CONSTANT(line_request_reconfigure_lines, 0)
CONSTANT(line_settings_set_bias, 0) CONSTANT(line_settings_get_bias, 1) CONSTANT(line_info_get_bias, 2)
CONSTANT(line_config_reset, 0) CONSTANT(line_settings_set_event_clock, 0)
CONSTANT(line_info_get_direction, 3) GET(line_settings_get_direction, direction)
GET(line_settings_get_edge_detection, edge) GET(line_config_get_num_configured_offsets, lines)
GET(line_request_get_num_requested_lines, lines)
SET(line_settings_set_direction, direction) SET(line_settings_set_edge_detection, edge)
SET(line_settings_set_output_value, value)

const char *gpiod_api_version(void) { return "2.1"; }

int gpiod_line_config_add_line_settings(object *config, const unsigned *offsets, size_t count, object *settings)
{
    *config = *settings;
    config->offset = offsets[count - 1];
    config->lines = 1;
    return 0;
}

size_t gpiod_line_config_get_configured_offsets(object *o, unsigned *offsets, size_t room)
{
    if (room) *offsets = o->offset;
    return o->lines;
}

size_t gpiod_line_request_get_requested_offsets(object *o, unsigned *offsets, size_t room)
{
    return gpiod_line_config_get_configured_offsets(o, offsets, room);
}

object *gpiod_chip_request_lines(object *chip, object *request, object *lines)
{
    (void)chip, (void)request;
    return copy(lines);
}

int gpiod_line_request_set_value(object *request, unsigned offset, int level)
{
    (void)request, (void)offset;
    FILE *writes = fopen(getenv("WRITES"), "a");
    fprintf(writes, "%d", level);
    return fclose(writes);
}
