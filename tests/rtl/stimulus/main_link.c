#include "rtl/stimulus/main_link.h"

enum { UNIT = 32, WORD_BITS = 10 * WORD, MVID = 0x5A };

static void run_wire(main_link *link)
{
    long first = (link->symbols_sent - WORD) * 10;
    for (int lane = 0; lane < link->lanes; lane++) {
        bool *ring = link->bits[lane];
        for (int slot = 0; slot < WORD; slot++) {
            int symbol = link->words[lane][slot];
            int code = link->uncoded ? SYMBOLS | symbol : encode(symbol, &link->plus[lane]);
            for (int bit = 0; bit < 10; bit++) {
                ring[(first + link->late_bits[lane] + 10 * slot + bit) % 1024] = code >> bit & 1;
            }
        }
        uint64_t halves[2] = {0, 0};
        for (int bit = 0; bit < WORD_BITS; bit++) {
            bool wrong =
                link->inverted >> lane & 1 || (link->bit_errors && one_in(link->bit_errors));
            halves[bit / 40] |= (uint64_t)(ring[(first + bit) % 1024] != wrong) << bit % 40;
        }
        set_field("lanes_i", 128 * lane, 40, halves[0]);
        set_field("lanes_i", 128 * lane + 64, 40, halves[1]);
    }
    link->after_clock();
}

static void send_plain(main_link *link, const int symbols[LANES])
{
    for (int lane = 0; lane < LANES; lane++) {
        link->words[lane][link->symbols_sent % WORD] = symbols[lane];
    }
    if (++link->symbols_sent % WORD != 0) {
        return;
    }
    if (link->deliver) {
        link->deliver(link->words);
    } else {
        run_wire(link);
    }
}

void send_symbols(main_link *link, const int symbols[LANES])
{
    int mask = next_mask(&link->lfsr), scrambled[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        scrambled[lane] = symbols[lane] & K ? symbols[lane] : symbols[lane] ^ mask;
    }
    link->lfsr = symbols[0] == SR ? link->seed : link->lfsr;
    send_plain(link, scrambled);
}

void send_symbol(main_link *link, int symbol)
{
    send_symbols(link, (int[]){symbol, symbol, symbol, symbol});
}

void send_dummies(main_link *link, int count)
{
    for (int i = 0; i < count; i++) {
        send_symbol(link, 0);
    }
}

void send_training(main_link *link, int pattern, int symbols)
{
    for (int i = 0; i < symbols; i++) {
        int symbol = training_symbol(pattern, link->symbols_sent);
        send_plain(link, (int[]){symbol, symbol, symbol, symbol});
    }
}

void send_marker(main_link *link, int kind, int vbid)
{
    send_symbol(link, kind);
    if (link->enhanced) {
        send_symbol(link, BF);
        send_symbol(link, BF);
        send_symbol(link, kind);
    }
    for (int copy = 0; copy < 4 / link->lanes; copy++) {
        send_symbol(link, vbid);
        send_symbol(link, MVID);
        send_symbol(link, 0);
    }
}

void send_idle(main_link *link, int markers)
{
    for (int i = 0; i < markers; i++) {
        send_marker(link, i ? BS : SR, 0x09);
        send_dummies(link, 110);
    }
}

void make_msa(const main_link *link, uint8_t msa[MSA_BYTES])
{
    int misc = link->bpc == 8 ? 0x21 : 0x01;
    const int fields[4][3] = {{link->width + 10, link->height + BLANK_LINES, 2},
                              {6, 2, 1},
                              {link->width, link->height, 0},
                              {0x0080, misc, 0}};
    for (int group = 0; group < 4; group++) {
        memcpy(msa + 9 * group, (uint8_t[]){0x00, 0x40, MVID}, 3);
        for (int i = 0; i < 6; i++) {
            msa[9 * group + 3 + i] = (uint8_t)(fields[group][i / 2] >> (i % 2 ? 0 : 8));
        }
    }
}

void send_msa(main_link *link, const uint8_t msa[MSA_BYTES])
{
    send_symbol(link, SS);
    send_symbol(link, SS);
    for (int i = 0; i < MSA_BYTES / link->lanes; i++) {
        int symbols[LANES] = {0};
        for (int lane = 0; lane < link->lanes; lane++) {
            symbols[lane] = msa[9 * (i / 9 * link->lanes + lane) + i % 9];
        }
        send_symbols(link, symbols);
    }
    send_symbol(link, SE);
}

static int lane_bytes(const main_link *link)
{
    return ((link->width + link->lanes - 1) / link->lanes * 3 * link->bpc + 7) / 8;
}

static int pixel_byte(const main_link *link, int picture, int y, int lane, int index)
{
    int byte = 0;
    for (int bit = 8 * index; bit < 8 * index + 8; bit++) {
        int colours = bit / link->bpc, x = colours / 3 * link->lanes + lane;
        uint32_t pixel = x < link->width ? test_pixel(picture, x, y, 8) : 0;
        byte = byte << 1 | (int)(pixel >> (23 - 8 * (colours % 3) - bit % link->bpc) & 1);
    }
    return byte;
}

static void send_pixels(main_link *link, int picture, int y)
{
    send_symbol(link, BE);
    for (int slot = 0, index = 0; index < lane_bytes(link); slot = (slot + 1) % UNIT) {
        if (slot >= link->unit_data) {
            send_symbol(link, slot == UNIT - 1 ? FE : slot == link->unit_data ? FS : 0);
            continue;
        }
        int symbols[LANES] = {0};
        for (int lane = 0; lane < link->lanes; lane++) {
            symbols[lane] = pixel_byte(link, picture, y, lane, index);
        }
        send_symbols(link, symbols);
        index++;
    }
}

static int active_symbols(const main_link *link)
{
    return 1 + lane_bytes(link) +
           (lane_bytes(link) - 1) / link->unit_data * (UNIT - link->unit_data);
}

int line_symbols(const main_link *link)
{
    return (active_symbols(link) + 100) | 1; /* odd, so that markers visit every slot */
}

static void send_packet(main_link *link)
{
    send_symbol(link, SS);
    for (int i = 0; i < 12; i++) {
        send_symbol(link, random_below(K));
    }
    send_symbol(link, SE);
}

void send_frame(main_link *link, int picture)
{
    for (int y = -BLANK_LINES; y < link->height; y++) {
        long end = link->symbols_sent + line_symbols(link);
        send_marker(link, y == -BLANK_LINES ? SR : BS, y <= 0);
        if (y == -2) {
            uint8_t msa[MSA_BYTES];
            make_msa(link, msa);
            send_msa(link, msa);
        } else if (y == -1 || y == 1) {
            send_packet(link);
        }
        send_dummies(link, (int)(end - link->symbols_sent) - (y < 0 ? 0 : active_symbols(link)));
        if (y >= 0) {
            send_pixels(link, picture, y);
        }
    }
}
