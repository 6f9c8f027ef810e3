/* DPCD dumps in every form. A panel that takes one must write a file that offers the same. */
#include <stdlib.h>
#include <string.h>

#include "dpcd/dump.h"
#include "fuzz.h"
#include "spec/spec.h"

static void require_round_trip(const panelsim_spec *spec)
{
    char note[1024];
    for (size_t i = 0; panelsim_spec_offer_note(spec, i, note, sizeof note); i++) {
        REQUIRE(note[0] != '\0');
    }
    char *text = panelsim_spec_text(spec, NULL);
    panelsim_spec *again = spec_parse("written.ini", text, NULL);
    REQUIRE(again && memcmp(again->offered, spec->offered, sizeof spec->offered) == 0);
    panelsim_spec_free(again);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static panelsim_dpcd dpcd;
    panelsim_error error = {""};
    panelsim_spec *spec = fuzz_spec(PANELSIM_EDP, size % 2);
    if ((dpcd_parse(data, size, NULL, &dpcd, &error) || dpcd_parse(data, size, "a", &dpcd, NULL)) &&
        panelsim_spec_set_dpcd(spec, &dpcd, &error)) {
        require_round_trip(spec);
    } else {
        REQUIRE(error.message[0] != '\0');
    }
    panelsim_spec_free(spec);
    return 0;
}
