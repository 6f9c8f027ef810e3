#include "support/program.h"
#include "support/rig.h"

Test(link_manual, names_every_rule_of_the_links)
{
    const char *page = scratch_read(SOURCE_DIR "/docs/link-rules.md", NULL);
    const char *const panels[] = {"b154ew01-v9", "b140han03.3"};
    const char *const groups[] = {"link.", "aux.", "ddc.", "lvds.", "timing.", "pixel."};
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        const panelsim_report *report = rig_finish(rig_open(panels[i], NULL));
        for (size_t n = 0; n < report->rule_count * COUNT_OF(groups); n++) {
            const char *id = report->rules[n / COUNT_OF(groups)]->id,
                       *group = groups[n % COUNT_OF(groups)];
            if (strncmp(id, group, strlen(group)) == 0) {
                cr_expect(strstr(page, scratch_format("`%s`", id)), "%s is missing", id);
            }
        }
    }
}
