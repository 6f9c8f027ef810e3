/* Which sets of wires make sense. */
#include "sampler/wires.h"

#include <strings.h>

#include "base/error.h"
#include "base/pins.h"
#include "base/suggest.h"

#define COLOUR_BITS_MAX 16

const panelsim_wire_info *panelsim_wire_describe(panelsim_wire wire)
{
    return (unsigned)wire < PANELSIM_WIRE_COUNT ? &wire_table[wire] : NULL;
}

static bool link_has(panelsim_link link, int wire)
{
    return link == PANELSIM_LVDS ? wire_table[wire].lvds : wire_table[wire].edp;
}

static bool wrong_link(int wire, panelsim_error *error)
{
    return error_set(error, "pin '%s' belongs to %s panels, and this panel is %s",
                     wire_table[wire].name, wire_table[wire].lvds ? "LVDS" : "eDP",
                     wire_table[wire].lvds ? "eDP" : "LVDS");
}

bool panelsim_wire_find(const char *name, panelsim_link link, panelsim_wire *wire,
                        panelsim_error *error)
{
    const char *valid[PANELSIM_WIRE_COUNT];
    size_t count = 0;
    for (int index = 0; index < PANELSIM_WIRE_COUNT; index++) {
        if (strcasecmp(name, wire_table[index].name) == 0) {
            *wire = (panelsim_wire)index;
            return link_has(link, index) || wrong_link(index, error);
        }
        if (link_has(link, index)) {
            valid[count++] = wire_table[index].name;
        }
    }
    return suggest_unknown(error, "pin", name, valid, count);
}

/* -1 if none from `first` to `last` is connected. */
static int first_connected(const panelsim_hookup *hookup, int first, int last)
{
    for (int wire = first; wire <= last; wire++) {
        if (hookup->bits[wire]) {
            return wire;
        }
    }
    return -1;
}

wire_level hookup_level(const panelsim_hookup *hookup)
{
    if (first_connected(hookup, PANELSIM_WIRE_PCLK, PANELSIM_WIRE_B) >= 0) {
        return LEVEL_PARALLEL;
    }
    if (first_connected(hookup, PANELSIM_WIRE_K0, PANELSIM_WIRE_K3) >= 0) {
        return LEVEL_EDP_BYTES;
    }
    if (first_connected(hookup, PANELSIM_WIRE_LINK_CLK, PANELSIM_WIRE_LANE3) >= 0) {
        return hookup->bits[PANELSIM_WIRE_LINK_CLK] ? LEVEL_EDP_WORDS : LEVEL_EDP_SERIAL;
    }
    if (first_connected(hookup, PANELSIM_WIRE_D0, PANELSIM_WIRE_WORD_CLK) >= 0) {
        return hookup->bits[PANELSIM_WIRE_WORD_CLK] ? LEVEL_LVDS_WORDS : LEVEL_LVDS_SERIAL;
    }
    return LEVEL_NONE;
}

static int most_bits(int wire)
{
    if (wire >= PANELSIM_WIRE_R && wire <= PANELSIM_WIRE_B) {
        return COLOUR_BITS_MAX;
    }
    bool lane =
        wire <= PANELSIM_WIRE_CLK_B || (wire >= PANELSIM_WIRE_LANE0 && wire <= PANELSIM_WIRE_K3);
    return lane ? PANELSIM_WIRE_BITS_MAX : 1;
}

static bool check_each(const panelsim_hookup *hookup, panelsim_link link, panelsim_error *error)
{
    for (int wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        int bits = hookup->bits[wire];
        if (bits && !link_has(link, wire)) {
            return wrong_link(wire, error);
        }
        if (bits < 0 || bits > most_bits(wire)) {
            return error_set(error, "pin '%s' is given %d bits, and takes %s%d",
                             wire_table[wire].name, bits, most_bits(wire) > 1 ? "at most " : "",
                             most_bits(wire));
        }
    }
    return true;
}

static bool need(const panelsim_hookup *hookup, int wire, const char *by, panelsim_error *error)
{
    return hookup->bits[wire] || error_set(error, "pin '%s' is not connected, and %s needs it",
                                           wire_table[wire].name, by);
}

static bool same_width(const panelsim_hookup *hookup, int first, int last, panelsim_error *error)
{
    int model = first_connected(hookup, first, last);
    for (int wire = first; wire <= last; wire++) {
        if (hookup->bits[wire] && hookup->bits[wire] != hookup->bits[model]) {
            return error_set(error, "lanes must be equally wide, but '%s' has %d bits and '%s' %d",
                             wire_table[model].name, hookup->bits[model], wire_table[wire].name,
                             hookup->bits[wire]);
        }
    }
    return true;
}

static bool check_lvds(const panelsim_hookup *hookup, const panelsim_info *info,
                       panelsim_error *error)
{
    int lane = first_connected(hookup, PANELSIM_WIRE_D0, PANELSIM_WIRE_CLK_B);
    if (lane < 0) {
        return need(hookup, PANELSIM_WIRE_D0, "word_clk", error);
    }
    int second = first_connected(hookup, PANELSIM_WIRE_D0_B, PANELSIM_WIRE_CLK_B);
    if (second >= 0 && info->links < 2) {
        return error_set(error, "pin '%s' is of a second link, and this panel has one%s",
                         wire_table[second].name, info->generic ? "; set panel.links=2" : "");
    }
    if (!same_width(hookup, PANELSIM_WIRE_D0, PANELSIM_WIRE_CLK_B, error)) {
        return false;
    }
    int bits = hookup->bits[lane];
    if (bits == 1) {
        return need(hookup, PANELSIM_WIRE_CLK, "serial LVDS", error);
    }
    if (bits % LVDS_SLOTS != 0) {
        return error_set(error, "pin '%s' is given %d bits; an LVDS lane is one bit, or words of 7",
                         wire_table[lane].name, bits);
    }
    return need(hookup, PANELSIM_WIRE_WORD_CLK, "a lane of words", error);
}

static bool check_bytes(const panelsim_hookup *hookup, panelsim_error *error)
{
    for (int lane = 0; lane < EDP_LANES; lane++) {
        int data = PANELSIM_WIRE_LANE0 + lane;
        int flags = PANELSIM_WIRE_K0 + lane;
        if (!hookup->bits[data] && !hookup->bits[flags]) {
            continue;
        }
        if (!need(hookup, data, wire_table[flags].name, error) ||
            !need(hookup, flags, "a lane of bytes", error)) {
            return false;
        }
        if (hookup->bits[data] != 8 * hookup->bits[flags]) {
            return error_set(error, "'%s' has %d bits, so '%s' needs %d, but it has %d",
                             wire_table[flags].name, hookup->bits[flags], wire_table[data].name,
                             8 * hookup->bits[flags], hookup->bits[data]);
        }
    }
    return need(hookup, PANELSIM_WIRE_LINK_CLK, "a lane of bytes", error);
}

static bool check_symbols(const panelsim_hookup *hookup, panelsim_error *error)
{
    int lane = first_connected(hookup, PANELSIM_WIRE_LANE0, PANELSIM_WIRE_LANE3);
    if (lane < 0) {
        return need(hookup, PANELSIM_WIRE_LANE0, "link_clk", error);
    }
    int bits = hookup->bits[lane];
    if (bits != 1 && bits % EDP_SYMBOL_BITS != 0) {
        return error_set(error,
                         "pin '%s' is given %d bits; an eDP lane is one bit, whole ten-bit "
                         "symbols, or bytes with their K flags on '%s'",
                         wire_table[lane].name, bits, wire_table[lane + EDP_LANES].name);
    }
    return bits == 1 || need(hookup, PANELSIM_WIRE_LINK_CLK, "a lane of symbols", error);
}

static bool check_parallel(const panelsim_hookup *hookup, const panelsim_info *info,
                           panelsim_error *error)
{
    int lane = first_connected(hookup, PANELSIM_WIRE_D0, PANELSIM_WIRE_K3);
    if (lane >= 0) {
        return error_set(
            error, "'%s' is a pin of the link and '%s' of parallel video; use one kind",
            wire_table[lane].name,
            wire_table[first_connected(hookup, PANELSIM_WIRE_PCLK, PANELSIM_WIRE_B)].name);
    }
    if (hookup->bits[PANELSIM_WIRE_AUX]) {
        return error_set(error,
                         "parallel video reaches %s through a stand-in eDP bridge, to which the "
                         "link and AUX belong; leave pin 'aux' unconnected",
                         info->id);
    }
    static const int needed[] = {PANELSIM_WIRE_PCLK, PANELSIM_WIRE_DE, PANELSIM_WIRE_R,
                                 PANELSIM_WIRE_G, PANELSIM_WIRE_B};
    for (size_t index = 0; index < COUNT_OF(needed); index++) {
        if (!need(hookup, needed[index], "parallel video", error)) {
            return false;
        }
    }
    return true;
}

static bool check_side_channels(const panelsim_hookup *hookup, panelsim_error *error)
{
    const int *bits = hookup->bits;
    return (!bits[PANELSIM_WIRE_AUX_OE] || need(hookup, PANELSIM_WIRE_AUX, "aux_oe", error)) &&
           (!bits[PANELSIM_WIRE_SCL] || need(hookup, PANELSIM_WIRE_SDA, "scl", error)) &&
           (!bits[PANELSIM_WIRE_SDA] || need(hookup, PANELSIM_WIRE_SCL, "sda", error));
}

bool panelsim_hookup_check(const panelsim_hookup *hookup, const panelsim_spec *spec,
                           panelsim_error *error)
{
    const panelsim_info *info = panelsim_spec_info(spec);
    if (!check_each(hookup, info->link, error) || !check_side_channels(hookup, error)) {
        return false;
    }
    wire_level level = hookup_level(hookup);
    if (level == LEVEL_NONE) {
        return true;
    }
    if (level == LEVEL_PARALLEL) {
        return check_parallel(hookup, info, error);
    }
    if (info->link == PANELSIM_LVDS) {
        return check_lvds(hookup, info, error);
    }
    return same_width(hookup, PANELSIM_WIRE_LANE0, PANELSIM_WIRE_LANE3, error) &&
           (level == LEVEL_EDP_BYTES ? check_bytes(hookup, error) : check_symbols(hookup, error));
}
