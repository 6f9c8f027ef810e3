/* The LVDS lanes, as words or serial bits, and the supplies. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_connector(PANELSIM_LVDS, "wftgpv", data, size);
    return 0;
}
