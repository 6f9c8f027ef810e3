/* A report, written out for people and for programs. */
#ifndef PANELSIM_FORMAT_H
#define PANELSIM_FORMAT_H

#include "report.h"

PANELSIM_BEGIN_DECLS

/* The value of the JSON report's "schema" key. Keys are only ever added within one schema. */
#define PANELSIM_REPORT_SCHEMA 1

/* Flags for panelsim_report_text(). */
enum {
    PANELSIM_TEXT_COLOR = 1 << 0,  /* with ANSI colours */
    PANELSIM_TEXT_VERBOSE = 1 << 1 /* a line for every rule, not only the broken ones */
};

/* Each returns valid UTF-8 that ends in a newline, for the caller to free(), or NULL when out of
 * memory. The same report always gives the same text. */
char *panelsim_report_text(const panelsim_report *report, unsigned flags);
char *panelsim_report_json(const panelsim_report *report);
/* JUnit XML, in which each rule is a test case. */
char *panelsim_report_junit(const panelsim_report *report);

/* Write the same to a file. */
bool panelsim_report_save_json(const panelsim_report *report, const char *path,
                               panelsim_error *error);
bool panelsim_report_save_junit(const panelsim_report *report, const char *path,
                                panelsim_error *error);

/* "unchecked", "pass", "warn" or "fail", in static storage. */
const char *panelsim_status_name(panelsim_status status);

PANELSIM_END_DECLS

#endif
