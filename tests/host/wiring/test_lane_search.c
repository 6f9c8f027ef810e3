/* Serial LVDS on outputs whose names say nothing. */
#include "try_wiring.h"

enum { WIDTH = 32, TOTAL = 44, HEIGHT = 12, LINES = 16 };

/* A letter for each bit of the outputs, in order: a lane's number, c for the clock lane, C and D
 * for the inverse of that and of lane 2, e for a plain DE, and . for nothing. */
typedef struct pinout {
    const char *signals, *bits, *expected;
    bool white, no_syncs;
} pinout;

/* The first slot is the highest bit. */
static unsigned word_of(const pinout *board, char letter, int x, int y)
{
    bool de = x < WIDTH && y < HEIGHT;
    unsigned colour = !de ? 0 : board->white ? 0x7F : (unsigned)(x * 37 + y * 11) & 0x7F;
    bool hs = board->no_syncs || x < 36 || x >= 40, vs = board->no_syncs || y != 14;
    unsigned control = (unsigned)(de << 6 | vs << 5 | hs << 4) | (colour & 15);
    switch (letter) {
    case 'c':
        return 0x63;
    case 'C':
        return 0x1C;
    case '2':
        return control;
    case 'D':
        return ~control;
    case 'e':
        return de ? 0x7F : 0;
    default:
        return letter == '.' ? 0 : colour;
    }
}

static void search_pinout(void *context, lane_search *search)
{
    const pinout *board = context;
    cr_assert_eq((size_t)search->bit_count, strlen(board->bits));
    for (int slot = 0; slot < 7 * TOTAL * LINES; slot++) {
        bit_levels levels = {{0}};
        for (int bit = 0; bit < search->bit_count; bit++) {
            unsigned word = word_of(board, board->bits[bit], slot / 7 % TOTAL, slot / 7 / TOTAL);
            levels.words[0] |= (uint64_t)(word >> (6 - slot % 7) & 1) << bit;
        }
        lane_search_see(search, (panelsim_time)slot * 2 * PANELSIM_NS, &levels);
    }
}

Test(lane_search, finds_the_lanes_by_the_clock_and_de)
{
    static const pinout boards[] = {
        {">led/1:0 >gp/7:0 >gn/7:0",
         "e."
         "...012c."
         "......DC",
         "clk=gp[6],d0=gp[3],d1=gp[4],d2=gp[5]"},
        {">q/6:0", "c210210", "clk=q[0],d0=q[3],d1=q[2],d2=q[1],d0_b=q[6],d1_b=q[5],d2_b=q[4]"},
        {">q/6:0", "012012c", "clk=q[6],d0=q[3],d1=q[4],d2=q[5],d0_b=q[0],d1_b=q[1],d2_b=q[2]"},
        {">lvds/3:0", "012c", "clk=lvds[3],d0=lvds[0],d1=lvds[1],d2=lvds[2]", true, true},
        {">P1 >P2 >P3 >P4 >P10", "012c3", "clk=P4,d0=P1,d1=P2,d2=P3,d3=P10"},
        {">j/4:0", "c0123", "clk=j[0],d0=j[1],d1=j[2],d2=j[3],d3=j[4]", true},
        {">j/9:0", "0123c0123c",
         "clk=j[4],d0=j[0],d1=j[1],d2=j[2],d3=j[3],clk_b=j[9],d0_b=j[5],"
         "d1_b=j[6],d2_b=j[7],d3_b=j[8]"},
        {">j/4:0", "01ec.", "cannot tell which signals"},
        {">j/4:0", "012..", "cannot tell which signals"},
    };
    for (const pinout *board = boards; board < boards + COUNT_OF(boards); board++) {
        result got = try_wiring(
            (attempt){"lvds", board->signals, .probe = {(void *)board, .search = search_pinout}});
        cr_expect(got.wires ? strcmp(got.message, board->expected) == 0
                            : strstr(got.message, board->expected) != NULL,
                  "%s gave %s", board->bits, got.message);
    }
}
