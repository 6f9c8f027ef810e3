/* Scenario files, and through them the command line's options. */
#include <stdlib.h>

#include "base/textfile.h"
#include "fuzz.h"
#include "scenario/scenario.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    panelsim_error error = {""};
    pool memory = {0};
    char *text = textfile_decode(data, size, &error);
    REQUIRE((text && scenario_parse("fuzz.ini", text, &memory, &error)) || error.message[0]);
    pool_free(&memory);
    free(text);
    return 0;
}
