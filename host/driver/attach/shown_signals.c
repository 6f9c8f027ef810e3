#include "attach/shown_signals.h"

#include <ctype.h>
#include <stdlib.h>

enum { PORTS_MAX = 64, FEEDERS_MAX = 48, ELEMENTS_MAX = 8, VISITS_MAX = 2000 };

typedef struct signal_chooser {
    pool *kept, *memory; /* for the result, and for the work */
    const simulation *instance;
    shown_signals result;
    size_t limit;
    string_list lines; /* sorted */
    string_list lanes; /* the names of the signals that carry coded words */
    string_list queue;
} signal_chooser;

/* Whether `name` is `whole`, or an element of that array. */
static bool is_part_of(const char *name, const char *whole)
{
    if (!starts_with(name, whole)) {
        return false;
    }
    const char *rest = name + strlen(whole);
    return !*rest || (*rest == '[' && !strchr(rest, '.'));
}

static void show(signal_chooser *self, const design_signal *signal, bool is_port)
{
    shown_signals *all = &self->result;
    for (size_t i = 0; i < all->count; i++) {
        if (strcmp(all->items[i].name, signal->name) == 0) {
            return;
        }
    }
    if (all->count < self->limit) {
        bool is_lane = list_has(&self->lanes, signal->name) ||
                       (is_port && list_has(&self->lanes, strchr(signal->name, '.') + 1));
        all->items = pool_grow(self->kept, all->items, all->count, sizeof *all->items);
        all->items[all->count++] =
            (shown_signal){pool_format(self->kept, "%s", signal->name),
                           signal->real ? 0 : signal->bits, is_port, is_lane};
    }
}

/* A trace holds each port as a variable of the top module. */
static void show_port(signal_chooser *self, const design_signal *port)
{
    const user_design *design = self->instance->design;
    for (size_t i = 0; i < design->signal_count; i++) {
        const design_signal *signal = &design->signals[i];
        const char *dot = strchr(signal->name, '.');
        if (!signal->direction && dot && is_part_of(port->name, dot + 1)) {
            show(self, signal, true);
        }
    }
}

static void enqueue(signal_chooser *self, const char *name)
{
    if (self->queue.count < VISITS_MAX && !list_has(&self->queue, name)) {
        pool_add(self->memory, &self->queue, name);
    }
}

static void enqueue_video(signal_chooser *self)
{
    const attach_setup *setup = self->instance->setup;
    bool parallel = setup->wires->hookup.bits[PANELSIM_WIRE_DE] != 0;
    for (panelsim_wire wire = 0; wire < PANELSIM_WIRE_VDD; wire++) {
        const wiring_pin *pin = &setup->wires->pins[wire];
        for (size_t i = 0; i < pin->count; i++) {
            if (pin->parts[i].signal == WIRING_CONSTANT) {
                continue;
            }
            const char *name = setup->signals[pin->parts[i].signal].name;
            size_t length =
                ends_with(name, "]") ? (size_t)(strrchr(name, '[') - name) : strlen(name);
            const char *whole = pool_format(self->memory, "%.*s", (int)length, name);
            enqueue(self, whole);
            if (!parallel) {
                POOL_ADD(self->memory, &self->lanes, name, whole);
            }
        }
    }
}

static int compare_lines(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static string_list sources_of(const signal_chooser *self, const char *name)
{
    const char *start = pool_format(self->memory, "%s ", name);
    size_t low = 0;
    for (size_t high = self->lines.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (strcmp(self->lines.items[middle], start) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    string_list found = {0};
    for (; low < self->lines.count && starts_with(self->lines.items[low], start); low++) {
        string_list names = pool_split(self->memory, self->lines.items[low], " ");
        for (size_t i = 1; i < names.count && found.count < VISITS_MAX; i++) {
            if (!list_has(&found, names.items[i])) {
                pool_add(self->memory, &found, names.items[i]);
            }
        }
    }
    return found;
}

static size_t scope_length(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot ? (size_t)(dot - name) : 0;
}

/* A signal that only carries another through a module's port would show the same wave twice. */
static bool is_connection(const signal_chooser *self, const char *name, const string_list *feeders)
{
    if (feeders->count != 1) {
        return false;
    }
    const char *other = feeders->items[0];
    size_t length = scope_length(name);
    const design_signal *near = design_find(self->instance->design, name);
    const design_signal *far = design_find(self->instance->design, other);
    return strstr(other, "__Vcell") ||
           (near && far && near->bits == far->bits &&
            (length != scope_length(other) || strncmp(name, other, length) != 0));
}

static bool is_in_model(const signal_chooser *self, const char *name)
{
    const string_list *scopes = &self->instance->model_scopes;
    for (size_t i = 0; i < scopes->count; i++) {
        if (starts_with(name, scopes->items[i])) {
            return true;
        }
    }
    return false;
}

/* GHDL numbers its nets, as n27_q, and makes each signal of the source a copy of one. */
static bool is_numbered_net(const char *name)
{
    const char *leaf = name + scope_length(name) + 1;
    return strstr(name, ".vhdl.") && leaf[0] == 'n' && isdigit((unsigned char)leaf[1]);
}

/* "" if there is none. */
static const char *named_copy_of(const signal_chooser *self, const char *net)
{
    size_t length = strlen(net);
    for (size_t i = 0; i < self->lines.count; i++) {
        const char *line = self->lines.items[i], *source = line + strcspn(line, " ");
        if (*source && strncmp(source + 1, net, length) == 0 &&
            !source[1 + length + strspn(source + 1 + length, " ")]) {
            const char *copy = pool_format(self->memory, "%.*s", (int)(source - line), line);
            if (!is_numbered_net(copy) && scope_length(copy) == scope_length(net)) {
                return copy;
            }
        }
    }
    return "";
}

static void show_feeder(signal_chooser *self, const char *name)
{
    const user_design *design = self->instance->design;
    const design_signal *parts[ELEMENTS_MAX];
    size_t count = 0;
    for (size_t i = 0; i < design->signal_count; i++) {
        const design_signal *signal = &design->signals[i];
        if (!signal->direction && is_part_of(signal->name, name) && !is_own_signal(signal)) {
            if (count == ELEMENTS_MAX) {
                return;
            }
            parts[count++] = signal;
        }
    }
    for (size_t i = 0; i < count; i++) {
        show(self, parts[i], false);
    }
}

shown_signals shown_signals_choose(pool *memory, const simulation *instance,
                                   const char *dependencies)
{
    pool work = {0};
    signal_chooser self = {
        .kept = memory, .memory = &work, .instance = instance, .limit = PORTS_MAX};
    enqueue_video(&self);
    for (size_t i = 0; i < instance->design->signal_count; i++) {
        if (instance->design->signals[i].direction) {
            show_port(&self, &instance->design->signals[i]);
        }
    }
    self.lines = pool_split(&work, dependencies, "\n");
    if (self.lines.count) {
        qsort((void *)self.lines.items, self.lines.count, sizeof *self.lines.items, compare_lines);
    }
    self.limit = self.result.count + FEEDERS_MAX;
    for (size_t i = 0; i < self.queue.count && self.result.count < self.limit; i++) {
        const char *name = self.queue.items[i];
        string_list feeders = sources_of(&self, name);
        if (is_numbered_net(name)) {
            show_feeder(&self, named_copy_of(&self, name));
        } else if (!is_connection(&self, name, &feeders) && !is_in_model(&self, name)) {
            show_feeder(&self, name);
        }
        for (size_t j = 0; j < feeders.count; j++) {
            enqueue(&self, feeders.items[j]);
        }
    }
    pool_free(&work);
    return self.result;
}
