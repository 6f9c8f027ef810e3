/* The MSA against the stream. Pixel times are not on the wire, so the pixel clock can be had in
 * three ways: from the MSA's Htotal and the measured line time, from Mvid and Nvid, and from how
 * much of a line its pixels fill. The first is taken unless the other two agree against it. */
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "link/edp_receiver.h"
#include "rules/bandwidth.h"

enum { LONGEST_UNIT = 64 };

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
    if (!dpcd_is_known_rate(context->spec, rate)) {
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
    rule *entry = link->rules[LINK_BANDWIDTH];
    bandwidth_judge(entry, context->spec, context->now, clock, attributes.bpc, attributes.lanes,
                    (panelsim_rate)rate);
    rule_set_cause(entry, "That pixel clock is the one that Mvid/Nvid states", "");
}

void edp_judge_msa(edp_receiver *link)
{
    const msa *attributes = &link->attributes;
    edp_judge_msa_fields(link, attributes);
    if (attributes->mvids_agree && !link->mvid_refuted && msa_pixel_clock(attributes, 1) > 0) {
        judge_bandwidth(link, *attributes);
    }
}

void edp_begin_frame(receiver *self, frame_buffer *frame)
{
    edp_receiver *link = edp_of(self);
    if (!link->msa_fresh && !link->bad_msa.text[0] && !edp_has_symbol_errors(link)) {
        rule_breach(link->rules[LINK_MSA], PANELSIM_WARN, link->context->now,
                    "A vertical blanking had no MSA; one belongs in each");
    }
    link->msa_fresh = false;
    link->grouped_width = 0;
    memcpy(frame->link_notes, &link->attributes, sizeof link->attributes);
    frame->view.bpc = link->attributes.bpc;
    frame->declared_rows = link->attributes.height;
    frame->adaptive = link->aux.dpcd.written.ignores_msa_timing;
    frame->declared_total = frame->adaptive ? 0 : link->attributes.v_total;
}

int edp_line_sent(receiver *self)
{
    edp_receiver *link = edp_of(self);
    const msa *attributes = &link->attributes;
    int sent = *link->context->rtl->edp.sent_o, group = 4 * attributes->lanes;
    if (attributes->bpc == 6 && sent > attributes->width && sent - attributes->width < group &&
        sent % group == 0) {
        link->grouped_width = sent;
        return attributes->width;
    }
    return sent;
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

/* Whether a line of this many pixel times would be filled as it is by so many pixels. Its last
 * transfer unit has no filler, which makes the pixels look that much quicker. */
static bool fill_fits(const frame_buffer *frame, double h_total, int pixels)
{
    double filled;
    double line = mean_line_period(frame, &filled);
    double needed = line * pixels / h_total, taken = line * filled;
    double slack = 0.02 * needed + EDP_SYMBOLS_PER_CLOCK;
    return needed > taken - slack && needed < taken + slack + LONGEST_UNIT;
}

void edp_measure(const receiver *self, const frame_buffer *frame, const frame_periods *periods,
                 timing_sample *sample, panelsim_measured *measured)
{
    (void)self;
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
    double h_total = attributes.h_total;
    if (fabs(by_mvid - h_total) > mvid_failure * h_total && frame->sent == attributes.width &&
        fill_fits(frame, by_mvid, frame->sent) &&
        (frame->adaptive || !fill_fits(frame, h_total, frame->sent))) {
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

/* The depth at which the lines' bytes are the MSA's width, where that is not the MSA's depth and
 * the time that they take rules out a wrong width. Else 0. */
static int real_depth(const frame_buffer *frame, const msa *attributes)
{
    static const int depths[] = {6, 8, 10, 12, 16};
    int lanes = attributes->lanes, on_a_lane = (attributes->width + lanes - 1) / lanes;
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        int bytes = (on_a_lane * 3 * depths[i] + 7) / 8;
        if (frame->sent == bytes * 8 / (3 * attributes->bpc) * lanes &&
            fill_fits(frame, attributes->h_total, attributes->width) &&
            !fill_fits(frame, attributes->h_total, frame->sent)) {
            return depths[i];
        }
    }
    return 0;
}

static void judge_width(edp_receiver *link, const frame_buffer *frame, const msa *attributes,
                        const timing_sample *sample)
{
    rule *entry = link->rules[LINK_MSA_TIMING];
    bool differs = sample->h_active != 0 && sample->h_active != attributes->width;
    int depth = differs ? real_depth(frame, attributes) : 0;
    if (depth == 0) {
        compare(link, sample, sample->h_active, attributes->width, "line length in pixels",
                "Hwidth", attributes->lanes > 1);
    } else if (rule_breach(entry, PANELSIM_FAIL, sample->time,
                           "The MSA says %d bits a colour, but each line has the bytes of its %d "
                           "pixels at %d bits",
                           attributes->bpc, attributes->width, depth)) {
        rule_locate(entry, sample->frame, -1, -1);
        rule_advise(entry,
                    "Make bits 7:5 of MISC0 match the pixels: 0 is 6 bits a colour, 1 is 8.");
        rule_explains(entry, (const char *[]){"timing.h_active", "pixel.expect", NULL});
    }
}

static void flag_mvid(rule *entry, panelsim_status status, const frame_buffer *frame,
                      const msa *attributes, const timing_sample *sample)
{
    enum { USUAL_NVID = 0x8000 };
    double ratio = sample->pixel_clock_hz / frame_buffer_unit_rate(frame);
    double stated = msa_pixel_clock(attributes, frame_buffer_unit_rate(frame));
    double off = stated / sample->pixel_clock_hz - 1;
    double other_total = round(sample->h_total * (1 + off));
    bool total_in_doubt =
        other_total > attributes->width && other_total != sample->h_total &&
        (frame->sent != attributes->width || fill_fits(frame, other_total, frame->sent));
    units_text real = units_format(sample->pixel_clock_hz, "Hz");
    char text[240] = "";
    if (stated == 0) {
        text_append(text, sizeof text,
                    "The MSA's %s 0, which gives no pixel clock; pixels come at %s",
                    attributes->mvid   ? "Nvid is"
                    : attributes->nvid ? "Mvid is"
                                       : "Mvid and Nvid are",
                    real.text);
    } else {
        text_append(
            text, sizeof text,
            "Mvid/Nvid (%u/%u) gives a pixel clock of %s, but %spixels come at %s: %.*f %% too %s",
            attributes->mvid, attributes->nvid, units_format(stated, "Hz").text,
            total_in_doubt ? "going by the MSA's Htotal, " : "", real.text, fabs(off) < 0.1 ? 2 : 0,
            fabs(off) * 100, off < 0 ? "low" : "high");
    }
    if (!rule_breach(entry, status, sample->time, "%s", text)) {
        return;
    }
    double nvid = attributes->nvid   ? attributes->nvid
                  : attributes->mvid ? round(attributes->mvid / ratio)
                                     : USUAL_NVID;
    entry->result.measured = stated;
    rule_advise(entry, "Mvid/Nvid must be the pixel clock over the symbol rate, here %.0f/%.0f.",
                nvid * ratio, nvid);
    if (total_in_doubt) {
        text_append(entry->advice, sizeof entry->advice,
                    " If it is right already, the MSA's Htotal should be %.0f, not %d.",
                    other_total, attributes->h_total);
    }
}

/* The lanes' load is then what a frame measures, and not what Mvid claims. */
static void correct_bandwidth(edp_receiver *link, const msa *attributes,
                              const timing_sample *sample)
{
    rule *entry = link->rules[LINK_BANDWIDTH];
    panelsim_rate rate = *link->context->rtl->edp.real_rate_i;
    if (!dpcd_is_known_rate(link->context->spec, rate) ||
        sample->pixel_clock_hz > bandwidth_clock_max(attributes->bpc, attributes->lanes, rate)) {
        return;
    }
    link->mvid_refuted = true;
    if (entry->result.time >= link->mvid_since) {
        rule_withdraw(entry, "");
    }
    bandwidth_judge(entry, link->context->spec, sample->time, sample->pixel_clock_hz,
                    attributes->bpc, attributes->lanes, rate);
}

static void judge_mvid(edp_receiver *link, const frame_buffer *frame, const msa *attributes,
                       const timing_sample *sample)
{
    rule *entry = link->rules[LINK_MVID];
    double stated = msa_pixel_clock(attributes, frame_buffer_unit_rate(frame));
    double excess = fabs(stated / sample->pixel_clock_hz - 1) - sample->uncertainty -
                    (stated > 0 ? 1.0 / attributes->mvid : 0);
    /* On the way to a new refresh rate, the MSA may keep the last frame's figures once. */
    bool late = excess > mvid_warning && stated > 0 &&
                fabs(stated - link->matched_hz) <= mvid_warning * stated;
    link->matched_hz = excess <= mvid_warning ? stated : 0;
    if (late) {
        link->early_mvid_byte.time = 0;
        event_log_add(&link->context->log, sample->time, "video", NULL,
                      "the pixel clock has changed to %s, and the MSA still states %s",
                      units_format(sample->pixel_clock_hz, "Hz").text,
                      units_format(stated, "Hz").text);
        return;
    }
    edp_judge_mvid_byte(link);
    if (excess <= mvid_warning) {
        rule_pass_with(entry, sample->time, stated);
    } else {
        flag_mvid(entry, excess > mvid_failure ? PANELSIM_FAIL : PANELSIM_WARN, frame, attributes,
                  sample);
    }
    if (excess > mvid_failure) {
        correct_bandwidth(link, attributes, sample);
    } else if (!attributes->mvids_agree) {
        judge_bandwidth(link, *attributes);
    }
}

/* No evidence was found on whether real sinks take this. */
static void judge_groups(edp_receiver *link, const msa *attributes, const timing_sample *sample)
{
    rule *entry = link->rules[LINK_MSA_TIMING];
    if (link->grouped_width != 0 &&
        rule_breach(entry, PANELSIM_WARN, sample->time,
                    "A line has %d pixels, but the MSA's Hwidth is %d. That fills each lane to a "
                    "group of four pixels, so the picture is shown; a real panel may not take it",
                    link->grouped_width, attributes->width)) {
        rule_locate(entry, sample->frame, -1, -1);
        rule_advise(entry, "Pad a line only until each lane has the same number of pixels.");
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

void edp_judge_frame(receiver *self, const frame_buffer *frame, const timing_sample *sample)
{
    edp_receiver *link = edp_of(self);
    msa attributes = msa_of(frame);
    bool whole = sample->pixel_clock_hz > 0;
    if (whole) {
        edp_judge_link(link);
    }
    /* Symbol errors cut lines and frames that the source sent rightly. */
    if (link->rules[LINK_SYMBOLS]->result.status == PANELSIM_FAIL) {
        rule_unchecked(link->rules[LINK_MSA_TIMING], "symbol errors spoil the measurement");
        rule_unchecked(link->rules[LINK_MVID], "symbol errors spoil the measurement");
        rule_unchecked(link->rules[LINK_BANDWIDTH], "symbol errors spoil the measurement");
        if (whole && sample->h_active == attributes.width &&
            msa_pixel_clock(&attributes, frame_buffer_unit_rate(frame)) >
                (1 + mvid_failure) * sample->pixel_clock_hz) {
            correct_bandwidth(link, &attributes, sample);
        }
        return;
    }
    judge_width(link, frame, &attributes, sample);
    compare(link, sample, sample->v_active, attributes.height, "count of active lines", "Vheight",
            false);
    if (!frame->adaptive) {
        compare(link, sample, sample->h_total, attributes.h_total, "line period in pixels",
                "Htotal", false);
        compare(link, sample, sample->v_total, attributes.v_total, "frame period in lines",
                "Vtotal", false);
    }
    if (whole) {
        judge_groups(link, &attributes, sample);
        judge_padding(link, frame, &attributes);
        judge_mvid(link, frame, &attributes, sample);
    }
}
