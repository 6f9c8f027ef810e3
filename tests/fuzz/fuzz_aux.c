/* AUX requests, well formed or not, raw edges on its pins, and the lanes that they train. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_connector(PANELSIM_EDP, "awftgp", data, size);
    return 0;
}
