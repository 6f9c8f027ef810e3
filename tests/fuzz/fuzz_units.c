/* Quantities, whole numbers and switches. What is read must survive being printed and read again.
 */
#include <stdlib.h>

#include "base/error.h"
#include "base/units.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const units[] = {"s", "Hz", "b/s", "V", "A", "%", "pixels", ""};
    char *text = fuzz_string(data, size);
    panelsim_error error;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        double value, again;
        if (units_parse(text, units[i], &value, &error) && fabs(value) < 1e300) {
            REQUIRE(units_parse(units_format(value, units[i]).text, units[i], &again, &error));
            REQUIRE(fabs(again - value) <= 1e-5 * fabs(value) + 1e-300);
        }
    }
    long long whole;
    REQUIRE(!units_parse_integer(text, -5, 1000, &whole, &error) || (whole >= -5 && whole <= 1000));
    units_parse_switch(text, &(bool){false}, &error);
    free(text);
    return 0;
}
