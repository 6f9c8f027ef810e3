#include "replay/replay.h"
#include "try_wiring.h"

Test(docs, every_pin_has_its_row)
{
    const char *page = scratch_read(SOURCE_DIR "/docs/wiring.md", NULL);
    const panelsim_wire_info *pin;
    for (int wire = 0; (pin = panelsim_wire_describe(wire)); wire++) {
        const char *panels = !pin->lvds ? "eDP" : pin->edp ? "both" : "LVDS";
        assert_contains(page, scratch_format("| `%s` | %s | %s | %s |", pin->name, panels,
                                             pin->widths, pin->summary));
    }
}

static void assert_settings(const char *path, const help_entry *(*setting)(size_t index))
{
    const char *page = scratch_read(path, NULL);
    for (size_t index = 0; setting(index); index++) {
        assert_contains(page, scratch_format("`%s=", setting(index)->name));
    }
}

Test(docs, every_setting_is_described)
{
    assert_settings(SOURCE_DIR "/docs/wiring.md", wiring_setting);
    assert_settings(SOURCE_DIR "/docs/replay.md", replay_setting);
}
