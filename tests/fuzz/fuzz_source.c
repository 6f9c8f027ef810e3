/* The reference source's settings and faults, one on each line. */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size);
    if (strcasestr(text, "next")) {
        text[0] = '\0'; /* source.next_mode can name any file; modes have a target of their own */
    }
    run_request request = {.mode = "1 64 66 70 80 48 49 51 56", .frames = 1, .threads = 1};
    pool memory = {0};
    for (char *rest = text; rest;) {
        const char *line = strsep(&rest, "\n");
        if (*line) {
            pool_add(&memory, starts_with(line, "source.") ? &request.settings : &request.faults,
                     line);
        }
    }
    for (panelsim_link link = PANELSIM_LVDS; link <= PANELSIM_EDP; link++) {
        panelsim_error error = {""};
        panelsim_spec *spec = fuzz_spec(link, true);
        driver *source = source_create(&request, spec, &fuzz_host, &error);
        REQUIRE(source || error.message[0]);
        if (source) {
            source->destroy(source);
        }
        panelsim_spec_free(spec);
    }
    pool_free(&memory);
    free(text);
    return 0;
}
