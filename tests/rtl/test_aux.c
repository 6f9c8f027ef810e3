/* The Manchester code of the AUX channel. */
#include <limits.h>
#include <stdio.h>

#include "rtl/stimulus/side_channel.h"

BLOCK_SUITE(aux_receiver);

static char heard[256];

static void receiver_cycle(void)
{
    static const char *const strobes[][2] = {{"start_o", "<"}, {"done_o", ">"}, {"broken_o", "!"}};
    tick(1);
    if (get("byte_o")) {
        append_byte(heard, get("data_o"));
    }
    for (int i = 0; i < LENGTH(strobes); i++) {
        if (get(strobes[i][0])) {
            sprintf(heard + strlen(heard), "%s", strobes[i][1]);
        }
    }
}

static aux_master begin_receiver(int half, int zeros)
{
    set("line_i", 0);
    reset(4);
    expect("busy_o", 0);
    heard[0] = '\0';
    return (aux_master){"line_i", NULL, receiver_cycle, half, zeros, 0};
}

static void expect_heard(const char *wanted)
{
    set("line_i", 0);
    for (int i = 0; i < 300; i++) {
        receiver_cycle();
    }
    same_text(heard, wanted, "the receiver");
    expect("busy_o", 0);
    heard[0] = '\0';
}

/* At 40 MHz, half bits of 0.4 and 0.6 us are 16 and 24 clocks. */
Test(aux_receiver, follows_half_bits_from_250_to_800_ns)
{
    for (int half = 9; half <= 33; half++) {
        bool in_range = half >= 10 && half <= 32;
        aux_master master = begin_receiver(half, 16);
        aux_send(&master, "90 02 02 05");
        expect_heard(in_range ? "< 90 02 02 05>" : "");
        aux_send(&master, "40 00 50");
        expect("busy_o", 1);
        expect_heard(in_range ? "< 40 00 50>" : "");
        expect("period_o", in_range ? 8 * half : 160);
    }
}

Test(aux_receiver, takes_every_byte_first_and_last)
{
    aux_master master = begin_receiver(12, 8);
    for (int byte = 0; byte < 256; byte++) {
        aux_send(&master, numbered("%02X", byte));
        expect_heard(numbered("< %02X>", byte));
    }
}

Test(aux_receiver, counts_the_zeros_and_needs_five)
{
    for (int zeros = 2; zeros < 76; zeros++) {
        aux_master master = begin_receiver(20, zeros);
        aux_send_preamble(&master);
        aux_send_bytes(&master, "0F");
        if (zeros >= 5) {
            expect("zeros_o", zeros > 60 ? 63 : zeros);
            expect("period_o", 160);
        }
        same_text(heard, zeros >= 5 ? "< 0F" : "", "the preamble");
    }
}

Test(aux_receiver, bears_a_drift_of_a_fifth_after_the_preamble)
{
    for (int half = 16; half <= 24; half++) {
        aux_master master = begin_receiver(20, 16);
        aux_send_preamble(&master);
        master.half = half;
        aux_send_bytes(&master, "55 00 FF A6");
        aux_send_halves(&master, "HHHHLLLL");
        expect_heard("< 55 00 FF A6>");
    }
}

/* The sync is high for 100 clocks, and low for 80 before a 1 or 100 before a 0. */
Test(aux_receiver, tells_the_first_bit_by_the_middle_between_the_two_lows)
{
    for (int low = 90; low <= 91; low++) {
        aux_master master = begin_receiver(20, 16);
        aux_send_preamble(&master);
        for (int i = 80; i < low; i++) {
            receiver_cycle();
        }
        aux_send_halves(&master, low == 90 ? "HL" : "H");
        aux_send_halves(&master, "HLHLHLHLHLHLHLHHHHLLLL");
        expect_heard(low == 90 ? "< FF>" : "< 7F>");
    }
}

static void hold_line(bool level, int clocks)
{
    set("line_i", level);
    while (clocks--) {
        receiver_cycle();
    }
}

/* Each run begins in the middle of the first bit. It is half a bit long up to 30 clocks, and a
 * whole one up to 55. */
Test(aux_receiver, sorts_runs_at_one_and_a_half_and_at_two_and_three_quarter_half_bits)
{
    static const struct {
        int clocks;
        const char *rest, *heard;
    } runs[] = {{30, "HLHLHLHLHLHLHLHHHHLLLL", "< FF>"},
                {31, "HHLLHHLLHHLLHHHHHLLLL", "< AA>"},
                {55, "HHLLHHLLHHLLHHHHHLLLL", "< AA>"},
                {56, "HHLLHHLLHHLLHHHHHLLLL", "<!"}};
    for (int i = 0; i < LENGTH(runs); i++) {
        aux_master master = begin_receiver(20, 16);
        aux_send_preamble(&master);
        hold_line(true, 20);
        hold_line(false, runs[i].clocks);
        aux_send_halves(&master, runs[i].rest);
        expect_heard(runs[i].heard);
    }
}

Test(aux_receiver, is_done_at_the_end_of_the_stop_or_at_an_edge_within_it)
{
    aux_master master = begin_receiver(20, 16);
    aux_send(&master, "81");
    hold_line(false, 2); /* the synchroniser's */
    same_text(heard, "< 81", "the stop");
    hold_line(false, 1);
    same_text(heard, "< 81>", "the stop");
    expect_heard("< 81>");
    aux_send_preamble(&master);
    aux_send_bytes(&master, "81");
    aux_send_halves(&master, "HHHHLH");
    same_text(heard, "< 81>", "the stop");
}

Test(aux_receiver, names_a_broken_message_and_takes_the_next)
{
    static const char *const endings[][2] = {
        {"", "!"},                                     /* nothing after the sync */
        {"HLLHLHHLLHLHLHLH", "< 90!"},                 /* no stop */
        {"HLLHLHHLLHLHLHLHHLHHHHLLLL", "< 90!"},       /* nine bits */
        {"HLLHLHHLLHLHLHLHLLHL", "< 90!"},             /* a bit with no edge in its middle */
        {"HLLHLHHLLHLHLHLHHHHHHHHHHHHHHHHH", "< 90!"}, /* a stop that stays high */
    };
    aux_master master = begin_receiver(20, 16);
    for (int i = 0; i < LENGTH(endings); i++) {
        aux_send_preamble(&master);
        aux_send_halves(&master, endings[i][0]);
        expect_heard(endings[i][1]);
        aux_send(&master, "90");
        expect_heard("< 90>");
    }
}

Test(aux_receiver, a_sync_is_a_high_that_ends_in_time)
{
    static const char *const false_syncs[] = {"LLLLHHHH", "HHHHHHHHHHHHHHHHLLLLHL", "HLLLLHL"};
    aux_master master = begin_receiver(20, 16);
    for (int i = 0; i < LENGTH(false_syncs); i++) {
        aux_send_halves(&master, "LHLHLHLHLHLHLHLH");
        aux_send_halves(&master, false_syncs[i]);
        expect_heard("");
    }
}

Test(aux_receiver, a_sync_follows_eight_half_bits_and_is_longer_than_any_half_bit)
{
    aux_master master = begin_receiver(20, 0);
    aux_send_halves(&master, "HHHHLHLHLHL");
    aux_send(&master, "AA");
    expect_heard("");
    for (int high = 32; high <= 33; high++) {
        master = begin_receiver(10, 0);
        aux_send_halves(&master, "LHLHLHLHLHL");
        hold_line(true, high);
        aux_send_halves(&master, "LLLLHL");
        same_text(heard, high == 33 ? "<" : "", "the sync");
    }
}

Test(aux_receiver, a_bit_with_no_edge_in_its_middle_breaks_the_message_at_once)
{
    aux_master master = begin_receiver(20, 16);
    aux_send_preamble(&master);
    aux_send_halves(&master, "HLHHL");
    same_text(heard, "<!", "the bit");
}

/* Its clock may stop while it is not busy. */
Test(aux_receiver, is_busy_until_it_has_told_of_a_message_that_stopped)
{
    aux_master master = begin_receiver(20, 16);
    aux_send_preamble(&master);
    for (int i = 0; i < 300 && get("busy_o"); i++) {
        receiver_cycle();
    }
    same_text(heard, "!", "the silence");
}

static int clocks_until_reset, strobe_times[8], strobes_seen;

static void cycle_into_reset(void)
{
    size_t before = strlen(heard);
    set("rst_ni", --clocks_until_reset > 0);
    receiver_cycle();
    if (strlen(heard) > before) {
        require(clocks_until_reset > 0, "a strobe came in reset");
        strobe_times[strobes_seen++] = clocks_until_reset;
    }
}

static void run_into_reset(int clocks)
{
    aux_master master = begin_receiver(10, 6);
    master.cycle = cycle_into_reset;
    clocks_until_reset = clocks;
    strobes_seen = 0;
    aux_send(&master, "81");
    aux_send_preamble(&master);
    aux_send_halves(&master, "HLLLLLLL");
}

Test(aux_receiver, a_reset_stops_each_strobe_as_it_is_due_and_the_next_message_is_heard)
{
    int times[5];
    run_into_reset(INT_MAX);
    same_text(heard, "< 81><!", "the receiver");
    memcpy(times, strobe_times, sizeof times);
    for (int i = 0; i < 2 * LENGTH(times); i++) {
        run_into_reset(INT_MAX - times[i / 2] + i % 2);
        aux_master master = begin_receiver(20, 5);
        aux_send(&master, "90");
        expect_heard("< 90>");
        expect("zeros_o", 5);
        expect("period_o", 160);
    }
}

BLOCK_SUITE(aux_transmitter);

static int bytes_left, next_byte;

static void transmitter_cycle(void)
{
    set("more_i", bytes_left > 0);
    set("data_i", next_byte);
    tick(1);
    bytes_left -= (int)get("take_o");
    next_byte += (int)get("take_o");
}

static void start_reply(int half, int bytes)
{
    bytes_left = bytes;
    set("cfg_half_i", half);
    set("start_i", 1);
    transmitter_cycle();
    set("start_i", 0);
}

Test(aux_transmitter, sends_every_byte_in_exact_half_bits_after_a_pause)
{
    reset(2);
    for (int half = 9; half <= 24; half++) {
        aux_master master = {NULL, "line_o", transmitter_cycle, 0, 0, half};
        char wanted[64] = "";
        for (int i = 0; i < 16; i++) {
            append_byte(wanted, next_byte + i);
        }
        expect("busy_o", 0);
        start_reply(half, 16);
        /* Three bits of pause, and the low half of the first zero. */
        for (int i = 0; i <= 7 * half; i++) {
            expect("line_o", 0);
            expect("busy_o", 1);
            transmitter_cycle();
        }
        expect("line_o", 1);
        same_text(aux_listen(&master), wanted, "the transmitter");
        same(bytes_left, 0);
    }
}

Test(aux_transmitter, rests_between_replies_at_any_rate)
{
    reset(2);
    start_reply(1, 0);
    tick(6 + 52 + 8 + 8);
    for (int half = 0; half < 64; half++) {
        set("cfg_half_i", half);
        for (int i = 0; i < 70; i++) {
            tick(1);
            same(get("busy_o") | get("line_o"), 0);
        }
    }
}

Test(aux_transmitter, a_reset_at_any_time_cuts_a_reply_off)
{
    reset(2);
    for (int clocks = 0; clocks < 2 * (6 + 52 + 8 + 16 + 8); clocks++) {
        start_reply(2, 1);
        for (int i = 0; i < clocks; i++) {
            transmitter_cycle();
        }
        expect("busy_o", 1);
        reset(1);
        same(get("busy_o") | get("take_o"), 0);
        tick(1);
        expect("line_o", 0);
    }
}
