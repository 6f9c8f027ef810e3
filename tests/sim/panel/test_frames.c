/* Which frames count as whole, wherever a stream is joined and left. */
#include "support/program.h"
#include "support/rig.h"

enum { WIDTH = 61, HEIGHT = 8, H_TOTAL = 75, V_TOTAL = 12, FRAME = H_TOTAL * V_TOTAL, FRAMES = 4 };

static void check_frame(void *count, const panelsim_frame *frame)
{
    cr_assert_eq(frame->index, (*(int *)count)++);
    cr_assert(frame->received.width == WIDTH && frame->received.height == HEIGHT);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        uint32_t pixel = frame->received.pixels[i / WIDTH * frame->received.stride + i % WIDTH];
        cr_assert_eq(pixel & 0xFCFCFC, rig_pixel(i % WIDTH, i / WIDTH) & 0xFCFCFC);
    }
}

/* Plays pixel clocks `from` to `to` of four frames that each begin with their blanking. */
static const panelsim_report *play(int from, int to, size_t batch_size)
{
    static rig *recorded;
    if (!recorded) {
        recorded = rig_open("generic-lvds", NULL);
        for (int i = 0; i < FRAMES; i++) {
            rig_send_lvds_frame(recorded, (rig_lvds_frame){WIDTH, HEIGHT, H_TOTAL, V_TOTAL});
        }
    }
    static int count;
    count = 0;
    rig *bench = rig_open("generic-lvds", NULL);
    panelsim_observe(bench->panel,
                     &(panelsim_observer){.context = &count, .on_frame = check_frame});
    for (int at = from; at < to; at += (int)batch_size) {
        panelsim_batch batch = {.count = at + (int)batch_size < to ? batch_size : (size_t)(to - at),
                                .start = at * (20 * PANELSIM_NS)};
        batch.end = batch.start + (panelsim_time)batch.count * 20 * PANELSIM_NS;
        for (int lane = 0; lane < 5; lane++) {
            batch.lanes[lane] = recorded->words[lane] + at;
        }
        panelsim_send(bench->panel, &batch);
    }
    rig_expect_clean(bench);
    cr_assert_eq(count, rig_finish(bench)->frames);
    return rig_finish(bench);
}

Test(frames, joining_anywhere_loses_only_the_frame_that_was_cut)
{
    int first_pixel = (V_TOTAL - HEIGHT) * H_TOTAL;
    for (int from = 0; from < FRAME; from += 13) {
        /* The lock takes up to twelve pixel clocks. */
        if (from > first_pixel || from < first_pixel - 12) {
            const panelsim_report *report = play(from, FRAMES * FRAME, 500);
            cr_assert_eq(report->frames, FRAMES - (from > first_pixel), "from %d", from);
            cr_assert_eq(report->measured.v_total, V_TOTAL);
        }
    }
}

Test(frames, leaving_anywhere_loses_only_the_frame_that_was_cut)
{
    int last_pixel = FRAMES * FRAME - (H_TOTAL - WIDTH);
    for (int to = FRAMES * FRAME; to > (FRAMES - 1) * FRAME; to -= 13) {
        if (to < last_pixel || to > last_pixel + 8) {
            cr_assert_eq(play(0, to, 500)->frames, FRAMES - (to < last_pixel), "to %d", to);
        }
    }
}

Test(frames, the_report_does_not_depend_on_the_batch_size)
{
    const panelsim_report *whole = play(500, 3500, 4096);
    const size_t sizes[] = {1, 3, 4, 7, 1000};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const panelsim_report *cut = play(500, 3500, sizes[i]);
        cr_assert(cut->frames == whole->frames && cut->end == whole->end);
        cr_assert_eq(cut->measured.pixel_clock_hz, whole->measured.pixel_clock_hz);
        for (size_t n = 0; n < whole->rule_count; n++) {
            cr_assert(cut->rules[n]->status == whole->rules[n]->status &&
                      cut->rules[n]->time == whole->rules[n]->time);
        }
    }
}

Test(frames, a_short_frame_in_mid_stream_is_judged)
{
    rig *bench = rig_open("generic-lvds", NULL);
    const int heights[] = {HEIGHT, HEIGHT - 1, HEIGHT};
    for (size_t i = 0; i < COUNT_OF(heights); i++) {
        rig_send_lvds_frame(bench, (rig_lvds_frame){WIDTH, heights[i], H_TOTAL, V_TOTAL});
    }
    rig_send_lvds_blank(bench, FRAME);
    cr_assert_eq(rig_expect(bench, "timing.stability", PANELSIM_WARN, "is 61 x 7")->frame, 1);
    cr_assert_eq(rig_finish(bench)->frames, 3);
}

static void stop_at_once(void *panel, const panelsim_frame *frame)
{
    (void)frame;
    panelsim_stop(panel);
}

Test(frames, stopping_from_an_observer_ignores_the_rest_of_the_batch)
{
    rig *bench = rig_open("generic-lvds", NULL);
    panelsim_observe(bench->panel,
                     &(panelsim_observer){.context = bench->panel, .on_frame = stop_at_once});
    for (int i = 0; i < FRAMES; i++) {
        rig_send_lvds_frame(bench, (rig_lvds_frame){WIDTH, HEIGHT, H_TOTAL, V_TOTAL});
    }
    cr_assert_eq(rig_finish(bench)->frames, 1);
    cr_assert_lt(rig_finish(bench)->end, 2 * FRAME * (20 * PANELSIM_NS));
}
