/* Text decoding, INI and the panel file. A panel that loads must write a file that loads alike. */
#include <stdlib.h>
#include <string.h>

#include "base/textfile.h"
#include "fuzz.h"
#include "spec/spec.h"

static void write_and_load(const panelsim_spec *spec)
{
    char *first = panelsim_spec_text(spec, NULL);
    panelsim_spec *again = spec_parse("written.ini", first, NULL);
    REQUIRE(again != NULL);
    char *second = panelsim_spec_text(again, NULL);
    REQUIRE(strcmp(first, second) == 0);
    free(first);
    free(second);
    panelsim_spec_free(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    panelsim_error error = {""};
    char *text = textfile_decode(data, size, &error);
    panelsim_spec *spec = text ? spec_parse("fuzz.ini", text, &error) : NULL;
    REQUIRE(spec || error.message[0]);
    if (spec) {
        write_and_load(spec);
        const panelsim_mode mode = {65e6, 1024, 24, 136, 1344, 768, 3, 6, 806, false, false};
        panelsim_check_free(panelsim_check_mode(spec, &mode, NULL, NULL));
    }
    panelsim_spec_free(spec);
    free(text);
    return 0;
}
