/* A connector has one run for the whole simulation, unless a script starts others. */
#include "dropin/dropin.h"

#include <stdlib.h>
#include <string.h>

#include "dropin/guest_run.h"
#include "dropin/script.h"
#include "pool/pool.h"

enum { SCRIPT_VERSION = 1 };

struct dropin {
    int number;
    pool memory;
    dropin_parameters given;
    uint32_t widths[DROPIN_WIDTH_WORDS];

    guest_run *run;
    int64_t origin, now; /* in ticks; the origin is -1 until a script's run has its first update */
    bool scripted, script_judges;
    int worst_status; /* of the runs before this one */
    dropin *next;
};

static dropin *connectors;

dropin *dropin_open(const dropin_parameters *given)
{
    dropin *self = memory_alloc(1, sizeof *self);
    self->number = connectors ? connectors->number + 1 : 1;
    self->next = connectors;
    connectors = self;
    self->given = *given;
    const char **texts[] = {&self->given.panel, &self->given.options, &self->given.wired,
                            &self->given.names};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        *texts[i] = pool_format(&self->memory, "%s", *texts[i]);
    }
    self->given.widths = memcpy(self->widths, given->widths, sizeof self->widths);
    self->run = guest_run_open(&self->given, NULL);
    return self;
}

unsigned dropin_update(dropin *self, int64_t now, const uint32_t *pins, const uint32_t *unknown,
                       int64_t *due)
{
    if (!self) {
        *due = -1;
        return DROPIN_OVER;
    }
    self->now = now;
    self->origin = self->origin < 0 ? now : self->origin;
    unsigned result = guest_run_update(self->run, now - self->origin, pins, unknown, due);
    *due += *due < 0 ? 0 : self->origin;
    if (self->scripted) {
        const guest_outcome *outcome = guest_run_outcome(self->run);
        unsigned news = (unsigned)outcome->frames.added + outcome->over;
        result = (result & ~(unsigned)DROPIN_OVER) | (news * DROPIN_NEWS_STEP & DROPIN_NEWS);
    }
    return result | (unsigned)self->number << DROPIN_NUMBER_SHIFT;
}

static void finish_run(dropin *self)
{
    guest_run_finish(self->run, self->origin < 0 ? 0 : self->now - self->origin);
    int status = guest_run_outcome(self->run)->status;
    if (!self->script_judges && status > self->worst_status) {
        self->worst_status = status;
    }
}

int dropin_close(dropin *self, int64_t now)
{
    self->now = now > self->now ? now : self->now;
    finish_run(self);
    guest_run_free(self->run);
    dropin **link = &connectors;
    while (*link != self) {
        link = &(*link)->next;
    }
    *link = self->next;
    int status = self->worst_status;
    pool_free(&self->memory);
    free(self);
    return status;
}

/* NULL once the simulation is over. */
static dropin *numbered(int number)
{
    dropin *self = connectors;
    while (self && self->number != number) {
        self = self->next;
    }
    return self;
}

static guest_outcome *outcome_of(int number)
{
    static guest_outcome closed = {.over = true, .error = {"the simulation has ended"}};
    dropin *self = numbered(number);
    return self ? guest_run_outcome(self->run) : &closed;
}

int panelsim_script_version(void)
{
    return SCRIPT_VERSION;
}

void panelsim_script_start(int number, const char *const *words)
{
    dropin *self = numbered(number);
    if (!self) {
        return;
    }
    if (self->scripted || guest_run_outcome(self->run)->over) {
        finish_run(self);
    }
    guest_run_free(self->run);
    self->run = guest_run_open(&self->given, words);
    self->origin = -1;
    self->scripted = true;
    self->script_judges = guest_run_outcome(self->run)->over; /* the script gets the error */
}

const queued_frame *panelsim_script_take_frame(int number)
{
    return frame_queue_take(&outcome_of(number)->frames);
}

bool panelsim_script_is_over(int number)
{
    return outcome_of(number)->over;
}

void panelsim_script_finish(int number)
{
    dropin *self = numbered(number);
    if (self) {
        self->script_judges = true;
        finish_run(self);
    }
}

const char *panelsim_script_error(int number)
{
    const char *message = outcome_of(number)->error.message;
    return *message ? message : NULL;
}

const char *panelsim_script_json(int number)
{
    return outcome_of(number)->json;
}

const char *panelsim_script_text(int number)
{
    return outcome_of(number)->text;
}
