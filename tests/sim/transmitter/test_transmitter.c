/* The transmitter, programmed as a driver would. */
#include <criterion/criterion.h>

#include "panelsim.h"
#include "support/program.h"

enum { WIDTH = 64, HEIGHT = 24, STRIDE = 70, FRAMES_KEPT = 32 };

static const panelsim_mode small_mode = {60e6, WIDTH, 8, 8, 120, HEIGHT, 2, 2, 32, false, false};
#define FRAME_TIME (64 * PANELSIM_US)

static panelsim_panel *panel;
static panelsim_transmitter *transmitter;
static panelsim_registers *registers;
static panelsim_master bus;
static uint32_t buffers[2][HEIGHT * STRIDE];
static char shown[FRAMES_KEPT + 1]; /* for each frame, the buffer that it equals, or 'x' */
static panelsim_time starts[FRAMES_KEPT];

static panelsim_picture buffer(int which)
{
    return (panelsim_picture){buffers[which], WIDTH, HEIGHT, STRIDE};
}

static bool equals_buffer(const panelsim_frame *frame, int which)
{
    const panelsim_picture *got = &frame->received;
    uint32_t carried = frame->bpc == 8 ? 0xFFFFFF : 0xFCFCFC;
    bool same = got->width == WIDTH && got->height == HEIGHT;
    for (int i = 0; same && i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = i / WIDTH;
        same = ((got->pixels[y * got->stride + x] ^ buffers[which][y * STRIDE + x]) & carried) == 0;
    }
    return same;
}

static void take_frame(void *context, const panelsim_frame *frame)
{
    (void)context;
    if (frame->index < FRAMES_KEPT) {
        shown[frame->index] = (char)(equals_buffer(frame, 0)   ? '0'
                                     : equals_buffer(frame, 1) ? '1'
                                                               : 'x');
        starts[frame->index] = frame->start;
    }
}

static void close_panel(void)
{
    panelsim_transmitter_close(transmitter);
    panelsim_close(panel);
}

TestSuite(transmitter, .fini = close_panel);

static void open_panel(const char *id, const char *key, const char *value)
{
    close_panel();
    panelsim_spec *spec = panelsim_spec_load(id, NULL);
    cr_assert(spec && (!key || panelsim_spec_set(spec, key, value, NULL)));
    panel = panelsim_open(spec, NULL);
    panelsim_spec_free(spec);
    transmitter = panelsim_transmitter_open(panel, NULL);
    bus = (panelsim_master){
        .panel = panel, .run_lanes = panelsim_transmitter_run, .context = transmitter};
    panelsim_master_connect(&bus);
    panelsim_observe(panel, &(panelsim_observer){.on_frame = take_frame});
    registers = panelsim_transmitter_registers(transmitter);
    for (uint32_t i = 0; i < 2 * HEIGHT * STRIDE; i++) {
        buffers[i % 2][i / 2] = i * 0x9E3779B9U;
    }
    memset(shown, 0, sizeof shown);
}

#define WRITE(address, ...)                                                                      \
    cr_assert_eq(panelsim_aux_transfer(&bus, PANELSIM_AUX_NATIVE_WRITE, address,                 \
                                       (uint8_t[]){__VA_ARGS__}, sizeof(uint8_t[]){__VA_ARGS__}) \
                     .status,                                                                    \
                 PANELSIM_AUX_ACK)

/* With no mode yet, and with the swing that the DPCD is told. */
static void train(int lanes, uint8_t told)
{
    registers->rate = PANELSIM_HBR;
    registers->lanes = lanes;
    registers->enabled = true;
    WRITE(0x100, PANELSIM_HBR, (uint8_t)(lanes | registers->enhanced_framing << 7));
    for (uint8_t pattern = 1; pattern <= 2; pattern++) {
        registers->training_pattern = pattern;
        WRITE(0x102, 0x20 | pattern, told, told, told, told);
        panelsim_master_wait(&bus, 100 * PANELSIM_US);
    }
    WRITE(0x102, 0);
    registers->training_pattern = 0;
    panelsim_master_wait(&bus, 10 * PANELSIM_US);
}

static void start_video(void)
{
    registers->mode = small_mode;
    registers->frame_buffer = buffer(0);
    registers->enabled = registers->video = true;
}

/* Into the middle of the frame after so many. */
static void run_to_frame(int frames)
{
    for (int waits = 0; panelsim_transmitter_frames(transmitter) < frames; waits++) {
        cr_assert_lt(waits, 10000);
        panelsim_master_wait(&bus, PANELSIM_US);
    }
    panelsim_master_wait(&bus, FRAME_TIME + 5 * PANELSIM_US);
}

static const panelsim_report *finish(void)
{
    registers->video = false;
    panelsim_master_wait(&bus, 4 * FRAME_TIME);
    cr_assert_not(panelsim_transmitter_sends_video(transmitter));
    const panelsim_report *report = panelsim_finish(panel, NULL);
    cr_assert(report);
    return report;
}

static void expect_clean(void)
{
    const panelsim_report *report = finish();
    cr_assert(report->passed && !panelsim_next_breach(report, NULL), "%s",
              panelsim_report_text(report, 0));
    cr_assert_eq(report->frames, panelsim_transmitter_frames(transmitter));
    cr_assert_null(strchr(shown, 'x'), "%s", shown);
}

static void expect_rule(const char *id, panelsim_status status, const char *text)
{
    const panelsim_report *report = finish();
    const panelsim_rule *rule = panelsim_find_rule(report, id);
    cr_assert(rule && rule->status == status, "%s", panelsim_report_text(report, 0));
    assert_contains(rule->message, text);
}

Test(transmitter, a_trained_link_shows_the_frame_buffer)
{
    for (int lanes = 1; lanes <= 4; lanes *= 2) {
        open_panel("generic-edp", "panel.assr", "on");
        registers->enhanced_framing = registers->assr = lanes == 2;
        registers->bpc = lanes == 4 ? 6 : 8;
        registers->downspread = lanes == 4;
        WRITE(0x10A, registers->assr);
        train(lanes, 0);
        start_video();
        run_to_frame(2);
        expect_clean();
        cr_assert_eq(panelsim_last_frame(panel)->bpc, registers->bpc);
    }
}

Test(transmitter, lvds_starts_as_the_panel_needs_it)
{
    static const char *const settings[][2] = {
        {"panel.mapping", "vesa-24"}, {"panel.links", "2"}, {"panel.mirror", "on"}};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        open_panel("generic-lvds", settings[i][0], settings[i][1]);
        start_video();
        registers->video = false;
        panelsim_master_wait(&bus, FRAME_TIME);
        assert_contains(panelsim_get_state(panel)->no_picture, "MHz is locked");
        registers->video = true;
        run_to_frame(2);
        expect_clean();
    }
}

Test(transmitter, a_new_frame_buffer_never_tears)
{
    for (int offset = 0; offset < 64; offset += 9) {
        open_panel("generic-edp", NULL, NULL);
        train(2, 0);
        start_video();
        panelsim_master_wait(&bus, FRAME_TIME + offset * PANELSIM_US);
        registers->frame_buffer = buffer(1);
        run_to_frame(3);
        expect_clean();
        cr_assert(shown[0] == '0' && strstr(shown, "011") && !strstr(shown, "10"), "%s", shown);
    }
}

Test(transmitter, what_the_frame_buffer_does_not_cover_is_black)
{
    open_panel("generic-lvds", "panel.mapping", "vesa-24");
    start_video();
    registers->frame_buffer.width = 10;
    registers->frame_buffer.height = 5;
    run_to_frame(1);
    finish();
    panelsim_picture got = panelsim_last_frame(panel)->received;
    cr_assert_eq(got.pixels[4 * got.stride + 9], buffers[0][4 * STRIDE + 9] & 0xFFFFFF);
    cr_assert_eq(got.pixels[4 * got.stride + 10] | got.pixels[5 * got.stride + 9], 0);
}

Test(transmitter, the_msa_states_the_drivers_m_and_n)
{
    static const int right[][2] = {{60000, 270000}, {0, 0x80000}, {60000, 0}};
    for (size_t i = 0; i <= COUNT_OF(right); i++) {
        open_panel("generic-edp", NULL, NULL);
        train(2, 0);
        start_video();
        registers->mvid = i < COUNT_OF(right) ? right[i][0] : 60000;
        registers->nvid = i < COUNT_OF(right) ? right[i][1] : 162000;
        run_to_frame(1);
        if (i < COUNT_OF(right)) {
            expect_clean();
        }
    }
    expect_rule("link.mvid", PANELSIM_FAIL, "(60000/162000)");
}

Test(transmitter, a_run_may_end_anywhere_after_a_new_pixel_clock)
{
    for (int wait = 40; wait < 260; wait += 23) {
        open_panel("generic-edp", NULL, NULL);
        train(2, 0);
        start_video();
        registers->msa_delay = 1;
        run_to_frame(1);
        registers->mode.pixel_clock_hz = 40e6;
        panelsim_master_wait(&bus, wait * PANELSIM_US);
        const panelsim_report *report = panelsim_finish(panel, NULL);
        cr_assert_null(panelsim_next_breach(report, NULL), "%s", panelsim_report_text(report, 0));
    }
}

Test(transmitter, extra_lines_lengthen_the_next_blanking)
{
    open_panel("generic-edp", NULL, NULL);
    train(2, 0);
    start_video();
    panelsim_master_wait(&bus, FRAME_TIME / 2);
    registers->extra_lines = 16;
    run_to_frame(3);
    expect_rule("link.msa_timing", PANELSIM_FAIL, "is 48, but the MSA's Vtotal is 32");
    cr_assert_lt(llabs(starts[1] - starts[0] - 96 * PANELSIM_US), 100 * PANELSIM_NS);
}

Test(transmitter, levels_that_only_the_dpcd_was_told_are_noticed)
{
    static const struct {
        int swing;
        panelsim_status status;
        const char *text;
    } cases[] = {
        {2, PANELSIM_PASS, ""},
        {3, PANELSIM_WARN,
         "DPCD 104 says swing 2 and pre-emphasis 0, but the transmitter drives lane 1 at 3"},
        {1, PANELSIM_FAIL, "less than this panel needs"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_panel("generic-edp", "panel.min_swing", "2");
        registers->swing[0] = 2;
        registers->swing[1] = cases[i].swing;
        train(2, 2);
        start_video();
        run_to_frame(1);
        expect_rule("link.training", cases[i].status, cases[i].text);
    }
}

#define EXPECT_REFUSAL(id, write, text)                         \
    do {                                                        \
        open_panel(id, NULL, NULL);                             \
        start_video();                                          \
        registers->rate = PANELSIM_HBR;                         \
        registers->lanes = 2;                                   \
        registers->write;                                       \
        panelsim_master_wait(&bus, FRAME_TIME);                 \
        expect_rule("design.transmitter", PANELSIM_FAIL, text); \
    } while (0)

Test(transmitter, registers_that_cannot_be_sent_are_named)
{
    EXPECT_REFUSAL("generic-edp", lanes = 3, "`lanes` is 3");
    EXPECT_REFUSAL("generic-edp", rate = 270000, "`rate` is 270000, and must be from 6 to 30");
    EXPECT_REFUSAL("generic-edp", training_pattern = 0x21, "`training_pattern` is 33");
    EXPECT_REFUSAL("generic-edp", swing[1] = 4, "on lane 1");
    EXPECT_REFUSAL("generic-edp", bpc = 24, "`bpc` is 24");
    EXPECT_REFUSAL("generic-edp", tu_size = 0, "`tu_size`");
    EXPECT_REFUSAL("generic-edp", packet_count = 5, "`packet_count`");
    EXPECT_REFUSAL("generic-edp", mode.pixel_clock_hz = 0, "in `mode`, the pixel clock");
    EXPECT_REFUSAL("generic-edp", mode.h_total = WIDTH + 1, "horizontal blanking");
    EXPECT_REFUSAL("generic-edp", frame_buffer.stride = 0, "stride");
    EXPECT_REFUSAL("generic-lvds", links = 0, "`links` is 0");
    EXPECT_REFUSAL("generic-lvds", mode.v_total = HEIGHT, "leaves no blanking");
}

/* Whatever a driver writes, and whenever, a mode that it then sets is shown. */
Test(transmitter, random_writes_do_no_lasting_harm)
{
    uint32_t chance = 1;
    open_panel("generic-edp", NULL, NULL);
    start_video();
    for (int i = 0; i < 600; i++) {
        chance = chance * 1664525 + 1013904223;
        int value = (int)(chance >> 20 & 0xFF);
        int *const fields[] = {
            &registers->rate,         &registers->lanes,         &registers->training_pattern,
            &registers->bpc,          &registers->mode.h_active, &registers->mode.v_active,
            &registers->packet_count, &registers->msa_delay};
        const int values[] = {6 + value % 2 * 4, 1 << value % 3,  value % 16 < 5 ? value % 16 : 0,
                              6 + value % 2 * 2, 1 + value % 100, 1 + value % 31,
                              value % 3,         value % 3};
        *fields[chance >> 29] = values[chance >> 29];
        registers->video = value % 7 != 0;
        registers->mode.pixel_clock_hz = value % 5 ? 60e6 : 200e6;
        panelsim_master_wait(&bus, value / 8 * PANELSIM_US);
    }
    *registers = (panelsim_registers){.scrambling = true, .bpc = 8, .tu_size = 64};
    panelsim_master_wait(&bus, 3 * PANELSIM_MS);
    train(2, 0);
    start_video();
    panelsim_master_wait(&bus, 4 * FRAME_TIME);
    finish();
    cr_assert(equals_buffer(panelsim_last_frame(panel), 0));
}
