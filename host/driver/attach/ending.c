#include "attach/ending.h"

#include "base/units.h"
#include "console/interrupt.h"
#include "driver/time_limit.h"

/* These may come straight from our own clocks, and so are no sign of life. */
#define WORD_CLOCKS                                                        \
    (WIRE_BIT(PANELSIM_WIRE_WORD_CLK) | WIRE_BIT(PANELSIM_WIRE_LINK_CLK) | \
     WIRE_BIT(PANELSIM_WIRE_PCLK))

static void tell(const run_ending *self, const char *text)
{
    self->host->note(self->host->context, text);
}

/* What the panel cannot know about why no picture came. */
static void tell_what_stood_still(const run_ending *self, pool *memory)
{
    const simulation *instance = self->instance;
    string_list still = {0};
    for (panelsim_wire wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        if (instance->pins.wires[wire].driven && !(self->moved & WIRE_BIT(wire))) {
            pool_add(memory, &still, panelsim_wire_describe(wire)->name);
        }
    }
    if (still.count) {
        tell(self,
             pool_format(memory, "These pins never changed: %s.", pool_join(memory, &still, ", ")));
    }
    if (!instance->waves.count && !instance->design->timed) {
        tell(self,
             "The design has no clock: it has no delays, and no --clock PORT=FREQ was given.");
    }
    string_list unlocked = plls_describe_unlocked(&instance->models, memory);
    for (size_t i = 0; i < unlocked.count; i++) {
        tell(self, unlocked.items[i]);
    }
    const input_stimulus *stimulus = &instance->setup->stimulus;
    bool lifeless = !(self->moved & instance->pins.connected & ~WORD_CLOCKS) ||
                    instance->pins.connected & WORD_CLOCKS & ~self->moved;
    for (size_t i = 0; lifeless && i < stimulus->count; i++) {
        const design_input *reset = &stimulus->inputs[i];
        if (reset->kind == INPUT_RESET) {
            tell(self,
                 pool_format(memory, "%s was taken as active %s; if it is not, give --reset '%s%s'",
                             reset->port, reset->inverted ? "low" : "high",
                             reset->inverted ? "" : "~", reset->port));
        }
    }
}

static panelsim_finding describe_failure(const run_ending *self, pool *memory)
{
    const user_design *design = self->instance->design;
    panelsim_finding found = {"design.hang", PANELSIM_FAIL, self->now, NULL, NULL};
    if (design->ending == DESIGN_FAILED) {
        found.id = "design.fatal";
        found.message = pool_format(memory, "The design stopped with %s", design->reason);
    } else if (design->reason[0]) {
        found.id = strstr(design->reason, "converge") ? found.id : "design.fatal";
        found.message = pool_format(memory, "The design could not go on: %s", design->reason);
        found.advice = strstr(design->reason, "converge")
                           ? "Look for a combinational loop, or for a block that triggers itself."
                           : NULL;
    } else {
        found.message =
            pool_format(memory, "The design's time stood still for %s of processor time",
                        units_format(self->instance->setup->hang_time, "s").text);
        found.advice = "Look for a loop that never ends. If one step really takes that long, raise "
                       "--set attach.hang_time.";
    }
    return found;
}

bool ending_explain(const run_ending *self, pool *memory, panelsim_error *error)
{
    const attach_setup *setup = self->instance->setup;
    const user_design *design = self->instance->design;
    if (self->timed_out) {
        tell(self,
             attach_end_at_limit(setup->request, &setup->wires->hookup, self->panel, self->now)
                 .text);
    } else if (design->ending == DESIGN_REFUSED) {
        return error_set(error, "%s", design->reason);
    } else if (design->ending == DESIGN_FINISHED) {
        tell(self, pool_format(memory, "The design ended after %s, with %s.",
                               units_format(seconds_of(self->now), "s").text, design->reason));
    } else if (design->reason[0] || !interrupt_signal()) {
        panelsim_finding found = describe_failure(self, memory);
        panelsim_add_finding(self->panel, &found);
        return true;
    }
    if (!panelsim_last_frame(self->panel)) {
        tell_what_stood_still(self, memory);
    }
    return true;
}
