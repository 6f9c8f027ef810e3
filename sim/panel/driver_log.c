/* A panel that judges a driver's log, in place of its pins. */
#include <string.h>

#include "base/value.h"
#include "link/aux_log.h"
#include "panel/panel.h"
#include "rules/delays.h"
#include "spec/spec.h"

static bool is_shown_by_a_log(const char *id)
{
    static const char *const ids[] = {"aux.write",     "aux.capability",    "aux.value",
                                      "aux.backlight", "aux.training_wait", "run.complete"};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        if (strcmp(id, ids[i]) == 0) {
            return true;
        }
    }
    return false;
}

bool panelsim_begin_log(panelsim_panel *panel, const panelsim_dpcd *shown, panelsim_error *error)
{
    panelsim_spec *spec = panel->spec;
    if (!value_check_link("a log of AUX transfers", ON_EDP, spec->info.link, error)) {
        return false;
    }
    bool shows_any = false;
    if (!capabilities_take_as_real(spec, shown, &shows_any, error)) {
        return false;
    }
    for (size_t i = 0; i < panel->ledger.count; i++) {
        if (!is_shown_by_a_log(panel->ledger.rules[i].id)) {
            rule_unchecked(&panel->ledger.rules[i], "a driver's log does not show this");
        }
    }
    panel->has_log = true;
    /* A log that shows capabilities may be of another panel than the one that was named. */
    aux_log_begin(panel->link, !spec->info.generic && !shows_any && !spec->dump_is_given);
    return true;
}

void panelsim_log_transfer(panelsim_panel *panel, const panelsim_logged_transfer *transfer)
{
    link_context *context = &panel->context;
    if (!panel->has_log) {
        panel_fail(panel, "panelsim_log_transfer() needs panelsim_begin_log() first");
    } else if (transfer->time < context->now || transfer->time > PANELSIM_TIME_MAX) {
        panel_fail(panel, "the time of the transfer on line %d is out of order or out of range",
                   transfer->line);
    } else if (!context->stopped) {
        context->now = transfer->time;
        aux_log_take(panel->link, transfer);
    }
}

void panel_conclude_log(panelsim_panel *panel)
{
    panel->context.finished = panel->context.stopped = true;
    aux_log_conclude(panel->link);
    ending_judge(panel);
}

bool panelsim_log_delay(panelsim_panel *panel, const panelsim_delay *delay)
{
    return delay_judge(&panel->ledger, panel->spec, delay);
}
