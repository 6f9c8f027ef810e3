/* One I2C transfer on SCL and SDA. */
#include <math.h>

#include "master/wait.h"

/* A clock period is 20 ticks: SCL is low for 11, which meets the I2C minima of both speeds. */
enum { HOLD_TICKS = 2, SETUP_TICKS = 9, HIGH_TICKS = 9, CONDITION_TICKS = 11, PERIOD_TICKS = 20 };

typedef struct bus {
    const panelsim_master *master;
    panelsim_time time, tick;
} bus;

static void drive_after(bus *wires, int ticks, panelsim_pin pin, bool level)
{
    wires->time += ticks * wires->tick;
    master_drive(wires->master, wires->time, pin, level);
}

/* From SCL falling to SCL high again, with SDA at `level`. */
static void raise_clock(bus *wires, bool level)
{
    drive_after(wires, HOLD_TICKS, PANELSIM_PIN_SDA, level);
    drive_after(wires, SETUP_TICKS, PANELSIM_PIN_SCL, true);
}

/* Returns what the panel drove. */
static bool clock_bit(bus *wires, bool level)
{
    raise_clock(wires, level);
    bool answer = panelsim_get_level(wires->master->panel, PANELSIM_PIN_SDA_IN);
    drive_after(wires, HIGH_TICKS, PANELSIM_PIN_SCL, false);
    return answer;
}

static bool write_byte(bus *wires, int byte)
{
    for (int bit = 7; bit >= 0; bit--) {
        clock_bit(wires, (byte >> bit & 1) != 0);
    }
    return !clock_bit(wires, true);
}

static uint8_t read_byte(bus *wires, bool last)
{
    int byte = 0;
    for (int bit = 0; bit < 8; bit++) {
        byte = byte << 1 | clock_bit(wires, true);
    }
    clock_bit(wires, last);
    return (uint8_t)byte;
}

static bool send_message(bus *wires, const panelsim_i2c_message *message)
{
    drive_after(wires, CONDITION_TICKS, PANELSIM_PIN_SDA, false);
    drive_after(wires, HIGH_TICKS, PANELSIM_PIN_SCL, false);
    bool acknowledged = write_byte(wires, message->address << 1 | message->read);
    if (acknowledged && message->read && message->size == 0) {
        read_byte(wires, true); /* the panel is already driving a byte, and would block the STOP */
    }
    for (size_t i = 0; acknowledged && i < message->size; i++) {
        if (message->read) {
            message->data[i] = read_byte(wires, i + 1 == message->size);
        } else {
            acknowledged = write_byte(wires, message->data[i]);
        }
    }
    return acknowledged;
}

size_t panelsim_ddc_transfer(const panelsim_master *master, const panelsim_i2c_message *messages,
                             size_t count)
{
    if (master_link(master) != PANELSIM_LVDS || count == 0) {
        return 0;
    }
    double hz = master->i2c_hz >= 1 ? master->i2c_hz : 100e3;
    bus wires = {master, panelsim_now(master->panel),
                 (panelsim_time)ceil((double)PANELSIM_S / hz / PERIOD_TICKS)};
    size_t done = 0;
    while (send_message(&wires, &messages[done]) && ++done < count) {
        raise_clock(&wires, true);
    }
    raise_clock(&wires, false);
    drive_after(&wires, CONDITION_TICKS, PANELSIM_PIN_SDA, true);
    return done;
}
