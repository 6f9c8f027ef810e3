/* --key: keys of the window that work inputs of the design. A press becomes a value at a simulated
 * time, as --drive gives one, so that a later run can repeat it. */
#ifndef ATTACH_KEYS_H
#define ATTACH_KEYS_H

#include <pthread.h>

#include "attach/stimulus.h"
#include "driver/driver.h"

typedef struct key_binding {
    input_bits target;
    bool toggles;
    panelsim_time free_from; /* its last value lasts until then */
} key_binding;

typedef struct key_event {
    size_t key;
    bool down;
} key_event;

enum { KEY_EVENTS_MAX = 64 };

/* Once it has been read, any thread may use it. */
typedef struct design_keys {
    driver_key *listed; /* for the window, in the order of `bindings` */
    key_binding *bindings;
    size_t count;

    pthread_mutex_t lock;
    key_event waiting[KEY_EVENTS_MAX];
    size_t waiting_count;
    pool memory;
    input_schedule recorded;
} design_keys;

void keys_init(design_keys *self);
void keys_free(design_keys *self);

/* Adds one --key. An input that is active low gets its 1 at time 0 in `schedule`. */
bool keys_read(design_keys *self, pool *memory, const user_design *design, const char *text,
               input_schedule *schedule, panelsim_error *error);

void keys_press(design_keys *self, size_t key, bool down);
/* Gives each press that waits a time after `now`, and adds it to a running design's schedule. Each
 * value lasts for `hold` at least. */
void keys_take(design_keys *self, const input_stimulus *stimulus, panelsim_time now,
               panelsim_time hold, input_schedule *schedule, pool *memory);
/* Adds the presses so far to another schedule. */
void keys_repeat(design_keys *self, input_schedule *schedule, pool *memory);

#endif
