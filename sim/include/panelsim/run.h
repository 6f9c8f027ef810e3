/* What only the program that drives a panel knows: what was asked for, how the run ended, and what
 * lies between the design and the connector. All of it goes into the report.
 *
 * These calls may come at any time before panelsim_finish(), also after panelsim_stop(). Text is
 * copied, and cut if it is very long. */
#ifndef PANELSIM_RUN_H
#define PANELSIM_RUN_H

#include "report.h"

PANELSIM_BEGIN_DECLS

/* With fewer whole frames than this, the rule `run.complete` fails. */
void panelsim_ask_frames(panelsim_panel *panel, int64_t frames);
/* The same, but only frames that end with the backlight enabled count. */
void panelsim_ask_lit_frames(panelsim_panel *panel, int64_t frames);

typedef enum panelsim_ending {
    PANELSIM_ENDED_AS_PLANNED, /* the default: a limit was reached, or the source was done */
    PANELSIM_END_OF_CAPTURE,   /* a recording had no more */
    PANELSIM_GAVE_UP,          /* the driver stopped waiting; fails `run.complete` */
    PANELSIM_INTERRUPTED       /* by the user or a signal; the verdict is at best incomplete */
} panelsim_ending;

/* Of several calls, the ending furthest down the list counts. `reason` is a clause such as "no
 * frame came for 300 ms", or NULL. */
void panelsim_set_ending(panelsim_panel *panel, panelsim_ending ending, const char *reason);

/* Where the user's design ends. Causes and advice name only what lies on its side. */
typedef enum panelsim_connection {
    PANELSIM_AT_LANES,  /* the default: it drives the lanes */
    PANELSIM_AT_PIXELS, /* it gives parallel R, G, B and DE; the lanes are a stand-in's */
    PANELSIM_AT_SYNCS   /* likewise, but a stand-in also makes DE, from HS and VS */
} panelsim_connection;

void panelsim_set_connection(panelsim_panel *panel, panelsim_connection connection);

/* The run cannot tell whether the design keeps this rule, because the driver has itself chosen what
 * the rule measures. It is then unchecked for this reason. False if there is no such rule. */
bool panelsim_assume(panelsim_panel *panel, const char *id, const char *reason);

/* The pins' times come from a recording with steps of this size, so a pulse may have been longer
 * by as much. */
void panelsim_set_time_step(panelsim_panel *panel, panelsim_time step);

/* Something that is not the user's, between the design and the connector. */
typedef struct panelsim_stand_in {
    const char *name; /* "MMCME2_BASE", "LVDS serializer" */
    const char *note; /* what it does or leaves out; "" for nothing */
    int count;        /* of instances */
} panelsim_stand_in;

/* The same name again counts another instance. `note` may be NULL. False if 64 names are taken. */
bool panelsim_add_stand_in(panelsim_panel *panel, const char *name, const char *note);

/* A stand-in that makes eDP lanes has no video to send, for this reason: a clause such as "DE never
 * rises". It becomes the panel's reason for having no picture. NULL takes it back. */
void panelsim_stand_in_waits(panelsim_panel *panel, const char *reason);

/* A finding of the driver's own, which becomes a rule like any other. Its id begins with "design."
 * or "capture."; such an id can be waived before it is found. */
typedef struct panelsim_finding {
    const char *id;
    panelsim_status status; /* a rule keeps its worst, and counts the breaches at that status */
    panelsim_time time;     /* -1 for none */
    const char *message;    /* a sentence with no full stop; if unchecked, why. May be NULL */
    const char *advice;     /* whole sentences, or NULL */
} panelsim_finding;

/* False if the id is not of that form, or the report has no room for more rules. */
bool panelsim_add_finding(panelsim_panel *panel, const panelsim_finding *finding);

/* The rest reads a report. One that the caller has put together has no stand-ins, and so on. */

typedef enum panelsim_verdict {
    PANELSIM_VERDICT_PASS,
    PANELSIM_VERDICT_FAIL,
    PANELSIM_VERDICT_INCOMPLETE /* nothing is broken, but the run was interrupted or checked nothing
                                 */
} panelsim_verdict;

/* The report's `passed` is true only for the first. */
panelsim_verdict panelsim_report_verdict(const panelsim_report *report);
/* "pass", "fail" or "incomplete", in static storage. */
const char *panelsim_verdict_name(panelsim_verdict verdict);
panelsim_ending panelsim_report_ending(const panelsim_report *report);
/* NULL past the last. */
const panelsim_stand_in *panelsim_report_stand_in(const panelsim_report *report, size_t index);

/* The broken rule of which this breach is a consequence, or NULL. */
const panelsim_rule *panelsim_rule_follows(const panelsim_rule *result);
/* The broken rules in the order to read them: failures before warnings, each by time, and a root
 * cause just ahead of its consequences. Begin with NULL; NULL after the last. */
const panelsim_rule *panelsim_next_breach(const panelsim_report *report,
                                          const panelsim_rule *previous);

PANELSIM_END_DECLS

#endif
