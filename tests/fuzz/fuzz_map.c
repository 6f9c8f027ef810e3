/* --map and the guessing of wiring. The first line is the map; each later one declares a signal as
 * NAME LEFT RIGHT KIND, where KIND counts the directions and then adds 4 for a real. */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"
#include "wiring/wiring.h"

enum { SIGNALS_MAX = 64 };

static wiring_signal declare(char *line)
{
    wiring_signal signal = {.name = strsep(&line, " ")};
    if (line) {
        signal.left = (int)(strtol(line, &line, 10) % 4096);
        signal.right = (int)(strtol(line, &line, 10) % 4096);
        unsigned long kind = strtoul(line, NULL, 10);
        signal.direction = (wiring_direction)(kind % 4);
        signal.real = kind & 4 && signal.left == 0 && signal.right == 0;
        signal.net = kind / 8 % 4;
    }
    return signal;
}

static void check_parts(const wiring *wires, const wiring_signal *signals, size_t count)
{
    for (const wiring_pin *pin = wires->pins; pin < wires->pins + PANELSIM_WIRE_COUNT; pin++) {
        for (size_t i = 0; i < pin->count; i++) {
            const wiring_part *part = &pin->parts[i];
            REQUIRE(part->signal == WIRING_CONSTANT ||
                    (part->signal < count && part->offset >= 0 &&
                     part->offset + part->count <= wiring_width(&signals[part->signal])));
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size), *rest = text;
    const char *map = strsep(&rest, "\n");
    wiring_signal signals[SIGNALS_MAX];
    size_t count = 0;
    while (rest && count < SIGNALS_MAX) {
        signals[count] = declare(strsep(&rest, "\n"));
        count += signals[count].name[0] != '\0';
    }
    const wiring_request asked = {.maps = {&map, *map != '\0'}};
    for (panelsim_link link = PANELSIM_LVDS; link <= PANELSIM_EDP; link++) {
        panelsim_error error = {""};
        panelsim_spec *spec = fuzz_spec(link, false);
        wiring *wires = wiring_create(&asked, spec, signals, count, &error);
        REQUIRE(wires || error.message[0]);
        if (wires) {
            check_parts(wires, signals, count);
        }
        wiring_free(wires);
        panelsim_spec_free(spec);
    }
    free(text);
    return 0;
}
