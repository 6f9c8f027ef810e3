/* What lvds_panel's parameters leave out cannot be chosen through its ports. */
#include "support/program.h"

static outcome prove(const char *parameters, const char *claims)
{
    char *files = (char *)scratch_read(SOURCE_DIR "/rtl/lvds.f", NULL);
    for (char *end; (end = strchr(files, '\n'));) {
        *end = ' ';
    }
    return PROGRAM("env", "-C", (SOURCE_DIR "/rtl"), "yosys", "-q", "-p",
                   scratch_format("read_verilog -sv -defer %s; hierarchy -top lvds_panel %s; "
                                  "proc lvds_panel; sat -seq 1 -ignore_unknown_cells -verify %s "
                                  "lvds_panel",
                                  files, parameters, claims));
}

Test(lvds_parameters, leave_one_link_one_mapping_and_no_deserializer)
{
    static const char claims[] = "-prove dual 0 -prove serial 0 -prove mapping 0";
    assert_status(prove("-chparam Links 1 -chparam Serial 0 -chparam Mappings 1", claims), 0);
    assert_contains(prove("", claims).err, "proof did fail");
}

Test(lvds_parameters, the_highest_mapping_stands_in_for_one_that_is_left_out)
{
    assert_status(prove("-chparam Mappings 3", "-set cfg_mapping_i 2 -prove mapping 1"), 0);
}
