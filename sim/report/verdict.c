/* What a report holds beyond the fields of its public structures. */
#include "base/error.h"
#include "report/describe.h"
#include "rules/ledger.h"

static const rule_ledger *ledger_of(const panelsim_report *report)
{
    const rule *first = report->rule_count > 0 ? rule_of(report->rules[0]) : NULL;
    return first ? first->ledger : NULL;
}

panelsim_verdict panelsim_report_verdict(const panelsim_report *report)
{
    panelsim_verdict verdict = report->passed ? PANELSIM_VERDICT_PASS : PANELSIM_VERDICT_FAIL;
    for (size_t i = 0; !report->passed && i < report->rule_count; i++) {
        if (rule_fails_verdict(report, report->rules[i])) {
            if (!rule_is_inconclusive(report->rules[i])) {
                return PANELSIM_VERDICT_FAIL;
            }
            verdict = PANELSIM_VERDICT_INCOMPLETE;
        }
    }
    return verdict;
}

const char *panelsim_verdict_name(panelsim_verdict verdict)
{
    static const char *const names[] = {"pass", "fail", "incomplete"};
    return (size_t)verdict < COUNT_OF(names) ? names[verdict] : "unknown";
}

bool rule_is_inconclusive(const panelsim_rule *result)
{
    const rule *entry = rule_of(result);
    return entry && entry->inconclusive;
}

panelsim_ending panelsim_report_ending(const panelsim_report *report)
{
    const rule_ledger *ledger = ledger_of(report);
    return ledger ? ledger->ending : PANELSIM_ENDED_AS_PLANNED;
}

const panelsim_stand_in *panelsim_report_stand_in(const panelsim_report *report, size_t index)
{
    const rule_ledger *ledger = ledger_of(report);
    return ledger && index < ledger->stand_in_count ? &ledger->stand_ins[index].view : NULL;
}

const panelsim_rule *panelsim_rule_follows(const panelsim_rule *result)
{
    const rule *entry = rule_of(result);
    const rule *root = entry ? rule_root(entry) : NULL;
    return root && root != entry ? &root->result : NULL;
}

enum { KEY_PARTS = 6 };

typedef struct reading_key {
    uint64_t parts[KEY_PARTS];
} reading_key;

static const panelsim_rule *root_of(const panelsim_rule *result)
{
    const panelsim_rule *root = panelsim_rule_follows(result);
    return root ? root : result;
}

/* A root cause and its consequences stand together, where the worst of them would. The earliest
 * breach is most often the cause of the others; one with no time comes last. */
static reading_key key_of(const panelsim_report *report, const panelsim_rule *result)
{
    const panelsim_rule *root = root_of(result);
    uint64_t rank = UINT64_MAX, root_index = 0, index = 0;
    for (size_t i = 0; i < report->rule_count; i++) {
        const panelsim_rule *other = report->rules[i];
        if (root_of(other) == root) {
            uint64_t own = (other->waived ? 2U : 0U) + (other->status == PANELSIM_FAIL ? 0U : 1U);
            rank = own < rank ? own : rank;
        }
        root_index = other == root ? i : root_index;
        index = other == result ? i : index;
    }
    return (reading_key){
        {rank, (uint64_t)root->time, root_index, result != root, (uint64_t)result->time, index}};
}

static bool comes_before(const reading_key *a, const reading_key *b)
{
    for (int i = 0; i < KEY_PARTS; i++) {
        if (a->parts[i] != b->parts[i]) {
            return a->parts[i] < b->parts[i];
        }
    }
    return false;
}

const panelsim_rule *panelsim_next_breach(const panelsim_report *report,
                                          const panelsim_rule *previous)
{
    const reading_key last = previous ? key_of(report, previous) : (reading_key){{0}};
    const panelsim_rule *next = NULL;
    reading_key best = {{0}};
    for (size_t i = 0; i < report->rule_count; i++) {
        if (report->rules[i]->status < PANELSIM_WARN) {
            continue;
        }
        reading_key key = key_of(report, report->rules[i]);
        if ((!previous || comes_before(&last, &key)) && (!next || comes_before(&key, &best))) {
            next = report->rules[i];
            best = key;
        }
    }
    return next;
}
