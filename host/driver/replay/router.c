#include "replay/router.h"

#include <endian.h>
#include <inttypes.h>
#include <string.h>

#include "base/ascii.h"
#include "base/units.h"

/* Far more than the memory of any logic analyser in an FPGA. */
#define UNCHANGED_CYCLES_MAX (1 << 22)

#define EACH_BYTE UINT64_C(0x0101010101010101)

void router_init(router *route, const routes *map, block_outlet outlet)
{
    double tick = map->timescale * (double)PANELSIM_S;
    *route = (router){
        .map = map,
        .outlet = outlet,
        .block = outlet.first,
        .tick_fs = tick > 0.75 ? (uint64_t)llround(fmin(tick, (double)PANELSIM_TIME_MAX)) : 1,
        .ticks_per_fs = tick > 0.75 ? 1 : (uint64_t)llround(fmin(1 / tick, 1e18)),
        .first = -1,
    };
    route->ticks_max =
        route->ticks_per_fs > 1 ? UINT64_MAX - 1 : (uint64_t)PANELSIM_TIME_MAX / route->tick_fs - 1;
    memcpy(route->values, map->constants, sizeof route->values);
    route->block->count = 0;
    route->block->last = false;
}

void router_pass(router *route)
{
    if (route->block) {
        route->block->fraction = route->fraction;
        route->block = route->outlet.pass(route->outlet.context, route->block);
    }
    if (route->block) {
        route->block->count = 0;
        route->block->last = false;
    }
}

static inline void put_change(router *route, change item)
{
    change_block *block = route->block;
    if (block) {
        /* Field by field: a copy of the whole would stall on the bytes just stored. */
        change *next = &block->changes[block->count++];
        next->time = route->stamp;
        next->bits = item.bits;
        next->kind = item.kind;
        next->subject = item.subject;
        next->limb = item.limb;
        if (block->count == BLOCK_CHANGES) {
            router_pass(route);
        }
    }
}

/* Constants, and the undriven state of all else, join the first step. */
static void begin(router *route)
{
    const wiring *wires = route->map->wires;
    route->first = route->time;
    for (int wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        change item = {.kind = CHANGE_VOLTS, .subject = (uint8_t)wire};
        if (wires->pins[wire].real) {
            item.number = wires->pins[wire].volts;
            put_change(route, item);
            continue;
        }
        item.kind = CHANGE_WIDE_BITS;
        for (; item.limb * 64 < wires->hookup.bits[wire]; item.limb++) {
            item.bits = route->values[wire][item.limb];
            put_change(route, item);
        }
    }
}

static bool refuse_time(router *route, uint64_t ticks)
{
    if (ticks < route->ticks) {
        return error_set(&route->error, "time runs backwards, from #%" PRIu64 " to #%" PRIu64,
                         route->ticks, ticks);
    }
    return error_set(&route->error,
                     "time #%" PRIu64 ", at %s a tick, is beyond the limit of %s. If the "
                     "simulation had no timescale, give one with --set replay.timescale=1ns",
                     ticks, units_format(route->map->timescale, "s").text,
                     units_format(seconds_of(PANELSIM_TIME_MAX), "s").text);
}

/* The clock falls as the signals change, and rises half a tick later. */
static bool run_clock(router *route, uint64_t ticks)
{
    if (ticks - route->ticks > UNCHANGED_CYCLES_MAX) {
        return error_set(&route->error,
                         "nothing changes from #%" PRIu64 " to #%" PRIu64 ", which is more than "
                         "the limit of %d cycles; replay.clock is for a capture with one sample "
                         "in each tick",
                         route->ticks, ticks, UNCHANGED_CYCLES_MAX);
    }
    for (uint64_t tick = route->ticks; tick < ticks && route->block; tick++) {
        route->stamp = (panelsim_time)(tick * route->tick_fs + route->tick_fs / 2);
        router_bits(route, route->map->clock, "1", 1);
        route->stamp = (panelsim_time)((tick + 1) * route->tick_fs);
        router_bits(route, route->map->clock, "0", 1);
    }
    return true;
}

bool router_move(router *route, uint64_t ticks, double part)
{
    if (ticks < route->ticks || ticks > route->ticks_max) {
        return refuse_time(route, ticks);
    }
    if (route->map->clock && route->first >= 0) {
        if (!run_clock(route, ticks)) {
            return false;
        }
        part = 0;
    }
    uint64_t whole = route->ticks_per_fs > 1 ? ticks / route->ticks_per_fs : ticks * route->tick_fs;
    panelsim_time time = (panelsim_time)whole + (panelsim_time)(part * (double)route->tick_fs);
    route->ticks = ticks;
    if (time != route->time) {
        route->time = route->stamp = time;
    }
    return true;
}

void router_pause(router *route)
{
    route->paused_at = route->paused ? route->paused_at : route->time;
    route->paused = true;
}

/* A recording that was off from the first begins here, with states and not edges. */
void router_resume(router *route)
{
    if (route->paused && route->paused_at <= route->first) {
        route->stamp = route->first;
    } else if (route->paused && route->first >= 0 && route->time > route->paused_at &&
               route->gaps++ == 0) {
        router_warn(route,
                    "recording was off ($dumpoff) from %s to %s. The panel sees the pins stand "
                    "still, so a rule that breaks there may be the recording's doing",
                    units_format(seconds_of(route->paused_at), "s").text,
                    units_format(seconds_of(route->time), "s").text);
    }
    route->paused = false;
}

/* VHDL's weak levels count as levels; U, W and - are as x and z. */
static inline int level_of(char letter)
{
    switch (ascii_lower(letter)) {
    case '0':
    case 'l':
        return 0;
    case '1':
    case 'h':
        return 1;
    default:
        return -1;
    }
}

static uint64_t read_letters(const tap *use, const char *text, size_t length)
{
    char leading = level_of(*text) < 0 ? 'x' : '0';
    uint64_t bits = 0;
    for (size_t bit = 0; bit < use->count; bit++) {
        size_t offset = use->offset + bit;
        int level = level_of((char)(offset < length ? text[length - 1 - offset] : leading));
        bits |= (level < 0 ? use->undriven & 1 : (uint64_t)level ^ (use->inverse & 1)) << bit;
    }
    return bits;
}

/* Plain ones and zeros are read eight at a time. */
static inline uint64_t read_bits(const tap *use, const char *text, size_t length)
{
    size_t end = length > use->offset ? length - use->offset : 0;
    size_t at = end > use->count ? end - use->count : 0;
    uint64_t bits = 0;
    uint64_t odd = (uint64_t)(*text ^ '0');
    for (; at + 8 <= end; at += 8) {
        uint64_t eight;
        memcpy(&eight, text + at, sizeof eight);
        eight = le64toh(eight) ^ '0' * EACH_BYTE;
        odd |= eight;
        bits = bits << 8 | eight * UINT64_C(0x8040201008040201) >> 56;
    }
    for (; at < end; at++) {
        odd |= (unsigned char)(text[at] ^ '0');
        bits = bits << 1 | (text[at] & 1);
    }
    return odd & ~EACH_BYTE ? read_letters(use, text, length) : bits ^ use->inverse;
}

void router_bits(router *route, const tap *uses, const char *text, size_t length)
{
    if (route->paused) {
        return;
    }
    if (route->first < 0) {
        begin(route);
    }
    for (const tap *use = uses; use; use = use->next) {
        uint64_t *value = &route->values[use->subject][use->limb];
        uint64_t bits = (*value & ~(use->mask << use->shift)) | read_bits(use, text, length)
                                                                    << use->shift;
        if (bits != *value && use->count) {
            *value = bits;
            put_change(route, (change){.bits = bits,
                                       .kind = use->kind,
                                       .subject = use->subject,
                                       .limb = use->limb});
        }
    }
}

void router_number(router *route, const tap *uses, double value)
{
    if (route->paused || !isfinite(value)) {
        return;
    }
    if (route->first < 0) {
        begin(route);
    }
    for (const tap *use = uses; use; use = use->next) {
        change item = {.number = value, .kind = use->kind, .subject = use->subject};
        if (use->count) {
            continue;
        }
        put_change(route, item);
        if (use->kind == CHANGE_VOLTS) {
            route->targets[use->subject] = value;
        } else if (use->kind == CHANGE_RAMP) {
            item.kind = CHANGE_VOLTS;
            item.number = route->targets[use->subject];
            put_change(route, item);
        }
    }
}

void router_warn(router *route, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_append_list(route->warnings, sizeof route->warnings, format, arguments);
    va_end(arguments);
    text_append(route->warnings, sizeof route->warnings, "\n");
}

void router_warn_window(router *route, size_t line)
{
    if (route->windows++ == 0) {
        router_warn(route,
                    "a second ILA window begins in line %zu. The samples between windows are "
                    "missing, so a rule that breaks there may be the recording's doing",
                    line);
    }
}

void router_warn_cut(router *route, size_t line)
{
    router_warn(route, "it looks cut off, in line %zu; the %s that it holds were replayed", line,
                units_format(seconds_of(route->time), "s").text);
}

void router_finish(router *route)
{
    if (route->map->clock && !route->error.message[0]) {
        router_move(route, route->ticks + 1, 0);
    }
    change_block *block = route->block;
    if (block) {
        block->last = true;
        block->fraction = 1;
        block->end =
            route->paused && route->paused_at > route->first ? route->paused_at : route->time;
        block->failed = route->error.message[0];
        block->error = route->error;
        memcpy(block->warnings, route->warnings, sizeof block->warnings);
        route->outlet.pass(route->outlet.context, block);
    }
}
