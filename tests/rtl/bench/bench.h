/* One RTL module under test, with its ports reached by name.
 *
 * A suite is named after its module, which is how mutation finds the tests that a file touches.
 * Registers start at random values, so a test also shows that the reset is enough. */
#ifndef RTL_BENCH_BENCH_H
#define RTL_BENCH_BENCH_H

#include <criterion/criterion.h>
#include <stdint.h>
#include <string.h>

#include "rtl/bench/block.h"

#define LENGTH(array) ((int)(sizeof(array) / sizeof *(array)))
#define BLOCK_SUITE(module)         \
    static void open_##module(void) \
    {                               \
        bench_open(#module);        \
    }                               \
    TestSuite(module, .init = open_##module, .fini = bench_close)

void bench_open(const char *module);
void bench_close(void);

/* A value is cut to the port's width. Fields are of up to 64 bits. */
void set(const char *port, uint64_t value);
void set_field(const char *port, int low, int width, uint64_t value);
uint64_t get(const char *port);
uint64_t get_field(const char *port, int low, int width);
/* A port's name with a number in it. It lasts for a few calls. */
const char *numbered(const char *format, int number);

/* Cycles of clk_i or link_clk_i, with watch_clk_i tied to it. Clocks rest high. */
void tick(int cycles);
void tick_clock(const char *clock, int cycles);
/* Moves a clock to a level, after the other inputs have settled. */
void clock_edge(const char *clock, bool level);
/* Holds rst_ni low for so many cycles. */
void reset(int cycles);

/* Criterion reports every assertion that passes to its parent process, which is too slow here. */
#define require(condition, ...)          \
    do {                                 \
        if (!(condition)) {              \
            cr_assert_fail(__VA_ARGS__); \
        }                                \
    } while (0)
#define same(actual, wanted) bench_same(actual, wanted, #actual, __FILE__, __LINE__)
#define expect(port, wanted) bench_same(get(port), wanted, port, __FILE__, __LINE__)
void bench_same(uint64_t actual, uint64_t wanted, const char *what, const char *file, int line);

/* Seeded alike for every test. */
uint64_t random_bits(void);
int random_below(int limit);
bool one_in(int count);

/* A record of a test, which can be played to another simulator. */
typedef enum step_kind { STEP_SET, STEP_EVALUATE, STEP_GET } step_kind;

typedef struct step {
    step_kind kind;
    int port, low, width;
    uint64_t value;
} step;

typedef struct recording {
    const char *module;
    const block *block;
    step *steps;
    size_t count;
} recording;

/* Call it first in a test; the result grows as the test goes on. */
const recording *bench_record(void);

/* A further copy of a module, with the same first values. */
block *block_load(const char *module);
void block_free(block *loaded);
int block_find(const block *loaded, const char *port); /* or -1 */
uint64_t bits_read(const unsigned char *bits, int low, int width);
void bits_write(unsigned char *bits, int low, int width, uint64_t value);

#endif
