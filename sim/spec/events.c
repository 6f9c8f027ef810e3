#include "spec/events.h"

#include "util/ascii.h"

const event_definition event_definitions[EVENT_COUNT] = {
    [EVENT_VDD_RISE] = {"vdd_rise", "VDD began to rise", "switching VDD on", EVENT_VDD_OFF},
    [EVENT_VDD_ON] = {"vdd_on", "VDD was up", "VDD is up", EVENT_VDD_FALL},
    [EVENT_VDD_FALL] = {"vdd_fall", "VDD began to fall", "switching VDD off", EVENT_VDD_ON},
    [EVENT_VDD_OFF] = {"vdd_off", "VDD was off", "VDD is off", EVENT_VDD_RISE},
    [EVENT_VLED_RISE] = {"vled_rise", "VLED began to rise", "switching VLED on", EVENT_VLED_OFF},
    [EVENT_VLED_ON] = {"vled_on", "VLED was up", "VLED is up", EVENT_VLED_FALL},
    [EVENT_VLED_FALL] = {"vled_fall", "VLED began to fall", "switching VLED off", EVENT_VLED_ON},
    [EVENT_VLED_OFF] = {"vled_off", "VLED was off", "VLED is off", EVENT_VLED_RISE},
    [EVENT_ADAPTER_IN_START] = {"adapter_in_start", "VLED began to step up", "raising VLED",
                                EVENT_ADAPTER_IN_END},
    [EVENT_ADAPTER_IN_END] = {"adapter_in_end", "VLED reached its higher level", "VLED has risen",
                              EVENT_ADAPTER_IN_START},
    [EVENT_ADAPTER_OUT_START] = {"adapter_out_start", "VLED began to step down", "lowering VLED",
                                 EVENT_ADAPTER_OUT_END},
    [EVENT_ADAPTER_OUT_END] = {"adapter_out_end", "VLED reached its lower level", "VLED has fallen",
                               EVENT_ADAPTER_OUT_START},
    [EVENT_PWM_START] = {"pwm_start", "PWM started", "starting PWM", EVENT_PWM_STOP},
    [EVENT_PWM_STOP] = {"pwm_stop", "PWM stopped", "stopping PWM", EVENT_PWM_START},
    [EVENT_BL_ON] = {"bl_on", "the backlight was enabled", "enabling the backlight", EVENT_BL_OFF},
    [EVENT_BL_OFF] = {"bl_off", "the backlight was disabled", "disabling the backlight",
                      EVENT_BL_ON},
    [EVENT_SELF_TEST_ON] = {"self_test_on", "the self test was enabled", "enabling the self test",
                            EVENT_SELF_TEST_OFF},
    [EVENT_SELF_TEST_OFF] = {"self_test_off", "the self test was disabled",
                             "disabling the self test", EVENT_SELF_TEST_ON},
    [EVENT_LANES_ON] = {"lanes_on", "the lanes began to toggle", "driving the lanes",
                        EVENT_LANES_OFF},
    [EVENT_LANES_OFF] = {"lanes_off", "the lanes fell quiet", "stopping the lanes", EVENT_LANES_ON},
    [EVENT_VIDEO_ON] = {"video_on", "video started", "starting video", EVENT_VIDEO_OFF},
    [EVENT_VIDEO_OFF] = {"video_off", "video stopped", "stopping video", EVENT_VIDEO_ON},
    [EVENT_TRAINING_START] = {"training_start", "link training started", "starting link training",
                              EVENT_TRAINING_END},
    [EVENT_TRAINING_END] = {"training_end", "link training ended", "ending link training",
                            EVENT_TRAINING_START},
    [EVENT_HPD_HIGH] = {"hpd_high", "HPD rose", "HPD rises", EVENT_VDD_OFF},
    [EVENT_BLACK_VIDEO] = {"black_video", "the panel showed black video", "black video shows",
                           EVENT_VDD_OFF},
    [EVENT_VIDEO_SHOWN] = {"video_shown", "the picture reached the glass", "the picture shows",
                           EVENT_VIDEO_OFF},
    [EVENT_AUX_REQUEST] = {"aux_request", "an AUX request began", "using AUX", EVENT_VDD_OFF},
};

sequence_event event_named(const char *name)
{
    sequence_event event = 0;
    while (event < EVENT_COUNT && !ascii_same(event_definitions[event].name, name)) {
        event++;
    }
    return event;
}
