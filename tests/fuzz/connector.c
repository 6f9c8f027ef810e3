/* Random bytes almost never lock a link, so lane and pin inputs are short scripts with loops, and
 * the seeds start from a working picture. The first line holds settings (panel.lanes=2), after a !
 * for a real panel with its limits. Each later line is a command letter and hex numbers:
 *
 *     w COUNT WORD...   COUNT words on lanes 0, 1 and so on; the other lanes are quiet
 *     f FORMAT          a panelsim_format; for PANELSIM_SERIAL the words are sent bit by bit
 *     t PICOSECONDS     the time of one word
 *     g NANOSECONDS     a gap
 *     p PIN LEVEL       a panelsim_pin
 *     v PIN MILLIVOLTS NANOSECONDS
 *     a BYTE...         an AUX request
 *     i ADDRESS READS BYTE...   a DDC write, then a read
 *     ( COUNT           repeats the lines up to )
 */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"

enum { ARGUMENTS_MAX = 24, WORDS_MAX = 256, LOOPS_MAX = 4, WORD_BITS_MAX = 10, WORK_MAX = 40000 };

typedef struct script {
    panelsim_master master;
    bool edp;
    panelsim_format format;
    panelsim_time word_time;
    long work; /* commands and words so far */
    uint32_t arguments[ARGUMENTS_MAX];
    size_t count;
    struct {
        const char *start;
        uint32_t left;
    } loops[LOOPS_MAX];
    int depth;
} script;

static void send_words(script *run)
{
    static uint16_t lanes[PANELSIM_LANES_MAX][WORDS_MAX * WORD_BITS_MAX];
    size_t words = run->arguments[0] % WORDS_MAX, bits = run->edp ? 10 : 7;
    bool serial = run->format == PANELSIM_SERIAL;
    panelsim_time now = panelsim_now(run->master.panel);
    panelsim_batch batch = {.format = run->format,
                            .start = now,
                            .end = now + (panelsim_time)words * run->word_time,
                            .count = serial ? words * bits : words};
    memset(lanes[0], 0, batch.count * sizeof lanes[0][0]);
    for (size_t lane = 0; lane + 1 < run->count && lane < (run->edp ? 4 : PANELSIM_LANES_MAX);
         lane++) {
        uint32_t word = run->arguments[lane + 1];
        uint16_t *entries = lanes[serial ? 0 : lane];
        for (size_t i = 0; i < batch.count; i++) {
            entries[i] = (uint16_t)(serial ? entries[i] | (word >> i % bits & 1) << lane : word);
        }
        batch.lanes[serial ? 0 : lane] = entries;
    }
    panelsim_send(run->master.panel, &batch);
    run->work += (long)words;
}

static void transfer(script *run, char command)
{
    uint8_t bytes[ARGUMENTS_MAX], reply[256];
    for (size_t i = 0; i < ARGUMENTS_MAX; i++) {
        bytes[i] = (uint8_t)run->arguments[i];
    }
    if (command == 'a') {
        panelsim_aux_reply answer = panelsim_aux_exchange(&run->master, bytes, run->count, reply);
        REQUIRE(answer.size <= PANELSIM_AUX_DATA_MAX + 1);
        run->work += 500;
        return;
    }
    uint8_t address = bytes[0] & 0x7F;
    const panelsim_i2c_message messages[] = {
        {address, false, bytes + 2, run->count > 2 ? run->count - 2 : 0},
        {address, true, reply, bytes[1]}};
    panelsim_ddc_transfer(&run->master, messages, bytes[1] ? 2 : 1);
    run->work += 500 + 20 * bytes[1];
}

static void execute(script *run, char command)
{
    panelsim_panel *panel = run->master.panel;
    const uint32_t *value = run->arguments;
    panelsim_time now = panelsim_now(panel);
    panelsim_pin pin = (panelsim_pin)(value[0] % PANELSIM_PIN_COUNT);
    if (command == 'w') {
        send_words(run);
    } else if (command == 'f') {
        run->format = (panelsim_format)(value[0] % 3);
    } else if (command == 't') {
        run->word_time = value[0] % 0x1000000 * PANELSIM_PS;
    } else if (command == 'g') {
        panelsim_advance(panel, now + value[0] * PANELSIM_NS);
    } else if (command == 'p') {
        panelsim_set_level(panel, now, pin, value[1] & 1);
    } else if (command == 'v') {
        panelsim_set_voltage(panel, now, pin, value[1] / 1000.0, value[2] * PANELSIM_NS);
    } else {
        transfer(run, command);
    }
}

/* Returns the start of the next line. */
static const char *read_arguments(script *run, const char *at)
{
    memset(run->arguments, 0, sizeof run->arguments);
    for (run->count = 0; run->count < ARGUMENTS_MAX && *at == ' ' && at[1] > ' '; run->count++) {
        char *end;
        run->arguments[run->count] = (uint32_t)strtoul(at, &end, 16);
        at = end;
    }
    at = strchrnul(at, '\n');
    return at + (*at != '\0');
}

static void interpret(script *run, const char *at, const char *commands)
{
    while (*at && run->work++ < WORK_MAX && !panelsim_stopped(run->master.panel)) {
        char command = *at;
        at = read_arguments(run, at + (command != '\n'));
        if (command == '(' && run->depth < LOOPS_MAX) {
            run->loops[run->depth].start = at;
            run->loops[run->depth++].left = run->arguments[0];
        } else if (command == ')' && run->depth > 0) {
            if (run->loops[run->depth - 1].left-- > 1) {
                at = run->loops[run->depth - 1].start;
            } else {
                run->depth--;
            }
        } else if (strchr(commands, command)) {
            execute(run, command);
        }
    }
}

void fuzz_connector(panelsim_link link, const char *commands, const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size), *body = text;
    panelsim_spec *spec = fuzz_spec(link, text[0] == '!');
    for (char *settings = strsep(&body, "\n"); settings;) {
        char *value = strsep(&settings, " ");
        const char *key = strsep(&value, "=");
        panelsim_spec_set(spec, key, value ? value : "", NULL);
    }
    bool edp = link == PANELSIM_EDP;
    script run = {.master.panel = fuzz_open(spec),
                  .edp = edp,
                  .word_time = (edp ? 3704 : 20000) * PANELSIM_PS};
    if (strpbrk(commands, "ai")) {
        panelsim_master_connect(&run.master);
    }
    interpret(&run, body ? body : "", commands);
    REQUIRE(panelsim_get_state(run.master.panel)->now >= 0);
    fuzz_close(run.master.panel);
    panelsim_spec_free(spec);
    free(text);
}
