/* Pins that go by one of a few names: clocks of words, parallel video, power, AUX and DDC. */
#include "base/ascii.h"
#include "base/error.h"
#include "wiring/guesser.h"

#define COLOUR_BITS_MAX 16

/* Keys as read_name() makes them, each followed by a space. A '~' marks an inverse, and the names
 * after a '|' are less likely. */
static const char *const aliases[PANELSIM_WIRE_COUNT] = {
    [PANELSIM_WIRE_WORD_CLK] = ("wordclk clkword | pclk pixelclk pixclk clkpixel clkpix clkdiv "
                                "divclk slowclk clkslow parclk dotclk dclk coreclk | clk "),
    [PANELSIM_WIRE_LINK_CLK] = ("linkclk clklink | symbolclk symclk lsclk laneclk wordclk usrclk2 "
                                "mainlinkclk mlclk phyclk | usrclk outclk | clk "),
    [PANELSIM_WIRE_PCLK] = "pclk pixelclk pixclk pxclk clkpixel clkpix dotclk dclk | clk ",
    [PANELSIM_WIRE_DE] = ("de den dataenable dataen vde | active activevideo enable en blankn "
                          "nblank ~blank on "),
    [PANELSIM_WIRE_HS] = "hs hsync hsy hsn hsyncn ",
    [PANELSIM_WIRE_VS] = "vs vsync vsy vsn vsyncn ",
    [PANELSIM_WIRE_R] = "r red ",
    [PANELSIM_WIRE_G] = "g green grn ",
    [PANELSIM_WIRE_B] = "b blue blu ",
    [PANELSIM_WIRE_VDD] = ("vdd | vdden vddenable envdd vddon vccen pwren poweren powerenable "
                           "poweron ~vddenn ~pwrenn "),
    [PANELSIM_WIRE_VLED] = "vled vbl | vleden blpwr blpower blpwren ",
    [PANELSIM_WIRE_BL_EN] = ("blen blenable blon bklen bklten enbkl backlighten backlightenable "
                             "backlighton lampon ~blenn | leden bl backlight "),
    [PANELSIM_WIRE_PWM] = "blpwm pwmbl bklpwm bkltpwm backlightpwm bkltctl | pwm ledpwm ",
    [PANELSIM_WIRE_SELF_TEST] = "selftest ",
    [PANELSIM_WIRE_AUX] = "aux auxp auxch auxchp auxdata auxd auxdout auxdo ",
    [PANELSIM_WIRE_AUX_OE] = ("auxoe auxen auxenable auxde auxdataen auxdrive ~auxoen ~auxenn "
                              "~auxt ~auxtri ~auxdataenn "),
    [PANELSIM_WIRE_SCL] = "scl ddcscl ddcclk edidscl edidclk clkedid ~scloe ~ddcscloe scloen sclt ",
    [PANELSIM_WIRE_SDA] = ("sda ddcsda ddcdata edidsda ediddata dataedid ~sdaoe ~ddcsdaoe sdaoen "
                           "sdat "),
    [PANELSIM_WIRE_AUX_IN] = "aux auxp auxch auxchp auxdata auxd auxdin auxdi auxsink ",
    [PANELSIM_WIRE_HPD] = "hpd hotplug hotplugdetect ~hpdn ",
    [PANELSIM_WIRE_SDA_IN] = "sda ddcsda ddcdata edidsda ediddata ",
};

/* All three colours in one vector, red highest. */
static const char packed_aliases[] = "rgb rgbdata pixel pixeldata color colour | data d ";

/* How many '|' stand before the key; -1 if it is not there. */
static int rank_of(const char *list, const char *key, bool *inverted)
{
    size_t length = strlen(key);
    for (int rank = 0; *list; list = strchr(list, ' ') + 1) {
        rank += *list == '|';
        *inverted = *list == '~';
        if (length && strncmp(list + *inverted, key, length) == 0 &&
            list[*inverted + length] == ' ') {
            return rank;
        }
    }
    return -1;
}

static bool is_clock(int wire)
{
    return wire == PANELSIM_WIRE_WORD_CLK || wire == PANELSIM_WIRE_LINK_CLK ||
           wire == PANELSIM_WIRE_PCLK;
}

static bool fits_width(const named_net *net, int wire)
{
    bool colour = wire >= PANELSIM_WIRE_R && wire <= PANELSIM_WIRE_B;
    return net->width <= (colour ? COLOUR_BITS_MAX : 1);
}

/* aux_rx and sda_in are what the source hears, not what it says. */
static bool faces_wrong_way(const named_net *net, const name_reading *name, int wire)
{
    bool shared_wire = wire >= PANELSIM_WIRE_AUX && wire <= PANELSIM_WIRE_SDA;
    return shared_wire && net->pieces[0]->direction == WIRING_RECORDED &&
           (name->says & SAYS_IN || strstr(name->stem, "rx"));
}

/* A signal deep inside the design is not on the connector, whatever its name. */
static bool is_in_reach(const guesser *guess, const named_net *net, int wire)
{
    return !guess->model || net_is_around(net, guess->model) ||
           (is_clock(wire) && net_is_around(guess->model, net));
}

static int score_place(const guesser *guess, const named_net *net, int wire)
{
    unsigned says = reading_of(guess, net)->says;
    if (wire == PANELSIM_WIRE_SCL || wire == PANELSIM_WIRE_SDA) {
        says &= ~(unsigned)SAYS_OUT; /* sda_o beside sda_oe may well be a constant 0 */
    }
    int score =
        2 * ascii_same(net->leaf, pin_name(wire)) + !!(says & SAYS_OUT) - !!(says & SAYS_IN);
    if (!guess->model) {
        return score + 4 * !!(says & SAYS_PLACE) - 8 * net->depth;
    }
    const name_reading *model = reading_of(guess, guess->model);
    return score + 4 * !!(says & model->says & SAYS_PLACE) +
           8 * nets_share_scope(net, guess->model) - net->depth;
}

/* Video pins may carry one word of their own in front, as in hdmi_de. */
static int rank_name(const guesser *guess, const named_net *net, const char *list, int wire,
                     bool *inverted)
{
    const name_reading *name = reading_of(guess, net);
    int rank = rank_of(list, name->key, inverted);
    if (rank >= 0 || wire >= PANELSIM_WIRE_VDD) {
        return rank;
    }
    rank = rank_of(list, name->key + name->first_word, inverted);
    bool like_model = guess->model && strncmp(reading_of(guess, guess->model)->key, name->key,
                                              (size_t)name->first_word) == 0;
    if (rank < 0 || (!like_model && (guess->model || rank > 0))) {
        return -1;
    }
    return like_model ? rank : rank + 2;
}

static best_match find_named(const guesser *guess, const char *list, int wire)
{
    best_match match = {0};
    EACH_NET(net, guess)
    {
        bool inverted;
        bool fits = list == packed_aliases ? net->width >= 12 : fits_width(net, wire);
        int rank = fits ? rank_name(guess, net, list, wire, &inverted) : -1;
        if (rank >= 0 && guess_may_use(guess, net, wire) && is_in_reach(guess, net, wire) &&
            !faces_wrong_way(net, reading_of(guess, net), wire) && !guess_is_taken(guess, net)) {
            match_enter(&match, net, score_place(guess, net, wire) - 16 * rank, inverted);
        }
    }
    return match;
}

/* A design that is given one clock sends its words by that one, whatever it is called. */
static best_match find_driven_clock(const guesser *guess, int wire)
{
    best_match match = {0};
    EACH_NET(net, guess)
    {
        if (net->pieces[0]->direction == WIRING_INPUT && guess_may_use(guess, net, wire)) {
            match_enter(&match, net, 0, false);
        }
    }
    return match;
}

bool guess_by_name(guesser *guess, int wire)
{
    const panelsim_wire_info *pin = panelsim_wire_describe((panelsim_wire)wire);
    if (guess->draft->pins[wire].text ||
        !(guess->draft->info->link == PANELSIM_LVDS ? pin->lvds : pin->edp)) {
        return true;
    }
    best_match match = find_named(guess, aliases[wire], wire);
    if (!match.best && is_clock(wire)) {
        match = find_driven_clock(guess, wire);
    }
    return match_award(guess, &match, wire);
}

static bool sees(const guesser *guess, const char *list, int wire)
{
    return find_named(guess, list, wire).best != NULL;
}

bool guess_sees_pixels(const guesser *guess)
{
    return (sees(guess, aliases[PANELSIM_WIRE_DE], PANELSIM_WIRE_DE) ||
            sees(guess, aliases[PANELSIM_WIRE_HS], PANELSIM_WIRE_HS)) &&
           (sees(guess, aliases[PANELSIM_WIRE_G], PANELSIM_WIRE_G) ||
            sees(guess, packed_aliases, PANELSIM_WIRE_G));
}

static bool guess_packed_colours(guesser *guess)
{
    best_match match = find_named(guess, packed_aliases, PANELSIM_WIRE_G);
    if (!match.best || match.rival) {
        return match_award(guess, &match, PANELSIM_WIRE_G);
    }
    int width = match.best->width;
    if (width != 16 && (width % 3 != 0 || width > 3 * COLOUR_BITS_MAX)) {
        return true;
    }
    int outer = width / 3;
    return guess_connect(guess, PANELSIM_WIRE_R, match.best, width - outer, outer, false) &&
           guess_connect(guess, PANELSIM_WIRE_G, match.best, outer, width - 2 * outer, false) &&
           guess_connect(guess, PANELSIM_WIRE_B, match.best, 0, outer, false);
}

bool guess_pixels(guesser *guess)
{
    static const int order[] = {PANELSIM_WIRE_G,   PANELSIM_WIRE_R,  PANELSIM_WIRE_B,
                                PANELSIM_WIRE_DE,  PANELSIM_WIRE_HS, PANELSIM_WIRE_VS,
                                PANELSIM_WIRE_PCLK};
    const planned_pin *pins = guess->draft->pins;
    for (size_t index = 0; index < COUNT_OF(order); index++) {
        bool no_colours = !pins[PANELSIM_WIRE_R].text && !pins[PANELSIM_WIRE_G].text &&
                          !pins[PANELSIM_WIRE_B].text;
        if (order[index] == PANELSIM_WIRE_DE && no_colours && !guess_packed_colours(guess)) {
            return false;
        }
        guess->model = guess->model ? guess->model : pins[PANELSIM_WIRE_G].net;
        if (!guess_by_name(guess, order[index])) {
            return false;
        }
    }
    return true;
}
