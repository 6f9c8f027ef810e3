#include "rtl/bench/bench.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Each test is a process of its own. */
static block *open_block;
static recording record;
static size_t record_room;
static bool unsettled;
static int main_clock, watch_clock;
static long cycles_run;

static const char *setting(const char *name, const char *fallback)
{
    const char *value = getenv(name);
    return value ? value : fallback;
}

block *block_load(const char *module)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s.so", setting("RTL_BLOCKS", BLOCKS_DIR), module);
    void *library = dlopen(path, RTLD_LAZY);
    require(library, "%s", dlerror());
    block_opener *open = (block_opener *)dlsym(library, "block_open");
    return open((int)strtol(setting("RTL_POWER_UP_SEED", "1"), NULL, 10));
}

void block_free(block *loaded)
{
    static int written;
    const char *folder = getenv("RTL_COVERAGE");
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%d-%d.dat", folder ? folder : "", getpid(), written++);
    loaded->close(loaded, folder ? path : NULL);
}

int block_find(const block *loaded, const char *port)
{
    for (int i = 0; i < loaded->port_count; i++) {
        if (loaded->ports[i].name[0] == port[0] && strcmp(loaded->ports[i].name, port) == 0) {
            return i;
        }
    }
    return -1;
}

uint64_t bits_read(const unsigned char *bits, int low, int width)
{
    unsigned __int128 window = 0;
    memcpy(&window, bits + low / 8, (low % 8 + width + 7) / 8);
    return (uint64_t)(window >> low % 8) & UINT64_MAX >> (64 - width);
}

void bits_write(unsigned char *bits, int low, int width, uint64_t value)
{
    unsigned __int128 window = 0, mask = (unsigned __int128)(UINT64_MAX >> (64 - width)) << low % 8;
    size_t size = (low % 8 + width + 7) / 8;
    memcpy(&window, bits + low / 8, size);
    window = (window & ~mask) | ((unsigned __int128)value << low % 8 & mask);
    memcpy(bits + low / 8, &window, size);
}

void bench_open(const char *module)
{
    open_block = block_load(module);
    record = (recording){.module = module, .block = open_block};
    main_clock = block_find(open_block, "clk_i");
    main_clock = main_clock < 0 ? block_find(open_block, "link_clk_i") : main_clock;
    watch_clock = block_find(open_block, "watch_clk_i");
}

void bench_close(void)
{
    block_free(open_block);
    free(record.steps);
}

const recording *bench_record(void)
{
    record_room = 1024;
    record.steps = malloc(record_room * sizeof(step));
    require(record.steps, "out of memory");
    return &record;
}

static void note(step taken)
{
    if (!record.steps) {
        return;
    }
    if (record.count == record_room) {
        step *grown = realloc(record.steps, (record_room *= 2) * sizeof(step));
        require(grown, "out of memory");
        record.steps = grown;
    }
    record.steps[record.count++] = taken;
}

static int port_named(const char *name, bool input)
{
    int port = block_find(open_block, name);
    require(port >= 0 && open_block->ports[port].input == input, "%s has no %s %s", record.module,
            input ? "input" : "output", name);
    return port;
}

static int field_width(int port, int low, int width)
{
    const block_port *found = &open_block->ports[port];
    width = width ? width : found->width;
    require(width <= 64 && low + width <= found->width, "no such field of %s", found->name);
    return width;
}

static void drive(int port, int low, int width, uint64_t value)
{
    unsigned char *bits = open_block->ports[port].bits;
    value &= UINT64_MAX >> (64 - width);
    if (bits_read(bits, low, width) != value) {
        bits_write(bits, low, width, value);
        note((step){STEP_SET, port, low, width, value});
        unsettled = true;
    }
}

static void settle(void)
{
    if (unsettled) {
        open_block->evaluate(open_block);
        note((step){.kind = STEP_EVALUATE});
        unsettled = false;
    }
}

void set_field(const char *port, int low, int width, uint64_t value)
{
    int found = port_named(port, true);
    drive(found, low, field_width(found, low, width), value);
}

uint64_t get_field(const char *port, int low, int width)
{
    int found = port_named(port, false);
    width = field_width(found, low, width);
    settle();
    uint64_t value = bits_read(open_block->ports[found].bits, low, width);
    note((step){STEP_GET, found, low, width, value});
    return value;
}

void set(const char *port, uint64_t value)
{
    set_field(port, 0, 0, value);
}

uint64_t get(const char *port)
{
    return get_field(port, 0, 0);
}

const char *numbered(const char *format, int number)
{
    static char names[4][64];
    static unsigned turn;
    char *name = names[turn++ % 4];
    snprintf(name, sizeof *names, format, number);
    return name;
}

static void run_clock(int clock, int cycles)
{
    for (int edge = 0; edge < 2 * cycles; edge++) {
        drive(clock, 0, 1, edge % 2);
        if (clock == main_clock && watch_clock >= 0) {
            drive(watch_clock, 0, 1, edge % 2);
        }
        settle();
    }
    cycles_run += cycles;
}

void tick(int cycles)
{
    run_clock(main_clock, cycles);
}

void tick_clock(const char *clock, int cycles)
{
    run_clock(port_named(clock, true), cycles);
}

void clock_edge(const char *clock, bool level)
{
    settle();
    set(clock, level);
    settle();
}

void reset(int cycles)
{
    set("rst_ni", 0);
    tick(cycles);
    set("rst_ni", 1);
}

void bench_same(uint64_t actual, uint64_t wanted, const char *what, const char *file, int line)
{
    require(actual == wanted, "%s:%d: after %ld cycles, %s is %" PRIX64 ", not %" PRIX64 " (hex)",
            file, line, cycles_run, what, actual, wanted);
}

uint64_t random_bits(void)
{
    static uint64_t state = 0x9E3779B97F4A7C15;
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return state;
}

int random_below(int limit)
{
    return (int)((random_bits() >> 16) % (uint64_t)limit);
}

bool one_in(int count)
{
    return random_below(count) == 0;
}
