/* The report and the log do not depend on where a faulty stream is cut into batches. */
#include "tap.h"

#define MODE "--mode '50 64 72 80 120 24 26 28 32'"

static int64_t largest, parts_sent;

static void cut_at_random(panelsim_panel *panel, const panelsim_batch *batch)
{
    for (size_t at = 0, to; at < batch->count; at = to, parts_sent++) {
        to = at + (size_t)random_between(1, largest);
        to = to < batch->count ? to : batch->count;
        send_part(panel, batch, at, to);
    }
}

static void assert_same_lines(const char *whole, const char *cut, const char *words)
{
    size_t same = 0;
    while (whole[same] && whole[same] == cut[same]) {
        same++;
    }
    size_t from = same > 200 ? same - 200 : 0;
    cr_expect_eq(whole[same], cut[same],
                 "%s, in batches of up to %d:\n%.400s\n-- became --\n%.400s", words, (int)largest,
                 whole + from, cut + from);
}

static void try_faults(const char *panel, const char *const *faults, size_t count, int runs)
{
    int broken = 0;
    for (int i = 0; i < runs; i++) {
        const char *first = faults[(size_t)i % count];
        const char *second = faults[random_between(0, (int64_t)count - 1)];
        bool pair = i >= (int)count && first != second;
        const char *words = scratch_format("%s " MODE " --frames 4 --pattern noise %s %s", panel,
                                           first, pair ? second : "");
        tapped_run whole = run_tapped(NULL, "%s", words);
        largest = (const int64_t[]){9, 90, 5000}[random_between(0, 2)];
        tapped_run cut = run_tapped(cut_at_random, "%s", words);
        assert_same_lines(whole.log, cut.log, words);
        assert_same_lines(whole.json, cut.json, words);
        broken += whole.status != 0;
    }
    cr_assert_gt(broken, runs / 2);
    cr_assert_gt(parts_sent, 1000);
}

static const char *const lvds_faults[] = {
    "--fault clock-stop=300us",  "--fault clock-stop=3us",
    "--fault bit-errors=1e-3",   "--fault dead-lane=2:0",
    "--fault inverted-pair=2",   "--fault swapped-lanes=0:2",
    "--fault clock-pattern",     "--fault short-line",
    "--fault short-blanking=20", "--fault dropped-line",
    "--fault dropped-frame",     "--fault late-colour",
    "--fault dead-lane=clk:0@2", "--set source.bit_offset=3 --fault wrong-mapping"};

static const char *const edp_faults[] = {
    "--fault clock-stop=300us", "--fault bit-errors=1e-4", "--fault dead-lane=1:0@2",
    "--fault inverted-pair=1",  "--fault swapped-lanes",   "--fault lane-skew=1:30",
    "--fault wrong-seed",       "--fault wrong-framing",   "--fault wrong-msa",
    "--fault no-msa",           "--fault no-sr",           "--fault short-line",
    "--fault wrong-rate=5",     "--fault dropped-frame"};

Test(batch_sizes, lvds_words)
{
    try_faults("generic-lvds --video-only --set source.edid=off", lvds_faults,
               COUNT_OF(lvds_faults), 40);
}

Test(batch_sizes, lvds_bits_with_the_power_pins)
{
    try_faults("generic-lvds --serial --set source.edid=off --set source.power_to_video=1ms",
               lvds_faults, COUNT_OF(lvds_faults), 5);
}

Test(batch_sizes, edp_words)
{
    try_faults("generic-edp --lanes 2 --video-only " BRISK_EDP, edp_faults, COUNT_OF(edp_faults),
               18);
}

/* The reference source leaves a gap where its lanes stop; a recording holds words of 0. */
static panelsim_time rest_from, rest_until;

static void rest_low_and_cut(panelsim_panel *panel, const panelsim_batch *batch)
{
    panelsim_batch resting = *batch;
    double step = (double)(batch->end - batch->start) / (double)batch->count;
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        uint16_t *words =
            batch->lanes[lane] ? scratch_keep(malloc(batch->count * sizeof *words)) : NULL;
        for (size_t i = 0; words && i < batch->count; i++) {
            panelsim_time time = batch->start + (panelsim_time)(step * (double)i);
            words[i] = time >= rest_from && time < rest_until ? 0 : batch->lanes[lane][i];
        }
        resting.lanes[lane] = words;
    }
    if (largest > 0) {
        cut_at_random(panel, &resting);
    } else {
        send_part(panel, &resting, 0, batch->count);
    }
}

Test(batch_sizes, lanes_that_rest_low_inside_a_batch)
{
    for (int i = 0; i < 8; i++) {
        const char *words = i % 2 ? "generic-lvds --set source.edid=off"
                                  : "generic-edp --rate rbr --set source.aux=off";
        words = scratch_format("%s " MODE " --video-only --frames 40", words);
        rest_from = random_between(1500, 2500) * PANELSIM_US;
        rest_until = rest_from + random_between(2, 40) * PANELSIM_US;
        largest = 0;
        tapped_run whole = run_tapped(rest_low_and_cut, "%s", words);
        largest = random_between(1, 300);
        tapped_run cut = run_tapped(rest_low_and_cut, "%s", words);
        assert_contains(whole.log, "the lanes fell quiet");
        assert_same_lines(whole.log, cut.log, words);
        assert_same_lines(whole.json, cut.json, words);
    }
}
