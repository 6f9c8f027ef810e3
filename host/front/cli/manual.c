#include <ctype.h>

#include "base/error.h"
#include "cli/help.h"
#include "command/topics.h"

static const help_entry environment[] = {
    {"PANELSIM_PATH", NULL, "More folders of panel files, with colons between them."},
    {"NO_COLOR", NULL, "If set, reports have no colour even on a terminal."},
    {"DISPLAY, WAYLAND_DISPLAY", NULL, "With no display, a run is headless and saves a PNG."},
};

static void print_escaped(FILE *out, const char *text)
{
    for (; *text; text++) {
        const char *name = *text == '-'    ? "\\-"
                           : *text == '\\' ? "\\e"
                           : *text == '~'  ? "\\(ti"
                           : *text == '\'' ? "\\(aq"
                                           : NULL;
        if (name) {
            fputs(name, out);
        } else {
            fputc(*text, out);
        }
    }
}

/* The mark in front keeps a leading full stop from being taken for a request. */
static void print_line(FILE *out, const char *text)
{
    fputs("\\&", out);
    print_escaped(out, text);
    fputc('\n', out);
}

static void print_entry(FILE *out, const help_entry *entry)
{
    fputs(".TP\n\\fB", out);
    print_escaped(out, entry->name);
    if (entry->argument && entry->argument[0]) {
        fputs(" \\fI", out);
        print_escaped(out, entry->argument);
    }
    fputs("\\fR\n", out);
    print_line(out, entry->summary);
}

static void print_options(FILE *out)
{
    fputs(".SH OPTIONS\n", out);
    for (size_t i = 0; option_group_at(i); i++) {
        const option_group *group = option_group_at(i);
        fprintf(out, ".SS %s\n", group->title);
        for (size_t k = 0; k < group->count; k++) {
            char names[128];
            command_names(group->options[k].commands, names, sizeof names);
            print_entry(out, &group->options[k].help);
            fprintf(out, ".br\nFor %s.\n", names);
        }
    }
}

static void print_topic(FILE *out, const topic *subject)
{
    fputs(".SH ", out);
    for (const char *letter = subject->title; *letter; letter++) {
        fputc(toupper((unsigned char)*letter), out);
    }
    fputs("\nFor\n", out);
    print_escaped(out, subject->option);
    fputs(":\n", out);
    topic_row row;
    for (size_t i = 0; subject->row(i, &row); i++) {
        print_entry(out, &(help_entry){row.usage, NULL, row.summary});
    }
}

void help_manual(FILE *out)
{
    fprintf(out, ".TH PANELSIM 1 \"\" \"panelsim %s\"\n", panelsim_version());
    fputs(".SH NAME\npanelsim \\- " HELP_SUMMARY "\n"
          ".SH SYNOPSIS\n.B panelsim\n.I COMMAND\n.RI [ OPTIONS ]\n"
          ".SH DESCRIPTION\n"
          "panelsim shows the picture that a real LVDS or eDP panel would show, names each\n"
          "datasheet rule that the transmitter breaks, and saves the waveform at that moment.\n"
          ".PP\n",
          out);
    print_line(out, HELP_PANEL);
    fputs(".SH COMMANDS\n", out);
    for (size_t i = 0; command_at(i); i++) {
        print_entry(out, &command_at(i)->help);
    }
    print_options(out);
    for (size_t i = 0; topic_at(i); i++) {
        print_topic(out, topic_at(i));
    }
    fputs(".SH EXIT STATUS\n" HELP_STATUS "\n"
          "A run that a signal cuts short writes its reports and ends with 128 plus the signal.\n"
          ".SH ENVIRONMENT\n",
          out);
    for (size_t i = 0; i < COUNT_OF(environment); i++) {
        print_entry(out, &environment[i]);
    }
    fputs(".SH EXAMPLES\n.nf\n", out);
    for (size_t i = 0; command_at(i); i++) {
        fputs("panelsim ", out);
        print_line(out, command_at(i)->example);
    }
    fputs(".fi\n", out);
}
