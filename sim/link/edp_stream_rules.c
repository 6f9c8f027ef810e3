/* The stream between the markers: symbol errors, stray symbols and the VB-ID. */
#include "link/edp_receiver.h"

enum { MVID_SLACK = 4, LEAST_ZERO_WORDS = 8, ERROR_LEAD_CLOCKS = 2, VBID_INTERLACED = 0x04 };

/* Values of stray_symbol_o. */
enum { STRAY_IS_MISSING = 0x100, MISSING_FE = 0x1F7, MISSING_SE = 0x1FD };

static panelsim_time time_before(const link_context *context, int symbols)
{
    return lanes_time_at(&context->lanes,
                         (double)context->lanes.clocks - (double)symbols / EDP_SYMBOLS_PER_CLOCK);
}

static void suspect(edp_receiver *link, edp_suspicion *suspicion, panelsim_time time,
                    unsigned detail)
{
    const frame_builder *frames = link->context->frames;
    if (suspicion->time == 0) {
        *suspicion =
            (edp_suspicion){time, detail, 0, frames->filling ? frames->filling->view.index : -1,
                            frames->filling ? frames->filling->rows : -1};
    }
    suspicion->count++;
}

static void drop_suspicions(edp_receiver *link)
{
    link->errors = link->stray = link->differ = link->bad_copy = link->crowded = link->open_filler =
        (edp_suspicion){0};
}

static control_kind kind_of_stray(unsigned symbol)
{
    char name[64] = "";
    return symbol & STRAY_IS_MISSING ? CONTROL_USED : edp_name_control(symbol, name, sizeof name);
}

/* A symbol that DisplayPort lacks needs no descrambler to be seen, and may be why no SR has come.
 */
static void follow_odd_control(edp_receiver *link, unsigned strobes, panelsim_time time)
{
    const edp_ports *ports = &link->context->rtl->edp;
    if (strobes & STROBE_TRAINING || (!*ports->link_up_o && !link->context->lanes.draining)) {
        link->odd_control = (edp_suspicion){0};
    } else if (strobes & STROBE_STRAY && kind_of_stray(*ports->stray_symbol_o) != CONTROL_USED) {
        suspect(link, &link->odd_control, time, *ports->stray_symbol_o);
    }
}

/* An idle link is no longer the reason for having no picture. */
static void note_lines(edp_receiver *link)
{
    if (!link->had_lines) {
        link->had_lines = true;
        link->context->services->forget_progress(link->context->panel);
    }
}

void edp_take_strobes(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    unsigned strobes = *ports->strobes_o;
    link_catch_up(context);
    panelsim_time time = time_before(context, EDP_STROBE_LATENCY);
    if (strobes & STROBE_MSA) {
        note_lines(link);
        edp_take_msa(link);
    }
    if (strobes & STROBE_TRAINING) {
        link->after_training = true;
        link->last_training_symbol = context->now;
        link->zeros.time = 0;
        link->reseeded = false;
    } else if (strobes & STROBE_ZEROS && link->after_training) {
        suspect(link, &link->zeros, time, 0);
    }
    if (strobes & STROBE_RESEED) {
        link->markers_since_reseed = 0;
        if (!link->reseeded && !link->had_lines) {
            context->services->forget_progress(context->panel);
        }
        link->reseeded = true;
    }
    if (strobes & STROBE_SYMBOL_ERRORS && !context->lanes.draining) {
        link->training.attempt.faulty_words++;
        link->last_symbol_error = context->now;
    }
    follow_odd_control(link, strobes, time);
    if (strobes & STROBE_TRAINING || !*ports->link_up_o || !*ports->synced_o) {
        drop_suspicions(link);
        return;
    }
    if (context->lanes.draining) {
        return;
    }
    if (strobes & STROBE_SYMBOL_ERRORS) {
        link->errors_clock = link->errors.time ? link->errors_clock : context->lanes.clocks;
        suspect(link, &link->errors, time, (strobes & STROBE_SYMBOL_ERRORS) >> 8);
    }
    if (!link->has_msa) {
        return;
    }
    unsigned differ = (strobes & STROBE_LANES_DIFFER) >> 12 & edp_lane_mask(*ports->lanes_o);
    if (differ) {
        suspect(link, &link->differ, time, differ);
    }
    if (strobes & STROBE_STRAY) {
        unsigned symbol = *ports->stray_symbol_o;
        suspect(link, symbol == MISSING_FE ? &link->open_filler : &link->stray, time, symbol);
    }
    if (strobes & STROBE_BAD_COPY) {
        suspect(link, &link->bad_copy, time, 0);
    }
    if (strobes & STROBE_CROWDED) {
        suspect(link, &link->crowded, time, 0);
    }
}

static bool confirm(edp_receiver *link, const edp_suspicion *suspicion, int which,
                    panelsim_status status, const char *message)
{
    rule *entry = link->rules[which];
    if (suspicion->time == 0) {
        return false;
    }
    bool first = rule_breach(entry, status, suspicion->time, "%s", message);
    if (first) {
        rule_locate(entry, suspicion->frame, suspicion->line, -1);
    }
    if (entry->result.status == status) {
        entry->result.count += suspicion->count - 1;
    }
    return first;
}

static bool confirm_false_control(edp_receiver *link)
{
    char text[160] = "Lane 0 has the control symbol ";
    bool is_false = link->odd_control.time != 0 &&
                    edp_name_control(link->odd_control.detail, text, sizeof text) == CONTROL_FALSE;
    if (is_false && confirm(link, &link->odd_control, LINK_SYMBOLS, PANELSIM_FAIL, text)) {
        rule_advise(
            link->rules[LINK_SYMBOLS],
            "The control symbols are SR 1C, BS BC, BF 7C, BE FB, FS FE, FE F7, SS 5C and SE FD.");
    }
    link->odd_control = (edp_suspicion){0};
    return is_false;
}

static void confirm_stray(edp_receiver *link)
{
    char text[160] = "";
    unsigned symbol = link->stray.detail;
    if (symbol == MISSING_SE) {
        text_append(text, sizeof text, "A packet or an MSA has no SE");
    } else if (symbol & STRAY_IS_MISSING) {
        text_append(text, sizeof text, "An enhanced marker does not end with its BS or SR");
    } else {
        text_append(text, sizeof text, "A control symbol came where it does not belong: ");
        edp_name_control(symbol, text, sizeof text);
    }
    confirm(link, &link->stray, LINK_FRAMING, PANELSIM_WARN, text);
}

/* Filler may run into the marker, so an FS with no FE is a fault only where it has cost pixels. */
static void confirm_open_filler(edp_receiver *link)
{
    rule *entry = link->rules[LINK_FRAMING];
    if (*link->context->rtl->edp.sent_o >= link->attributes.width) {
        return;
    }
    if (confirm(
            link, &link->open_filler, LINK_FRAMING, PANELSIM_FAIL,
            "An FS has no FE after it, and the line is short: the bytes that follow it are taken "
            "for filler")) {
        rule_advise(entry, "End all filler with FE. A gap of one symbol takes FE alone.");
        rule_explains(entry, (const char *[]){"timing.h_active", "pixel.expect", NULL});
    } else if (entry->result.count >= link->attributes.height / 2) {
        rule_explains(entry, (const char *[]){"link.msa_timing", "pixel.picture", NULL});
    }
}

/* A marker has come, so the stream has gone on, and what was seen before it stands. */
static void confirm_suspicions(edp_receiver *link)
{
    char text[160] = "";
    /* A symbol error explains all the others. */
    if (confirm_false_control(link)) {
        drop_suspicions(link);
    } else if (link->errors.time != 0) {
        text_append(text, sizeof text, "Lane %d has %s", __builtin_ctz(link->errors.detail),
                    link->context->lanes.format == PANELSIM_BYTES
                        ? "a control symbol that does not exist in 8b/10b"
                        : "a symbol that is no 8b/10b code, or of the wrong disparity");
        confirm(link, &link->errors, LINK_SYMBOLS, PANELSIM_FAIL, text);
    } else {
        if (link->differ.time != 0) {
            text_append(text, sizeof text,
                        "Lane %d does not have its control symbols in step with lane 0",
                        __builtin_ctz(link->differ.detail));
            confirm(link, &link->differ, LINK_SKEW, PANELSIM_FAIL, text);
        }
        confirm_stray(link);
        if (link->open_filler.time != 0) {
            confirm_open_filler(link);
        }
        confirm(link, &link->crowded, LINK_FRAMING, PANELSIM_FAIL,
                "A line starts within 8 symbols of the end of the one before; this receiver needs "
                "more");
        confirm(link, &link->bad_copy, LINK_VBID, PANELSIM_WARN,
                "The VB-ID is not repeated as it should be: four times on one lane, twice on two");
    }
    drop_suspicions(link);
}

void edp_judge_mvid_byte(edp_receiver *link)
{
    edp_suspicion *seen = &link->early_mvid_byte;
    if (seen->time != 0) {
        rule_breach(link->rules[LINK_VBID], PANELSIM_WARN, seen->time,
                    "The Mvid byte after the VB-ID is %02X, but the MSA's Mvid ends in %02X",
                    seen->detail >> 8, seen->detail & 0xFF);
    }
    seen->time = 0;
}

static void judge_vbid(edp_receiver *link)
{
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    uint8_t apart = (uint8_t)(*ports->mvid_o - link->attributes.mvid + MVID_SLACK);
    if (*ports->vbid_o & VBID_INTERLACED) {
        rule_breach(link->rules[LINK_VBID], PANELSIM_WARN, context->now,
                    "The VB-ID (%02X) declares interlaced video (bit 2); the panel is progressive",
                    *ports->vbid_o);
    } else if (apart > 2 * MVID_SLACK) {
        edp_judge_mvid_byte(link);
        link->early_mvid_byte = (edp_suspicion){.time = context->now,
                                                .detail = (unsigned)*ports->mvid_o << 8 |
                                                          (link->attributes.mvid & 0xFF)};
        if (link->matched_hz == 0) {
            edp_judge_mvid_byte(link);
        }
    }
}

static void take_marker(edp_receiver *link)
{
    /* The strobe of an error overtakes a marker that came just before it, and proves nothing. */
    if (link->errors.time != 0 &&
        link->context->lanes.clocks - link->errors_clock <= ERROR_LEAD_CLOCKS) {
        return;
    }
    if (link->errors.time | link->stray.time | link->differ.time | link->bad_copy.time |
        link->crowded.time | link->odd_control.time | link->open_filler.time) {
        confirm_suspicions(link);
    }
    if (!link->has_msa) {
        return;
    }
    edp_count_marker(link);
    link->enhanced_lead += *link->context->rtl->edp.enhanced_o ? 1 : -1;
    if (link->first_marker_after_msa && !edp_has_symbol_errors(link)) {
        edp_judge_msa(link);
        judge_vbid(link);
    }
    link->first_marker_after_msa = false;
}

static void end_video(edp_receiver *link, panelsim_time time)
{
    if (link->announced) {
        link_tell_power(link->context, time, POWER_VIDEO_OFF);
    }
    link->video = link->announced = link->has_msa = link->context->lanes_disagree = false;
    link->msa_came = false;
    link->enhanced_lead = 0;
    link->matched_hz = 0;
    link->early_mvid_byte.time = 0;
}

void edp_take_marks(edp_receiver *link)
{
    link_context *context = link->context;
    unsigned marks = *context->rtl->ports.marks_o;
    link_catch_up(context);
    if (marks & MARK_ABORT) {
        /* While the frames still know how far they had got. */
        if (!(*context->rtl->edp.healthy_o & 1)) {
            edp_follow_link(link);
            drop_suspicions(link);
        } else if (context->frames->stream_lines > 0) {
            context->services->note_progress(context->panel);
        }
    }
    if (marks & MARK_TICK) {
        take_marker(link);
    }
    context->services->take_marked_beat(context->panel);
    if (marks & MARK_ABORT) {
        end_video(link,
                  context->lanes.draining ? context->now : time_before(context, EDP_MARK_LATENCY));
    } else if (marks & MARK_TICK && !link->video) {
        link->video = link->had_video = true;
        link->video_since = context->frames->tick.tick_time;
    }
    if (marks & MARK_LINE_START) {
        note_lines(link);
    }
    if (marks & MARK_LINE_START && link->wrong_seed.since != 0 && edp_seed_is_wrong(link)) {
        link->wrong_seed.met_video = true;
    }
    /* Under a wrong seed the flag flickers at random; an MSA that makes sense rules that out. */
    if (link->video && link->has_msa && !link->announced) {
        link->announced = true;
        link_tell_power(context, link->video_since, POWER_VIDEO_ON);
    }
}

void edp_judge_idle(edp_receiver *link)
{
    rule *entry = link->rules[LINK_IDLE];
    if (link->zeros.time != 0 && link->zeros.count >= LEAST_ZERO_WORDS && edp_is_scrambled(link)) {
        rule_breach(entry, PANELSIM_WARN, link->zeros.time,
                    "After training came %lld unscrambled zeros, where the idle pattern belongs",
                    (long long)link->zeros.count * EDP_SYMBOLS_PER_CLOCK);
    } else if (link->after_training) {
        rule_pass(entry);
    }
    link->after_training = false;
    link->zeros.time = 0;
}

/* What first went wrong in the very line of the first symbol error comes of that. */
static void blame_symbol_errors(edp_receiver *link)
{
    static const char *const ids[] = {"pixel.expect", "timing.h_active", "timing.stability"};
    const rule *symbols = link->rules[LINK_SYMBOLS];
    for (size_t i = 0; i < COUNT_OF(ids) && symbols->result.line > 0; i++) {
        rule *entry = ledger_find(link->context->ledger, ids[i]);
        if (entry && entry->result.frame == symbols->result.frame &&
            entry->result.line == symbols->result.line) {
            rule_follow(entry, symbols);
        }
    }
}

void edp_conclude_stream(edp_receiver *link)
{
    blame_symbol_errors(link);
    /* Without an SR no marker is ever taken, which would have confirmed this. */
    if (!link->reseeded && link->context->frames->whole_count == 0) {
        confirm_false_control(link);
    }
    link->video = link->announced = link->has_msa = link->context->lanes_disagree = false;
    link->had_video = link->had_lines = link->reseeded = link->msa_came = false;
    link->odd_control = link->early_mvid_byte = (edp_suspicion){0};
    link->matched_hz = 0;
    drop_suspicions(link);
}
