/* Mail folds lines anywhere, so this reads the text as one stream, in which blanks do not count. */
#include "dpcd/kernel_log.h"

#include <stdlib.h>

#include "base/ascii.h"
#include "base/units.h"
#include "pool/memory.h"

enum { LOOK_BACK = 240, PRECISE_DIGITS = 6, SINK_ID = 0x400 };

typedef struct log_reader {
    kernel_log *log;
    const char *since; /* the end of the last entry or time stamp */
    double stamp;
    int line, stamp_line;
    int channel; /* of the last entry; -1 before the first */
} log_reader;

bool kernel_log_is_likely(const char *text)
{
    static const char *const signs[] = {
        "[drm", "AUX -> (", "AUX <- (", "DPCD: ", " kernel: ", "Linux version ", "\nSubject: "};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strstr(text, signs[i])) {
            return true;
        }
    }
    for (const char *at = text; (at = strchr(at, '[')); at++) {
        const char *dot = at + 1 + strspn(at + 1, " 0123456789");
        if (*dot == '.' && strspn(dot + 1, "0123456789") == PRECISE_DIGITS &&
            dot[1 + PRECISE_DIGITS] == ']') {
            return true;
        }
    }
    return false;
}

/* These take NULL for text that has failed to match, and return what follows the match. */

static const char *match(const char *at, const char *word)
{
    for (; at && *word; word++) {
        at = ascii_skip_blanks(at);
        at = ascii_lower(*at) == ascii_lower(*word) ? at + 1 : NULL;
    }
    return at;
}

static const char *match_hex(const char *at, int digits, uint32_t *value)
{
    for (*value = 0; at && digits > 0; digits--) {
        at = ascii_skip_blanks(at);
        *value = *value << 4 | (ascii_hex(*at) & 0xF);
        at = ascii_hex(*at) >= 0 ? at + 1 : NULL;
    }
    return at;
}

static const char *match_decimal(const char *at, int *value)
{
    at = at ? ascii_skip_blanks(at) : NULL;
    if (!at || !ascii_digit(*at)) {
        return NULL;
    }
    for (*value = 0; ascii_digit(*at) && *value < 100000; at++) {
        *value = *value * 10 + *at - '0';
    }
    return at;
}

/* A later line goes on with the bytes only if it holds nothing else. */
static const char *read_bytes(const char *at, size_t most, log_entry *entry)
{
    while (entry->size < most) {
        const char *next = ascii_skip_blanks(at);
        bool continues = !memchr(at, '\n', (size_t)(next - at)) ||
                         strspn(next, "0123456789abcdefABCDEF \t") == strcspn(next, "\n");
        uint32_t byte;
        const char *end = continues ? match_hex(next, 2, &byte) : NULL;
        if (!end || ascii_word(*end) || (end - next > 2 && next[1] != '\n')) {
            break;
        }
        entry->data[entry->size++] = (uint8_t)byte;
        at = end;
    }
    return at;
}

/* "[   47.429619]", or with a CPU's number ahead of the seconds. */
static const char *read_stamp(const char *at, double *stamp)
{
    const char *dot = at + 1 + strspn(at + 1, " 0123456789"), *start = dot;
    size_t digits = *dot == '.' ? strspn(dot + 1, "0123456789") : 0;
    while (ascii_digit(start[-1])) {
        start--;
    }
    if (digits == 0 || start == dot || dot - start > 12 || dot[1 + digits] != ']') {
        return NULL;
    }
    if (digits < PRECISE_DIGITS || !units_scan_number(start, 0, stamp)) {
        *stamp = -1;
    }
    return dot + 2 + digits;
}

/* The words between the log's own prefix and a colon, with single blanks. */
static void read_name(const log_reader *in, const char *colon, char *name, size_t size)
{
    const char *limit = colon - in->since > LOOK_BACK ? colon - LOOK_BACK : in->since;
    const char *start = colon, *line = NULL;
    for (; start > limit && start[-1] != ']'; start--) {
        line = !line && start[-1] == '\n' ? start : line;
    }
    /* A name goes on from an earlier line only after the name of the function that prints it. */
    if (line && !memmem(limit, (size_t)(start - limit), "drm", 3)) {
        start = line;
    }
    const char *prefix = memmem(start, (size_t)(colon - start), "kernel: ", 8);
    size_t length = 0;
    for (const char *at = prefix ? prefix + 8 : start; at < colon && length + 2 < size; at++) {
        if (!ascii_blank(*at) && length > 0 && ascii_blank(at[-1])) {
            name[length++] = ' ';
        }
        if (!ascii_blank(*at)) {
            name[length++] = *at;
        }
    }
    name[length] = '\0';
}

static bool same_name(const char *a, const char *b)
{
    for (a = ascii_skip_blanks(a), b = ascii_skip_blanks(b); *a && *a == *b;) {
        a = ascii_skip_blanks(a + 1);
        b = ascii_skip_blanks(b + 1);
    }
    return *a == *b;
}

/* A line with no name belongs to the channel of the line before, or else of the line after. */
static int find_channel(log_reader *in, const char *name)
{
    kernel_log *log = in->log;
    int index = 0;
    if (!*name && in->channel >= 0) {
        return in->channel;
    }
    while (index < log->channel_count && log->channels[index].name[0] &&
           !same_name(log->channels[index].name, name)) {
        index++;
    }
    if (index == LOG_CHANNELS_MAX) {
        return -1;
    }
    log->channel_count += index == log->channel_count;
    if (!log->channels[index].name[0]) {
        text_append(log->channels[index].name, sizeof log->channels[index].name, "%s", name);
    }
    return index;
}

static void add_entry(log_reader *in, log_entry entry)
{
    kernel_log *log = in->log;
    if (log->count == log->room) {
        log->room = 2 * log->room + 64;
        log->entries = memory_resize(log->entries, log->room, sizeof entry);
    }
    entry.stamp = in->stamp;
    entry.line = in->stamp_line ? in->stamp_line : in->line;
    entry.channel = in->channel;
    log->entries[log->count++] = entry;
    log->channels[in->channel].count++;
}

/* ": 0x00102 AUX <- (ret=  5) 21 00 00 00 00" */
static const char *read_transfer(log_reader *in, const char *colon, log_entry *entry)
{
    int result = 0;
    const char *at = match(match_hex(match(colon, ":0x"), 5, &entry->address), "AUX");
    entry->is_write = match(at, "<-") != NULL;
    at = match(match(at, entry->is_write ? "<-" : "->"), "(ret=");
    const char *negative = match(at, "-");
    at = match(match_decimal(negative ? negative : at, &result), ")");
    if (!at) {
        return NULL;
    }
    size_t before =
        (size_t)(colon - in->since) < LOOK_BACK ? (size_t)(colon - in->since) : LOOK_BACK;
    entry->is_probe = memmem(colon - before, before, "_probe", 6) != NULL;
    entry->error = negative ? result : 0;
    size_t shown = negative ? 0 : result < LOG_BYTES_MAX ? (size_t)result : LOG_BYTES_MAX;
    at = read_bytes(at, shown, entry);
    if (entry->size < shown && in->log->cut_line == 0) {
        in->log->cut_line = in->line;
    }
    return at;
}

/* ": OUI 00-1c-f8 dev-ID NAME HW-rev 0.0 SW-rev 1.16", of which the name may be empty. */
static const char *read_identity(const char *colon, log_entry *entry)
{
    const char *at = match(colon, ":OUI");
    for (uint32_t byte; at && entry->size < 3; entry->data[entry->size++] = (uint8_t)byte) {
        at = match_hex(entry->size ? match(at, "-") : at, 2, &byte);
    }
    const char *name = match(match(at, "(NS)") ? match(at, "(NS)") : at, "dev-ID");
    const char *end = name ? memmem(name, strnlen(name, 40), "HW-rev", 6) : NULL;
    int figures[4];
    const char *rest =
        match_decimal(match(match_decimal(match(end, "HW-rev"), figures), "."), figures + 1);
    rest =
        match_decimal(match(match_decimal(match(rest, "SW-rev"), figures + 2), "."), figures + 3);
    /* A name with escapes in it is left out, and so is all after it. */
    if (!end || !rest || end - name > 8 || memchr(name, '\\', (size_t)(end - name))) {
        return at;
    }
    memcpy(entry->data + 3, name + 1, end - name > 2 ? (size_t)(end - name - 2) : 0);
    entry->data[9] = (uint8_t)(figures[0] << 4 | figures[1]);
    entry->data[10] = (uint8_t)figures[2];
    entry->data[11] = (uint8_t)figures[3];
    entry->size = 12;
    return rest;
}

/* Takes a label off the end of the words before a colon, and the colon ahead of it, if any. */
static bool take_label(char *words, const char *label)
{
    size_t length = strlen(words), size = strlen(label);
    if (length < size || !ascii_same(words + length - size, label) ||
        (length > size && (length < size + 2 || words[length - size - 2] != ':'))) {
        return false;
    }
    words[length > size ? length - size - 2 : 0] = '\0';
    return true;
}

typedef enum summary_kind { CAPABILITIES, BASE, EDP, DSC, IDENTITY, SUMMARY_KINDS } summary_kind;

static const struct {
    const char *label;
    uint32_t address;
    uint8_t least, most;
} summaries[SUMMARY_KINDS] = {
    [CAPABILITIES] = {"DPCD", 0x000, 8, 16},  [BASE] = {"Base DPCD", 0x000, 8, 16},
    [EDP] = {"eDP DPCD", 0x700, 1, 16},       [DSC] = {"DSC DPCD", 0x060, 1, 16},
    [IDENTITY] = {"DP sink", SINK_ID, 3, 12},
};

static const char *read_summary(const char *colon, char *name, log_entry *entry, summary_kind *kind)
{
    for (*kind = 0; *kind < SUMMARY_KINDS && !take_label(name, summaries[*kind].label);) {
        ++*kind;
    }
    if (*kind == SUMMARY_KINDS) {
        return NULL;
    }
    *entry = (log_entry){.address = summaries[*kind].address, .is_summary = true};
    const char *end = *kind == IDENTITY ? read_identity(colon, entry)
                                        : read_bytes(colon + 1, summaries[*kind].most, entry);
    return entry->size >= summaries[*kind].least ? end : NULL;
}

static bool may_end_label(const log_reader *in, const char *colon)
{
    const char *end = colon;
    while (end > in->since && end[-1] == ' ') {
        end--;
    }
    return end - in->since >= 4 &&
           (memcmp(end - 4, "DPCD", 4) == 0 || memcmp(end - 4, "sink", 4) == 0);
}

/* Returns the end of the entry that this colon is part of; the colon itself if there is none, and
 * NULL if there are too many channels. */
static const char *read_entry(log_reader *in, const char *colon)
{
    char name[sizeof in->log->channels[0].name];
    log_entry entry = {0};
    summary_kind kind = SUMMARY_KINDS;
    const char *end = read_transfer(in, colon, &entry);
    if (end || may_end_label(in, colon)) {
        read_name(in, colon, name, sizeof name);
        end = end ? end : read_summary(colon, name, &entry, &kind);
    }
    if (!end) {
        return colon;
    }
    in->channel = find_channel(in, name);
    if (in->channel < 0) {
        return NULL;
    }
    log_channel *channel = &in->log->channels[in->channel];
    entry.address = kind == CAPABILITIES && channel->after_base ? 0x2200 : entry.address;
    channel->after_base = kind == BASE || (channel->after_base && kind != CAPABILITIES);
    channel->is_edp |= kind == EDP;
    add_entry(in, entry);
    return end;
}

bool kernel_log_parse(const char *text, kernel_log *log, panelsim_error *error)
{
    *log = (kernel_log){0};
    log_reader in = {.log = log, .since = text, .stamp = -1, .line = 1, .channel = -1};
    for (const char *at = text; *(at += strcspn(at, "\n[:"));) {
        const char *end = at;
        if (*at == '[' && (end = read_stamp(at, &in.stamp))) {
            in.stamp_line = in.line;
            in.since = end;
        } else if (*at == ':' && !(end = read_entry(&in, at))) {
            return error_set(error, "line %d: the log has more than %d AUX channels", in.line,
                             LOG_CHANNELS_MAX);
        } else if (*at == ':' && end != at) {
            in.stamp = -1;
            in.stamp_line = 0;
            in.since = end;
        }
        do {
            in.line += *at++ == '\n';
        } while (end && at < end);
    }
    return true;
}

bool kernel_log_choose(kernel_log *log, const char *wanted, const char *how, panelsim_error *error)
{
    char names[600] = "";
    int chosen = 0, matches = 0, exact = -1;
    for (int i = 0; i < log->channel_count; i++) {
        const log_channel *channel = &log->channels[i];
        if (!wanted || strcasestr(channel->name, wanted)) {
            chosen = i;
            matches++;
        }
        exact = wanted && ascii_same(channel->name, wanted) ? i : exact;
        text_append(names, sizeof names, "%s'%s' (%zu line%s%s)", i ? ", " : "", channel->name,
                    channel->count, channel->count == 1 ? "" : "s", channel->is_edp ? ", eDP" : "");
    }
    chosen = exact >= 0 ? exact : chosen;
    if (log->channel_count > 0 && matches == 0) {
        return error_set(error, "no AUX channel has '%.80s' in its name; the log has %s", wanted,
                         names);
    }
    if (matches > 1 && exact < 0) {
        return error_set(error,
                         "the log has several AUX channels. Which is the panel's? Give its name, "
                         "or a part that no other has, with %s. They are %s",
                         how, names);
    }
    size_t kept = 0;
    for (size_t i = 0; i < log->count; i++) {
        if (log->entries[i].channel == chosen) {
            log->entries[kept++] = log->entries[i];
        }
    }
    log->count = kept;
    return true;
}

void kernel_log_collect(const kernel_log *log, panelsim_dpcd *dpcd)
{
    memset(dpcd, 0, sizeof *dpcd);
    for (const log_entry *entry = log->entries; entry && entry < log->entries + log->count;
         entry++) {
        for (uint32_t i = 0; !entry->is_write && i < entry->size; i++) {
            uint32_t address = entry->address + i;
            if (address < PANELSIM_DPCD_SIZE && !dpcd->known[address]) {
                dpcd->bytes[address] = entry->data[i];
                dpcd->known[address] = true;
            }
        }
    }
}

void kernel_log_free(kernel_log *log)
{
    free(log->entries);
    *log = (kernel_log){0};
}
