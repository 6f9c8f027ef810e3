/* A Verilated top, for C. Each top is built twice: plain for speed, and probed, with its registers
 * kept visible for waveforms. */
#ifndef BRIDGE_MODEL_H
#define BRIDGE_MODEL_H

#include "bridge/ports.h"
#include "panelsim/base.h"

PANELSIM_BEGIN_DECLS

enum { MODEL_SERIAL_SLOTS = 28 };

typedef struct rtl_model rtl_model;

/* `name` is dotted, without the top module. False stops the walk. */
typedef bool model_signal_visitor(void *context, const char *name, int width, const void *storage);

struct rtl_model {
    common_ports ports;
    union {
        lvds_ports lvds;
        edp_ports edp;
    };
    /* Follows a change of any input. */
    void (*evaluate)(rtl_model *self);
    /* One whole cycle of a clock that rests low. */
    void (*cycle)(rtl_model *self, uint8_t *clock);
    /* One cycle of the link clock, with the watch clock where there is one. Of the inputs, only the
     * lanes may have changed since the last call to any of these three. */
    void (*cycle_link)(rtl_model *self);
    /* LVDS: 14 cycles of the bit clock, with a slot on serial_i for each edge. Likewise. */
    void (*shift_in)(rtl_model *self, const uint16_t slots[MODEL_SERIAL_SLOTS]);
    /* Finds nothing in a plain model. */
    bool (*visit_signals)(rtl_model *self, model_signal_visitor *visit, void *context);
    void (*destroy)(rtl_model *self);
};

/* Every input starts at 0. NULL when out of memory. */
rtl_model *model_lvds_plain(void);
rtl_model *model_lvds_probed(void);
rtl_model *model_edp_plain(void);
rtl_model *model_edp_narrow(void); /* plain, and faster for having only two lanes */
rtl_model *model_edp_probed(void);

PANELSIM_END_DECLS

#endif
