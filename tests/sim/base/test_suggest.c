#include "base/suggest.h"
#include "support/program.h"

static const char *message_for(const char *name)
{
    static const char *const valid[] = {"frames", "panel.mapping", "source.mapping", "b140xw03-v1"};
    panelsim_error error;
    cr_assert_not(suggest_unknown(&error, "key", name, valid, COUNT_OF(valid)));
    return scratch_format("%s", error.message);
}

Test(suggest, names_the_nearest)
{
    cr_assert_str_eq(message_for("frmaes"), "unknown key 'frmaes'; did you mean 'frames'?");
    assert_contains(message_for("B140XW03_V2"), "did you mean 'b140xw03-v1'?");
    assert_contains(message_for("mapping"), "'panel.mapping' or 'source.mapping'?");
}

Test(suggest, lists_all_when_none_is_near)
{
    assert_contains(message_for("zzz"), "choose from frames, panel.mapping, source.mapping, b140");
    assert_contains(message_for(scratch_format("%5000d", 1)), "choose from");
}
