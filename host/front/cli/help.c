#include "cli/help.h"

#include <string.h>

#include "base/error.h"
#include "base/suggest.h"
#include "command/parse.h"
#include "command/topics.h"

enum { PAGE_WIDTH = 100, OPTION_COLUMN = 28, TOPIC_COLUMN = 34, TOPICS_MAX = 32 };

/* Goes on from `column`, and starts further lines at `indent`. */
static void print_wrapped(FILE *out, const char *text, int column, int indent)
{
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > PAGE_WIDTH) {
            fputc('\n', out);
            column = 0;
        }
        int gap = column > indent ? 1 : indent - column;
        column += fprintf(out, "%*s%.*s", gap, "", length, text);
        text += length + (int)strspn(text + length, " ");
    }
    fputc('\n', out);
}

static void print_row(FILE *out, const help_entry *entry, int indent)
{
    const char *argument = entry->argument ? entry->argument : "";
    int column = fprintf(out, "  %s%s%s", entry->name, argument[0] ? " " : "", argument);
    if (column + 2 > indent) {
        fputc('\n', out);
        column = 0;
    }
    print_wrapped(out, entry->summary, column, indent);
}

static void print_topic(FILE *out, const topic *subject, int indent)
{
    fprintf(out, "%s, for %s:\n", subject->title, subject->option);
    topic_row row;
    for (size_t i = 0; subject->row(i, &row); i++) {
        print_row(out, &(help_entry){row.usage, NULL, row.summary}, indent);
    }
}

void help_overview(FILE *out)
{
    fputs("panelsim: " HELP_SUMMARY "\n\nUsage: panelsim COMMAND [OPTIONS]\n\n", out);
    for (size_t i = 0; command_at(i); i++) {
        print_row(out, &command_at(i)->help, 38);
    }
    print_row(out, &(help_entry){"--version", NULL, "Print the version"}, 38);
    fputc('\n', out);
    print_wrapped(out, HELP_PANEL, 0, 0);
    fputs("\n'panelsim COMMAND --help' lists a command's options.\nTopics for 'panelsim help':",
          out);
    for (size_t i = 0; topic_at(i); i++) {
        fprintf(out, " %s%c", topic_at(i)->name, topic_at(i + 1) ? ',' : '.');
    }
    fputs("\nExit status: " HELP_STATUS "\n", out);
}

static void print_group(FILE *out, const option_group *group, command_id id)
{
    bool titled = false;
    for (const option *entry = group->options; entry < group->options + group->count; entry++) {
        if (entry->commands >> id & 1) {
            if (!titled) {
                fprintf(out, "\n%s:\n", group->title);
            }
            titled = true;
            print_row(out, &entry->help, OPTION_COLUMN);
        }
    }
}

void help_command(FILE *out, command_id id)
{
    const command *chosen = command_at(id);
    bool has_options = id != COMMAND_LIST && id != COMMAND_HELP;
    fprintf(out, "Usage: panelsim %s%s%s%s\n\n%s.\n", chosen->help.name,
            chosen->help.argument[0] ? " " : "", chosen->help.argument,
            has_options ? " [OPTIONS]" : "", chosen->help.summary);
    if (FOR_PANEL >> id & 1) {
        print_wrapped(out, HELP_PANEL, 0, 0);
    }
    for (size_t i = 0; option_group_at(i); i++) {
        print_group(out, option_group_at(i), id);
    }
    /* The settings are too many to stand here. */
    for (size_t i = 0; id == COMMAND_RUN && topic_at(i); i++) {
        const option *taker = option_find(topic_at(i)->option, id, NULL);
        if (taker && taker->kind != OPTION_SETTING) {
            fputc('\n', out);
            print_topic(out, topic_at(i), OPTION_COLUMN);
        }
    }
    fprintf(out, "\nExample:\n  panelsim %s\n", chosen->example);
}

bool help_topic(FILE *out, const char *name, panelsim_error *error)
{
    const char *valid[COMMAND_COUNT + TOPICS_MAX] = {"man"};
    size_t count = 1;
    if (strcmp(name, "man") == 0) {
        help_manual(out);
        return true;
    }
    for (size_t i = 0; topic_at(i); i++) {
        valid[count++] = topic_at(i)->name;
        if (strcmp(name, topic_at(i)->name) == 0) {
            print_topic(out, topic_at(i), TOPIC_COLUMN);
            return true;
        }
    }
    for (size_t i = 0; command_at(i); i++) {
        valid[count++] = command_at(i)->help.name;
        if (strcmp(name, command_at(i)->help.name) == 0) {
            help_command(out, (command_id)i);
            return true;
        }
    }
    return suggest_unknown(error, "topic", name, valid, count);
}
