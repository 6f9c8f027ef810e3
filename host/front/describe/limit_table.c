#include "describe/limit_table.h"

#include <string.h>

#include "base/escape.h"
#include "base/units.h"
#include "describe/layout.h"

enum { COLUMNS = 6, REMARK_INDENT = 6 };

typedef struct row {
    char cells[COLUMNS][128];
} row;

static units_text figure(double value, const char *unit)
{
    bool counted = strcmp(unit, "pixels") == 0 || strcmp(unit, "lines") == 0;
    return isnan(value) ? (units_text){"-"} : units_format(value, counted ? "" : unit);
}

static row row_of(const panelsim_limit *limit)
{
    const char *section = limit->cites ? strstr(limit->cites, "§") : NULL;
    const units_text min = figure(limit->min, limit->unit), max = figure(limit->max, limit->unit);
    const units_text typical = figure(limit->typical, limit->unit);
    const char *const cells[COLUMNS] = {limit->id,    limit->label, min.text,
                                        typical.text, max.text,     section ? section : "-"};
    row result = {0};
    for (int i = 0; i < COLUMNS; i++) {
        text_append(result.cells[i], sizeof result.cells[i], "%s", cells[i]);
    }
    return result;
}

static void print_row(FILE *out, const row *line, const int widths[COLUMNS])
{
    for (int i = 0; i < COLUMNS - 1; i++) {
        layout_cell(out, widths[i] + 2, line->cells[i]);
    }
    escape_plain(out, line->cells[COLUMNS - 1]);
    fputc('\n', out);
}

static void print_remarks(FILE *out, const panelsim_limit *limit)
{
    char text[2048] = "";
    if (limit->from && limit->to) {
        text_append(text, sizeof text, "From %s to %s%s%s. ", limit->from, limit->to,
                    limit->inferred ? " (inferred)" : "",
                    limit->panel_duty ? ", kept by the panel" : "");
    } else if (limit->inferred) {
        text_append(text, sizeof text, "The meaning is inferred. ");
    }
    if (!isnan(limit->warn_min)) {
        text_append(text, sizeof text, "Warns below %s. ",
                    units_format(limit->warn_min, limit->unit).text);
    }
    if (!isnan(limit->warn_max)) {
        text_append(text, sizeof text, "Warns above %s. ",
                    units_format(limit->warn_max, limit->unit).text);
    }
    text_append(text, sizeof text, "%s", limit->note ? limit->note : "");
    if (text[0]) {
        layout_paragraph(out, REMARK_INDENT, "", text);
    }
}

static void widen(int widths[COLUMNS], const row *line)
{
    for (int i = 0; i < COLUMNS; i++) {
        int length = layout_length(line->cells[i]);
        widths[i] = length > widths[i] ? length : widths[i];
    }
}

/* One table for each family of rules, which keeps the columns narrow. */
static size_t print_family(const panelsim_spec *spec, size_t first, FILE *out)
{
    static const row heading = {{"RULE", "LIMIT", "MIN", "TYPICAL", "MAX", "SECTION"}};
    const char *family = panelsim_spec_limit(spec, first)->id;
    int widths[COLUMNS] = {0};
    widen(widths, &heading);
    size_t end = first;
    for (const panelsim_limit *limit; (limit = panelsim_spec_limit(spec, end)) &&
                                      strncmp(limit->id, family, strcspn(family, ".") + 1) == 0;
         end++) {
        row line = row_of(limit);
        widen(widths, &line);
    }
    fputc('\n', out);
    print_row(out, &heading, widths);
    for (size_t i = first; i < end; i++) {
        row line = row_of(panelsim_spec_limit(spec, i));
        print_row(out, &line, widths);
        print_remarks(out, panelsim_spec_limit(spec, i));
    }
    return end;
}

void print_limit_table(const panelsim_spec *spec, FILE *out)
{
    for (size_t next = 0; panelsim_spec_limit(spec, next);) {
        next = print_family(spec, next, out);
    }
}
