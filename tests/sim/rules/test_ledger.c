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
