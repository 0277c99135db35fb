/* What the tests of the C library share. */
#include <leoclock.h>
#include <stdio.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)

static const int64_t START_NS = INT64_C(1500000000) * LEOCLOCK_SECOND_NS;
static const int64_t STEP_NS = 10 * LEOCLOCK_SECOND_NS;
static const int SAMPLES = 400;
static int failures;

static void expect(int holds, const char *condition, int line)
{
    if (!holds) {
        printf("line %d: %s\n", line, condition);
        failures++;
    }
}
