/* The source's end of the AUX channel and of DDC: one transaction at a time, made on the pins.
 *
 * With these, a driver's EDID and link-training code runs against a panel:
 *
 *     panelsim_master master = {.panel = panel, .run_lanes = my_lanes, .context = &my_phy};
 *     uint8_t status[6];
 *     panelsim_aux_reply reply =
 *         panelsim_aux_transfer(&master, PANELSIM_AUX_NATIVE_READ, 0x202, status, sizeof status);
 *
 * A transaction begins at panelsim_now() and returns when it is over, with time moved on. Nothing
 * is retried: DEFER, NACK and short replies are the caller's to deal with, as on real hardware. */
#ifndef PANELSIM_MASTER_H
#define PANELSIM_MASTER_H

#include "base.h"
#include "panel.h"

PANELSIM_BEGIN_DECLS

/* Every field but `panel` may be left 0. */
typedef struct panelsim_master {
    panelsim_panel *panel;
    /* Called before time moves on. It sends the lane words that begin before `until`, and makes the
     * caller's own pin changes that come before then. NULL: the lanes are quiet meanwhile. */
    void (*run_lanes)(void *context, panelsim_time until);
    void *context;
    panelsim_time aux_half_bit; /* default 500 ns */
    int aux_preamble;           /* zeros ahead of a request; default 32 */
    panelsim_time aux_timeout;  /* from a request's stop to its reply; default 400 us */
    double i2c_hz;              /* of DDC; default 100 kHz */
} panelsim_master;

/* Puts the source's AUX or DDC pins at rest. Call it once, before time moves. */
void panelsim_master_connect(const panelsim_master *master);

/* Lets `duration` pass, with the lanes running: a driver's udelay(). */
void panelsim_master_wait(const panelsim_master *master, panelsim_time duration);

/* The four-bit commands of a request. */
enum {
    PANELSIM_AUX_I2C_WRITE = 0x0,
    PANELSIM_AUX_I2C_READ = 0x1,
    PANELSIM_AUX_I2C_WRITE_STATUS = 0x2,
    PANELSIM_AUX_I2C_MOT = 0x4, /* added to an I2C command, keeps the I2C transaction open */
    PANELSIM_AUX_NATIVE_WRITE = 0x8,
    PANELSIM_AUX_NATIVE_READ = 0x9
};

#define PANELSIM_AUX_DATA_MAX 16

/* Those that are not negative are the reply's first byte. */
typedef enum panelsim_aux_status {
    PANELSIM_AUX_ACK = 0x00,
    PANELSIM_AUX_NACK = 0x10,
    PANELSIM_AUX_DEFER = 0x20,
    PANELSIM_AUX_I2C_NACK = 0x40,
    PANELSIM_AUX_I2C_DEFER = 0x80,
    PANELSIM_AUX_TIMEOUT = -1, /* no reply */
    PANELSIM_AUX_GARBLED = -2, /* a reply that cannot be read */
    /* Nothing was sent: the panel is not eDP or has eight observers, or an argument is too large */
    PANELSIM_AUX_INVALID = -3
} panelsim_aux_status;

typedef struct panelsim_aux_reply {
    panelsim_aux_status status;
    size_t size; /* data bytes that were read, or that the panel took */
} panelsim_aux_reply;

/* Writes `size` bytes from `data`, or reads up to that many into it. `address` has 20 bits, or 7
 * for I2C. A size of 0 makes an address-only request. */
panelsim_aux_reply panelsim_aux_transfer(const panelsim_master *master, int command,
                                         uint32_t address, uint8_t *data, size_t size);

/* Sends any bytes as a request, well formed or not, and stores the whole reply, first byte
 * included. The result's size counts those bytes. */
panelsim_aux_reply panelsim_aux_exchange(const panelsim_master *master, const uint8_t *request,
                                         size_t request_size,
                                         uint8_t reply[PANELSIM_AUX_DATA_MAX + 1]);

/* One I2C message: a START or repeated START, the address, then `size` bytes, which may be 0. */
typedef struct panelsim_i2c_message {
    uint8_t address; /* seven bits */
    bool read;
    uint8_t *data;
    size_t size;
} panelsim_i2c_message;

/* Sends the messages and then a STOP, which comes at once if the panel does not acknowledge a byte.
 * Returns how many messages were completed; 0 on a panel that is not LVDS. */
size_t panelsim_ddc_transfer(const panelsim_master *master, const panelsim_i2c_message *messages,
                             size_t count);

PANELSIM_END_DECLS

#endif
