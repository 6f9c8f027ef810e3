#include "attach/keys.h"

#include <string.h>
#include <strings.h>

#include "base/suggest.h"
#include "base/units.h"

static const char key_names[] = "up down left right space enter tab backspace insert delete home "
                                "end pageup pagedown f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 "
                                "a b c d e f g h i j k l m n o p q r s t u v w x y z "
                                "0 1 2 3 4 5 6 7 8 9";

void keys_init(design_keys *self)
{
    *self = (design_keys){0};
    pthread_mutex_init(&self->lock, NULL);
}

void keys_free(design_keys *self)
{
    pthread_mutex_destroy(&self->lock);
    pool_free(&self->memory);
}

static bool find_key(pool *memory, const char *typed, const char **name, panelsim_error *error)
{
    string_list names = pool_split(memory, key_names, " ");
    for (size_t i = 0; i < names.count; i++) {
        if (strcasecmp(typed, names.items[i]) == 0) {
            *name = names.items[i];
            return true;
        }
    }
    return suggest_unknown(error, "key", typed, names.items, names.count);
}

/* Cuts a last ":toggle" off the port's name. */
static bool read_kind(char *port, bool *toggles, panelsim_error *error)
{
    static const char *const kinds[] = {"toggle"};
    char *colon = strrchr(port, ':');
    *toggles = colon && !strchr(colon, ']');
    if (!*toggles) {
        return true;
    }
    *colon = '\0';
    return strcmp(colon + 1, kinds[0]) == 0 ||
           suggest_unknown(error, "kind of key", colon + 1, kinds, COUNT_OF(kinds));
}

static bool read_one(design_keys *self, pool *memory, const user_design *design, const char *text,
                     input_schedule *schedule, panelsim_error *error)
{
    const char *equals = strchr(text, '=');
    if (!equals || equals == text || !equals[1]) {
        return error_set(error, "write KEY=PORT, such as space=button");
    }
    bool active_low = equals[1] == '~' || equals[1] == '!';
    char *port = pool_format(memory, "%s", equals + 1 + active_low);
    driver_key key = {.action = equals + 1};
    key_binding binding = {0};
    if (!find_key(memory, pool_format(memory, "%.*s", (int)(equals - text), text), &key.name,
                  error) ||
        !read_kind(port, &binding.toggles, error) ||
        !input_bits_read(&binding.target, memory, design, port, error)) {
        return false;
    }
    if (binding.target.width > 1 && !binding.toggles) {
        return error_set(error,
                         "%s has %d bits; name one of them in brackets, or add :toggle to count "
                         "up with each press",
                         port, binding.target.width);
    }
    if (active_low) {
        schedule_insert(schedule, memory,
                        (timed_value){0, binding.target, input_bits_ones(&binding.target)});
    }
    self->listed = pool_grow(memory, self->listed, self->count, sizeof key);
    self->bindings = pool_grow(memory, self->bindings, self->count, sizeof binding);
    self->listed[self->count] = key;
    self->bindings[self->count++] = binding;
    return true;
}

bool keys_read(design_keys *self, pool *memory, const user_design *design, const char *text,
               input_schedule *schedule, panelsim_error *error)
{
    string_list parts = pool_split_trimmed(memory, text, ",");
    for (size_t i = 0; i < parts.count; i++) {
        if (!read_one(self, memory, design, parts.items[i], schedule, error)) {
            return error_prefix(error, "--key %s: ", parts.items[i]);
        }
    }
    return parts.count > 0 || error_set(error, "--key %s: write KEY=PORT", text);
}

/* While a run is paused the presses pile up. Half the room is kept for letting go. */
void keys_press(design_keys *self, size_t key, bool down)
{
    pthread_mutex_lock(&self->lock);
    if (self->waiting_count < (down ? KEY_EVENTS_MAX / 2 : KEY_EVENTS_MAX) &&
        (down || !self->bindings[key].toggles)) {
        self->waiting[self->waiting_count++] = (key_event){key, down};
    }
    pthread_mutex_unlock(&self->lock);
}

static void take_event(design_keys *self, key_event event, const input_stimulus *stimulus,
                       panelsim_time earliest, panelsim_time hold, input_schedule *schedule,
                       pool *memory)
{
    key_binding *binding = &self->bindings[event.key];
    const input_bits *target = &binding->target;
    uint64_t initial = stimulus_resting_value(stimulus, target->port);
    timed_value next = {time_max(earliest, binding->free_from), *target, 0};
    uint64_t before = schedule_value_at(schedule, target, initial, next.time);
    next.value = binding->toggles ? (before + 1) & input_bits_ones(target)
                                  : schedule_value_at(schedule, target, initial, 0) ^ event.down;
    if (next.value != before && next.time <= PANELSIM_TIME_MAX) {
        binding->free_from = next.time + hold / PANELSIM_US * PANELSIM_US;
        schedule_insert(schedule, memory, next);
        schedule_insert(&self->recorded, &self->memory, next);
    }
}

void keys_take(design_keys *self, const input_stimulus *stimulus, panelsim_time now,
               panelsim_time hold, input_schedule *schedule, pool *memory)
{
    /* Whole microseconds keep the repeat command short. */
    panelsim_time earliest = (now / PANELSIM_US + 1) * PANELSIM_US;
    pthread_mutex_lock(&self->lock);
    for (size_t i = 0; i < self->waiting_count; i++) {
        take_event(self, self->waiting[i], stimulus, earliest, hold, schedule, memory);
    }
    self->waiting_count = 0;
    pthread_mutex_unlock(&self->lock);
}

void keys_repeat(design_keys *self, input_schedule *schedule, pool *memory)
{
    pthread_mutex_lock(&self->lock);
    schedule_insert_all(schedule, memory, &self->recorded);
    pthread_mutex_unlock(&self->lock);
}
