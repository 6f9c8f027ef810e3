#include "wiring/words.h"

#include "base/ascii.h"
#include "base/error.h"

#define WORD_MAX 32
#define NUMBER_MAX 1000

static const struct {
    unsigned says;
    const char *words; /* each followed by a space */
} vocabulary[] = {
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
};

/* 0 for a word that we do not know. */
static unsigned meaning_of(const char *word, size_t length)
{
    for (size_t index = 0; index < COUNT_OF(vocabulary); index++) {
        for (const char *known = vocabulary[index].words; *known; known = strchr(known, ' ') + 1) {
            if (*known == *word && strncmp(known, word, length) == 0 && known[length] == ' ') {
                return vocabulary[index].says;
            }
        }
    }
    return 0;
}

static void append(char *text, const char *word, size_t length)
{
    text_append(text, NAME_KEY_MAX, "%.*s", (int)length, word);
}

static void add_word(name_reading *name, const char *word, size_t length, unsigned says)
{
    if (says & SAYS_CLOCK) {
        word = "clk";
        length = 3;
    }
    if (!says || says >= SAYS_LINK) {
        name->first_word = *name->key ? name->first_word : (int)length;
        append(name->key, word, length);
    }
    if (!(says & (SAYS_PAIR | SAYS_SIDE))) {
        append(name->stem, word, length);
    }
    if (!says) {
        name->foreign |= name->says & (SAYS_CLOCK | SAYS_DATA | SAYS_LANE | SAYS_K);
        append(name->prefix, word, length);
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
    if (!split_run(name, run, length)) {
        add_word(name, run, length, 0);
    }
    return text;
}

static const char *read_number(name_reading *name, const char *text)
{
    int value = 0;
    for (; ascii_digit(*text); text++) {
        value = value < NUMBER_MAX ? value * 10 + *text - '0' : value;
        append(name->key, text, 1);
    }
    name->foreign |= name->number_count == 2;
    name->numbers[name->number_count == 0 ? 0 : 1] = value;
    name->number_count += name->number_count < 2;
    return text;
}

name_reading read_name(const char *leaf)
{
    name_reading name = {0};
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
