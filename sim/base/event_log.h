/* Where checkers write the decoded log. */
#ifndef BASE_EVENT_LOG_H
#define BASE_EVENT_LOG_H

#include "base/error.h"
#include "panelsim/panel.h"

typedef struct event_log {
    void (*write)(void *context, const panelsim_event *event);
    void *context;
} event_log;

/* `name` is an event of the power sequence, or NULL. */
void event_log_add(const event_log *log, panelsim_time time, const char *topic, const char *name,
                   const char *format, ...) PRINTF_LIKE(5, 6);

#endif
