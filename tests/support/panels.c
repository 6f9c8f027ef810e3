#include "support/panels.h"

#include <criterion/criterion.h>

#include "support/scratch.h"

const char *const panel_ids[PANEL_COUNT] = {"b133han04.2", "b140han03.3", "b140xw03-v1",
                                            "b154ew01-v9", "b156han06.1", "generic-edp",
                                            "generic-lvds"};

panelsim_spec *load_panel(const char *id_or_path)
{
    panelsim_error error = {""};
    panelsim_spec *spec = panelsim_spec_load(id_or_path, &error);
    cr_assert_not_null(spec, "%s", error.message);
    return scratch_keep(spec);
}
