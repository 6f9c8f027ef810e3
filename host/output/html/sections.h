/* The parts of the page. Each writes its own section, or nothing if it has nothing to show. */
#ifndef HTML_SECTIONS_H
#define HTML_SECTIONS_H

#include <stdio.h>

#include "panelsim.h"

/* words.c */

/* The class that colours a rule: "pass", "warn", "fail" or "unchecked". */
const char *html_status_class(const panelsim_rule *result);
void html_write_quantity(FILE *out, double value, const char *unit);
/* "0.5 ms to 10 ms", "at least 400 ms" or "at most 10 ms". */
void html_write_bounds(FILE *out, double min, double max, const char *unit);

/* rules.c */
void html_write_findings(FILE *out, const panelsim_report *report);
void html_write_stand_ins(FILE *out, const panelsim_report *report);
void html_write_limits(FILE *out, const panelsim_spec *spec, const panelsim_report *report);
void html_write_other_rules(FILE *out, const panelsim_report *report);

/* diagram.c */

typedef struct power_event {
    panelsim_time time;
    char name[24];
} power_event;

/* The events are in time order. */
void html_write_diagram(FILE *out, const panelsim_spec *spec, const panelsim_report *report,
                        const power_event *events, size_t count);

#endif
