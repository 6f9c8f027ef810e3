#include "source/dpcd.h"

#define RETRY_PAUSE (500 * PANELSIM_US)
#define TURNAROUND (10 * PANELSIM_US)

enum { SILENT_TRIES = 5 }; /* enough for a sink that takes 1 ms to wake */

/* Returns the reply that ended it: an ACK, an I2C NACK, or the last of too many refusals. */
static panelsim_aux_reply request_until_served(source_run *run, int command, uint32_t address,
                                               uint8_t *data, size_t size)
{
    panelsim_aux_reply reply = {PANELSIM_AUX_TIMEOUT, 0};
    int retries = settings_int(run->set, SETTING_AUX_RETRIES);
    bool i2c_write = (command & ~PANELSIM_AUX_I2C_MOT) == PANELSIM_AUX_I2C_WRITE;
    for (int tries = 0, silences = 0; tries <= retries && silences < SILENT_TRIES; tries++) {
        source_run_wait(run, tries ? RETRY_PAUSE : TURNAROUND);
        while (!run->hpd.high && !source_run_unplugged(run) && !source_run_over(run)) {
            source_run_wait(run, RETRY_PAUSE / 5);
        }
        if (source_run_unplugged(run) || source_run_over(run)) {
            return (panelsim_aux_reply){PANELSIM_AUX_TIMEOUT, 0};
        }
        if (i2c_write && size > 0 && reply.status == PANELSIM_AUX_I2C_DEFER) {
            /* The sink has the bytes already, so it is only asked how far it has got. */
            reply = panelsim_aux_transfer(&run->master, command | PANELSIM_AUX_I2C_WRITE_STATUS,
                                          address, NULL, 0);
            reply.size = size;
        } else {
            reply = panelsim_aux_transfer(&run->master, command, address, data, size);
        }
        bool enough = (command & PANELSIM_AUX_NATIVE_WRITE) ? reply.size == size
                                                            : reply.size > 0 || size == 0;
        if ((reply.status == PANELSIM_AUX_ACK && enough) || reply.status == PANELSIM_AUX_I2C_NACK) {
            return reply;
        }
        silences += reply.status < 0;
    }
    return (panelsim_aux_reply){reply.status == PANELSIM_AUX_ACK ? PANELSIM_AUX_NACK : reply.status,
                                0};
}

bool dpcd_read(source_run *run, uint32_t address, uint8_t *data, size_t size)
{
    return request_until_served(run, PANELSIM_AUX_NATIVE_READ, address, data, size).status ==
           PANELSIM_AUX_ACK;
}

bool dpcd_write(source_run *run, uint32_t address, uint8_t *data, size_t size)
{
    return request_until_served(run, PANELSIM_AUX_NATIVE_WRITE, address, data, size).status ==
           PANELSIM_AUX_ACK;
}

bool dpcd_write_byte(source_run *run, uint32_t address, int value)
{
    uint8_t byte = (uint8_t)value;
    return dpcd_write(run, address, &byte, 1);
}

static int i2c_command(const panelsim_i2c_message *message)
{
    return message->read ? PANELSIM_AUX_I2C_READ : PANELSIM_AUX_I2C_WRITE;
}

/* An address-only request, then the bytes in as many pieces as the sink makes of them. */
static bool send_message(source_run *run, const panelsim_i2c_message *message)
{
    int command = i2c_command(message) | PANELSIM_AUX_I2C_MOT;
    panelsim_aux_reply reply = request_until_served(run, command, message->address, NULL, 0);
    for (size_t done = 0; done < message->size && reply.status == PANELSIM_AUX_ACK;
         done += reply.size) {
        size_t left = message->size - done;
        reply = request_until_served(run, command, message->address, message->data + done,
                                     left < PANELSIM_AUX_DATA_MAX ? left : PANELSIM_AUX_DATA_MAX);
    }
    return reply.status == PANELSIM_AUX_ACK;
}

bool dpcd_i2c_transfer(source_run *run, const panelsim_i2c_message *messages, size_t count)
{
    size_t done = 0;
    while (done < count && send_message(run, &messages[done])) {
        done++;
    }
    const panelsim_i2c_message *last = &messages[done < count ? done : count - 1];
    request_until_served(run, i2c_command(last), last->address, NULL, 0); /* the I2C STOP */
    return done == count;
}
