/* Takes each MSA that comes, or keeps why it is of no use. */
#include <math.h>
#include <string.h>

#include "link/edp_receiver.h"

/* A measured Mvid moves by less than this from frame to frame. */
static const double mvid_wander = 0.0005;

static void report_unusable_msa(edp_receiver *link)
{
    const unusable_msa *bad = &link->bad_msa;
    rule_breach(link->rules[bad->rule], PANELSIM_FAIL, bad->time, "Unusable MSA: %s", bad->text);
    rule_explains(link->rules[bad->rule], (const char *[]){"pixel.picture", NULL});
}

/* A stream that is joined can have one spoilt MSA before its lanes and seed are found, so it takes
 * two to be sure. Among symbol errors, those must be alike. */
static void reject_msa(edp_receiver *link, const msa *attributes)
{
    unusable_msa *bad = &link->bad_msa;
    unusable_msa fresh = {.time = link->context->now};
    fresh.rule = edp_explain_unusable_msa(link, attributes, fresh.text, sizeof fresh.text);
    if (!bad->text[0] || (edp_has_symbol_errors(link) && strcmp(bad->text, fresh.text) != 0)) {
        *bad = fresh;
    }
    if (*link->context->rtl->edp.seed_sure_o && ++bad->count >= 2) {
        report_unusable_msa(link);
    }
}

bool edp_msa_is_unusable(const edp_receiver *link)
{
    return link->bad_msa.text[0] && (link->bad_msa.count >= 2 || !edp_has_symbol_errors(link));
}

void edp_conclude_msa(edp_receiver *link)
{
    if (edp_msa_is_unusable(link) && link->bad_msa.count < 2) {
        report_unusable_msa(link);
    }
    link->bad_msa.text[0] = '\0';
}

static void adopt_msa(edp_receiver *link, const msa *fresh)
{
    link_context *context = link->context;
    const msa *old = &link->attributes;
    if (!link->has_msa || fresh->width != old->width || fresh->height != old->height ||
        fresh->h_total != old->h_total || fresh->v_total != old->v_total ||
        fresh->bpc != old->bpc) {
        event_log_add(&context->log, context->now, "link", NULL,
                      "MSA: %d x %d in %d x %d, %d bits a colour, Mvid %u, Nvid %u", fresh->width,
                      fresh->height, fresh->h_total, fresh->v_total, fresh->bpc, fresh->mvid,
                      fresh->nvid);
    }
    if (fabs(msa_pixel_clock(fresh, 1) - msa_pixel_clock(old, 1)) >
        mvid_wander * msa_pixel_clock(old, 1)) {
        link->mvid_since = context->now;
        link->mvid_refuted = false;
    }
    link->attributes = *fresh;
    context->lanes_disagree = !fresh->mvids_agree;
    link->has_msa = link->msa_fresh = true;
}

void edp_take_msa(edp_receiver *link)
{
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    msa fresh = msa_read(ports);
    bool first = !link->msa_came;
    link->msa_came = true;
    /* Those faults have their own rules, and leave the MSA's contents to chance. */
    if (edp_seed_is_wrong(link) || (link->errors.time != 0 && link->has_msa)) {
        link->wrong_seed.met_video |= edp_seed_is_wrong(link);
        link->msa_fresh = true;
        return;
    }
    if (!*ports->msa_taken_o || fresh.format != 0 || (fresh.bpc != 6 && fresh.bpc != 8)) {
        if (*ports->link_up_o && link->errors.time == 0) {
            reject_msa(link, &fresh);
        }
        return;
    }
    bool saw_start = !link->joined_running || link->last_training_symbol != 0;
    if (first && context->frames->stream_lines > 0 && saw_start && *ports->link_up_o &&
        !edp_has_symbol_errors(link)) {
        rule_breach(link->rules[LINK_MSA], PANELSIM_WARN, link->video_since,
                    "Pixels came before the first MSA, and so could not be shown");
    }
    if (link->has_msa) {
        edp_conclude_msa(link);
    }
    link->bad_msa.text[0] = '\0';
    adopt_msa(link, &fresh);
    link->first_marker_after_msa = *ports->link_up_o;
}
