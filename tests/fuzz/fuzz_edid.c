/* EDIDs as raw bytes and as text. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    panelsim_error error = {""};
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    panelsim_edid edid;
    size_t count = panelsim_edid_parse(data, size, bytes, &error);
    REQUIRE(count ? count % 128 == 0 && panelsim_edid_decode(bytes, count, &edid, NULL)
                  : error.message[0] != '\0');
    panelsim_edid_decode(data, size, &edid, NULL);
    if (count) {
        panelsim_spec *spec = fuzz_spec(size % 2 ? PANELSIM_EDP : PANELSIM_LVDS, false);
        panelsim_spec_set_edid(spec, bytes, count, &error);
        panelsim_spec_free(spec);
    }
    return 0;
}
