#include <criterion/criterion.h>

#include "transmitter.h"

panelsim_sampler *open_sampler(panelsim_panel *panel, const panelsim_hookup *hookup)
{
    panelsim_error error;
    panelsim_sampler *sampler = panelsim_sampler_open(panel, hookup, &error);
    cr_assert(sampler, "%s", error.message);
    return sampler;
}

void close_sampler(panelsim_sampler *sampler, panelsim_time time)
{
    panelsim_error error;
    cr_assert(panelsim_sampler_finish(sampler, time, &error), "%s", error.message);
    panelsim_sampler_close(sampler);
}

panelsim_panel *run_design(const test_design *design)
{
    static const char *const mappings[] = {"jeida-18", "jeida-24", "vesa-24"};
    bool edp = design->level >= EDP_SERIAL;
    panelsim_error error;
    panelsim_spec *spec = panelsim_spec_load(edp ? "generic-edp" : "generic-lvds", &error);
    bool set =
        spec && panelsim_spec_set(spec, "panel.lock_time", "0 s", &error) &&
        (edp || (panelsim_spec_set(spec, "panel.mapping", mappings[design->mapping], &error) &&
                 panelsim_spec_set(spec, "panel.links", design->links == 2 ? "2" : "1", &error)));
    panelsim_panel *panel = set ? panelsim_open(spec, &error) : NULL;
    cr_assert(panel, "%s", error.message);
    panelsim_spec_free(spec);
    uint32_t pixels[WIDTH * HEIGHT];
    make_expected(design, pixels);
    if (design->expect) {
        cr_assert(panelsim_expect(panel, &(panelsim_picture){pixels, WIDTH, HEIGHT, WIDTH}, NULL));
    }
    (edp ? send_edp : design->level == PARALLEL_RGB ? send_parallel : send_lvds)(design, panel);
    cr_assert(panelsim_finish(panel, &error), "%s", error.message);
    return panel;
}
