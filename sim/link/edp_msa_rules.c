/* The MSA against the stream. Sync pulses and pixel times are not on the wire, so the pixel clock
 * has three witnesses: the MSA's Htotal over the measured line time, Mvid and Nvid, and how much of
 * a line its pixels fill. The first is taken unless the other two agree against it. */
#include <math.h>

#include "base/units.h"
#include "link/edp_receiver.h"
#include "rules/bandwidth.h"

enum { MSA_BYTES = 36, LONGEST_UNIT = 64 };

/* A monitor is known to take 0.1 %. */
static const double mvid_warning = 0.0005, mvid_failure = 0.02;

_Static_assert(sizeof(msa) <= LINK_NOTES_BYTES, "a frame keeps its MSA in its notes");

static msa msa_of(const frame_buffer *frame)
{
    msa attributes;
    memcpy(&attributes, frame->link_notes, sizeof attributes);
    return attributes;
}

static void judge_bandwidth(edp_receiver *link, msa attributes)
{
    const link_context *context = link->context;
    unsigned rate = *context->rtl->edp.real_rate_i;
    if (!dpcd_is_standard_rate(rate)) {
        return;
    }
    double symbol_rate = rate * DPCD_SYMBOL_RATE_STEP;
    double stated = msa_pixel_clock(&attributes, symbol_rate);
    double most = bandwidth_clock_max(attributes.bpc, attributes.lanes, (panelsim_rate)rate);
    /* Mvid is a whole number, so it may be rounded from a clock that just fits, or from a mode's,
     * which comes in steps of 10 kHz. */
    double step = attributes.mvid ? stated / attributes.mvid : 0;
    double of_a_mode = round(stated / 1e4) * 1e4;
    double clock = fabs(of_a_mode - stated) < step ? of_a_mode : stated;
    if (clock > most && stated - most < step) {
        clock = most;
    }
    bandwidth_judge(link->rules[LINK_BANDWIDTH], context->info, context->now, clock, attributes.bpc,
                    attributes.lanes, (panelsim_rate)rate);
}

static void reject_msa(edp_receiver *link, const msa *attributes)
{
    const edp_ports *ports = &link->context->rtl->edp;
    int length = *ports->msa_length_o;
    char *text = link->bad_msa;
    size_t size = sizeof link->bad_msa;
    if (text[0]) {
        return;
    }
    link->bad_msa_rule = LINK_MSA;
    link->bad_msa_at = link->context->now;
    if (length * attributes->lanes != MSA_BYTES &&
        (length == 9 || length == 18 || length == MSA_BYTES)) {
        int lanes = MSA_BYTES / length;
        link->bad_msa_rule = LINK_LANES;
        text_append(text, size,
                    "its length shows that the source uses %d lane%s, but the link has %d", lanes,
                    lanes == 1 ? "" : "s", attributes->lanes);
        unsigned idle = edp_lane_mask((unsigned)lanes) & ~(unsigned)*ports->healthy_o;
        if (idle && edp_is_bypassed(link) && lanes <= link->context->info->lanes) {
            text_append(text, size, ": lane %d is idle", __builtin_ctz(idle));
        }
    } else if (length * attributes->lanes != MSA_BYTES) {
        text_append(text, size, "it has %d bytes on each lane, not %d", length,
                    MSA_BYTES / attributes->lanes);
    } else if (!*ports->msa_taken_o) {
        text_append(text, size, "%d x %d in a total of %d x %d makes no sense", attributes->width,
                    attributes->height, attributes->h_total, attributes->v_total);
    } else {
        text_append(text, size,
                    "MISC0 asks for %s at %d bits a colour; the panel takes RGB at 6 or 8",
                    attributes->format ? "YCbCr" : "RGB", attributes->bpc);
    }
}

void edp_take_msa(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    msa fresh = msa_read(ports);
    /* Those faults have their own rules, and leave the MSA's contents to chance. */
    if (link->wrong_seed.time != 0 || (link->errors.time != 0 && link->has_msa)) {
        link->msa_fresh = true;
        return;
    }
    if (!*ports->msa_taken_o || fresh.format != 0 || (fresh.bpc != 6 && fresh.bpc != 8)) {
        if (*ports->link_up_o && link->errors.time == 0) {
            reject_msa(link, &fresh);
        }
        return;
    }
    /* A stream that is joined can have one spoilt MSA before its lanes and seed are found. */
    if (link->bad_msa[0] && link->has_msa) {
        rule_breach(link->rules[link->bad_msa_rule], PANELSIM_FAIL, link->bad_msa_at,
                    "Unusable MSA: %s", link->bad_msa);
    }
    bool spoilt = link->bad_msa[0] || link->rules[LINK_SYMBOLS]->result.status == PANELSIM_FAIL;
    link->bad_msa[0] = '\0';

    const msa *old = &link->attributes;
    if (!link->has_msa || fresh.width != old->width || fresh.height != old->height ||
        fresh.h_total != old->h_total || fresh.v_total != old->v_total || fresh.bpc != old->bpc) {
        event_log_add(&context->log, context->now, "link", NULL,
                      "MSA: %d x %d in %d x %d, %d bits a colour, Mvid %u, Nvid %u", fresh.width,
                      fresh.height, fresh.h_total, fresh.v_total, fresh.bpc, fresh.mvid,
                      fresh.nvid);
    }
    if (!link->has_msa && context->frames->stream_lines > 0 && !link->joined_running && !spoilt) {
        rule_breach(link->rules[LINK_MSA], PANELSIM_WARN, link->video_since,
                    "Pixels came before the first MSA, and so could not be shown");
    }
    if (!fresh.mvids_agree && link->errors.time == 0) {
        rule_breach(link->rules[LINK_MSA], PANELSIM_WARN, context->now,
                    "The four copies of Mvid in the MSA differ");
    }
    link->attributes = fresh;
    link->context->lanes_disagree = !fresh.mvids_agree;
    link->has_msa = link->msa_fresh = link->check_mvid_byte = true;
    judge_bandwidth(link, fresh);
}

void edp_begin_frame(edp_receiver *link, frame_buffer *frame)
{
    if (!link->msa_fresh && link->errors.time == 0 && !link->bad_msa[0] &&
        link->rules[LINK_SYMBOLS]->result.status != PANELSIM_FAIL) {
        rule_breach(link->rules[LINK_MSA], PANELSIM_WARN, link->context->now,
                    "A vertical blanking had no MSA; one belongs in each");
    }
    link->msa_fresh = false;
    memcpy(frame->link_notes, &link->attributes, sizeof link->attributes);
    frame->view.bpc = link->attributes.bpc;
    frame->declared_rows = link->attributes.height;
    frame->declared_total = link->attributes.v_total;
}

/* In symbols, over the lines of ordinary length. */
static double mean_line_period(const frame_buffer *frame, double *filled)
{
    double periods = 0, active = 0;
    int lines = 0;
    for (int row = frame->rows > 2 ? 2 : 1; row < frame->rows; row++) {
        const line_record *line = &frame->lines[row];
        if (fabs((double)line->period - frame->line_period) <= edp_receiver_kind.line_jitter) {
            periods += line->period;
            active += line->active;
            lines++;
        }
    }
    *filled = lines ? active / periods : 1;
    return lines ? periods / lines : frame->line_period;
}

void edp_measure(const frame_buffer *frame, const frame_periods *periods, timing_sample *sample,
                 panelsim_measured *measured)
{
    msa attributes = msa_of(frame);
    double filled;
    double line = mean_line_period(frame, &filled);
    double lines_timed = frame->rows;
    if (periods->ticks > 0 &&
        fabs((double)periods->units / periods->ticks - line) * frame->rows < 32) {
        line = (double)periods->units / periods->ticks;
        lines_timed = periods->ticks;
    }
    double by_mvid = line * msa_pixel_clock(&attributes, 1);
    double by_fill = frame->sent / filled;
    double h_total = attributes.h_total;
    /* A line's last transfer unit has no filler, which makes the line look that much shorter. */
    double vagueness = (0.02 + LONGEST_UNIT / (filled * line)) * by_fill;
    if (fabs(by_mvid - by_fill) < vagueness && fabs(h_total - by_fill) > vagueness &&
        fabs(by_mvid - h_total) > mvid_failure * h_total) {
        h_total = round(by_mvid);
    }
    sample->h_total = (int)h_total;
    sample->v_total = periods->units ? periods->ticks : 0;
    sample->pixel_clock_hz = line > 0 ? h_total * frame_buffer_unit_rate(frame) / line : 0;
    sample->uncertainty = 1e-9 + EDP_SYMBOLS_PER_CLOCK / fmax(1, line * lines_timed);
    measured->lanes = attributes.lanes;
}

static void compare(edp_receiver *link, const timing_sample *sample, int measured, int declared,
                    const char *what, const char *field, bool padded)
{
    rule *entry = link->rules[LINK_MSA_TIMING];
    if (measured == 0) {
        return;
    }
    if (measured == declared) {
        rule_pass(entry);
    } else if (rule_breach(entry, PANELSIM_FAIL, sample->time,
                           "The stream's %s is %d%s, but the MSA's %s is %d", what, measured,
                           padded ? " with any padding" : "", field, declared)) {
        entry->result.measured = measured;
        entry->result.min = entry->result.max = declared;
        rule_locate(entry, sample->frame, -1, -1);
    }
}

static void judge_mvid(edp_receiver *link, const frame_buffer *frame, const msa *attributes,
                       const timing_sample *sample)
{
    rule *entry = link->rules[LINK_MVID];
    double stated = msa_pixel_clock(attributes, frame_buffer_unit_rate(frame));
    double off = stated / sample->pixel_clock_hz - 1;
    double excess =
        fabs(off) - sample->uncertainty - (attributes->mvid ? 1.0 / attributes->mvid : 0);
    if (excess <= mvid_warning) {
        rule_pass_with(entry, sample->time, stated);
    } else if (rule_breach(entry, excess > mvid_failure ? PANELSIM_FAIL : PANELSIM_WARN,
                           sample->time,
                           "Mvid/Nvid (%u/%u) gives a pixel clock of %s, but pixels come at %s: "
                           "%.*f %% too %s",
                           attributes->mvid, attributes->nvid, units_format(stated, "Hz").text,
                           units_format(sample->pixel_clock_hz, "Hz").text, fabs(off) < 0.1 ? 2 : 0,
                           fabs(off) * 100, off < 0 ? "low" : "high")) {
        entry->result.measured = stated;
        rule_advise(entry,
                    "Mvid/Nvid must be the pixel clock over the symbol rate. If it is, the MSA's "
                    "Htotal should be %.0f, not %d.",
                    attributes->h_total * (1 + off), attributes->h_total);
    }
}

/* A line one or two pixels too long can hide in the padding of a width that does not fill the
 * lanes. The padding is not part of the picture, but arrives in the store behind it. */
static void judge_padding(edp_receiver *link, const frame_buffer *frame, const msa *attributes)
{
    int padding = (attributes->lanes - attributes->width % attributes->lanes) % attributes->lanes;
    for (int row = 0; padding > 0 && row < frame->rows; row++) {
        const uint32_t *pixels = frame->received + (size_t)row * (size_t)frame->stride;
        bool fits = frame->lines[row].sent == attributes->width;
        if (fits && pixels[attributes->width + padding - 1] != 0) {
            rule *entry = link->rules[LINK_MSA_TIMING];
            if (rule_breach(
                    entry, PANELSIM_WARN, frame->line_starts[row],
                    "The padding after the MSA's Hwidth of %d is not zero: the source may be "
                    "sending lines of %d pixels",
                    attributes->width, attributes->width + padding)) {
                rule_locate(entry, frame->view.index, row, attributes->width);
            }
            return;
        }
    }
}

void edp_judge_frame(edp_receiver *link, const frame_buffer *frame, const timing_sample *sample)
{
    msa attributes = msa_of(frame);
    bool whole = sample->pixel_clock_hz > 0;
    if (whole) {
        edp_judge_link(link);
    }
    /* Symbol errors cut lines and frames that the source sent rightly. */
    if (link->rules[LINK_SYMBOLS]->result.status == PANELSIM_FAIL) {
        return;
    }
    compare(link, sample, sample->h_active, attributes.width, "line length in pixels", "Hwidth",
            attributes.lanes > 1);
    compare(link, sample, sample->v_active, attributes.height, "count of active lines", "Vheight",
            false);
    compare(link, sample, sample->h_total, attributes.h_total, "line period in pixels", "Htotal",
            false);
    compare(link, sample, sample->v_total, attributes.v_total, "frame period in lines", "Vtotal",
            false);
    if (whole) {
        judge_padding(link, frame, &attributes);
        judge_mvid(link, frame, &attributes, sample);
    }
}
