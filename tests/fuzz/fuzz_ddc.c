/* DDC transfers and raw edges on SCL and SDA. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_connector(PANELSIM_LVDS, "igp", data, size);
    return 0;
}
