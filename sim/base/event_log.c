#include "base/event_log.h"

void event_log_add(const event_log *log, panelsim_time time, const char *topic, const char *name,
                   const char *format, ...)
{
    char text[320] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    log->write(log->context, &(panelsim_event){time, topic, name, text});
}
