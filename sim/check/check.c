#include "check/check.h"

#include <stdlib.h>

#include "base/mode_limits.h"
#include "base/names.h"
#include "base/suggest.h"
#include "rules/bandwidth.h"
#include "rules/delays.h"
#include "rules/windows.h"
#include "spec/spec.h"

struct panelsim_check {
    const panelsim_spec *spec;
    rule_ledger ledger;
    panelsim_report report;
    bool has_nearest;
    panelsim_mode nearest;
};

void check_judge(rule_ledger *ledger, const panelsim_spec *spec, const panelsim_mode *mode,
                 const panelsim_check_link *link)
{
    ledger->count = 0;
    windows_add_rules(ledger, spec);
    windows_judge(ledger, spec,
                  &(timing_sample){.pixel_clock_hz = mode->pixel_clock_hz,
                                   .frame_rate_hz = mode_frame_rate(mode),
                                   .h_active = mode->h_active,
                                   .h_total = mode->h_total,
                                   .v_active = mode->v_active,
                                   .v_total = mode->v_total,
                                   .time = -1,
                                   .frame = -1,
                                   .line = -1});
    const panelsim_info *panel = panelsim_spec_info(spec);
    if (panel->link == PANELSIM_EDP) {
        bandwidth_judge(ledger_add(ledger, BANDWIDTH_RULE, ""), spec, -1, mode->pixel_clock_hz,
                        link->bpc, link->lanes, link->rate);
    }
}

/* The two JEIDA mappings agree on the first three lanes, so mixing them costs only the low bits. */
static void judge_mapping(rule_ledger *ledger, const panelsim_info *panel,
                          const panelsim_check_link *link)
{
    rule *entry = ledger_add(ledger, "lvds.mapping", "");
    const char *sent = mapping_name(link->mapping), *taken = mapping_name(panel->mapping);
    if (link->mirror != panel->mirror) {
        rule_breach(entry, PANELSIM_FAIL, -1,
                    "The source sends slot %d first; %s takes slot %d first", link->mirror ? 6 : 0,
                    panel->name, panel->mirror ? 6 : 0);
        rule_advise(entry, "%s data-mirror.", link->mirror ? "Remove" : "Add");
    } else if (link->mapping == panel->mapping ||
               (link->mapping == PANELSIM_JEIDA_24 && panel->mapping == PANELSIM_JEIDA_18)) {
        rule_pass(entry);
    } else {
        bool jeida = link->mapping != PANELSIM_VESA_24 && panel->mapping != PANELSIM_VESA_24;
        rule_breach(entry, jeida ? PANELSIM_WARN : PANELSIM_FAIL, -1,
                    "The source sends %s; %s takes %s", sent, panel->name, taken);
        rule_advise(entry, "Use the mapping %s.", taken);
    }
}

static bool complete_edp_link(const panelsim_spec *spec, panelsim_check_link *link,
                              panelsim_error *error)
{
    const panelsim_info *panel = panelsim_spec_info(spec);
    link->bpc = link->bpc ? link->bpc : panel->frc ? 8 : 6;
    link->lanes = link->lanes ? link->lanes : panel->lanes;
    panelsim_rate highest = PANELSIM_HBR3;
    while (highest > PANELSIM_RBR && !panelsim_spec_offers_rate(spec, highest)) {
        highest--;
    }
    link->rate = link->rate ? link->rate : highest;
    if (link->lanes != 1 && link->lanes != 2 && link->lanes != 4) {
        return error_set(error, "an eDP link has 1, 2 or 4 lanes, not %d", link->lanes);
    }
    if (link->lanes > panel->lanes) {
        return error_set(error, "%s has no %d-lane link; its widest is %d", panel->name,
                         link->lanes, panel->lanes);
    }
    if (link->rate < PANELSIM_RBR || link->rate > PANELSIM_HBR3) {
        return error_set(error, "the link rate %#x is not one from RBR to HBR3",
                         (unsigned)link->rate);
    }
    if (link->rate > highest) {
        return error_set(error, "%s does not offer %s; its highest rate is %s", panel->name,
                         rate_name(link->rate), rate_name(highest));
    }
    char rates[120] = "";
    spec_list_rates(spec, rates, sizeof rates);
    return panelsim_spec_offers_rate(spec, link->rate) ||
           error_set(error, "%s does not offer %s; it offers %s", panel->name,
                     rate_name(link->rate), rates);
}

static bool complete_link(const panelsim_spec *spec, panelsim_check_link *link,
                          panelsim_error *error)
{
    const panelsim_info *panel = panelsim_spec_info(spec);
    if (link->bpc != 0 && link->bpc != 6 && link->bpc != 8) {
        return error_set(error, "a link has 6 or 8 bits per colour, not %d", link->bpc);
    }
    if (panel->link == PANELSIM_EDP) {
        return complete_edp_link(spec, link, error);
    }
    if (link->lanes || link->rate) {
        return error_set(
            error,
            "%s is an LVDS panel, whose lanes and rate follow from the mapping and the clock",
            panel->name);
    }
    bool narrow = (link->has_mapping ? link->mapping : panel->mapping) == PANELSIM_JEIDA_18;
    link->bpc = link->bpc ? link->bpc : narrow ? 6 : 8;
    link->lanes = panel->links * (narrow ? 3 : 4);
    return true;
}

static panelsim_measured proposed(const panelsim_info *panel, const panelsim_mode *mode,
                                  const panelsim_check_link *link)
{
    bool edp = panel->link == PANELSIM_EDP;
    return (panelsim_measured){.pixel_clock_hz = mode->pixel_clock_hz,
                               .frame_rate_hz = mode_frame_rate(mode),
                               .bpc = link->bpc,
                               .h_active = mode->h_active,
                               .h_total = mode->h_total,
                               .v_active = mode->v_active,
                               .v_total = mode->v_total,
                               .lanes = link->lanes,
                               .lane_rate_hz = edp ? 270e6 * (int)link->rate
                                                   : 7 * mode->pixel_clock_hz / panel->links};
}

panelsim_check *panelsim_check_mode(const panelsim_spec *spec, const panelsim_mode *mode,
                                    const panelsim_check_link *link, panelsim_error *error)
{
    const panelsim_info *panel = panelsim_spec_info(spec);
    panelsim_check_link whole = link ? *link : (panelsim_check_link){0};
    if (!mode_validate(mode, error) || !complete_link(spec, &whole, error)) {
        return NULL;
    }
    panelsim_check *check = calloc(1, sizeof *check);
    if (!check) {
        error_set(error, "out of memory");
        return NULL;
    }
    check_judge(&check->ledger, spec, mode, &whole);
    if (!ledger_passed(&check->ledger, true)) {
        check->has_nearest =
            check_find_nearest(&check->ledger, spec, mode, &whole, &check->nearest);
        check_judge(&check->ledger, spec, mode, &whole);
    }
    if (panel->link == PANELSIM_LVDS && whole.has_mapping) {
        judge_mapping(&check->ledger, panel, &whole);
    } else if (panel->link == PANELSIM_LVDS) {
        ledger_add(&check->ledger, "lvds.mapping", "the mode names no mapping");
    }
    check->spec = spec;
    check->report = (panelsim_report){.panel = panel->id,
                                      .measured = proposed(panel, mode, &whole),
                                      .rule_count = check->ledger.count,
                                      .rules = check->ledger.results};
    return check;
}

bool panelsim_check_delay(panelsim_check *check, const panelsim_delay *delay)
{
    bool judged = delay_judge(&check->ledger, check->spec, delay);
    check->report.rule_count = check->ledger.count;
    return judged;
}

void panelsim_check_free(panelsim_check *check)
{
    free(check);
}

bool panelsim_check_waive(panelsim_check *check, const char *id, panelsim_error *error)
{
    rule *entry = ledger_find(&check->ledger, id);
    if (!entry) {
        return suggest_unknown_in(error, "rule", id, check->ledger.rules, check->ledger.count,
                                  sizeof *entry);
    }
    entry->result.waived = entry->result.status >= PANELSIM_WARN;
    return true;
}

void panelsim_check_set_strict(panelsim_check *check, bool strict)
{
    check->report.strict = strict;
}

const panelsim_report *panelsim_check_report(panelsim_check *check)
{
    ledger_settle(&check->ledger);
    check->report.passed = ledger_passed(&check->ledger, check->report.strict);
    return &check->report;
}

const panelsim_mode *panelsim_check_nearest(const panelsim_check *check)
{
    return check->has_nearest ? &check->nearest : NULL;
}
