/* Passes the DPCD's backlight registers on to the backlight, as far as the panel offers them. */
#include <string.h>

#include "link/edp_receiver.h"

enum { FROM_PIN, FROM_PRESET, FROM_DPCD, FROM_BOTH };
enum { ENABLE_BY_AUX = 0x04 }; /* in DPCD 701 */

void edp_follow_backlight(edp_receiver *link)
{
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    bool has_pin = !context->edp->aux_brightness_only;
    /* A panel with no PWM pin has something to pass on before any write. */
    uint8_t light[sizeof link->light] = {
        *ports->display_o, *ports->light_mode_o, (uint8_t)(*ports->brightness_o >> 8),
        (uint8_t)*ports->brightness_o,
        (uint8_t)(link->aux.dpcd.written.pwm_bits | (has_pin ? 0 : 0x80))};
    if (memcmp(light, link->light, sizeof light) == 0) {
        return;
    }
    memcpy(link->light, light, sizeof light);
    /* Until the source first uses the enable bit, the pin is in charge. */
    bool enables = *ports->display_o & 1 &&
                   panelsim_spec_offers(context->spec, DPCD_EDP_GENERAL, ENABLE_BY_AUX);
    link->aux_enables = context->powered && (link->aux_enables || enables);
    unsigned from = *ports->light_mode_o & 3;
    if (from >= FROM_DPCD &&
        !panelsim_spec_offers(context->spec, DPCD_EDP_BACKLIGHT, DPCD_BRIGHTNESS_BY_AUX)) {
        from = FROM_PIN;
    }
    double level = from >= FROM_DPCD ? dpcd_brightness(context->spec, *ports->brightness_o,
                                                       link->aux.dpcd.written.pwm_bits)
                   : from == FROM_PIN && has_pin ? -1
                                                 : 1;
    power_set_aux_backlight(context->power, context->now,
                            link->aux_enables ? *ports->display_o & 1 : -1, level,
                            from == FROM_BOTH && has_pin);
}
