/* Tells the RTL what the panel offers, and in what ways it is difficult. */
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "link/edp_receiver.h"
#include "spec/spec.h"

/* The memory of rtl/edp/dpcd_capabilities.sv, after the DPCD's own bytes. */
enum {
    AT_RATES = CAPABILITY_BYTES,
    AT_SWITCHES = 0x390,
    AT_FINAL_LEVELS,
    AT_PWM_BITS,
    AT_ONLY_NVID = 0x395,
    AT_SPIKE_AT = 0x398,
    AT_SPIKE_FOR = 0x39A,
    AT_WAKE_TIME = 0x39C,
    MEMORY_BYTES = 0x39E
};

enum { SLOW_CLOCKS_MAX = (1 << 24) - 1 };

static uint32_t slow_clocks(double seconds)
{
    return (uint32_t)fmin(ceil(seconds / seconds_of(SLOW_CLOCK_PERIOD) - 1e-6), SLOW_CLOCKS_MAX);
}

static void put_number(uint8_t *bytes, uint32_t value, int size)
{
    for (int i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

static uint8_t final_levels(const panelsim_spec *spec)
{
    enum { AT_ONCE = 0x10 };
    int swing, emphasis;
    return spec_final_levels(spec, &swing, &emphasis) ? (uint8_t)(AT_ONCE | emphasis << 2 | swing)
                                                      : 0;
}

void edp_load_capabilities(receiver *self)
{
    const link_context *context = edp_of(self)->context;
    const panelsim_spec *spec = context->spec;
    const panelsim_edp_info *edp = &spec->edp;
    uint8_t memory[MEMORY_BYTES] = {0};
    memcpy(memory, spec->offered, CAPABILITY_BYTES);
    memcpy(memory + AT_RATES, edp->link_rates, sizeof edp->link_rates);
    /* The first of the three is a register, which takes its first value from the options. */
    int pwm_bits = capability_index(DPCD_PWM_BIT_COUNT);
    memcpy(memory + AT_PWM_BITS, memory + pwm_bits, 3);
    memory[pwm_bits] = 0;
    memory[AT_SWITCHES] = (uint8_t)(edp->tps4 | dpcd_last_rate_wins(spec) << 1 |
                                    (spec->info.dpcd_revision >= DPCD_REVISION_1_4) << 2);
    memory[AT_FINAL_LEVELS] = final_levels(spec);
    put_number(memory + AT_ONLY_NVID, (uint32_t)edp->only_nvid, 3);
    put_number(memory + AT_SPIKE_AT, slow_clocks(edp->hpd_spike_at), 2);
    put_number(memory + AT_SPIKE_FOR, slow_clocks(edp->hpd_spike_for), 2);
    put_number(memory + AT_WAKE_TIME, slow_clocks(edp->wake_time), 2);

    rtl_model *rtl = context->rtl;
    *rtl->edp.dpcd_load_i = 1;
    for (size_t i = 0; i < sizeof memory; i++) {
        *rtl->ports.edid_address_i = (uint16_t)i;
        *rtl->ports.edid_data_i = memory[i];
        rtl->cycle(rtl, rtl->ports.side_clk_i);
    }
    *rtl->edp.dpcd_load_i = 0;
}

static void configure_difficulty(const panelsim_info *info, const edp_ports *ports)
{
    *ports->cfg_bad_lanes_i = (uint8_t)(info->bad_lane >= 0 ? 1U << info->bad_lane : 0);
    *ports->cfg_min_swing_i = (uint8_t)info->min_swing;
    *ports->cfg_min_emphasis_i = (uint8_t)info->min_pre_emphasis;
    *ports->cfg_defers_i = (uint8_t)info->aux_defers;
    *ports->cfg_i2c_defers_i = (uint8_t)info->i2c_defers;
    *ports->cfg_nacks_i = (uint8_t)info->aux_nacks;
    *ports->cfg_i2c_limit_i = (uint8_t)(info->i2c_read_limit > 0 ? info->i2c_read_limit : 16);
    *ports->cfg_glitch_at_i = slow_clocks(info->hpd_glitch_at);
    *ports->cfg_glitch_for_i = slow_clocks(info->hpd_glitch_for);
    *ports->cfg_unplug_at_i = slow_clocks(info->unplug_at);
    *ports->cfg_unplug_for_i = slow_clocks(info->unplug_for);
}

void edp_configure_offer(const link_context *context, bool settled)
{
    const panelsim_info *info = context->info;
    const edp_ports *ports = &context->rtl->edp;
    *ports->cfg_max_rate_i = (uint8_t)spec_highest_bandwidth(context->spec);
    *ports->cfg_lanes_i = (uint8_t)info->lanes;
    *ports->cfg_tps3_i = info->tps3;
    *ports->cfg_assr_i = info->assr;
    *ports->cfg_no_aux_training_i = info->no_aux_training;
    *ports->cfg_aux_backlight_i = dpcd_has_display_registers(context->spec);
    *ports->cfg_half_i = (uint8_t)lround(info->aux_half_bit / seconds_of(SIDE_CLOCK_PERIOD));
    /* The first cycle after reset counts too. */
    uint32_t delay = settled ? 0 : slow_clocks(info->hpd_delay);
    *ports->cfg_hpd_delay_i = delay - (delay > 0);
    configure_difficulty(info, ports);
}
