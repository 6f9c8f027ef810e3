#include "sampler/side_channel.h"

#define DDC_LONGEST_BIT PANELSIM_MS

#define AUX_HALF_BIT (500 * PANELSIM_NS)
#define AUX_SILENCE (8 * PANELSIM_US)
#define AUX_LONGEST_MESSAGE (400 * PANELSIM_US)
#define AUX_REPLY_TIMEOUT (400 * PANELSIM_US)
#define AUX_SYNC_HALVES 4
#define AUX_HALVES_PER_BYTE 16

static void end_turn(ddc_tap *tap, bool was_the_target)
{
    if (tap->targets_turn && was_the_target) {
        outbox_overrule(tap->box, true);
    } else if (tap->targets_turn) {
        outbox_confirm(tap->box);
    }
    tap->targets_turn = false;
}

void ddc_tap_expire(ddc_tap *tap, panelsim_time now)
{
    if (now - tap->turn_start > DDC_LONGEST_BIT) {
        end_turn(tap, false);
    }
}

static void clock_falls(ddc_tap *tap, panelsim_time time)
{
    bool was_targets_turn = tap->targets_turn;
    end_turn(tap, true);
    if (tap->bit == 9) {
        tap->bit = 0;
        tap->addressed = true;
    }
    bool target_sends = tap->addressed && tap->reading;
    tap->targets_turn = tap->in_transfer && (tap->bit == 8) != target_sends;
    tap->turn_start = time;
    if (tap->targets_turn || was_targets_turn) {
        outbox_add_level(tap->box, time, PANELSIM_PIN_SDA, tap->sda, tap->targets_turn);
    }
}

/* After a NACK nobody answers, so all that follows is the source's. */
static void clock_rises(ddc_tap *tap)
{
    tap->bit += tap->in_transfer;
    if (tap->bit == 8 && !tap->addressed) {
        tap->reading = tap->sda;
    }
    if (tap->bit == 9 && tap->sda) {
        tap->in_transfer = false;
    }
}

/* Within one time step, data changes while the clock is low. */
void ddc_tap_change(ddc_tap *tap, panelsim_time time, bool scl, bool sda)
{
    if (tap->scl && !scl) {
        tap->scl = false;
        outbox_add_level(tap->box, time, PANELSIM_PIN_SCL, false, false);
        clock_falls(tap, time);
    }
    if (tap->sda != sda) {
        tap->sda = sda;
        if (tap->scl) {
            end_turn(tap, false);
            tap->in_transfer = tap->recorded && !sda;
            tap->addressed = false;
            tap->bit = 0;
        }
        outbox_add_level(tap->box, time, PANELSIM_PIN_SDA, sda, tap->targets_turn);
    }
    if (!tap->scl && scl) {
        tap->scl = true;
        outbox_add_level(tap->box, time, PANELSIM_PIN_SCL, true, false);
        clock_rises(tap);
    }
}

void aux_tap_expire(aux_tap *tap, panelsim_time now)
{
    if (tap->in_message &&
        (now - tap->edge > AUX_SILENCE || now - tap->start > AUX_LONGEST_MESSAGE)) {
        outbox_confirm(tap->box);
        tap->in_message = false;
    }
}

/* A request has three bytes or more. Only an I2C write begins with 00, as the data of a read does;
 * it is told by its address, unless the length is just what was asked for. */
static bool is_reply(const aux_tap *tap, int size)
{
    if (!tap->asked || tap->start - tap->asked_at > AUX_REPLY_TIMEOUT) {
        return false;
    }
    if (size < 3) {
        return true;
    }
    uint32_t first_three = tap->head >> 8;
    bool edid_write = first_three == 0x50 || first_three == 0x30;
    return tap->head >> 24 == 0 && size <= tap->asked_to_read + 1 &&
           (!edid_write || size == tap->asked_to_read + 1);
}

static void end_message(aux_tap *tap, panelsim_time time)
{
    int size = (tap->halves - AUX_SYNC_HALVES + 1) / AUX_HALVES_PER_BYTE;
    tap->asked = !is_reply(tap, size);
    if (tap->asked) {
        bool read = size == 4 && tap->head >> 28 & 1;
        tap->asked_to_read = read ? (int)(tap->head & 0xFF) + 1 : 0;
        tap->asked_at = time;
        outbox_confirm(tap->box);
    } else {
        outbox_overrule(tap->box, false);
    }
    tap->in_message = false;
}

/* The line was at `level` for `length`. A long high opens the bytes, and the next ends them. */
static void follow_message(aux_tap *tap, panelsim_time time, bool level, panelsim_time length)
{
    int halves = (int)((length + tap->half_bit / 2) / tap->half_bit);
    bool marker = level && halves >= AUX_SYNC_HALVES - 1;
    if (!tap->synced) {
        if (length > AUX_HALF_BIT / 4 && length < 2 * AUX_HALF_BIT) {
            tap->half_bit += (length - tap->half_bit) / 8;
        }
        tap->synced = marker;
        return;
    }
    for (; halves > 0; halves--, tap->halves++) {
        if (level && tap->halves >= 0 && tap->halves < 64 && tap->halves % 2 == 0) {
            tap->head |= UINT32_C(1) << (31 - tap->halves / 2);
        }
    }
    if (marker) {
        end_message(tap, time);
    }
}

void aux_tap_change(aux_tap *tap, panelsim_time time, bool level)
{
    aux_tap_expire(tap, time);
    outbox_add_level(tap->box, time, PANELSIM_PIN_AUX, level, tap->recorded);
    if (tap->in_message) {
        follow_message(tap, time, !level, time - tap->edge);
    } else if (tap->recorded) {
        tap->in_message = true;
        tap->synced = false;
        tap->start = time;
        tap->half_bit = AUX_HALF_BIT;
        tap->halves = -AUX_SYNC_HALVES;
        tap->head = 0;
    }
    tap->edge = time;
}
