/* The tops, with synchronisers that delay each bit at random. */
#include "rtl/bench/variant.h"
#include "support/program.h"

#define JITTERY SOURCE_DIR "/tests/rtl/jittery/cdc_sync.sv"

/* Two models that draw different delays cannot be compared clock for clock. */
Test(crossings, the_edp_top_bears_late_bits)
{
    run_top_variant("edp_full_panel", SOURCE_DIR "/rtl", JITTERY, "!(pausing*)");
}

Test(crossings, the_lvds_top_bears_late_bits)
{
    run_top_variant("lvds_panel", SOURCE_DIR "/rtl", JITTERY, "*");
}
