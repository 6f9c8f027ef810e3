/* The manual against the tables that it describes. */
#include <math.h>
#include <stdlib.h>

#include "base/textbuffer.h"
#include "base/units.h"
#include "spec/events.h"
#include "spec/keys.h"
#include "support/panels.h"
#include "support/program.h"

static const char *figure(double value, const char *unit)
{
    return isnan(value) ? "" : scratch_format("%s", units_format(value, unit).text);
}

static void write_limit(FILE *out, const panelsim_limit *limit)
{
    const char *unit = strchr("pl", *limit->unit) ? "" : limit->unit;
    fprintf(out, "| `%s` | %s%s | %s | %s | %s | ", limit->id, limit->label,
            limit->inferred ? " (inferred)" : "", figure(limit->min, unit),
            figure(limit->typical, unit), figure(limit->max, unit));
    if (!isnan(limit->warn_min)) {
        fprintf(out, "under %s%s", figure(limit->warn_min, unit),
                isnan(limit->warn_max) ? "" : ", ");
    }
    if (!isnan(limit->warn_max)) {
        fprintf(out, "over %s", figure(limit->warn_max, unit));
    }
    const char *section = strstr(limit->cites, "§");
    fprintf(out, " | %s | %s |\n", section ? section : "", limit->note ? limit->note : "");
}

static void write_panel(FILE *out, const panelsim_spec *spec)
{
    const panelsim_info *info = panelsim_spec_info(spec);
    const panelsim_optical *optical = panelsim_spec_optical(spec);
    fprintf(out, "\n## %s\n\n%s\n\n", info->name, panelsim_spec_note(spec));
    fprintf(out, "Optics: %g cd/m², contrast %g:1, %s to white and %s to black. %s\n\n",
            optical->luminance, optical->contrast, figure(optical->to_white, "s"),
            figure(optical->to_black, "s"), optical->note);
    fputs("| Rule | Limit | Min | Typical | Max | Warns | Section | Reading |\n"
          "|---|---|---|---|---|---|---|---|\n",
          out);
    const panelsim_limit *limit;
    for (size_t i = 0; (limit = panelsim_spec_limit(spec, i)); i++) {
        write_limit(out, limit);
    }
    fputs("\nNot modelled:\n\n", out);
    const char *item;
    for (size_t i = 0; (item = panelsim_spec_not_modelled(spec, i)); i++) {
        fprintf(out, "- %s\n", item);
    }
}

Test(manual, the_page_of_panels_follows_from_the_panel_files)
{
    const char *page = scratch_read(SOURCE_DIR "/docs/panels.md", NULL);
    const char *marker = strstr(page, "-->\n");
    cr_assert_not_null(marker);
    textbuffer buffer;
    cr_assert(textbuffer_open(&buffer));
    fprintf(buffer.out, "%.*s-->\n", (int)(marker - page), page);
    for (int i = 0; i < DATASHEET_PANEL_COUNT; i++) {
        write_panel(buffer.out, load_panel(panel_ids[i]));
    }
    char *fresh = textbuffer_close(&buffer);
    bool same = strcmp(page, fresh) == 0;
    cr_assert(text_save_and_free(fresh, BUILD_DIR "/panels.md", NULL));
    cr_assert(same, "docs/panels.md is out of date: copy " BUILD_DIR "/panels.md over it");
}

Test(manual, every_key_and_setting_is_described)
{
    const char *page = scratch_read(SOURCE_DIR "/docs/panel-files.md", NULL);
    const key_table *tables[] = {&panel_keys, &optics_keys, &limit_keys};
    for (size_t t = 0; t < COUNT_OF(tables); t++) {
        for (size_t i = 0; i < tables[t]->count; i++) {
            const spec_key *key = &tables[t]->keys[i];
            assert_contains(page, scratch_format("`%s`", key->name));
            assert_contains(page, key->setting.key ? key->setting.help : "");
        }
    }
}

Test(manual, every_event_is_described)
{
    const char *page = scratch_read(SOURCE_DIR "/docs/power.md", NULL);
    for (sequence_event event = 0; event < EVENT_AUX_REQUEST; event++) {
        assert_contains(page, scratch_format("`%s`", event_definitions[event].name));
    }
}
