/*
 * leoclock: predicts a satellite's clock from its past solutions. C99; link with -lleoclock.
 *
 * Units.   A time is a count of nanoseconds since 1980-01-06 00:00:00, in GPS time, which has no leap seconds.
 *          An offset is the clock minus GPS time. Each field's name ends with its unit.
 * Structs. Each begins with its size, which the caller sets, also in one that the library fills:
 *              leoclock_forecast forecast = {.size = sizeof forecast};
 *          A later release may add fields at the end. The library touches only those that both sides know.
 * Errors.  Functions return LEOCLOCK_OK or a negative code. A bad sample is no error: screening reports it.
 * Memory.  Only leoclock_create, leoclock_restore and leoclock_start_navigator allocate.
 * Threads. A predictor is for one thread at a time, and predictors share nothing.
 *          The first call starts one idle thread and installs signal handlers: see docs/library.md.
 *          Call nothing from a signal handler, or in a child between fork and exec.
 */
#ifndef LEOCLOCK_H
#define LEOCLOCK_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LEOCLOCK_SECOND_NS INT64_C(1000000000)

/* Return codes. */
enum {
    LEOCLOCK_OK = 0,
    LEOCLOCK_ERROR_NULL = -1,       /* A pointer that is needed is null. */
    LEOCLOCK_ERROR_SIZE = -2,       /* A struct's size field, or a buffer, is too small. */
    LEOCLOCK_ERROR_HANDLE = -3,     /* The predictor was never created, or has been destroyed. */
    LEOCLOCK_ERROR_PROFILE = -4,    /* The profile fails its checks. */
    LEOCLOCK_ERROR_CHECKPOINT = -5, /* The saved bytes are damaged, or come from a later release. */
    LEOCLOCK_ERROR_ARGUMENT = -6,   /* A negative horizon, an origin before the latest sample, an infinite step. */
    LEOCLOCK_ERROR_MEMORY = -7,     /* The library's heap, of 64 MB, is full. */
    LEOCLOCK_ERROR_INTERNAL = -8    /* A bug in the library. Destroy the predictor, and restore a saved one. */
};

/* How far a forecast can be relied on. */
enum {
    LEOCLOCK_WARMING_UP = 0, /* Samples are arriving, but part of the model still lacks history. */
    LEOCLOCK_TRACKING = 1,   /* Samples are arriving, and the whole model is in use. */
    LEOCLOCK_HOLDOVER = 2,   /* Samples have stopped. Forecasts go on, with a growing sigma. */
    LEOCLOCK_INVALID = 3     /* Don't use it: there is no sample yet, or the latest is too old. */
};

/* Which of a sample's optional fields are filled in. */
enum {
    LEOCLOCK_HAS_SIGMA = 1,
    LEOCLOCK_HAS_POSITION = 2,
    LEOCLOCK_HAS_TEMPERATURE = 4
};

/* What screening found, as bits. A later release may add more. */
enum {
    LEOCLOCK_FOUND_OUTLIER = 1,        /* An earlier sample, held back as suspect, was dropped. */
    LEOCLOCK_FOUND_PHASE_STEP = 2,     /* The offset jumped. Forecasts follow, with a wider sigma for a while. */
    LEOCLOCK_FOUND_FREQUENCY_STEP = 4, /* The rate jumped, and forecasts follow likewise. */
    LEOCLOCK_FOUND_GAP = 8,            /* Samples were missing before this one. */
    LEOCLOCK_FOUND_RECONVERGENCE = 16, /* The solutions are settling, and count for less until they have. */
    LEOCLOCK_FOUND_REPEATED = 32,      /* Dropped: it has the time of the one before. */
    LEOCLOCK_FOUND_LATE = 64,          /* Dropped: it is older than the one before. */
    LEOCLOCK_FOUND_NOT_FINITE = 128,   /* Dropped: its time or offset is not a usable number. */
    LEOCLOCK_FOUND_WRONG_TIME = 256,   /* A sample whose time lay ahead of those around it was dropped. */
    LEOCLOCK_FOUND_TIME_STEP = 512,    /* The samples' times jumped and stayed there. Forecasts use the new ones. */
    LEOCLOCK_FOUND_FALSE_STEP = 1024,  /* The clock came back from a step, which the model never took in. */
    LEOCLOCK_FOUND_FROZEN = 2048       /* Dropped: the solution keeps repeating one value. */
};

typedef struct leoclock_predictor leoclock_predictor;

/* Why a profile was refused. */
typedef struct leoclock_profile_error {
    uint32_t size;
    int32_t line;    /* From 1; 0 where settings disagree with each other. */
    char cause[248]; /* UTF-8 with a closing zero, cut short where it does not fit. */
} leoclock_profile_error;

/* One clock solution. */
typedef struct leoclock_sample {
    uint32_t size;
    uint32_t has; /* LEOCLOCK_HAS_ bits. */
    int64_t time_ns;
    double offset_ns;
    double sigma_ns;      /* The solution's own one-sigma error. */
    double position_m[3]; /* Earth-centred and Earth-fixed. */
    double temperature_c; /* The oscillator's. */
} leoclock_sample;

/* What screening made of a sample. */
typedef struct leoclock_report {
    uint32_t size;
    uint32_t findings; /* LEOCLOCK_FOUND_ bits; 0 for an ordinary sample. */
    int64_t time_ns;   /* When the outlier, step or reconvergence began; otherwise the sample's time. */
    double miss_ns;    /* How far that first odd sample lay from the clock's track. */
} leoclock_report;

typedef struct leoclock_forecast {
    uint32_t size;
    uint32_t state;
    int64_t target_ns;    /* The time that it is for. */
    double offset_ns;     /* NaN where there is nothing to forecast from. */
    double sigma_ns;      /* Its one-sigma error; NaN likewise. */
    int64_t valid_for_ns; /* How long after the origin two sigmas stay within the profile's validity limit. */
    uint32_t in_doubt;    /* 1 while a sample, a step or the time is in doubt. The sigma or the state covers that. */
    uint32_t upsets;      /* How often the predictor has found its own memory damaged, and has mended it. */
} leoclock_forecast;

/* The clock terms of a navigation message: a0 + a1 t + a2 t^2, with t counted from the reference. */
typedef struct leoclock_message {
    uint32_t size;
    uint32_t state;               /* LEOCLOCK_INVALID also where a coefficient does not fit its bits. */
    int64_t reference_ns;         /* A whole second. */
    int64_t interval_ns;          /* How long after the reference it was fitted for. */
    int64_t a0;                   /* 36 bits, in units of 2^-38 s. */
    int64_t a1;                   /* 28 bits, in units of 2^-50 s/s. */
    int64_t a2;                   /* 20 bits, in units of 2^-60 s/s^2. */
    double fit_error_ns;          /* The RMS of the unrounded parabola minus the forecast. */
    double quantisation_error_ns; /* The RMS that rounding adds. */
    uint32_t accuracy_index;      /* 8 bits. The user's error starts under 2^(index / 8) ps; 0 for none. */
    uint32_t growth_index;        /* 8 bits. That bound grows by 2^(index / 8) fs each second. */
    double first_bound_ns;        /* The bound that those two give at the reference; NaN for none. */
    double last_bound_ns;         /* The same at the end of the interval. */
} leoclock_message;

/* The library's release, such as "0.1.0". The text is never freed. */
const char *leoclock_version(void);

/*
 * Makes a predictor. The profile is UTF-8: "key = value" lines as in docs/profiles.md, or the name of a built-in
 * profile. Settings that it leaves out have their generic values, so "" will do. The error may be null.
 */
int leoclock_create(const char *profile, leoclock_predictor **predictor, leoclock_profile_error *error);

/* Screens a sample and learns from it. Samples come in time order, at any spacing. The report may be null. */
int leoclock_add_sample(leoclock_predictor *predictor, const leoclock_sample *sample, leoclock_report *report);

/*
 * Takes a reading of the oscillator's temperature from after the latest sample. While samples are missing, such
 * readings keep the forecasts on the clock. One that is out of order or out of range is ignored.
 */
int leoclock_add_temperature(leoclock_predictor *predictor, int64_t time_ns, double temperature_c);

/* Tells of a step at the next sample, such as a receiver's millisecond jump. Give NaN where its size is not known. */
int leoclock_announce_step(leoclock_predictor *predictor, double size_ns);

/* The clock at origin + horizon, as known at the origin, which is usually the present. */
int leoclock_predict(leoclock_predictor *predictor, int64_t origin_ns, int64_t horizon_ns, leoclock_forecast *forecast);

/* The navigation message for the profile's message interval, from the origin on. */
int leoclock_broadcast(leoclock_predictor *predictor, int64_t origin_ns, leoclock_message *message);

/* The room that leoclock_save needs, in bytes. It may grow with a release, and never while a program runs. */
size_t leoclock_save_capacity(void);

/* Writes the settings and all that was learned, under a checksum, and gives the length. Later releases can read it. */
int leoclock_save(leoclock_predictor *predictor, void *buffer, size_t capacity, size_t *length);

/* Makes a predictor from what leoclock_save wrote, or from one of the firmware's checkpoint files. */
int leoclock_restore(const void *saved, size_t length, leoclock_predictor **predictor);

/* Ends a predictor. Its memory is used again by later ones. */
int leoclock_destroy(leoclock_predictor *predictor);

/*
 * The navigator: GNSS observations in place of samples. docs/navigate.md says how it works.
 * Each function returns LEOCLOCK_ERROR_ARGUMENT before leoclock_start_navigator, and for a value that can't be right.
 * leoclock_save leaves the navigator out, so start it again after leoclock_restore, and give it its products.
 */

#define LEOCLOCK_MOST_SATELLITES 48

typedef struct {
    char system; /* 'G', 'E' or 'C'. */
    uint8_t number;
} leoclock_satellite;

typedef struct {
    uint32_t size;
    int32_t systems; /* The sum of 1 for GPS, 2 for Galileo and 4 for BDS. */
    double elevation_mask_deg;
    double antenna_m[3]; /* From the centre of mass, in body axes: nominally forward, right and down. */
    double boresight[3]; /* A unit vector in body axes; zeros for -z. */
    double north[3];     /* The antenna's zero azimuth, square to the boresight; zeros for +x. */
} leoclock_receiver;

/* A broadcast message, in metres, seconds and radians. The clock is that of the ionosphere-free pair. */
typedef struct {
    uint32_t size;
    leoclock_satellite satellite;
    uint16_t is_healthy;
    int64_t toc_ns, toe_ns;
    double toe_second_of_week; /* In the system's own week. */
    double af0, af1, af2;
    double root_a, e, i0, i_dot, omega0, omega_dot, omega, m0, delta_n;
    double cuc, cus, crc, crs, cic, cis;
} leoclock_ephemeris;

/* The Earth-fixed centre of mass, as a Chebyshev series whose variable runs from -1 to 1 over the span. */
typedef struct {
    uint32_t size;
    leoclock_satellite satellite;
    int64_t start_ns, span_ns;
    double coefficients_m[10][3];
} leoclock_precise_orbit;

typedef struct {
    uint32_t size;
    leoclock_satellite satellite;
    int64_t time_ns;
    double offset_ns;
} leoclock_precise_clock;

/* An ionosphere-free phase centre. Number 0 is the receiver's own, whose offset is east, north and up. */
typedef struct {
    uint32_t size;
    leoclock_satellite satellite;
    uint8_t eclipse_yaw; /* 2 for GPS II and IIA, 1 for IIF, else 0. */
    double offset_m[3];
    double step_deg;
    double variation_m[19]; /* From the boresight outwards. */
} leoclock_antenna;

typedef struct {
    uint32_t size;
    leoclock_satellite satellite;
    char channels[2]; /* The two codes' RINEX letters, such as 'C' and 'W'. */
    double bias_m;    /* What to take off their ionosphere-free combination. */
} leoclock_code_bias;

typedef struct {
    uint32_t size;
    int64_t time_ns;      /* It holds for the epochs within a second of this. */
    double quaternion[4]; /* Scalar first; it turns body axes into Earth-fixed ones. */
} leoclock_attitude;

/* GPS L1 and L2, Galileo E1 and E5a, or BDS B1I and B3I. */
typedef struct {
    uint32_t size;
    leoclock_satellite satellite;
    char channels[2];
    double code_m[2];
    double phase_cycles[2];
    int32_t lost_lock;
} leoclock_observation;

/* What became of an epoch. */
enum {
    LEOCLOCK_SOLVED = 0,
    LEOCLOCK_EPOCH_OUT_OF_ORDER = 2,
    LEOCLOCK_TOO_FEW_SATELLITES = 3,
    LEOCLOCK_NO_PRODUCTS = 4,
    LEOCLOCK_NO_FIX = 5
};

/* Which orbits and clocks a solution rests on. */
enum { LEOCLOCK_PRECISE_PRODUCTS = 1, LEOCLOCK_BROADCAST_PRODUCTS = 2 };

typedef struct {
    uint32_t size;
    int32_t status;
    int64_t time_ns;
    double offset_ns, sigma_ns;
    double position_m[3], position_sigma_m;
    int32_t products, satellites;
    int32_t is_restart;       /* All ambiguities are new, so the clock may step. */
    int32_t millisecond_jump; /* The receiver reset its clock by this many. */
} leoclock_solution;

/* Gives a predictor a new navigator, with no products. */
int leoclock_start_navigator(leoclock_predictor *predictor, const leoclock_receiver *receiver);

int leoclock_add_ephemeris(leoclock_predictor *predictor, const leoclock_ephemeris *ephemeris);
int leoclock_add_precise_orbit(leoclock_predictor *predictor, const leoclock_precise_orbit *orbit);
int leoclock_add_precise_clock(leoclock_predictor *predictor, const leoclock_precise_clock *clock);
int leoclock_add_antenna(leoclock_predictor *predictor, const leoclock_antenna *antenna);
int leoclock_add_code_bias(leoclock_predictor *predictor, const leoclock_code_bias *bias);
int leoclock_set_attitude(leoclock_predictor *predictor, const leoclock_attitude *attitude);

/* Solves an epoch, whose tag is the receiver clock's reading, and feeds the predictor. The solution may be null. */
int leoclock_add_epoch(leoclock_predictor *predictor, int64_t tag_ns, const leoclock_observation *observations,
                       size_t count, leoclock_solution *solution);

#ifdef __cplusplus
}
#endif

#endif
