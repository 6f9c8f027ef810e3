#include <string.h>

#include "bench/bench.h"
#include "cli/help.h"
#include "command/parse.h"
#include "command/topics.h"

enum { PANELS_MAX = 256 };

typedef struct completion {
    FILE *out;
    const char *typed;
} completion;

static void offer_part(const completion *line, const char *word, size_t length, const char *suffix)
{
    size_t typed = strlen(line->typed);
    if (typed <= length && strncmp(word, line->typed, typed) == 0) {
        fprintf(line->out, "%.*s%s\n", (int)length, word, suffix);
    }
}

static void offer(const completion *line, const char *word)
{
    offer_part(line, word, strlen(word), "");
}

static void offer_files(const completion *line)
{
    fputs(":files\n", line->out);
}

static void offer_commands(const completion *line)
{
    for (size_t i = 0; command_at(i); i++) {
        offer(line, command_at(i)->help.name);
    }
}

static void offer_options(const completion *line, command_id id)
{
    for (size_t i = 0; option_at(i); i++) {
        if (option_at(i)->commands >> id & 1) {
            offer(line, option_at(i)->help.name);
        }
    }
    offer(line, "--help");
}

static void offer_values(const completion *line, const option *entry)
{
    if (entry->type.choices) {
        for (const char *word = entry->help.argument; *word; word += *word == '|') {
            size_t length = strcspn(word, "|");
            offer_part(line, word, length, "");
            word += length;
        }
    } else if (entry->kind == OPTION_INPUT || entry->kind == OPTION_OUTPUT ||
               entry->kind == OPTION_VERILATOR) {
        offer_files(line);
    }
    bool assigns = strstr(entry->help.argument, "=") && !strstr(entry->help.argument, "[=");
    for (size_t i = 0; topic_at(i); i++) {
        topic_row row;
        bool takes = strcmp(topic_at(i)->option, entry->help.name) == 0;
        for (size_t k = 0; takes && topic_at(i)->row(k, &row); k++) {
            offer_part(line, row.name, strlen(row.name), assigns ? "=" : "");
        }
    }
}

static void offer_operands(const completion *line, command_id id, size_t position)
{
    if (position >= command_at(id)->operands_max) {
        offer_options(line, id);
    } else if (id == COMMAND_HELP) {
        offer_commands(line);
        for (size_t i = 0; topic_at(i); i++) {
            offer(line, topic_at(i)->name);
        }
    } else if (id == COMMAND_BENCH) {
        for (size_t i = 0; bench_case_name(i); i++) {
            offer(line, bench_case_name(i));
        }
    } else if (position == 0 && id != COMMAND_TEST && !strpbrk(line->typed, "/~")) {
        char ids[PANELS_MAX][PANELSIM_ID_SIZE];
        size_t count = panelsim_spec_list(ids, PANELS_MAX);
        for (size_t i = 0; i < count; i++) {
            offer(line, ids[i]);
        }
    } else {
        offer_files(line);
    }
}

void help_complete(FILE *out, const char *const *words)
{
    command_id id;
    if (!words[0] || !words[1]) {
        offer_commands(&(completion){out, words[0] ? words[0] : ""});
        return;
    }
    if (!command_find(words[0], &id, NULL)) {
        return;
    }
    const option *waiting = NULL;
    size_t position = 0;
    for (words++; words[1]; words++) {
        const option *entry = waiting ? NULL : option_find(*words, id, NULL);
        position += !waiting && **words != '-';
        waiting = entry && entry->kind != OPTION_FLAG ? entry : NULL;
    }
    const completion line = {out, *words};
    if (waiting) {
        offer_values(&line, waiting);
    } else if (line.typed[0] == '-') {
        offer_options(&line, id);
    } else {
        offer_operands(&line, id, position);
    }
}
