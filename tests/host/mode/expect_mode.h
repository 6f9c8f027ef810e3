#ifndef MODE_EXPECT_MODE_H
#define MODE_EXPECT_MODE_H

#include "mode/mode.h"
#include "support/program.h"

/* The mode that every sample spells. No two of its figures are alike. */
#define WXGA "69.3 1366 1404 1426 1436 768 771 777 803 +hsync -vsync"

static inline loaded_mode expect_mode(const char *text_or_path, const char *expected)
{
    loaded_mode loaded;
    panelsim_error error;
    cr_assert(mode_load(text_or_path, &loaded, &error), "%s", error.message);
    cr_assert_str_eq(mode_format(&loaded.mode).text, expected, "%s gave %s", text_or_path,
                     mode_format(&loaded.mode).text);
    return loaded;
}

static inline void expect_refusal(const char *text_or_path, const char *cause)
{
    loaded_mode loaded;
    panelsim_error error;
    cr_assert_not(mode_load(text_or_path, &loaded, &error), "%s was taken", text_or_path);
    assert_contains(error.message, cause);
}

#endif
