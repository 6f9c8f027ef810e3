#include "wiring/words.h"

#include "base/ascii.h"
#include "base/error.h"

#define WORD_MAX 32
#define NUMBER_MAX 1000

typedef struct word_list {
    unsigned meaning;
    const char *words; /* each followed by a space */
} word_list;

static const word_list vocabulary[] = {
    {SAYS_LVDS, "lvds fpd fpdlink ldi oldi "},
    {SAYS_DP, "dp edp displayport "},
    {SAYS_TX, "tx src source "},
    {SAYS_PANEL, "lcd panel vga video vid tft disp display dpi rx "},
    {SAYS_OUT, "o out output "},
    {SAYS_IN, "i in input "},
    {SAYS_FILLER, "io pad pin pins sig "},
    {SAYS_LINK, "link ml main mainlink gt gtp gtx gth mgt phy ser serial serdes diff usr "},
    {SAYS_CLOCK, "clk clock ck "},
    {SAYS_DATA, "d data dat dout y word words sym symbol symbols byte bytes "},
    {SAYS_LANE, "lane lanes ln l ch chan channel pair "},
    {SAYS_K, "k isk charisk datak kflag kflags kchar ctrl "},
    {SAYS_POSITIVE, "p pos plus "},
    {SAYS_NEGATIVE, "n neg m minus "},
    {SAYS_FIRST, "a odd "},
    {SAYS_SECOND, "b even "},
    /* As on a dual-link panel's connector: RXO0 and RXE0, or RXIN0 and ERXIN0. */
    {SAYS_PANEL | SAYS_FIRST, "rxo "},
    {SAYS_PANEL | SAYS_SECOND, "rxe erx "},
    {SAYS_CLOCK | SAYS_SECOND, "eck "},
    {SAYS_TX | SAYS_OUT | SAYS_FIRST, "txo "},
    {SAYS_TX | SAYS_OUT | SAYS_SECOND, "txe "},
};

/* These count only as a whole run of letters. */
static const word_list hint_words[] = {
    {HINT_CLOCK, "ck dck pck pixck pxck osc oscin xin crystal freqgen "},
    {HINT_CLOCK_CONTROL, "div clkdiv "},
    {HINT_LOW, "n ni neg low "},
    {HINT_ENABLE, "en ena enable ce lock locked ready clken pllen txen plllock plllocked "},
    {HINT_BUTTON, "sw pb switch switches "},
    {HINT_PIXEL_RATE, "pclk "},
    {HINT_BIT_RATE, "sclk eclk fclk "},
    {HINT_SOURCE, "pll mmcm dcm "},
    {HINT_PERIPHERAL, "ps spi sd jtag aud audio cam cmos eth enet mii rmii gmii rgmii usb "},
    {HINT_SERIAL_PORT, "uart rs "},
    {HINT_LED, "led leds rgbled "},
};

/* These count anywhere in the name, with its separators left out. */
static const word_list hint_parts[] = {
    {HINT_CLOCK, "clk clock xtal "},
    {HINT_CLOCK_CONTROL, "sel stop locked "},
    {HINT_BUTTON, "btn button key "},
    {HINT_PIXEL_RATE, "pix px dot vid word slow par 1x x1 "},
    {HINT_BIT_RATE, "7x x7 bit ser fast "},
    {HINT_HALF_BIT_RATE, "35x 3p5x x35 x3p5 ddr "},
    {HINT_REFERENCE, "ref "},
};

/* What stands before and after "rst" or "reset" in the same run of letters. */
static const char reset_words[] = "rst reset ";
static const char before_no_reset[] = "bu fi wo thi ";
static const char before_low_reset[] = "n an sysn ";
static const char after_low_reset[] = "n ni nin b l ";

#define EACH_WORD(word, words) \
    for (const char *(word) = (words); *(word); (word) = strchr(word, ' ') + 1)

static bool is_listed(const char *words, const char *word, size_t length)
{
    EACH_WORD(known, words)
    {
        if (*known == *word && strncmp(known, word, length) == 0 && known[length] == ' ') {
            return true;
        }
    }
    return false;
}

/* 0 for a word that is not there. */
static unsigned look_up(const word_list *lists, size_t count, const char *word, size_t length)
{
    for (size_t index = 0; index < count; index++) {
        if (is_listed(lists[index].words, word, length)) {
            return lists[index].meaning;
        }
    }
    return 0;
}

static unsigned meaning_of(const char *word, size_t length)
{
    return look_up(vocabulary, COUNT_OF(vocabulary), word, length);
}

/* Where the first of the words that occurs in the text lies; its length goes to `*found`. */
static const char *find_part(const char *words, const char *text, size_t length, size_t *found)
{
    EACH_WORD(known, words)
    {
        *found = strcspn(known, " ");
        const char *part = memmem(text, length, known, *found);
        /* There is no x1 in MAX10. */
        if (part && !(part + *found < text + length && ascii_digit(part[*found - 1]) &&
                      ascii_digit(part[*found]))) {
            return part;
        }
    }
    return NULL;
}

static unsigned reset_hints(const char *run, size_t length)
{
    size_t found;
    const char *reset = find_part(reset_words, run, length, &found);
    if (!reset || is_listed(before_no_reset, run, (size_t)(reset - run))) {
        return 0;
    }
    const char *after = reset + found;
    bool low =
        is_listed(before_low_reset, run, (size_t)(reset - run)) ||
        (after < run + length && is_listed(after_low_reset, after, (size_t)(run + length - after)));
    return HINT_RESET | (low ? HINT_LOW : 0);
}

static void add_hints(name_reading *name, const char *run, size_t length, bool is_known)
{
    unsigned hints =
        look_up(hint_words, COUNT_OF(hint_words), run, length) | reset_hints(run, length);
    if (name->hints & HINT_RESET && is_listed(after_low_reset, run, length)) {
        hints |= HINT_LOW;
    }
    name->hints |= hints || is_known ? hints : HINT_UNKNOWN;
}

static unsigned part_hints(const char *leaf)
{
    char text[NAME_KEY_MAX];
    size_t length = 0;
    for (; *leaf && length < sizeof text; leaf++) {
        text[length] = ascii_lower(*leaf);
        length += *leaf != '_';
    }
    unsigned hints = 0;
    for (size_t index = 0, found; index < COUNT_OF(hint_parts); index++) {
        hints |= find_part(hint_parts[index].words, text, length, &found)
                     ? hint_parts[index].meaning
                     : 0;
    }
    return hints;
}

static void append(char *text, size_t size, const char *word, size_t length)
{
    size_t used = strlen(text);
    length = length < size - 1 - used ? length : size - 1 - used;
    memcpy(text + used, word, length);
    text[used + length] = '\0';
}

static void add_to_key(name_reading *name, const char *word, size_t length)
{
    memmove(name->last_words + 1, name->last_words, NAME_LAST_WORDS - 1);
    name->last_words[0] = (unsigned char)strlen(name->key);
    append(name->key, sizeof name->key, word, length);
}

static void add_word(name_reading *name, const char *word, size_t length, unsigned says)
{
    if (says & SAYS_CLOCK) {
        word = "clk";
        length = 3;
    }
    if (!(says & (SAYS_LINK - 1))) {
        add_to_key(name, word, length);
    }
    if (!(says & (SAYS_PAIR | SAYS_SIDE))) {
        append(name->stem, sizeof name->stem, word, length);
    } else if (says & (SAYS_PANEL | SAYS_TX)) {
        append(name->stem, sizeof name->stem, says & SAYS_TX ? "tx" : "rx", 2);
    }
    if (!says) {
        name->foreign |= name->says & (SAYS_CLOCK | SAYS_DATA | SAYS_LANE | SAYS_K);
        append(name->prefix, sizeof name->prefix, word, length);
    }
    name->says |= says;
}

/* Words run together, as in txclkp or RxIN. Single letters count only at the end, so that an
 * ordinary word is not taken apart. With `name` NULL it only tries. */
static bool split_run(name_reading *name, const char *run, size_t length)
{
    for (size_t cut = length; cut > 0; cut--) {
        unsigned says = meaning_of(run, cut);
        if (says && (cut == length || (cut > 1 && split_run(NULL, run + cut, length - cut)))) {
            if (name) {
                add_word(name, run, cut, says);
            }
            return cut == length || !name || split_run(name, run + cut, length - cut);
        }
    }
    return false;
}

static const char *read_letters(name_reading *name, const char *text)
{
    char run[WORD_MAX];
    size_t length = 0;
    for (; ascii_letter(*text) && length < WORD_MAX; text++) {
        bool new_word = length > 1 && *text != ascii_lower(*text) && text[-1] == run[length - 1];
        if (new_word) {
            break;
        }
        run[length++] = ascii_lower(*text);
    }
    bool is_known = split_run(name, run, length);
    if (!is_known) {
        add_word(name, run, length, 0);
    }
    add_hints(name, run, length, is_known);
    return text;
}

static const char *read_number(name_reading *name, const char *text)
{
    int value = 0;
    add_to_key(name, text, strspn(text, "0123456789"));
    for (; ascii_digit(*text); text++) {
        value = value < NUMBER_MAX ? value * 10 + *text - '0' : value;
    }
    name->foreign |= name->number_count == 2;
    name->numbers[name->number_count == 0 ? 0 : 1] = value;
    name->number_count += name->number_count < 2;
    return text;
}

name_reading read_name(const char *leaf)
{
    name_reading name = {.hints = part_hints(leaf)};
    for (const char *text = leaf; *text;) {
        if (ascii_lower(text[0]) == 'i' && text[1] == '2' && ascii_lower(text[2]) == 'c') {
            add_word(&name, "ddc", 3, 0);
            text += 3;
        } else if (ascii_letter(*text)) {
            text = read_letters(&name, text);
        } else if (ascii_digit(*text)) {
            text = read_number(&name, text);
        } else {
            if (!text[1] && (*text == '+' || *text == '-')) {
                add_word(&name, *text == '+' ? "p" : "n", 1,
                         *text == '+' ? SAYS_POSITIVE : SAYS_NEGATIVE);
            }
            text++;
        }
    }
    return name;
}
