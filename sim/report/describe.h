/* Wording that the text and the JUnit report share. */
#ifndef REPORT_DESCRIBE_H
#define REPORT_DESCRIBE_H

#include "panelsim/format.h"
#include "panelsim/run.h"

typedef struct rule_text {
    char text[1280];
} rule_text;

/* What happened, with the datasheet's section. For a kept rule, its closest measurement. */
rule_text describe_finding(const panelsim_rule *rule);
/* When, where and how often a rule was broken, and what to do. May be empty. */
rule_text describe_circumstances(const panelsim_rule *rule);
/* Empty if nothing was measured. */
rule_text describe_measured(const panelsim_measured *measured);
/* Its name, how many there are, and its note. */
rule_text describe_stand_in(const panelsim_stand_in *stand_in);

/* Its breach says that the run was cut short or checked nothing. */
bool rule_is_inconclusive(const panelsim_rule *result);
bool rule_fails_verdict(const panelsim_report *report, const panelsim_rule *rule);

#endif
