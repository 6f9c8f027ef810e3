#include "trace/signals.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct wave_signal {
    char *name;
    wave_kind kind;
    int width;
    uint32_t handle; /* in the file */
    signal_change value;
    value_form written_form;
    uint64_t written_bits;
    signal_id next_changed; /* chains the signals changed at the open time */
    bool changed;
} wave_signal;

struct signal_set {
    wavefile *file;
    wave_signal *signals;
    signal_id count, capacity;
    signal_id first_changed;
    panelsim_time time; /* the open one: its changes are not written yet */
    bool begun;
    char digits[SIGNAL_WIDTH_MAX];
};

signal_set *signals_create(wavefile *file, panelsim_time start)
{
    signal_set *set = calloc(1, sizeof *set);
    if (!set) {
        file->close(file);
        return NULL;
    }
    set->file = file;
    set->time = start;
    set->first_changed = -1;
    return set;
}

void signal_change_free(const signal_change *change)
{
    if (change->form == VALUE_BLOCK) {
        free(change->block);
    }
}

static bool make_room(signal_set *set)
{
    if (set->count < set->capacity) {
        return true;
    }
    signal_id capacity = 2 * set->capacity + 64;
    wave_signal *signals = realloc(set->signals, (size_t)capacity * sizeof *signals);
    if (signals) {
        set->signals = signals;
        set->capacity = capacity;
    }
    return signals != NULL;
}

signal_id signals_add(signal_set *set, const char *name, wave_kind kind, int width)
{
    if (set->begun || width < 1 || width > SIGNAL_WIDTH_MAX || !make_room(set)) {
        return -1;
    }
    char *copy = NULL;
    bool vector = kind == WAVE_BITS && width > 1;
    if (asprintf(&copy, vector ? "%s [%d:0]" : "%s", name, width - 1) < 0) {
        return -1;
    }
    /* A name is one word of a VCD, and no scope's name may be empty. */
    for (size_t i = 0; name[i]; i++) {
        bool stray_dot = name[i] == '.' && (i == 0 || copy[i - 1] == '.' || !name[i + 1]);
        if ((unsigned char)name[i] <= ' ' || stray_dot) {
            copy[i] = '_';
        }
    }
    set->signals[set->count] = (wave_signal){.name = copy, .kind = kind, .width = width};
    return set->count++;
}

/* The length of a name's scopes, with the last dot. */
static size_t scope_length(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot ? (size_t)(dot + 1 - name) : 0;
}

static int compare_scopes(const void *left, const void *right, void *signals)
{
    signal_id a = *(const signal_id *)left, b = *(const signal_id *)right;
    const char *name_a = ((wave_signal *)signals)[a].name;
    const char *name_b = ((wave_signal *)signals)[b].name;
    size_t length_a = scope_length(name_a), length_b = scope_length(name_b);
    int order = memcmp(name_a, name_b, length_a < length_b ? length_a : length_b);
    if (order != 0) {
        return order;
    }
    return length_a != length_b ? (length_a < length_b ? -1 : 1) : a - b;
}

/* Leaves the scopes of `from` that `to` does not share, and enters the rest of those of `to`. */
static void change_scope(wavefile *file, const char *from, char *to)
{
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++) {
        shared = from[i] == '.' ? i + 1 : shared;
    }
    for (const char *at = from + shared; *at; at++) {
        if (*at == '.') {
            file->leave_scope(file);
        }
    }
    for (char *at = to + shared, *dot; (dot = strchr(at, '.')) != NULL; at = dot + 1) {
        *dot = '\0';
        file->enter_scope(file, at);
        *dot = '.';
    }
}

static void declare_all(signal_set *set)
{
    signal_id *order = calloc((size_t)set->count + 1, sizeof *order);
    if (!order) {
        set->file->failure = ENOMEM;
        return;
    }
    for (signal_id i = 0; i < set->count; i++) {
        order[i] = i;
    }
    qsort_r(order, (size_t)set->count, sizeof *order, compare_scopes, set->signals);
    char top[] = "";
    const char *previous = top;
    for (signal_id i = 0; i < set->count; i++) {
        wave_signal *entry = &set->signals[order[i]];
        change_scope(set->file, previous, entry->name);
        set->file->declare(set->file, entry->name + scope_length(entry->name), entry->kind,
                           entry->width);
        entry->handle = (uint32_t)i;
        previous = entry->name;
    }
    change_scope(set->file, previous, top);
    free(order);
}

static void spell_bits(char *digits, const signal_change *value, int width)
{
    if (value->form == VALUE_BITS) {
        for (int bit = 0; bit < width; bit++) {
            digits[width - 1 - bit] = (char)('0' + (value->bits >> bit & 1));
        }
    } else if (value->form == VALUE_BLOCK) {
        const uint32_t *words = value->block;
        for (int bit = 0; bit < width; bit++) {
            digits[width - 1 - bit] = (char)('0' + (words[bit / 32] >> bit % 32 & 1));
        }
    } else {
        memset(digits, value->form == VALUE_FLOATING ? 'z' : 'x', (size_t)width);
    }
}

static void write_value(signal_set *set, wave_signal *entry)
{
    wavefile *file = set->file;
    const signal_change *value = &entry->value;
    if (entry->kind == WAVE_REAL) {
        file->set_real(file, entry->handle, value->form == VALUE_REAL ? value->real : NAN);
    } else if (entry->kind == WAVE_TEXT) {
        file->set_text(file, entry->handle, value->form == VALUE_BLOCK ? value->block : "");
    } else {
        spell_bits(set->digits, value, entry->width);
        file->set_bits(file, entry->handle, set->digits, entry->width);
    }
    entry->written_form = value->form;
    entry->written_bits = value->bits;
}

static bool differs_from_file(const wave_signal *entry)
{
    return entry->value.form == VALUE_BLOCK || entry->value.form != entry->written_form ||
           entry->value.bits != entry->written_bits;
}

/* Writes the changes of the open time. With `always`, the time is written even if it has none. */
static void write_step(signal_set *set, bool always)
{
    wavefile *file = set->file;
    bool first = !set->begun, stamped = false;
    if (first) {
        declare_all(set);
        set->begun = true;
    }
    if (file->failure == 0 && (first || always)) {
        file->set_time(file, set->time);
        stamped = true;
    }
    for (signal_id i = 0; first && file->failure == 0 && i < set->count; i++) {
        write_value(set, &set->signals[i]);
    }
    for (signal_id i = set->first_changed; i >= 0; i = set->signals[i].next_changed) {
        wave_signal *entry = &set->signals[i];
        entry->changed = false;
        if (!first && file->failure == 0 && differs_from_file(entry)) {
            if (!stamped) {
                file->set_time(file, set->time);
                stamped = true;
            }
            write_value(set, entry);
        }
    }
    set->first_changed = -1;
}

void signals_apply(signal_set *set, const signal_change *change)
{
    if (change->time > set->time) {
        write_step(set, false);
        set->time = change->time;
    }
    wave_signal *entry = &set->signals[change->signal];
    signal_change_free(&entry->value);
    entry->value = *change;
    if (!entry->changed) {
        entry->changed = true;
        entry->next_changed = set->first_changed;
        set->first_changed = change->signal;
    }
}

int signals_failure(const signal_set *set)
{
    return set->file->failure;
}

int signals_close(signal_set *set, panelsim_time end)
{
    if (end > set->time) {
        write_step(set, false);
        set->time = end;
    }
    write_step(set, true);
    int failure = set->file->close(set->file);
    for (signal_id i = 0; i < set->count; i++) {
        signal_change_free(&set->signals[i].value);
        free(set->signals[i].name);
    }
    free(set->signals);
    free(set);
    return failure;
}
