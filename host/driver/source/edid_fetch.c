#include "source/edid_fetch.h"

#include "mode/mode.h"
#include "source/dpcd.h"

enum { EDID_ADDRESS = 0x50, SEGMENT_ADDRESS = 0x30, BLOCK = 128, EXTENSION_COUNT = 126, TRIES = 3 };

static bool transfer_block(source_run *run, size_t block, uint8_t *bytes)
{
    uint8_t segment = (uint8_t)(block / 2);
    uint8_t offset = (uint8_t)(block % 2 * BLOCK);
    const panelsim_i2c_message messages[] = {{SEGMENT_ADDRESS, false, &segment, 1},
                                             {EDID_ADDRESS, false, &offset, 1},
                                             {EDID_ADDRESS, true, bytes, BLOCK}};
    size_t first = segment ? 0 : 1;
    size_t count = COUNT_OF(messages) - first;
    if (run->config->info->link == PANELSIM_EDP) {
        return dpcd_i2c_transfer(run, messages + first, count);
    }
    return panelsim_ddc_transfer(&run->master, messages + first, count) == count;
}

/* Returns what went wrong, or NULL. */
static const char *read_block(source_run *run, size_t block, uint8_t *bytes)
{
    const char *problem = "could not be read";
    for (int tries = 0; tries < TRIES && !source_run_over(run); tries++) {
        if (transfer_block(run, block, bytes)) {
            unsigned sum = 0;
            for (size_t i = 0; i < BLOCK; i++) {
                sum += bytes[i];
            }
            if (sum % 256 == 0) {
                return NULL;
            }
            problem = "had a bad checksum";
        }
    }
    return problem;
}

/* Reads blocks until they hold `wanted` modes. */
static const char *read_modes(source_run *run, int wanted, panelsim_edid *edid)
{
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX] = {0};
    for (size_t block = 0; block <= bytes[EXTENSION_COUNT] && block < sizeof bytes / BLOCK;
         block++) {
        const char *problem = read_block(run, block, bytes + block * BLOCK);
        if (problem) {
            return problem;
        }
        if (panelsim_edid_decode(bytes, (block + 1) * BLOCK, edid, NULL) &&
            edid->mode_count >= wanted) {
            return NULL;
        }
    }
    return "lacked the mode";
}

void edid_fetch(source_run *run)
{
    const source_config *config = run->config;
    if (run->edid_read || !settings_int(run->set, SETTING_EDID)) {
        return;
    }
    int first = config->modes[0].edid_number;
    int second = config->modes[1].edid_number;
    panelsim_edid edid;
    const char *problem = read_modes(run, first > second ? first : second, &edid);
    if (source_run_over(run) || (config->info->link == PANELSIM_EDP && source_run_unplugged(run))) {
        return;
    }
    run->edid_read = true;
    if (problem) {
        host_note(run->host, "the EDID %s in %d tries; sending the %s mode, %s", problem, TRIES,
                  first ? "datasheet's" : "given", mode_summary(&run->modes[0]).text);
        return;
    }
    for (int i = 0; i < config->mode_count; i++) {
        if (config->modes[i].edid_number) {
            run->modes[i] = edid.modes[config->modes[i].edid_number - 1];
        }
    }
}

void edid_ask_blindly(source_run *run)
{
    uint8_t offset = 0;
    panelsim_aux_transfer(&run->master, PANELSIM_AUX_I2C_WRITE | PANELSIM_AUX_I2C_MOT, EDID_ADDRESS,
                          &offset, 1);
}
