#include <criterion/criterion.h>
#include <stdlib.h>

#include "view/history.h"

enum { PIXELS = 4, FRAME_BYTES = PIXELS * 4, PERIOD = 100 };

static void add(frame_history *history, int64_t index, const run_status *status, uint32_t expected,
                size_t bytes_max)
{
    const uint32_t received[PIXELS] = {(uint32_t)index}, meant[PIXELS] = {expected};
    const panelsim_time start = index * PERIOD;
    const panelsim_frame frame = {.index = index,
                                  .end = start + PERIOD,
                                  .received = {received, PIXELS, 1, PIXELS},
                                  .line_starts = &start};
    history_add(history, &frame, &(panelsim_picture){meant, PIXELS, 1, PIXELS}, status, bytes_max);
}

Test(history, keeps_to_its_bytes_but_holds_on_to_the_frames_of_broken_rules)
{
    frame_history *history = calloc(1, sizeof *history);
    run_status status = {.rules = {{.frame = 2}, {.frame = -1, .time = 5 * PERIOD + 1}}};
    for (int64_t index = 0; index < 50; index++) {
        status.listed = (index >= 2) + (index >= 5);
        add(history, index, &status, 7, (size_t)4 * FRAME_BYTES);
    }
    static const int64_t kept[] = {2, 5, 47, 48,
                                   49}; /* the expected picture takes a frame's room */
    cr_assert_eq(history->count, sizeof kept / sizeof *kept);
    for (size_t i = 0; i < history->count; i++) {
        cr_assert_eq(history->frames[i].received.pixels[0], kept[i]);
    }
    cr_assert_eq(history_find(history, &status.rules[1])->index, 5);
    cr_assert_null(history_find(history, &(broken_rule){.frame = 20}));
    cr_assert_null(history_find(history, &(broken_rule){.frame = -1, .time = 20 * PERIOD}));
    cr_assert_eq(history_step(history, 47, -1)->index, 5);
    cr_assert_null(history_step(history, 49, 1));
    history_free(history);
    free(history);
}

Test(history, keeps_to_its_count_and_recalls_each_frame_with_what_it_expected)
{
    frame_history *history = calloc(1, sizeof *history);
    view_snapshot *snapshot = calloc(1, sizeof *snapshot);
    const run_status status = {0};
    for (int64_t index = 0; index < HISTORY_FRAMES + 20; index++) {
        add(history, index, &status, (uint32_t)index / 3, HISTORY_BYTES);
    }
    cr_assert_eq(history->count, HISTORY_FRAMES);
    history_recall(history_step(history, -1, 1), snapshot);
    cr_assert(snapshot->index == 20 && snapshot->received.pixels[0] == 20);
    cr_assert(snapshot->expected.pixels[0] == 6 && snapshot->line_starts[0] == 20 * PERIOD);
    snapshot_free(snapshot);
    free(snapshot);
    history_free(history);
    free(history);
}
