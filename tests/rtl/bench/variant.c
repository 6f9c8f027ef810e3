#include "rtl/bench/variant.h"

#include "support/program.h"

void run_top_variant(const char *top, const char *rtl, const char *replacement, const char *tests)
{
    assert_status(PROGRAM((SOURCE_DIR "/tests/rtl/bench/build"), top, scratch_folder(), rtl,
                          BLOCKS_DIR, replacement),
                  0);
    /* BXFI_MAP would make the program take itself for one of Criterion's workers. */
    outcome run =
        PROGRAM("env", "-u", "BXFI_MAP", scratch_format("RTL_BLOCKS=%s", scratch_folder()),
                (BUILD_DIR "/test_rtl"), "--filter", scratch_format("%s/%s", top, tests));
    assert_status(run, 0);
    cr_assert_null(strstr(run.err, "Passing: 0"));
}
