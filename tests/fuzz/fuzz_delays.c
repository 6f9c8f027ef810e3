/* The delays of kernel panel descriptions and of i915's log. */
#include <stdlib.h>

#include "fuzz.h"
#include "mode/delays.h"

static void require_sound(const driver_delays *found)
{
    REQUIRE(found->count <= DELAYS_MAX);
    for (int i = 0; i < found->count; i++) {
        REQUIRE(found->delays[i].seconds >= 0 && found->delays[i].name);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size);
    driver_delays found;
    delays_read_c(text, "mode", true, &found);
    require_sound(&found);
    found.count = 0;
    delays_read_i915(text, &found);
    require_sound(&found);
    free(text);
    return 0;
}
