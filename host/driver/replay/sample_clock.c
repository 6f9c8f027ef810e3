#include "replay/sample_clock.h"

bool sample_clock_is_missing(const header *head, wiring_request asked, const panelsim_spec *spec)
{
    panelsim_error error;
    asked.note = NULL;
    wiring *wires = wiring_create(&asked, spec, head->signals, head->signal_count, &error);
    bool missing = !wires || (wires->hookup.bits[PANELSIM_WIRE_PCLK] &&
                              wires->pins[PANELSIM_WIRE_PCLK].count == 0);
    wiring_free(wires);
    return missing;
}

wiring *sample_clock_wire(header *head, panelsim_wire pin, wiring_request asked,
                          const panelsim_spec *spec, panelsim_error *error)
{
    pool memory = {0};
    string_list maps = {0};
    for (size_t index = 0; index < asked.maps.count; index++) {
        pool_add(&memory, &maps, asked.maps.items[index]);
    }
    if (pin != PANELSIM_WIRE_COUNT) {
        pool_add(&memory, &maps,
                 pool_format(&memory, "%s=" HEADER_CLOCK_NAME, panelsim_wire_describe(pin)->name));
    }
    asked.maps = maps;
    header_append_clock(head);
    wiring *wires = wiring_create(&asked, spec, head->signals, head->signal_count + 1, error);
    pool_free(&memory);
    return wires;
}

bool sample_clock_find_pin(header *head, wiring_request asked, const panelsim_spec *spec,
                           panelsim_wire *pin)
{
    bool lvds = panelsim_spec_info(spec)->link == PANELSIM_LVDS;
    const panelsim_wire pins[] = {PANELSIM_WIRE_PCLK,
                                  lvds ? PANELSIM_WIRE_WORD_CLK : PANELSIM_WIRE_LINK_CLK,
                                  PANELSIM_WIRE_COUNT};
    asked.note = NULL;
    bool found = false;
    for (size_t index = 0; index < COUNT_OF(pins) && !found; index++) {
        panelsim_error error;
        *pin = pins[index];
        wiring *wires = sample_clock_wire(head, *pin, asked, spec, &error);
        found = wires != NULL;
        wiring_free(wires);
    }
    return found;
}
