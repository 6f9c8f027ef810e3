/* The eDP lanes, as words, serial bits or bytes, with no AUX, and the supplies. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_connector(PANELSIM_EDP, "wftgpv", data, size);
    return 0;
}
