#include "sampler/raster.h"

#include "base/error.h"
#include "base/mode_limits.h"
#include "base/units.h"
#include "panelsim/run.h"
#include "sampler/sample.h"

/* With no reference edge for this many pixels the clock stops, so that an idle capture costs
 * nothing. DE must bridge a vertical blanking, and HS only a line. */
#define COAST_WITH_DE (1 << 22)
#define COAST_WITH_SYNCS MODE_TOTAL_MAX
#define PIXELS_AT_ONCE 256
#define NO_FRAME (2 * MODE_TOTAL_MAX)

static bool is_span(int start, int least, int length)
{
    return start >= least && length >= 1 && length <= MODE_TOTAL_MAX - start;
}

static bool check(const panelsim_raster *given, const panelsim_hookup *hookup,
                  panelsim_error *error)
{
    if (!hookup->bits[PANELSIM_WIRE_PCLK]) {
        return error_set(error, "a raster is for parallel video, and the hookup has none");
    }
    if (!(given->pixel_clock_hz >= MODE_CLOCK_MIN_HZ &&
          given->pixel_clock_hz <= MODE_CLOCK_MAX_HZ)) {
        return error_set(error, "the pixel clock would be %s, and it must be from %s to %s",
                         units_format(given->pixel_clock_hz, "Hz").text,
                         units_format(MODE_CLOCK_MIN_HZ, "Hz").text,
                         units_format(MODE_CLOCK_MAX_HZ, "Hz").text);
    }
    if (!(given->phase > 0 && given->phase < 1) || given->first_edge < 0 ||
        given->first_edge > PANELSIM_TIME_MAX) {
        return error_set(error, "a raster's phase is between 0 and 1, and its first edge is a time "
                                "within the run");
    }
    if (given->from_syncs && !(hookup->bits[PANELSIM_WIRE_HS] && hookup->bits[PANELSIM_WIRE_VS])) {
        return error_set(error, "a DE that is made from syncs needs the pins 'hs' and 'vs'");
    }
    return !given->from_syncs ||
           (is_span(given->h_start, 0, given->h_active) &&
            is_span(given->v_start, 1, given->v_active)) ||
           error_set(error, "a DE that is made from syncs must begin after HS does, and at least "
                            "one line after the end of VS");
}

static void schedule(raster_clock *raster)
{
    double offset = ((double)raster->pixel + raster->given.phase) * raster->period;
    bool stops = raster->pixel > raster->last_pixel || offset > (double)PANELSIM_TIME_MAX / 2;
    raster->next = stops ? PANELSIM_NEVER : raster->edge + (panelsim_time)(offset + 0.5);
}

static void tell_panel(const panelsim_raster *given, panelsim_panel *panel)
{
    char note[200] = "";
    if (given->from_syncs) {
        text_append(note, sizeof note,
                    "%dx%d, from %d pixels after HS begins and %d lines after VS ends, sampled ",
                    given->h_active, given->v_active, given->h_start, given->v_start);
        panelsim_set_connection(panel, PANELSIM_AT_SYNCS);
    } else {
        text_append(note, sizeof note, "locked to DE, ");
    }
    text_append(note, sizeof note, "at %s", units_format(given->pixel_clock_hz, "Hz").text);
    panelsim_add_stand_in(panel, given->from_syncs ? "DE from syncs" : "pixel clock", note);
}

bool raster_start(raster_clock *raster, const panelsim_raster *given, const panelsim_hookup *hookup,
                  panelsim_panel *panel, panelsim_error *error)
{
    if (!check(given, hookup, error)) {
        return false;
    }
    *raster = (raster_clock){.in_use = true,
                             .given = *given,
                             .period = (double)PANELSIM_S / given->pixel_clock_hz,
                             .next = PANELSIM_NEVER,
                             .last_pixel = given->from_syncs ? COAST_WITH_SYNCS : COAST_WITH_DE,
                             .line = NO_FRAME};
    tell_panel(given, panel);
    return true;
}

/* VS may change anywhere in the horizontal blanking, so it is read in the middle of the line. */
static bool count_pixel(raster_clock *raster)
{
    const panelsim_raster *given = &raster->given;
    int64_t x = raster->pixel - given->h_start;
    int y = raster->line - given->v_start;
    if (x == given->h_active / 2) {
        raster->line = raster->in_vs && !raster->vs ? 0 : raster->line;
        raster->in_vs = raster->vs;
    }
    return x >= 0 && x < given->h_active && y >= 0 && y < given->v_active;
}

void raster_run(raster_clock *raster, clocked *words, panelsim_time now)
{
    while (raster->next <= now) {
        uint64_t samples[2 * PIXELS_AT_ONCE];
        size_t count = 0;
        for (; count < PIXELS_AT_ONCE && raster->next <= now; count++) {
            bool de = raster->given.from_syncs ? count_pixel(raster) : raster->de;
            samples[2 * count] = (uint64_t)raster->next;
            samples[2 * count + 1] = raster->wires | (uint64_t)de << SAMPLE_DE_BIT;
            raster->pixel++;
            schedule(raster);
        }
        for (size_t done = 0; done < count;) {
            done += clocked_edges(words, samples + 2 * done, count - done);
            if (words->box->due) {
                outbox_deliver(words->box,
                               clocked_horizon(words, sample_time(samples + 2 * (done - 1))));
            }
        }
    }
}

static void lock(raster_clock *raster, panelsim_time edge, int64_t pixel)
{
    raster->edge = edge;
    raster->pixel = pixel;
    schedule(raster);
}

void raster_see(raster_clock *raster, panelsim_time now, uint64_t wires)
{
    const panelsim_raster *given = &raster->given;
    bool hs = (wires >> SAMPLE_HS_BIT & 1) == given->hs_positive;
    bool de = wires >> SAMPLE_DE_BIT & 1;
    if (!raster->seen_any) {
        if (!given->from_syncs && given->first_edge > now) {
            double ahead = (double)(given->first_edge - now) / raster->period;
            lock(raster, given->first_edge, -(int64_t)fmin(ahead, COAST_WITH_DE));
        }
    } else if (given->from_syncs ? hs && !raster->hs : de && !raster->de) {
        raster->line += raster->line < NO_FRAME;
        lock(raster, now, 0);
    }
    raster->seen_any = true;
    raster->hs = hs;
    raster->vs = (wires >> SAMPLE_VS_BIT & 1) == given->vs_positive;
    raster->wires = wires & ~(UINT64_C(1) << SAMPLE_DE_BIT);
    raster->de = de;
}
