#include "rtl/stimulus/side_channel.h"

#include <stdio.h>
#include <stdlib.h>

enum { REPLY_ZEROS = 26, I2C_QUARTER = 7 };

void same_text(const char *actual, const char *wanted, const char *what)
{
    require(strcmp(actual, wanted) == 0, "%s gave \"%s\", not \"%s\"", what, actual, wanted);
}

void append_byte(char *text, unsigned byte)
{
    sprintf(text + strlen(text), *text ? " %02X" : "%02X", byte);
}

void aux_send_halves(const aux_master *master, const char *halves)
{
    for (; *halves; halves++) {
        set(master->to_sink, *halves == 'H');
        for (int i = 0; i < master->half; i++) {
            master->cycle();
        }
    }
}

void aux_send_preamble(const aux_master *master)
{
    for (int i = 0; i < master->zeros; i++) {
        aux_send_halves(master, "LH");
    }
    aux_send_halves(master, "HHHHLLLL");
}

void aux_send_bytes(const aux_master *master, const char *bytes)
{
    for (char *rest; *bytes; bytes = rest) {
        long byte = strtol(bytes, &rest, 16);
        for (int bit = 7; bit >= 0; bit--) {
            aux_send_halves(master, byte >> bit & 1 ? "HL" : "LH");
        }
    }
}

void aux_send(const aux_master *master, const char *bytes)
{
    aux_send_preamble(master);
    aux_send_bytes(master, bytes);
    aux_send_halves(master, "HHHHLLLL");
}

/* Half bits, the first in the highest place. */
static unsigned hear_halves(const aux_master *master, int count)
{
    unsigned halves = 0;
    for (int i = 0; i < count; i++) {
        halves = halves << 1 | get(master->from_sink);
        for (int clock = 0; clock < master->reply_half; clock++) {
            expect(master->from_sink, halves & 1);
            master->cycle();
        }
    }
    return halves;
}

const char *aux_listen(const aux_master *master)
{
    static char reply[128];
    reply[0] = '\0';
    for (int waited = 0; !get(master->from_sink); waited++) {
        if (waited > 50 + 10 * master->reply_half) {
            return reply;
        }
        master->cycle();
    }
    same(hear_halves(master, 1), 1);
    for (int i = 1; i < REPLY_ZEROS; i++) {
        same(hear_halves(master, 2), 1);
    }
    same(hear_halves(master, 8), 0xF0);
    for (unsigned halves; (halves = hear_halves(master, 8)) != 0xF0;) {
        unsigned byte = 0;
        halves = halves << 8 | hear_halves(master, 8);
        same((halves ^ halves >> 1) & 0x5555, 0x5555);
        for (int bit = 0; bit < 8; bit++) {
            byte |= (halves >> (2 * bit + 1) & 1) << bit;
        }
        require(strlen(reply) < 60, "the reply has no end");
        append_byte(reply, byte);
    }
    return reply;
}

const char *aux_exchange(const aux_master *master, const char *request)
{
    /* Long enough for the line to count as idle. */
    aux_send_halves(master, "LLLL");
    aux_send(master, request);
    return aux_listen(master);
}

/* Returns the level of the SDA wire, which either end can pull low. */
static bool i2c_hold(void (*cycle)(void), bool scl, bool sda)
{
    set("scl_i", scl);
    for (int i = 0; i < I2C_QUARTER; i++) {
        set("sda_i", sda && get("sda_o"));
        cycle();
    }
    return sda && get("sda_o");
}

static unsigned i2c_bits(void (*cycle)(void), unsigned bits, int count)
{
    unsigned seen = 0;
    while (count--) {
        bool bit = bits >> count & 1;
        i2c_hold(cycle, false, bit);
        seen = seen << 1 | i2c_hold(cycle, true, bit);
        i2c_hold(cycle, false, bit);
    }
    return seen;
}

const char *i2c_run(void (*cycle)(void), const char *script)
{
    static char answer[1024];
    char word[3];
    answer[0] = '\0';
    for (int used; sscanf(script, "%2s%n", word, &used) == 1; script += used) {
        if (word[0] == 'S' || word[0] == 'P') {
            bool start = word[0] == 'S';
            i2c_hold(cycle, false, start);
            i2c_hold(cycle, true, start);
            i2c_hold(cycle, true, !start);
            i2c_hold(cycle, !start, !start);
        } else if (word[0] == 'r') {
            append_byte(answer, i2c_bits(cycle, 0x1FE | (word[1] == '-'), 9) >> 1);
        } else if (!word[1]) {
            i2c_bits(cycle, word[0] == '1', 1);
        } else {
            unsigned sent = strtol(word, NULL, 16), seen = i2c_bits(cycle, sent << 1 | 1, 9);
            same(seen >> 1, sent);
            sprintf(answer + strlen(answer), "%c", seen & 1 ? '-' : '+');
        }
    }
    return answer;
}
