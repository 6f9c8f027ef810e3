#include "source/fault_arguments.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/pins.h"
#include "base/suggest.h"
#include "base/units.h"
#include "sender/edp_lanes.h"
#include "source/settings.h"

static bool read_integer(const char *text, int fallback, int min, int max, double *value,
                         panelsim_error *error)
{
    long long number = fallback;
    bool good = !*text || units_parse_integer(text, min, max, &number, error);
    *value = (double)number;
    return good;
}

static bool read_lane(const char *text, int fallback, const lane_plan *plan, int *lane,
                      panelsim_error *error)
{
    const char *valid[PANELSIM_LANES_MAX];
    size_t count = 0;
    for (*lane = 0; *lane < PANELSIM_LANES_MAX; ++*lane) {
        if (!plan_uses_lane(plan, *lane)) {
            continue;
        }
        bool numbered = *lane < 4 && text[0] == '0' + *lane && !text[1];
        if (*text ? numbered || ascii_same(text, lane_name(plan->link, *lane))
                  : *lane == fallback) {
            return true;
        }
        valid[count++] = lane_name(plan->link, *lane);
    }
    if (!*text) {
        return error_set(error, "the link has only one lane");
    }
    return suggest_unknown(error, "lane", text, valid, count);
}

static int usual_lane(const lane_plan *plan)
{
    return plan_uses_lane(plan, 1) ? 1 : 0;
}

bool fault_read_lane(fault *entry, fault_words words, const lane_plan *plan, panelsim_error *error)
{
    return read_lane(words.first, usual_lane(plan), plan, &entry->target, error);
}

bool fault_read_lane_level(fault *entry, fault_words words, const lane_plan *plan,
                           panelsim_error *error)
{
    return fault_read_lane(entry, words, plan, error) &&
           read_integer(words.second, 0, 0, 1, &entry->value, error);
}

bool fault_read_lane_pair(fault *entry, fault_words words, const lane_plan *plan,
                          panelsim_error *error)
{
    return read_lane(words.first, 0, plan, &entry->target, error) &&
           read_lane(words.second, entry->target ? 0 : 1, plan, &entry->other, error) &&
           (entry->target != entry->other || error_set(error, "name two different lanes"));
}

/* The value is in seconds. */
bool fault_read_skew(fault *entry, fault_words words, const lane_plan *plan, panelsim_error *error)
{
    double word = 1 / plan_word_hz(plan);
    if (!fault_read_lane(entry, words, plan, error)) {
        return false;
    }
    entry->value = plan->link == PANELSIM_EDP ? 40 * word : 0.6 * word / plan_word_bits(plan);
    const char *rest = units_scan_number(words.second, 0, &entry->value);
    if (plan->link == PANELSIM_EDP && rest && !*rest) {
        entry->value *= word;
    } else if (*words.second && !units_parse(words.second, "s", &entry->value, error)) {
        return false;
    }
    if (fabs(entry->value) > FAULT_SKEW_WORDS_MAX * word) {
        return error_set(error, "the skew can be at most %s either way",
                         units_format(FAULT_SKEW_WORDS_MAX * word, "s").text);
    }
    return true;
}

/* Bits are numbered at the link's depth, so that G0 is the lowest bit sent. */
static bool read_bit(const char *text, const lane_plan *plan, int *bit, panelsim_error *error)
{
    static const char colours[] = "bgr";
    const char *colour = *text ? strchr(colours, ascii_lower(*text)) : NULL;
    if (!colour || text[1] < '0' || text[1] >= '0' + plan->bpc || text[2]) {
        return error_set(error,
                         "'%s' is no colour bit; at %d bits they are R0 to R%d, G0 and so on", text,
                         plan->bpc, plan->bpc - 1);
    }
    *bit = (int)(colour - colours) * 8 + 8 - plan->bpc + text[1] - '0';
    return true;
}

bool fault_read_bit(fault *entry, fault_words words, const lane_plan *plan, panelsim_error *error)
{
    return read_bit(*words.first ? words.first : "G4", plan, &entry->target, error);
}

bool fault_read_bit_level(fault *entry, fault_words words, const lane_plan *plan,
                          panelsim_error *error)
{
    return fault_read_bit(entry, words, plan, error) &&
           read_integer(words.second, 0, 0, 1, &entry->value, error);
}

bool fault_read_bit_pair(fault *entry, fault_words words, const lane_plan *plan,
                         panelsim_error *error)
{
    return fault_read_bit(entry, words, plan, error) &&
           read_bit(*words.second ? words.second : "G5", plan, &entry->other, error) &&
           (entry->target != entry->other || error_set(error, "name two different bits"));
}

bool fault_read_links(fault *entry, fault_words words, const lane_plan *plan, panelsim_error *error)
{
    (void)entry;
    (void)words;
    return plan->links == 2 || error_set(error, "there is only one link; try --set panel.links=2");
}

bool fault_read_mapping(fault *entry, fault_words words, const lane_plan *plan,
                        panelsim_error *error)
{
    entry->target = plan->mapping == PANELSIM_VESA_24 ? PANELSIM_JEIDA_24 : PANELSIM_VESA_24;
    return !*words.first || value_read(&(value_type){VALUE_CHOICE, .choices = mapping_choices},
                                       words.first, &entry->target, error);
}

bool fault_read_jitter(fault *entry, fault_words words, const lane_plan *plan,
                       panelsim_error *error)
{
    double bit = 1 / (plan_word_hz(plan) * plan_word_bits(plan));
    entry->value = 0.125 * bit;
    if (*words.first && !units_parse(words.first, "s", &entry->value, error)) {
        return false;
    }
    return (entry->value >= 0 && entry->value <= bit) ||
           error_set(error, "jitter goes from 0 to one bit, which is %s",
                     units_format(bit, "s").text);
}

/* The value is the change in width. */
bool fault_read_width(fault *entry, fault_words words, const lane_plan *plan, panelsim_error *error)
{
    const panelsim_mode *mode = &plan->mode;
    int base = *words.first == '+' || *words.first == '-' || !*words.first ? mode->h_active : 0;
    int fallback = mode->h_active > 4 ? -4 : 1;
    bool good = read_integer(words.first, fallback, 1 - base, mode->h_total - 1 - base,
                             &entry->value, error);
    entry->value += base - mode->h_active;
    return good;
}

bool fault_read_msa(fault *entry, fault_words words, const lane_plan *plan, panelsim_error *error)
{
    static const char *const fields[MSA_FIELDS] = {
        [MSA_H_ACTIVE] = "h_active", [MSA_H_TOTAL] = "h_total",   [MSA_H_START] = "h_start",
        [MSA_H_SYNC] = "h_sync",     [MSA_V_ACTIVE] = "v_active", [MSA_V_TOTAL] = "v_total",
        [MSA_V_START] = "v_start",   [MSA_V_SYNC] = "v_sync",     [MSA_BPC] = "bpc",
        [MSA_MVID] = "mvid",         [MSA_NVID] = "nvid"};
    const char *name = *words.first ? words.first : "v_total";
    for (entry->target = 0; entry->target < MSA_FIELDS; entry->target++) {
        if (ascii_same(name, fields[entry->target])) {
            int right = edp_plan_framing(plan).attributes.values[entry->target];
            int wrong = entry->target == MSA_BPC ? 14 - right : (right + right / 8 + 8) & 0xFFFF;
            int max = entry->target == MSA_BPC ? 16 : entry->target >= MSA_MVID ? 0xFFFFFF : 0xFFFF;
            return read_integer(words.second, wrong, entry->target == MSA_BPC ? 6 : 0, max,
                                &entry->value, error);
        }
    }
    return suggest_unknown(error, "MSA field", name, fields, MSA_FIELDS);
}

bool fault_read_lane_count(fault *entry, fault_words words, const lane_plan *plan,
                           panelsim_error *error)
{
    return read_integer(words.first, plan->lanes > 1 ? plan->lanes / 2 : 2, 0, 31, &entry->value,
                        error);
}

/* The target is the value for LINK_BW_SET. */
bool fault_read_rate(fault *entry, fault_words words, const lane_plan *plan, panelsim_error *error)
{
    (void)plan;
    double gigabits = 0;
    const char *rest = units_scan_number(*words.first ? words.first : "2.16", 0, &gigabits);
    rest = rest ? ascii_skip_blanks(rest) : "?";
    double code = gigabits / 0.27;
    bool unit_known =
        !*rest || ascii_same(rest, "G") || ascii_same(rest, "Gb/s") || ascii_same(rest, "Gbps");
    if (!unit_known || code < 0.5 || code > 30.5 || fabs(code - round(code)) > 0.01) {
        return error_set(error, "give a multiple of 0.27 Gb/s up to 8.1, such as 2.16Gb/s");
    }
    entry->target = (int)lround(code);
    return true;
}
