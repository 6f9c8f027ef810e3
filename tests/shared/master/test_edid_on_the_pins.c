#include <criterion/criterion.h>
#include <stdlib.h>

#include "panelsim.h"
#include "support/panels.h"
#include "support/scratch.h"
#include "support/shared.h"

enum { EDID_ADDRESS = 0x50, BLOCK = 128 };

static void read_over_ddc(const panelsim_master *master, uint8_t *bytes)
{
    uint8_t offset = 0;
    const panelsim_i2c_message messages[] = {{EDID_ADDRESS, false, &offset, 1},
                                             {EDID_ADDRESS, true, bytes, BLOCK}};
    cr_assert_eq(panelsim_ddc_transfer(master, messages, 2), 2);
}

static void read_over_aux(const panelsim_master *master, uint8_t *bytes)
{
    panelsim_master_wait(master, 200 * PANELSIM_MS);
    uint8_t offset = 0;
    int command = PANELSIM_AUX_I2C_WRITE | PANELSIM_AUX_I2C_MOT;
    cr_assert_eq(panelsim_aux_transfer(master, command, EDID_ADDRESS, &offset, 1).status,
                 PANELSIM_AUX_ACK);
    command = PANELSIM_AUX_I2C_READ | PANELSIM_AUX_I2C_MOT;
    for (size_t done = 0; done < BLOCK; done += 16) {
        cr_assert_eq(panelsim_aux_transfer(master, command, EDID_ADDRESS, bytes + done, 16).size,
                     16);
    }
}

Test(edid_on_the_pins, equals_each_datasheet)
{
    for (int i = 0; i < DATASHEET_PANEL_COUNT; i++) {
        const char *hex =
            scratch_read(shared_path(scratch_format("datasheets/%s.edid.hex", panel_ids[i])), NULL);
        const panelsim_spec *spec = load_panel(panel_ids[i]);
        panelsim_master master = {.panel = panelsim_open(spec, NULL)};
        panelsim_master_connect(&master);
        uint8_t bytes[BLOCK] = {0};
        if (panelsim_spec_info(spec)->link == PANELSIM_EDP) {
            read_over_aux(&master, bytes);
        } else {
            read_over_ddc(&master, bytes);
        }
        for (size_t at = 0; at < BLOCK; at++) {
            char *rest = NULL;
            cr_assert_eq(bytes[at], strtoul(hex, &rest, 16), "%s, byte %zu", panel_ids[i], at);
            cr_assert_neq(rest, hex);
            hex = rest;
        }
        panelsim_close(master.panel);
    }
}
