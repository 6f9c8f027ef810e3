/* The link layer as a whole. */
#include "bridge/ports.h"
#include "rtl/stimulus/main_link.h"

BLOCK_SUITE(edp_video);

enum { STANDARD, ALTERNATE, NONE };

static main_link link;
static screen view;
static struct strobes {
    int packets, decoded, zeros, reseeds, faults;
    unsigned kinds, stray_symbol;
} seen;

static void deliver(int words[LANES][WORD])
{
    set("now_i", link.symbols_sent / WORD);
    set("flags_i", flags_word(words[0]));
    for (int lane = 0; lane < LANES; lane++) {
        set_field("data_i", 64 * lane, 64, data_word(words[lane]));
    }
    tick(1);
    watch_screen(&view);
    uint64_t strobes = get("strobes_o");
    seen.kinds |= strobes;
    if (strobes & STROBE_STRAY) {
        seen.stray_symbol = get("stray_symbol_o");
    }
    seen.packets += (strobes & STROBE_PACKET) != 0;
    seen.decoded += (int)get_field("packet_strobes_o", 0, 1);
    seen.zeros += (strobes & STROBE_ZEROS) != 0;
    seen.reseeds += (strobes & STROBE_RESEED) != 0;
    seen.faults +=
        (strobes & (STROBE_STRAY | STROBE_CROWDED | STROBE_BAD_COPY | STROBE_TRAINING)) != 0;
}

static void begin_video(int seed, bool find_seed)
{
    link.seed = (uint16_t[]){0xFFFF, 0xFFFE, 0}[seed];
    link.deliver = deliver;
    view = (screen){.before_tcon = true};
    seen = (struct strobes){0};
    set("lanes_i", link.lanes);
    set("link_up_i", 1);
    set("seed_i", find_seed ? (seed + 1) % 3 : seed);
    set("find_seed_i", find_seed);
    set("flags_i", 0);
    set("healthy_i", 0);
    reset(4);
    expect("settling_o", 0);
    set("healthy_i", 1);
    expect("settling_o", 1);
}

Test(edp_video, gives_exact_frames_in_every_format_with_each_seed_told_or_found)
{
    for (int at = 0; at < 3 * 2 * 2 * 3 * 2; at++) {
        link = (main_link){.lanes = 1 << at % 3,
                           .bpc = at / 3 % 2 ? 6 : 8,
                           .enhanced = at / 6 % 2,
                           .width = 20 + at,
                           .height = 3,
                           .unit_data = 28 + at % 5};
        begin_video(at / 12 % 3, at / 36);
        send_idle(&link, 9);
        expect("found_seed_o", at / 12 % 3);
        expect("seed_sure_o", 1);
        expect("settling_o", 0);
        seen = (struct strobes){0};
        view.aborts = 0;
        send_frame(&link, 0);
        send_frame(&link, 1);
        expect_picture(&view, 0, link.width, link.height, link.bpc);
        expect("valid_o", 1);
        expect("sent_o", link.width);
        send_idle(&link, 1);
        expect_picture(&view, 1, link.width, link.height, link.bpc);
        same(view.aborts, 1);
        same(seen.packets, 4);
        same(seen.decoded, 4);
        same(seen.faults, 0);
        same(seen.reseeds >= 3 && seen.reseeds <= (link.enhanced ? 6 : 3), true);
    }
}

Test(edp_video, a_frame_is_usable_only_with_the_link_up)
{
    link = (main_link){.lanes = 2, .bpc = 8, .width = 16, .height = 2, .unit_data = 32};
    begin_video(STANDARD, false);
    set("link_up_i", 0);
    send_frame(&link, 0);
    send_frame(&link, 1);
    same(view.frames, 0);
    same(seen.decoded, 0);
    expect("valid_o", 0);
}

Test(edp_video, without_an_sr_only_an_unscrambled_stream_is_taken)
{
    for (int at = 0; at < 4; at++) {
        link = (main_link){.lanes = 4};
        begin_video(at % 2 ? NONE : STANDARD, at / 2);
        for (int marker = 0; marker < 9; marker++) {
            link.lfsr = at % 2 ? 0 : link.lfsr | 1;
            send_marker(&link, BS, 0x09);
            send_dummies(&link, 40);
            if (marker == 3) {
                expect("synced_o", at == 1);
                seen.zeros = 0;
            }
        }
        expect("synced_o", at % 2);
        same(seen.zeros > 0, at == 3);
    }
}

static void begin_idle(bool find_seed, int markers)
{
    link = (main_link){.lanes = 1, .bpc = 8, .width = 8, .height = 2};
    begin_video(STANDARD, find_seed);
    send_idle(&link, markers);
}

static void send_all(const int *symbols, int count)
{
    for (int i = 0; i < count; i++) {
        send_symbol(&link, symbols[i]);
    }
    send_dummies(&link, 20 * WORD);
}

#define SEND(...) send_all((int[]){__VA_ARGS__}, LENGTH(((int[]){__VA_ARGS__})))

static void expect_strobes(unsigned strobes)
{
    same(seen.kinds, strobes);
    seen.kinds = 0;
}

Test(edp_video, each_finding_has_its_own_strobe)
{
    uint8_t msa[MSA_BYTES];
    begin_idle(false, 9);
    seen.kinds = 0;
    SEND(SR, 9, 0, 0, 9, 0, 0, 9, 0, 0, 9);
    expect_strobes(STROBE_RESEED);
    SEND(BS, 9, 0, 0, 9, 0, 0, 9, 0, 0, 8);
    expect_strobes(STROBE_BAD_COPY);
    SEND(SS, 0, SE);
    expect_strobes(STROBE_PACKET);
    make_msa(&link, msa);
    send_msa(&link, msa);
    SEND(0);
    expect_strobes(STROBE_MSA);
    expect("msa_taken_o", 1);
    expect("msa_length_o", MSA_BYTES);
    for (int symbol = SE; symbol <= FS; symbol++) {
        SEND(symbol);
        expect_strobes(STROBE_STRAY);
        same(seen.stray_symbol, symbol & 0xFF);
    }
    send_dummies(&link, WORD - (int)(link.symbols_sent % WORD));
    SEND(BE, 0, BS, 9, 0, BE, 0, BS, 9, 0, 0, 9, 0, 0, 9, 0, 0, 9);
    expect_strobes(STROBE_CROWDED);
    SEND(BS, BS);
    expect_strobes(STROBE_TRAINING);
    expect("synced_o", 0);
}

Test(edp_video, packets_are_decoded_once_the_seed_is_told_or_sure)
{
    for (int at = 0; at < 4; at++) {
        bool find_seed = at % 2, sure = at / 2;
        begin_idle(find_seed, sure ? 9 : 2);
        expect("seed_sure_o", sure);
        SEND(SS, 0, SE);
        same(seen.packets, 1);
        same(seen.decoded, sure || !find_seed);
    }
}
