#include "spy.h"

#include <string.h>

spy_log spy;

static panelsim_spec *spec;
static panelsim_sampler *current;

panelsim_sampler *spy_open(const char *panel, const char *const *settings, panelsim_hookup hookup)
{
    panelsim_error error;
    panelsim_sampler_close(current);
    panelsim_spec_free(spec);
    memset(&spy, 0, sizeof spy);
    spy.next_output = PANELSIM_NEVER;
    spec = panelsim_spec_load(panel, &error);
    cr_assert(spec, "%s", error.message);
    for (; settings && *settings; settings += 2) {
        cr_assert(panelsim_spec_set(spec, settings[0], settings[1], &error), "%s", error.message);
    }
    current = panelsim_sampler_open((panelsim_panel *)&spy, &hookup, &error);
    cr_assert(current, "%s", error.message);
    return current;
}

void spy_finish(panelsim_sampler *sampler, panelsim_time time)
{
    panelsim_error error;
    cr_assert(panelsim_sampler_finish(sampler, time, &error), "%s", error.message);
    cr_assert_geq(spy.now, time);
}

uint32_t noise(uint32_t index, uint32_t stream)
{
    uint64_t mixed = (index + ((uint64_t)stream << 32) + 1) * UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 31) * UINT64_C(0xBF58476D1CE4E5B9);
    return (uint32_t)(mixed >> 32);
}

/* Criterion's assertions are slow, so the busy paths only call one when they fail. */
static void require(bool condition, const char *what)
{
    if (!condition) {
        cr_assert_fail("%s, after %zu words", what, spy.word_count);
    }
}

void __wrap_panelsim_send(panelsim_panel *panel, const panelsim_batch *batch)
{
    panelsim_time last_end = spy.word_count ? spy.words[spy.word_count - 1].end : 0;
    require(batch->count > 0 && batch->end > batch->start, "an empty batch");
    require(batch->start >= last_end && batch->start >= spy.now, "a batch in the past");
    require(spy.word_count + batch->count <= SPY_WORDS, "too many words");
    spy.gaps += spy.word_count && batch->start > last_end;
    spy.batches++;
    spy.format = batch->format;
    panelsim_time length = batch->end - batch->start;
    panelsim_time count = (panelsim_time)batch->count;
    for (panelsim_time index = 0; index < count; index++) {
        spy_word *word = &spy.words[spy.word_count++];
        word->start = batch->start + length * index / count;
        word->end = batch->start + length * (index + 1) / count;
        for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
            word->lanes[lane] = batch->lanes[lane] ? batch->lanes[lane][index] : 0;
            spy.lanes |= batch->lanes[lane] ? 1U << lane : 0;
        }
    }
}

static void move_to(panelsim_time time)
{
    require(time >= spy.now, "a pin in the past");
    require(!spy.word_count || spy.words[spy.word_count - 1].start <= time,
            "a pin after a later word");
    spy.now = time;
}

void __wrap_panelsim_set_voltage(panelsim_panel *panel, panelsim_time time, panelsim_pin pin,
                                 double volts, panelsim_time ramp)
{
    move_to(time);
    require(spy.pin_count < SPY_CALLS, "too many pin changes");
    spy.pins[spy.pin_count++] = (spy_call){time, pin, volts, ramp};
}

void __wrap_panelsim_set_level(panelsim_panel *panel, panelsim_time time, panelsim_pin pin,
                               bool level)
{
    __wrap_panelsim_set_voltage(panel, time, pin, level, -1);
}

void __wrap_panelsim_declare(panelsim_panel *panel, panelsim_time time, panelsim_quantity quantity,
                             double value)
{
    __wrap_panelsim_set_voltage(panel, time, PANELSIM_PIN_COUNT + quantity, value, -1);
}

void __wrap_panelsim_declare_skew(panelsim_panel *panel, panelsim_time time, int lane,
                                  panelsim_time skew)
{
    move_to(time);
    spy.has_skew[lane] = true;
    spy.skews[lane] = skew;
}

void __wrap_panelsim_advance(panelsim_panel *panel, panelsim_time time)
{
    spy.now = time > spy.now ? time : spy.now;
}

void __wrap_panelsim_set_connection(panelsim_panel *panel, panelsim_connection connection)
{
    spy.connection = connection;
}

bool __wrap_panelsim_add_stand_in(panelsim_panel *panel, const char *name, const char *note)
{
    spy.stand_in = name;
    return true;
}

panelsim_time __wrap_panelsim_now(const panelsim_panel *panel)
{
    return spy.now;
}

const panelsim_spec *__wrap_panelsim_panel_spec(const panelsim_panel *panel)
{
    return spec;
}

bool __wrap_panelsim_get_level(const panelsim_panel *panel, panelsim_pin pin)
{
    return spy.now >= spy.next_output;
}

panelsim_time __wrap_panelsim_next_output(const panelsim_panel *panel)
{
    return spy.now >= spy.next_output ? PANELSIM_NEVER : spy.next_output;
}

void __wrap_panelsim_set_hookup(panelsim_panel *panel, const panelsim_hookup *hookup)
{
    (void)panel, (void)hookup;
}

void __wrap_panelsim_declare_rates(panelsim_panel *panel, int clock_lane, double clock_hz,
                                   double bit_hz)
{
    (void)panel, (void)clock_lane, (void)clock_hz, (void)bit_hz;
}
