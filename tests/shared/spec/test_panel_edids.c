#include "panelsim.h"
#include "support/panels.h"
#include "support/program.h"
#include "support/shared.h"

Test(panel_edids, each_equals_the_appendix_of_its_datasheet)
{
    for (int i = 0; i < DATASHEET_PANEL_COUNT; i++) {
        const char *path = shared_path(scratch_format("datasheets/%s.edid.hex", panel_ids[i]));
        uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
        const panelsim_info *info = panelsim_spec_info(load_panel(panel_ids[i]));
        cr_assert_eq(panelsim_edid_read(path, bytes, NULL), info->edid_size);
        cr_assert_arr_eq(bytes, info->edid, info->edid_size);
    }
}
