/* The one reader of typed values: for panel files, settings, options and faults. */
#ifndef BASE_VALUE_H
#define BASE_VALUE_H

#include "panelsim/spec.h"

/* Each comment gives the type of the field that takes the value. */
typedef enum value_kind {
    VALUE_TEXT,     /* const char *, which borrows the text */
    VALUE_SWITCH,   /* bool */
    VALUE_INTEGER,  /* int, from min to max */
    VALUE_INT64,    /* int64_t, likewise */
    VALUE_NUMBER,   /* double in `unit`, likewise */
    VALUE_POSITIVE, /* double in `unit`, above 0 */
    VALUE_CHOICE,   /* int or an enum: the value of one of `choices` */
    VALUE_WORD      /* const char *: the name of one of `choices` */
} value_kind;

typedef struct value_choice {
    const char *name;
    int value;
} value_choice;

typedef struct value_type {
    value_kind kind;
    double min, max;
    const char *unit;
    const value_choice *choices; /* ended by a NULL name */
} value_type;

extern const value_choice mapping_choices[], rate_choices[], lane_count_choices[];

/* The field is unchanged after a failure. */
bool value_read(const value_type *type, const char *text, void *field, panelsim_error *error);

/* Returns `buffer` or a string of the field's or the type's; NULL if the field has no value. */
const char *value_write(const value_type *type, const void *field, char *buffer, size_t size);

/* The panels to which a setting or a fault applies. */
enum { ON_LVDS = 1, ON_EDP = 2, ON_BOTH = 3 };

/* Fails if `what` is only for the other kind of link. */
bool value_check_link(const char *what, int links, panelsim_link link, panelsim_error *error);

#endif
