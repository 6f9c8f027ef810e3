#include <criterion/criterion.h>
#include <math.h>

#include "rules/ledger.h"

static rule_ledger ledger;

Test(ledger, a_rule_never_exercised_is_unchecked_with_its_reason)
{
    rule *entry = ledger_add(&ledger, "link.rate", "no signal");
    cr_assert_eq(entry->result.status, PANELSIM_UNCHECKED);
    cr_assert_str_eq(entry->result.message, "no signal");
    cr_assert(ledger_passed(&ledger, true));
}

Test(ledger, repeats_are_one_entry_with_the_first_time_of_the_worst_status)
{
    rule *entry = ledger_add(&ledger, "link.rate", "");
    cr_assert(rule_breach(entry, PANELSIM_WARN, 1, "mild"));
    cr_assert(ledger_passed(&ledger, false));
    cr_assert_not(ledger_passed(&ledger, true));
    cr_assert(rule_breach(entry, PANELSIM_FAIL, 2, "first"));
    cr_assert_not(rule_breach(entry, PANELSIM_FAIL, 3, "second"));
    cr_assert_not(rule_breach(entry, PANELSIM_WARN, 4, "mild again"));
    rule_pass(entry);
    cr_assert_str_eq(entry->result.message, "first");
    cr_assert_eq(entry->result.time, 2);
    cr_assert_eq(entry->result.count, 2);
    cr_assert_not(ledger_passed(&ledger, false));
}

Test(ledger, a_kept_rule_reports_its_smallest_margin)
{
    panelsim_limit limit = {.id = "power.T13", .unit = "s", .min = 0.4, .max = NAN};
    rule *entry = ledger_add_limit(&ledger, &limit, "");
    rule_pass_with(entry, 1, 0.9);
    rule_pass_with(entry, 2, 0.5);
    rule_pass_with(entry, 3, 0.7);
    cr_assert_eq(entry->result.measured, 0.5);
    cr_assert_eq(entry->result.time, 2);
}

Test(ledger, a_root_cause_comes_ahead_of_its_consequences_while_it_stands)
{
    rule *symptom = ledger_add(&ledger, "a.symptom", ""),
         *other = ledger_add(&ledger, "a.other", "");
    rule *root = ledger_add(&ledger, "a.root", "");
    const panelsim_report report = {.rule_count = 3, .rules = ledger.results};
    rule_explains(root, (const char *const[]){"a.symptom", "a.absent", NULL});
    rule_follow(root, symptom);
    rule_breach(symptom, PANELSIM_FAIL, 1, "Dark");
    rule_advise(symptom, "Light it.");
    rule_breach(other, PANELSIM_FAIL, 3, "Late");
    rule_breach(root, PANELSIM_WARN, 2, "Asleep");
    ledger_settle(&ledger);
    cr_assert_eq(panelsim_next_breach(&report, NULL), &root->result);
    cr_assert_eq(panelsim_next_breach(&report, &root->result), &symptom->result);
    cr_assert_eq(panelsim_next_breach(&report, &symptom->result), &other->result);
    cr_assert_null(panelsim_next_breach(&report, &other->result));
    cr_assert_str_eq(symptom->result.advice, "This follows from a.root.");

    rule_withdraw(root, "it woke");
    ledger_settle(&ledger);
    cr_assert_null(panelsim_rule_follows(&symptom->result));
    cr_assert_str_eq(symptom->result.advice, "Light it.");
}

Test(ledger, a_cause_can_be_replaced_and_withdrawn)
{
    rule *entry = ledger_add(&ledger, "a.b", "");
    rule_breach(entry, PANELSIM_FAIL, 1, "Dark");
    rule_advise(entry, "Look.");
    rule_set_cause(entry, "Cause: one", "");
    rule_set_cause(entry, "Cause: two", "Undo two.");
    ledger_settle(&ledger);
    cr_assert_str_eq(entry->result.message, "Dark. Cause: two");
    cr_assert_str_eq(entry->result.advice, "Undo two.");
    rule_withdraw_cause(entry);
    ledger_settle(&ledger);
    cr_assert_str_eq(entry->result.message, "Dark");
    cr_assert_str_eq(entry->result.advice, "Look.");
}

Test(ledger, a_skipped_rule_can_break_but_not_pass)
{
    rule *entry = ledger_add(&ledger, "a.b", "");
    rule_pass(entry);
    rule_skip(entry, "adopted");
    rule_pass_with(entry, 1, 1);
    cr_assert_eq(entry->result.status, PANELSIM_UNCHECKED);
    cr_assert_str_eq(entry->result.message, "adopted");
    cr_assert(rule_breach(entry, PANELSIM_WARN, 2, "Odd"));
}
