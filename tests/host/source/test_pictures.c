/* Pictures from the source, through a panel, bit for bit. */
#include "playback.h"

#include "picture/picture.h"
#include "sender/chance.h"
#include "source/patterns.h"
#include "support/panels.h"

#define NOISE " --video-only --pattern noise "

Test(pictures, noise_arrives_exactly_on_each_datasheet_panel)
{
    for (int i = 0; i < DATASHEET_PANEL_COUNT; i++) {
        const playback *run = play("%s" NOISE "--frames 2", panel_ids[i]);
        assert_clean(run);
        cr_assert_str_eq(run->frames, "==");
        bool frc = panelsim_spec_info(load_panel(panel_ids[i]))->frc;
        cr_assert_eq(run->report->measured.bpc, frc ? 8 : 6);
    }
}

Test(pictures, serial_bits_give_the_same_frames_as_words)
{
    static const char *const panels[] = {"b140xw03-v1", "b154ew01-v9", SMALL_EDP,
                                         SMALL_LVDS " --set panel.links=2 --bpc 8"};
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        const playback *serial = play("%s" NOISE "--frames 2 --serial", panels[i]);
        assert_clean(serial);
        cr_assert_eq(serial->digest, play("%s" NOISE "--frames 2", panels[i])->digest);
    }
}

Test(pictures, video_only_sends_exactly_the_frames_asked_for)
{
    for (int frames = 1; frames <= 9; frames += 4) {
        cr_assert_eq(play(SMALL_LVDS NOISE "--frames %d", frames)->report->frames, frames);
        cr_assert_eq(play(SMALL_EDP NOISE "--frames %d", frames)->report->frames, frames);
    }
}

Test(pictures, the_thread_count_changes_nothing)
{
    static const char *const runs[] = {
        SMALL_EDP " --frames 40 --fault bit-errors=1e-4@3-20 --set source.retrain_after=9",
        SMALL_LVDS " --frames 40 --fault jitter=400ps --set source.sleep_after=9"};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        const playback *one = play("%s --pattern noise --threads 1", runs[i]);
        const playback *two = play("%s --pattern noise --threads 2", runs[i]);
        cr_assert_eq(one->digest, two->digest);
        cr_assert_str_eq(scratch_keep(panelsim_report_json(one->report)),
                         scratch_keep(panelsim_report_json(two->report)));
    }
}

Test(pictures, noise_follows_the_seed_and_the_frame)
{
    size_t index = 0;
    cr_assert(pattern_find("NOISE", &index, NULL));
    uint32_t rows[4][64];
    const pattern_row places[4] = {
        {64, 8, 0, 0, 1}, {64, 8, 1, 0, 1}, {64, 8, 0, 1, 1}, {64, 8, 0, 0, 2}};
    uint32_t ones = 0;
    uint32_t zeros = 0;
    for (int i = 0; i < 4; i++) {
        pattern_at(index)->draw(&places[i], rows[i]);
        cr_assert(i == 0 || memcmp(rows[0], rows[i], sizeof *rows) != 0);
    }
    for (int x = 0; x < 64; x++) {
        ones |= rows[0][x];
        zeros |= ~rows[0][x];
    }
    cr_assert(ones == 0xFFFFFF && zeros == UINT32_MAX);
}

Test(pictures, every_pattern_fills_rows_of_any_size_and_no_more)
{
    static const int sizes[][2] = {{1, 1}, {3, 700}, {1366, 5}, {255, 97}};
    for (size_t i = 0; i < pattern_count() * COUNT_OF(sizes); i++) {
        const pattern *drawn = pattern_at(i / COUNT_OF(sizes));
        pattern_row row = {sizes[i % COUNT_OF(sizes)][0], sizes[i % COUNT_OF(sizes)][1], 0, 123456};
        bool good = true;
        for (; row.y < row.height; row.y++) {
            uint32_t pixels[1367];
            memset(pixels, 0xFF, sizeof pixels);
            drawn->draw(&row, pixels);
            for (int x = 0; x <= row.width; x++) {
                good = good && (pixels[x] <= 0xFFFFFF) == (x < row.width);
            }
        }
        cr_assert(good, "%s at %dx%d", drawn->help.name, row.width, row.height);
    }
}

static uint32_t samples[8];

static void take_sample(driver *source, panelsim_panel *panel, const panelsim_frame *frame)
{
    (void)source, (void)panel;
    samples[frame->index] = frame->received.pixels[frame->received.width / 2];
}

Test(pictures, an_image_is_sent_as_it_is_or_fitted_with_a_note)
{
    static uint32_t pixels[66 * 24];
    for (size_t i = 0; i < COUNT_OF(pixels); i++) {
        pixels[i] = 0x123456;
    }
    const char *path = scratch_path("flat.png");
    const char *words = scratch_format(SMALL_EDP " --video-only --frames 1 --image '%s'", path);
    cr_assert(picture_save_png(&(panelsim_picture){pixels, 66, 24, 66}, path, NULL));
    cr_assert_str_empty(play_with(take_sample, words)->notes);
    cr_assert_eq(samples[0], 0x123456);

    cr_assert(picture_save_png(&(panelsim_picture){pixels, 12, 12, 12}, path, NULL));
    const playback *run = play_with(take_sample, scratch_format("%s --bpc 6", words));
    assert_contains(run->notes, "is 12x12, and was fitted to 66x24");
    cr_assert_eq(samples[0], 0x103455);
}

static void turn_then_stop(driver *source, panelsim_panel *panel, const panelsim_frame *frame)
{
    take_sample(source, panel, frame);
    if (frame->index == 1) {
        source->next_pattern(source, 2);
    } else if (frame->index == 5) {
        panelsim_stop(panel);
    }
}

Test(pictures, an_endless_run_changes_pattern_between_frames_and_ends_when_stopped)
{
    const playback *run = play_with(turn_then_stop, SMALL_EDP " --video-only --pattern white");
    cr_assert_str_eq(run->frames, "======");
    cr_assert_eq(samples[1], 0xFFFFFF);
    cr_assert_eq(samples[5], 0x000000);
}

Test(pictures, dither_averages_to_the_level_that_six_bits_lack)
{
    play_with(take_sample,
              SMALL_LVDS " --video-only --frames 4 --pattern grey --set source.dither=on");
    uint32_t sum = 0;
    for (int frame = 0; frame < 4; frame++) {
        sum += (samples[frame] & 0xFF) >> 2;
    }
    cr_assert_eq(sum, 129);
}

static int pick(uint64_t *chance, int low, int high)
{
    return low + (int)(chance_next(chance) % (uint64_t)(high - low + 1));
}

static const char *on_or_off(uint64_t *chance)
{
    return pick(chance, 0, 1) ? "on" : "off";
}

static const char *random_mode(uint64_t *chance, double mhz, int step, int blank_min)
{
    int width = step * pick(chance, 24 / step, 150 / step);
    int total =
        width + step * ((blank_min + step - 1) / step + pick(chance, 0, 1) * pick(chance, 0, 30));
    int height = pick(chance, 2, 12);
    return scratch_format("--mode '%.4f %d %d %d %d %d %d %d %d'", mhz, width, width + 1, width + 2,
                          total, height, height + 1, height + 2, height + pick(chance, 3, 6));
}

Test(pictures, random_lvds_links_are_clean)
{
    static const char *const mappings[] = {"jeida-18", "jeida-24", "vesa-24"};
    for (uint64_t seed = 0; seed < 60; seed++) {
        uint64_t chance = seed;
        int links = pick(&chance, 1, 2);
        char words[512] = "";
        text_append(words, sizeof words, "%s --set panel.links=%d",
                    random_mode(&chance, pick(&chance, 20, 85) * links, links, 3 * links), links);
        text_append(words, sizeof words, " --set panel.mapping=%s", mappings[pick(&chance, 0, 2)]);
        text_append(words, sizeof words, " --set panel.mirror=%s", on_or_off(&chance));
        text_append(words, sizeof words, " --set source.syncs=%s", on_or_off(&chance));
        text_append(words, sizeof words, " --set source.bit_offset=%d", pick(&chance, 0, 6));
        text_append(words, sizeof words, " %s", pick(&chance, 0, 1) ? "--serial" : "");
        const playback *run =
            play("generic-lvds" NOISE "--frames 3 --seed %d %s", (int)seed, words);
        assert_clean(run);
        cr_assert_str_eq(run->frames, "===", "%s: %s", run->command, run->frames);
    }
}

Test(pictures, random_edp_links_are_clean)
{
    static const struct {
        const char *name;
        double symbol_mhz;
    } rates[] = {{"rbr", 162}, {"hbr", 270}, {"hbr2", 540}};
    static const char *const switches[] = {"assr", "scrambling", "packets", "tps3"};
    for (uint64_t seed = 0; seed < 40; seed++) {
        uint64_t chance = seed;
        int lanes = 1 << pick(&chance, 0, 2);
        int bpc = 6 + 2 * pick(&chance, 0, 1);
        int rate = pick(&chance, 0, 2);
        double load = seed % 4 ? pick(&chance, 10, 99) / 100.0 : pick(&chance, 970, 999) / 1000.0;
        double pixels_per_symbol = load * lanes * 8 / (3 * bpc);
        char words[512] = "";
        text_append(words, sizeof words, "%s --lanes %d --bpc %d --rate %s",
                    random_mode(&chance, pixels_per_symbol * rates[rate].symbol_mhz, 1,
                                (int)((lanes == 1 ? 18 : 12) * pixels_per_symbol) + 3),
                    lanes, bpc, rates[rate].name);
        for (size_t i = 0; i < COUNT_OF(switches); i++) {
            text_append(words, sizeof words, " --set source.%s=%s", switches[i],
                        on_or_off(&chance));
        }
        text_append(words, sizeof words, " --set source.framing=%s",
                    pick(&chance, 0, 1) ? "default" : "enhanced");
        text_append(words, sizeof words, " --set source.tu_size=%d", pick(&chance, 32, 64));
        text_append(words, sizeof words, " --set source.lane_skew=%d", pick(&chance, 0, 3));
        text_append(words, sizeof words, " --set source.bit_offset=%d", pick(&chance, 0, 9));
        const playback *run = play(
            "generic-edp --set source.edid=off" NOISE "--frames 3 --seed %d %s", (int)seed, words);
        assert_clean(run);
        cr_assert_str_eq(run->frames, "===", "%s: %s", run->command, run->frames);
    }
}
