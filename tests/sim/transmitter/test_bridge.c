/* Parallel video on an eDP panel. A raster in C stands in for the design. */
#include <criterion/criterion.h>

#include "panelsim.h"
#include "support/program.h"

enum { WIDTH = 66, H_TOTAL = 100, HEIGHT = 20, V_TOTAL = 25, FRAME = H_TOTAL * V_TOTAL };
enum { BLANKING = H_TOTAL * HEIGHT, FRAMES_KEPT = 15, SEEDS = 8 };

#define PERIOD (20 * PANELSIM_NS)

typedef struct rgb_design {
    int bits, v_total;
    int place;               /* in pixels from the start of frame 0; it may begin before that */
    int odd_line, odd_width; /* of frame 1, if the width is not 0 */
    bool dark;               /* DE stays low */
    bool flushes;
    panelsim_time period, time;
} rgb_design;

static panelsim_panel *panel;
static panelsim_sampler *sampler;
static rgb_design design;
static char shown[FRAMES_KEPT + 1]; /* for each frame, its number in the design, or 'x' */
static panelsim_time starts[FRAMES_KEPT];

static uint32_t colour_at(int frame, int x, int y)
{
    return (uint32_t)frame << 20 | (uint32_t)(y * 131 + x) * 2654435 % 0x100000;
}

static void take_frame(void *context, const panelsim_frame *frame)
{
    (void)context;
    const panelsim_picture *got = &frame->received;
    int number = (int)(got->pixels[0] >> 20);
    uint32_t carried = frame->bpc == 8 ? 0xFFFFFF : 0xFCFCFC;
    bool same = got->width == WIDTH && got->height == HEIGHT;
    for (int i = 0; same && i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = i / WIDTH;
        same = ((got->pixels[y * got->stride + x] ^ colour_at(number, x, y)) & carried) == 0;
    }
    if (frame->index < FRAMES_KEPT) {
        shown[frame->index] = (char)(same ? '0' + number : 'x');
        starts[frame->index] = frame->start;
    }
}

static void close_panel(void)
{
    panelsim_sampler_close(sampler);
    panelsim_close(panel);
}

TestSuite(bridge, .fini = close_panel);

static panelsim_hookup hookup_of(int bits)
{
    panelsim_hookup hookup = {.bits = {[PANELSIM_WIRE_PCLK] = 1, [PANELSIM_WIRE_DE] = 1}};
    hookup.bits[PANELSIM_WIRE_R] = hookup.bits[PANELSIM_WIRE_G] = hookup.bits[PANELSIM_WIRE_B] =
        bits;
    return hookup;
}

/* `wire` is one more to connect, or PCLK for none. */
static void open_design(rgb_design given, panelsim_wire wire, const char *key, const char *value)
{
    close_panel();
    design = given;
    design.bits = given.bits ? given.bits : 8;
    design.v_total = given.v_total ? given.v_total : V_TOTAL;
    design.period = given.period ? given.period : PERIOD;
    panelsim_spec *spec = panelsim_spec_load("generic-edp", NULL);
    cr_assert(spec && (!key || panelsim_spec_set(spec, key, value, NULL)));
    panel = panelsim_open(spec, NULL);
    panelsim_spec_free(spec);
    panelsim_observe(panel, &(panelsim_observer){.on_frame = take_frame});
    panelsim_hookup hookup = hookup_of(design.bits);
    hookup.bits[wire] = 1;
    sampler = panelsim_sampler_open(panel, &hookup, NULL);
    cr_assert(sampler);
    memset(shown, 0, sizeof shown);
}

#define OPEN(...) open_design((rgb_design){__VA_ARGS__}, PANELSIM_WIRE_PCLK, NULL, NULL)

static void set(panelsim_wire wire, uint64_t value)
{
    panelsim_sampler_set(sampler, design.time, wire, value);
}

static void scan(int pixels)
{
    for (int size = H_TOTAL * design.v_total; pixels > 0; pixels--, design.place++) {
        int frame = (design.place + size) / size - 1, at = (design.place + size) % size;
        int x = at % H_TOTAL, y = at / H_TOTAL;
        bool odd = design.odd_width && frame == 1 && y == design.odd_line;
        set(PANELSIM_WIRE_PCLK, 0);
        set(PANELSIM_WIRE_DE, !design.dark && y < HEIGHT && x < (odd ? design.odd_width : WIDTH));
        for (int colour = 0; colour < 3; colour++) {
            set(PANELSIM_WIRE_R + colour,
                (colour_at(frame & 15, x, y) >> (16 - 8 * colour) & 0xFF) >> (8 - design.bits));
        }
        if (design.flushes && x % 7 == 0) {
            panelsim_sampler_flush(sampler, design.time);
        }
        design.time += design.period / 2;
        set(PANELSIM_WIRE_PCLK, 1);
        design.time += design.period / 2;
    }
}

static const panelsim_report *finish(void)
{
    panelsim_error error;
    cr_assert(panelsim_sampler_finish(sampler, design.time, &error), "%s", error.message);
    const panelsim_report *report = panelsim_finish(panel, &error);
    cr_assert(report, "%s", error.message);
    return report;
}

static const panelsim_report *expect_clean(const char *frames)
{
    const panelsim_report *report = finish();
    cr_assert(strcmp(shown, frames) == 0 && !panelsim_next_breach(report, NULL),
              "'%s', not '%s', at %d\n%s", shown, frames, design.place,
              panelsim_report_text(report, 0));
    return report;
}

static void expect_breach(const char *id, const char *text)
{
    const panelsim_report *report = finish();
    const panelsim_rule *first = panelsim_next_breach(report, NULL);
    cr_assert(first && strcmp(first->id, id) == 0 && strstr(first->message, text), "%s",
              panelsim_report_text(report, 0));
}

Test(bridge, frames_arrive_exactly_and_at_their_own_times)
{
    static const char *const lanes[] = {"1", "2", "4"};
    for (int i = 0; i < 6; i++) {
        open_design((rgb_design){.place = -400, .bits = i % 2 ? 6 : 8}, PANELSIM_WIRE_PCLK,
                    "panel.lanes", lanes[i / 2]);
        scan(3 * FRAME + 300);
        const panelsim_report *report = expect_clean("012");
        cr_assert_eq(report->measured.bpc, design.bits);
        cr_assert_eq(report->measured.h_total, H_TOTAL);
        cr_assert_eq(report->measured.v_total, V_TOTAL);
        cr_assert_float_eq(report->measured.pixel_clock_hz, 50e6, 50e3);
        cr_assert_lt(llabs(starts[2] - (400 + 2 * FRAME) * PERIOD), 400 * PANELSIM_NS);
        cr_assert_str_eq(panelsim_report_stand_in(report, 0)->name, "eDP bridge");
        cr_assert_eq(panelsim_find_rule(report, "link.msa")->status, PANELSIM_UNCHECKED);
    }
}

Test(bridge, a_stream_may_be_joined_anywhere)
{
    static const int places[] = {
        -1, 0, 1, 30, 70, 900, BLANKING - 150, BLANKING - 90, BLANKING - 40, BLANKING};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        OPEN(.place = places[i]);
        scan(3 * FRAME - 10 - places[i]);
        expect_clean(places[i] <= 0 ? "012" : "12");
    }
}

Test(bridge, a_stream_may_be_left_anywhere)
{
    static const int places[] = {
        -10, 1, 30, 70, 130, 170, 230, 900, BLANKING - 40, BLANKING - 20, BLANKING + 150};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        open_design((rgb_design){.place = -400}, PANELSIM_WIRE_BL_EN, NULL, NULL);
        set(PANELSIM_WIRE_BL_EN, 1);
        scan(400 + 2 * FRAME + places[i]);
        expect_clean(places[i] >= BLANKING - 20 ? "012" : "01");
    }
    OPEN(.place = -400);
    scan(300 + FRAME);
    expect_clean("0");
}

Test(bridge, one_blank_line_and_slow_or_fast_clocks)
{
    OPEN(.place = -90, .v_total = HEIGHT + 1);
    scan(3 * H_TOTAL * (HEIGHT + 1) + 80);
    expect_clean("012");
    static const panelsim_time periods[] = {2 * PANELSIM_NS, 400 * PANELSIM_NS, 2 * PANELSIM_US};
    for (size_t i = 0; i < COUNT_OF(periods); i++) {
        OPEN(.place = -400, .period = periods[i]);
        scan(2 * FRAME + 300);
        expect_clean("01");
    }
}

Test(bridge, flushing_changes_nothing)
{
    char *texts[2];
    for (int i = 0; i < 2; i++) {
        OPEN(.flushes = i, .odd_line = 3, .odd_width = 40);
        scan(3 * FRAME + 555);
        texts[i] = scratch_keep(panelsim_report_text(finish(), 0));
    }
    cr_assert_str_eq(texts[0], texts[1]);
}

Test(bridge, an_odd_line_is_noticed_even_inside_the_padding)
{
    OPEN(.place = -400, .odd_line = 3, .odd_width = 40);
    scan(3 * FRAME);
    expect_breach("timing.h_active", "Line 3 of frame 1 has 40 pixels");
    OPEN(.place = -400, .odd_line = 3, .odd_width = WIDTH - 1);
    scan(3 * FRAME);
    expect_breach("design.line_width", "65 pixels in line 3, and for 66");
}

Test(bridge, no_picture_is_explained_by_the_parallel_pins)
{
    OPEN(.time = PANELSIM_MS);
    expect_breach("pixel.picture", "the pixel clock does not run");
    OPEN(.dark = true);
    scan(FRAME);
    expect_breach("pixel.picture", "DE never rises");
    OPEN(.v_total = HEIGHT);
    scan(2 * FRAME);
    expect_breach("pixel.picture", "50 lines of 66 pixels came, but not from the start of a frame");
    open_design((rgb_design){.place = -400, .period = 2 * PANELSIM_NS}, PANELSIM_WIRE_PCLK,
                "panel.lanes", "1");
    scan(3 * FRAME);
    expect_breach("link.bandwidth", "");
}

Test(bridge, a_clock_that_stops_inside_a_frame_fails_but_not_between_frames)
{
    for (int inside = 0; inside < 2; inside++) {
        OPEN(.place = -400);
        scan(400 + FRAME + (inside ? 750 : BLANKING + 250));
        design.time += 3 * PANELSIM_MS;
        scan(2 * FRAME + (inside ? BLANKING - 500 : 0));
        if (!inside) {
            expect_clean("0123");
        }
    }
    expect_breach("design.pixel_clock", "stopped inside a frame");
    cr_assert_str_eq(shown, "023");
}

Test(bridge, video_that_stops_for_good_is_a_stall)
{
    open_design((rgb_design){.place = -400, .period = 400 * PANELSIM_NS}, PANELSIM_WIRE_PCLK,
                "panel.video_timeout", "2ms");
    scan(2 * FRAME + 300);
    design.dark = true;
    scan(10 * FRAME);
    expect_breach("timing.stall", "DE has stopped");
}

Test(bridge, it_waits_for_hpd)
{
    open_design((rgb_design){.place = -400}, PANELSIM_WIRE_VDD, NULL, NULL);
    set(PANELSIM_WIRE_VDD, 0);
    scan(FRAME);
    set(PANELSIM_WIRE_VDD, 1); /* HPD follows after two frames */
    scan(5 * FRAME);
    expect_clean("345");
}

Test(bridge, a_frames_worth_of_pin_changes_is_kept)
{
    open_design((rgb_design){.place = -400}, PANELSIM_WIRE_PWM, NULL, NULL);
    for (int i = 0; i < 2 * FRAME + 300; i++) {
        set(PANELSIM_WIRE_PWM, i & 1);
        scan(1);
        design.time -= PERIOD / 4;
        panelsim_sampler_declare(sampler, design.time, PANELSIM_LANE_SWING, 0.4);
        design.time += PERIOD / 4;
    }
    expect_clean("01");
}

static void scan_at_random(uint32_t chance)
{
    int pixels = (int)(chance >> 8) % (chance & 0x80 ? 3 * FRAME : 300);
    design.dark = chance % 8 == 0;
    design.v_total = HEIGHT + (int)(chance >> 4) % 4;
    design.period = chance % 8 == 1 ? 3 * PANELSIM_NS : chance % 8 == 2 ? 90 * PANELSIM_NS : PERIOD;
    design.place = (int)(chance >> 12) % FRAME;
    design.odd_width = chance % 8 == 3 ? 1 + (int)(chance >> 16) % H_TOTAL : 0;
    design.flushes = chance >> 31;
    design.time += chance % 8 == 4 ? (chance >> 16) * PANELSIM_NS : 0;
    scan(pixels);
    for (int i = 0; chance % 64 == 5 && i < 9000; i++) { /* DE stays high */
        set(PANELSIM_WIRE_DE, 1);
        set(PANELSIM_WIRE_PCLK, 0);
        design.time += design.period / 2;
        set(PANELSIM_WIRE_PCLK, 1);
        design.time += design.period / 2;
    }
}

Test(bridge, good_video_is_shown_after_any_nonsense)
{
    for (uint32_t seed = 1; seed <= SEEDS; seed++) {
        open_design((rgb_design){0}, PANELSIM_WIRE_BL_EN, NULL, NULL);
        uint32_t chance = seed;
        for (int i = 0; i < 25; i++) {
            chance = chance * 1664525 + 1013904223;
            set(PANELSIM_WIRE_BL_EN, chance >> 30 & 1);
            scan_at_random(chance ^ chance >> 15);
        }
        if (seed % 2) {
            finish();
            continue;
        }
        design = (rgb_design){
            .bits = 8, .v_total = V_TOTAL, .place = -400, .period = PERIOD, .time = design.time};
        scan(4 * FRAME + 300);
        finish();
        const panelsim_frame *last = panelsim_last_frame(panel);
        cr_assert(last, "seed %u", seed);
        take_frame(NULL, &(panelsim_frame){.received = last->received, .bpc = last->bpc});
        cr_assert_eq(shown[0], '3', "seed %u", seed);
    }
}

Test(bridge, aux_belongs_to_it)
{
    panelsim_error error;
    panelsim_hookup hookup = hookup_of(8);
    hookup.bits[PANELSIM_WIRE_AUX] = 1;
    panelsim_spec *spec = panelsim_spec_load("generic-edp", NULL);
    cr_assert_not(panelsim_hookup_check(&hookup, spec, &error));
    panelsim_spec_free(spec);
    assert_contains(error.message, "leave pin 'aux' unconnected");
}
