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
    [PANELSIM_WIRE_PCLK] =
        "pclk pixelclk pixclk pxclk pxlclk clkpixel clkpix dotclk dclk dck pck | clk sysclk ",
    [PANELSIM_WIRE_DE] =
        ("de den dataenable dataen vde displayenable | active activevideo enable en blankn "
         "nblank ~blank on "),
    [PANELSIM_WIRE_HS] = "hs hsync hsy hsn hsyncn hsyn hync horizsync horizontalsync ",
    [PANELSIM_WIRE_VS] = "vs vsync vsy vsn vsyncn vsyn vertsync verticalsync ",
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
                              "~auxt ~auxtri ~auxdataenn auxchoe auxchen ~auxchoen ~auxcht "
                              "~auxchtri "),
    [PANELSIM_WIRE_SCL] = "scl ddcscl ddcclk edidscl edidclk clkedid ~scloe ~ddcscloe scloen sclt ",
    [PANELSIM_WIRE_SDA] = ("sda ddcsda ddcdata edidsda ediddata dataedid ~sdaoe ~ddcsdaoe sdaoen "
                           "sdat "),
    [PANELSIM_WIRE_AUX_IN] = "aux auxp auxch auxchp auxdata auxd auxdin auxdi auxsink ",
    [PANELSIM_WIRE_HPD] = ("hpd hotplug hotplugdetect hotplugdet hpdetect hpdet sinkhpd ~hpdn "
                           "~nhpd ~hotplugn ~hotplugdetectn ~hpdetectn "),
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

static bool says_heard(const name_reading *name)
{
    return name->says & SAYS_IN || strstr(name->stem, "rx");
}

/* aux_rx and sda_in are what the source hears, not what it says. */
static bool faces_wrong_way(const named_net *net, const name_reading *name, int wire)
{
    bool shared_wire = wire >= PANELSIM_WIRE_AUX && wire <= PANELSIM_WIRE_SDA;
    return shared_wire && net->pieces[0]->direction == WIRING_RECORDED && says_heard(name);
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
    wiring_direction direction = net->pieces[0]->direction;
    if (direction == WIRING_INOUT && wire >= PANELSIM_WIRE_AUX) {
        bool heard = panelsim_wire_describe((panelsim_wire)wire)->output;
        score += 3 * (says_heard(reading_of(guess, net)) == heard);
    }
    score += 3 * (is_clock(wire) && direction == WIRING_OUTPUT);
    if (!guess->model) {
        return score + 4 * !!(says & SAYS_PLACE) - 8 * net->depth;
    }
    const name_reading *model = reading_of(guess, guess->model);
    return score + 4 * !!(says & model->says & SAYS_PLACE) +
           8 * nets_share_scope(net, guess->model) - net->depth;
}

/* Video pins may carry words of their own in front, as in hdmi_de; the others only the number of
 * their port, as in dp0_hpd. */
static int rank_name(const guesser *guess, const named_net *net, const char *list, int wire,
                     bool *inverted)
{
    const name_reading *name = reading_of(guess, net);
    int rank = rank_of(list, name->key, inverted);
    if (wire >= PANELSIM_WIRE_VDD) {
        int unnumbered = rank_of(list, name->key + (*name->key == '0'), inverted);
        return rank >= 0 || unnumbered < 0 ? rank : unnumbered + 1;
    }
    for (int word = NAME_LAST_WORDS - 1; word >= 0 && rank < 0; word--) {
        size_t start = name->last_words[word];
        int own = name->hints & HINT_LED ? -1 : rank_of(list, name->key + start, inverted);
        if (own >= 0 && guess->model) {
            bool alike = strncmp(reading_of(guess, guess->model)->key, name->key, start) == 0;
            rank = alike ? own : -1;
        } else if (own == 0) {
            rank = 2;
        }
    }
    return rank;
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

/* A design's own `clk` need not be its pixel clock, nor an `lcd_en` or `vga_blank` a true DE. */
static bool is_doubtful(const guesser *guess, const named_net *net, int wire)
{
    const name_reading *name = reading_of(guess, net);
    bool inverted;
    int rank = rank_name(guess, net, aliases[wire], wire, &inverted);
    if (wire != PANELSIM_WIRE_PCLK) {
        return wire == PANELSIM_WIRE_DE && rank == 1;
    }
    bool is_plain = !(name->says & SAYS_PLACE) && rank_of(aliases[wire], name->key, &inverted) >= 0;
    return rank < 0 || (rank == 1 && is_plain && net->pieces[0]->direction != WIRING_OUTPUT);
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
        match = match.rival && wire == PANELSIM_WIRE_PCLK ? (best_match){0} : match;
    }
    if (!match_award(guess, &match, wire)) {
        return false;
    }
    planned_pin *connected = &guess->draft->pins[wire];
    connected->doubtful = connected->net && is_doubtful(guess, connected->net, wire);
    return true;
}

/* A colour with a signal for each bit, as in vga_r0 to vga_r3. They come out the highest first. */
static int find_colour_bits(const guesser *guess, int wire, net_part parts[COLOUR_BITS_MAX])
{
    const named_net *bits[COLOUR_BITS_MAX] = {0};
    const named_net *top = guess->model;
    EACH_NET(net, guess)
    {
        const name_reading *name = reading_of(guess, net);
        if (net->width != 1 || name->number_count != 1 || name->numbers[0] >= COLOUR_BITS_MAX ||
            !ascii_digit(name->key[name->last_words[0]]) || !guess_may_use(guess, net, wire)) {
            continue;
        }
        char colour[NAME_KEY_MAX] = "";
        bool inverted;
        memcpy(colour, name->key, name->last_words[0]);
        if (rank_of(aliases[wire], colour, &inverted) < 0) {
            continue;
        }
        if (!top || (!guess->model && net->depth < top->depth)) {
            memset(bits, 0, sizeof bits);
            top = net;
        }
        bits[name->numbers[0]] = nets_share_scope(net, top) ? net : bits[name->numbers[0]];
    }
    int count = 0;
    for (int bit = COLOUR_BITS_MAX - 1; bit >= 0; bit--) {
        if (bits[bit]) {
            parts[count++] = (net_part){bits[bit], 0, 0};
        }
    }
    return count > 1 ? count : 0;
}

static bool guess_colour_bits(guesser *guess, int wire)
{
    net_part parts[COLOUR_BITS_MAX];
    int count = guess->draft->pins[wire].text ? 0 : find_colour_bits(guess, wire, parts);
    return !count || guess_join(guess, wire, parts, count, false);
}

static bool sees(const guesser *guess, const char *list, int wire)
{
    return find_named(guess, list, wire).best != NULL;
}

bool guess_sees_pixels(const guesser *guess)
{
    net_part parts[COLOUR_BITS_MAX];
    return (sees(guess, aliases[PANELSIM_WIRE_DE], PANELSIM_WIRE_DE) ||
            sees(guess, aliases[PANELSIM_WIRE_HS], PANELSIM_WIRE_HS)) &&
           (sees(guess, aliases[PANELSIM_WIRE_G], PANELSIM_WIRE_G) ||
            sees(guess, packed_aliases, PANELSIM_WIRE_G) ||
            find_colour_bits(guess, PANELSIM_WIRE_G, parts));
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
        if (!guess_by_name(guess, order[index]) ||
            (order[index] >= PANELSIM_WIRE_R && !guess_colour_bits(guess, order[index]))) {
            return false;
        }
    }
    return true;
}
