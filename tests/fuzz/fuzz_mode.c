/* Modes in every form. What is read must survive being printed as a modeline and read again. */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"
#include "mode/mode.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size);
    panelsim_error error = {""};
    loaded_mode first, second;
    if (mode_parse(text, &first, &error)) {
        const panelsim_mode *mode = &first.mode;
        REQUIRE(mode_validate(mode, NULL));
        if (mode->h_active + mode->h_front_porch + mode->h_sync <= MODE_TOTAL_MAX &&
            mode->v_active + mode->v_front_porch + mode->v_sync <= MODE_TOTAL_MAX) {
            REQUIRE(mode_parse(mode_format(mode).text, &second, NULL));
            REQUIRE(strcmp(mode_format(mode).text, mode_format(&second.mode).text) == 0);
        }
    } else {
        REQUIRE(error.message[0] != '\0');
    }
    free(text);
    return 0;
}
