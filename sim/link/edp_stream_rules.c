/* The stream between the markers: symbol errors, stray symbols, the VB-ID and the scrambler. */
#include "link/edp_receiver.h"

enum { SEED_STANDARD, SEED_ALTERNATE, SEED_NONE };
enum { MARKERS_PER_RESEED = 512, MVID_SLACK = 4, LEAST_ZERO_WORDS = 8 };

/* From a symbol at the connector to a strobe about it. */
static const double strobe_latency_clocks = 8.25;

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
    link->errors = link->stray = link->differ = link->bad_copy = link->crowded = (edp_suspicion){0};
}

void edp_take_strobes(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    unsigned strobes = *ports->strobes_o;
    link_catch_up(context);
    panelsim_time time =
        lanes_time_at(&context->lanes, (double)context->lanes.clocks - strobe_latency_clocks);
    if (strobes & STROBE_RESEED) {
        link->markers_since_reseed = 0;
    }
    if (strobes & STROBE_MSA) {
        edp_take_msa(link);
    }
    if (strobes & STROBE_TRAINING) {
        link->after_training = true;
        link->zeros.time = 0;
    } else if (strobes & STROBE_ZEROS && link->after_training) {
        suspect(link, &link->zeros, time, 0);
    }
    if (strobes & STROBE_TRAINING || !*ports->link_up_o || !*ports->synced_o) {
        drop_suspicions(link);
        return;
    }
    if (context->lanes.draining) {
        return;
    }
    if (strobes & STROBE_SYMBOL_ERRORS) {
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
        suspect(link, &link->stray, time, 0);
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

/* A marker has come, so the stream has gone on, and what was seen before it stands. */
static void confirm_suspicions(edp_receiver *link)
{
    char text[160] = "";
    if (link->errors.time != 0) {
        /* A symbol error explains all the others. */
        text_append(text, sizeof text,
                    "Lane %d has a symbol that is no 8b/10b code, or of the wrong disparity",
                    __builtin_ctz(link->errors.detail));
        confirm(link, &link->errors, LINK_SYMBOLS, PANELSIM_FAIL, text);
    } else {
        if (link->differ.time != 0) {
            text_append(text, sizeof text,
                        "Lane %d does not have its control symbols in step with lane 0",
                        __builtin_ctz(link->differ.detail));
            confirm(link, &link->differ, LINK_SKEW, PANELSIM_FAIL, text);
        }
        confirm(link, &link->stray, LINK_FRAMING, PANELSIM_WARN,
                "A control symbol came where it does not belong, or a packet has no SE");
        confirm(link, &link->crowded, LINK_FRAMING, PANELSIM_FAIL,
                "A line starts within 8 symbols of the end of the one before; this receiver needs "
                "more");
        confirm(link, &link->bad_copy, LINK_VBID, PANELSIM_WARN,
                "The VB-ID is not repeated as it should be: four times on one lane, twice on two");
    }
    drop_suspicions(link);
}

static void take_marker(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    if (link->errors.time | link->stray.time | link->differ.time | link->bad_copy.time |
        link->crowded.time) {
        confirm_suspicions(link);
    }
    if (!link->has_msa) {
        return;
    }
    if (++link->markers_since_reseed == MARKERS_PER_RESEED + 2 &&
        *ports->found_seed_o != SEED_NONE) {
        rule_breach(link->rules[LINK_SCRAMBLER], PANELSIM_WARN, context->now,
                    "More than 512 markers passed without an SR, so a sink that slips stays lost");
    }
    uint8_t apart = (uint8_t)(*ports->mvid_o - link->attributes.mvid + MVID_SLACK);
    if (link->check_mvid_byte && apart > 2 * MVID_SLACK) {
        rule_breach(link->rules[LINK_VBID], PANELSIM_WARN, context->now,
                    "The Mvid byte after the VB-ID is %02X, but the MSA's Mvid ends in %02X",
                    *ports->mvid_o, link->attributes.mvid & 0xFF);
    }
    link->check_mvid_byte = false;
}

static void end_video(edp_receiver *link, panelsim_time time)
{
    if (link->announced) {
        link_tell_power(link->context, time, POWER_VIDEO_OFF);
    }
    link->video = link->announced = link->has_msa = link->context->lanes_disagree = false;
}

void edp_take_marks(edp_receiver *link)
{
    link_context *context = link->context;
    unsigned marks = *context->rtl->ports.marks_o;
    if (marks & MARK_ABORT) {
        /* While the frames still know how far they had got. */
        link_catch_up(context);
        if (!(*context->rtl->edp.healthy_o & 1)) {
            edp_follow_link(link);
            drop_suspicions(link);
        }
    }
    if (marks & MARK_TICK) {
        take_marker(link);
    }
    context->services->take_marked_beat(context->panel);
    if (marks & MARK_ABORT) {
        double marker = (double)context->lanes.clocks - strobe_latency_clocks - 1;
        end_video(link,
                  context->lanes.draining ? context->now : lanes_time_at(&context->lanes, marker));
    } else if (marks & MARK_TICK && !link->video) {
        link->video = true;
        link->video_since = context->frames->tick.tick_time;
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
    if (link->zeros.time != 0 && link->zeros.count >= LEAST_ZERO_WORDS &&
        *link->context->rtl->edp.found_seed_o != SEED_NONE) {
        rule_breach(entry, PANELSIM_WARN, link->zeros.time,
                    "After training came %lld unscrambled zeros, where the idle pattern belongs",
                    (long long)link->zeros.count * EDP_SYMBOLS_PER_CLOCK);
    } else if (link->after_training) {
        rule_pass(entry);
    }
    link->after_training = false;
    link->zeros.time = 0;
}

static unsigned declared_seed(const edp_receiver *link)
{
    const edp_ports *ports = &link->context->rtl->edp;
    if (*ports->training_o & DPCD_SCRAMBLING_OFF) {
        return SEED_NONE;
    }
    return *ports->edp_set_o & DPCD_ASSR && link->context->info->assr ? SEED_ALTERNATE
                                                                      : SEED_STANDARD;
}

void edp_follow_seed(edp_receiver *link)
{
    const edp_ports *ports = &link->context->rtl->edp;
    if (!*ports->link_up_o || !*ports->seed_sure_o) {
        return;
    }
    unsigned found = *ports->found_seed_o;
    unsigned declared = edp_is_bypassed(link) ? found : declared_seed(link);
    if (found == SEED_ALTERNATE && !link->context->info->assr && edp_is_bypassed(link)) {
        declared = SEED_STANDARD;
    }
    if (found != declared) {
        suspect(link, &link->wrong_seed, link->context->now, found << 2 | declared);
    } else if (link->wrong_seed.time != 0 && link->wrong_seed.count < 10) {
        link->wrong_seed.time = 0; /* the DPCD was written just after the stream changed */
    }
}

void edp_explain_seed(const edp_receiver *link, char *text, size_t size)
{
    static const char *const found[] = {"decodes with the other seed, FFFF",
                                        "decodes with the other seed, FFFE (ASSR)",
                                        "is not scrambled"};
    static const char *const declared[] = {"DPCD 10A bit 0 is clear, which means seed FFFF",
                                           "DPCD 10A bit 0 is set, which means seed FFFE (ASSR)",
                                           "DPCD 102 bit 5 says that scrambling is off"};
    unsigned detail = link->wrong_seed.detail;
    bool not_offered = detail >> 2 == SEED_ALTERNATE && !link->context->info->assr;
    text_append(text, size, "the stream %s, but %s", found[detail >> 2],
                not_offered ? "the panel does not offer ASSR" : declared[detail & 3]);
}

void edp_conclude_stream(edp_receiver *link)
{
    if (link->wrong_seed.time != 0) {
        char text[240] = "";
        edp_explain_seed(link, text, sizeof text);
        rule *entry = link->rules[LINK_SCRAMBLER];
        if (rule_breach(entry, PANELSIM_FAIL, link->wrong_seed.time, "Wrong scrambler: %s", text)) {
            rule_advise(entry, "Make the source's scrambler and what it writes to the DPCD agree.");
        }
    } else if (link->bad_msa[0]) {
        rule_breach(link->rules[link->bad_msa_rule], PANELSIM_FAIL, link->bad_msa_at,
                    "Unusable MSA: %s", link->bad_msa);
    }
    link->wrong_seed.time = 0;
    link->bad_msa[0] = '\0';
    link->video = link->announced = link->has_msa = link->context->lanes_disagree = false;
    drop_suspicions(link);
}
