#include "spec/events.h"

#include "base/ascii.h"

#define EVENT(id, spelling, on_pin, undone_by, up, past, present, gerund) \
    [EVENT_##id] = {spelling, on_pin, EVENT_##undone_by, up, past, present, gerund}

/* clang-format off */
const event_definition event_definitions[EVENT_COUNT] = {
    EVENT(VDD_RISE, "vdd_rise", "VDD", VDD_OFF, true,
          "VDD began to rise", "VDD begins to rise", "switching VDD on"),
    EVENT(VDD_ON, "vdd_on", "VDD", VDD_FALL, true,
          "VDD was up", "VDD is up", "VDD is up"),
    EVENT(VDD_FALL, "vdd_fall", "VDD", VDD_ON, false,
          "VDD began to fall", "VDD begins to fall", "switching VDD off"),
    EVENT(VDD_OFF, "vdd_off", "VDD", VDD_RISE, false,
          "VDD was off", "VDD is under 10 %", "VDD is off"),
    EVENT(VLED_RISE, "vled_rise", "VLED", VLED_OFF, true,
          "VLED began to rise", "VLED begins to rise", "switching VLED on"),
    EVENT(VLED_ON, "vled_on", "VLED", VLED_FALL, true,
          "VLED was up", "VLED is up", "VLED is up"),
    EVENT(VLED_FALL, "vled_fall", "VLED", VLED_ON, false,
          "VLED began to fall", "VLED begins to fall", "switching VLED off"),
    EVENT(VLED_OFF, "vled_off", "VLED", VLED_RISE, false,
          "VLED was off", "VLED is under 10 %", "VLED is off"),
    EVENT(ADAPTER_IN_START, "adapter_in_start", "VLED", ADAPTER_IN_END, false,
          "VLED began to step up", "VLED begins to step up", "raising VLED"),
    EVENT(ADAPTER_IN_END, "adapter_in_end", "VLED", ADAPTER_IN_START, false,
          "VLED reached its higher level", "VLED has risen", "VLED has risen"),
    EVENT(ADAPTER_OUT_START, "adapter_out_start", "VLED", ADAPTER_OUT_END, false,
          "VLED began to step down", "VLED begins to step down", "lowering VLED"),
    EVENT(ADAPTER_OUT_END, "adapter_out_end", "VLED", ADAPTER_OUT_START, false,
          "VLED reached its lower level", "VLED has fallen", "VLED has fallen"),
    EVENT(PWM_START, "pwm_start", "PWM", PWM_STOP, true,
          "PWM started", "PWM runs", "starting PWM"),
    EVENT(PWM_STOP, "pwm_stop", "PWM", PWM_START, false,
          "PWM stopped", "PWM has stopped low", "stopping PWM"),
    EVENT(BL_ON, "bl_on", "BL_EN", BL_OFF, true,
          "the backlight was enabled", "the backlight is enabled", "enabling the backlight"),
    EVENT(BL_OFF, "bl_off", "BL_EN", BL_ON, false,
          "the backlight was disabled", "the backlight is disabled", "disabling the backlight"),
    EVENT(SELF_TEST_ON, "self_test_on", "the self-test pin", SELF_TEST_OFF, true,
          "the self test was enabled", "the self test is enabled", "enabling the self test"),
    EVENT(SELF_TEST_OFF, "self_test_off", "the self-test pin", SELF_TEST_ON, false,
          "the self test was disabled", "the self test is disabled", "disabling the self test"),
    EVENT(LANES_ON, "lanes_on", NULL, LANES_OFF, true,
          "the lanes began to toggle", "the lanes toggle", "driving the lanes"),
    EVENT(LANES_OFF, "lanes_off", NULL, LANES_ON, false,
          "the lanes fell quiet", "the lanes are quiet", "stopping the lanes"),
    EVENT(VIDEO_ON, "video_on", NULL, VIDEO_OFF, true,
          "video started", "video runs", "starting video"),
    EVENT(VIDEO_OFF, "video_off", NULL, VIDEO_ON, false,
          "video stopped", "video has stopped", "stopping video"),
    EVENT(TRAINING_START, "training_start", NULL, TRAINING_END, true,
          "link training started", "link training starts", "starting link training"),
    EVENT(TRAINING_END, "training_end", NULL, TRAINING_START, false,
          "link training ended", "link training has ended", "ending link training"),
    EVENT(HPD_HIGH, "hpd_high", NULL, VDD_OFF, true,
          "HPD rose", "HPD is high", "HPD rises"),
    EVENT(BLACK_VIDEO, "black_video", NULL, VDD_OFF, true,
          "the panel showed black video", "black video shows", "black video shows"),
    EVENT(VIDEO_SHOWN, "video_shown", NULL, VIDEO_OFF, true,
          "the picture appeared", "the picture shows", "the picture shows"),
    EVENT(AUX_REQUEST, "aux_request", NULL, VDD_OFF, true,
          "an AUX request began", "an AUX request begins", "using AUX"),
};
/* clang-format on */

const char *event_pin_name(sequence_event event)
{
    return event_definitions[event].pin ? event_definitions[event].pin : "the video link";
}

sequence_event event_named(const char *name)
{
    sequence_event event = 0;
    while (event < EVENT_AUX_REQUEST && !ascii_same(event_definitions[event].name, name)) {
        event++;
    }
    return event == EVENT_AUX_REQUEST ? EVENT_COUNT : event;
}
