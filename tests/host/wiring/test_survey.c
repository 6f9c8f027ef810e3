/* Parallel video that lacks a clock or DE. A counter in C stands in for the design, and the picture
 * is taken from a real panel. */
#include "base/units.h"
#include "try_wiring.h"

#define PIXEL (40 * PANELSIM_NS)

typedef struct generator {
    int h[4], v[4];              /* active, start of sync, end of sync, total */
    int colour_late, colour_low; /* in pixels and lines */
    int vs_at;                   /* the column at which VS changes */
    int divider;                 /* cycles of the clock to a pixel; 0 for one */
    int rest;                    /* pixels for which the counters rest on the first */
    enum { BORDER, FLAT, BLACK } picture;
    enum { DE_PLAIN, DE_GATED, DE_INVERTED, DE_HIGH } de;
    bool positive, no_vs;
    panelsim_time grid; /* of a logic analyser, or 0 */
} generator;

#define VGA                \
    {640, 656, 752, 800},  \
    {                      \
        480, 490, 492, 525 \
    }
#define TINY           \
    {32, 40, 44, 60},  \
    {                  \
        24, 26, 28, 32 \
    }
#define TINY_MODE "25 32 40 44 60 24 26 28 32"
#define SYNCS "hs vs r/5:0 g/5:0 b/5:0"

static uint64_t colour_at(const generator *video, int x, int y)
{
    if (x < 0 || x >= video->h[0] || y < 0 || y >= video->v[0] || video->picture == BLACK) {
        return 0;
    }
    bool edge = x == 0 || y == 0 || x == video->h[0] - 1 || y == video->v[0] - 1;
    return edge && video->picture == BORDER ? 63 : 21;
}

/* The wires in a half cycle of the clock, as wired; returns its time. */
static panelsim_time generate(const generator *video, const wiring *wires, int64_t step,
                              uint64_t *values)
{
    const int *h = video->h, *v = video->v;
    int halves = 2 * (video->divider ? video->divider : 1);
    int64_t count = step / halves > video->rest ? step / halves - video->rest : 0;
    count += video->rest ? 0 : (int64_t)h[3] * v[0];
    int x = (int)(count % h[3]), y = (int)(count / h[3] % v[3]);
    int vs_y = (int)((count - video->vs_at) / h[3] % v[3]);
    int64_t late = count - video->colour_late - video->colour_low * h[3] + (int64_t)h[3] * v[3];
    bool clock = step % 2 == 0, active = x < h[0] && y < v[0];
    values[PANELSIM_WIRE_PCLK] = clock;
    values[PANELSIM_WIRE_DE] = video->de == DE_GATED  ? active && clock
                               : video->de == DE_HIGH ? 1
                                                      : active != (video->de == DE_INVERTED);
    values[PANELSIM_WIRE_HS] = (x >= h[1] && x < h[2]) == video->positive;
    values[PANELSIM_WIRE_VS] = (!video->no_vs && vs_y >= v[1] && vs_y < v[2]) == video->positive;
    values[PANELSIM_WIRE_R] = colour_at(video, (int)(late % h[3]), (int)(late / h[3] % v[3]));
    for (int wire = PANELSIM_WIRE_PCLK; wire <= PANELSIM_WIRE_DE; wire++) {
        const wiring_pin *pin = &wires->pins[wire];
        values[wire] = pin->count ? values[wire] ^ pin->parts[0].inverted : 0;
    }
    panelsim_time time = step * PIXEL / halves;
    return video->grid ? time / video->grid * video->grid : time;
}

static int64_t steps_of(const generator *video, int frames)
{
    return (int64_t)frames * video->h[3] * video->v[3] * 2 * (video->divider ? video->divider : 1);
}

static void survey_generator(void *context, const wiring *wires, video_survey *survey)
{
    uint64_t values[PANELSIM_WIRE_COUNT] = {0};
    for (int64_t step = 0; step < steps_of(context, 3); step++) {
        panelsim_time time = generate(context, wires, step, values);
        video_sample sample = video_sample_of(values);
        if (!survey_see(survey, time, &sample)) {
            return;
        }
    }
}

static result try_video(const generator *video, attempt trial)
{
    trial.probe = (wiring_probe){(void *)video, survey_generator};
    trial.resolution = video->grid;
    return try_wiring(trial);
}

/* The first frame has the size that was sent, and every pixel is in its place. */
static void assert_picture(const generator *video, result got)
{
    cr_assert(got.wires, "%s", got.message);
    panelsim_error error;
    panelsim_spec *spec = panelsim_spec_load("generic-lvds", &error);
    panelsim_panel *panel = panelsim_open(spec, &error);
    panelsim_sampler *sampler = wiring_open_sampler(got.wires, panel, &error);
    cr_assert(sampler, "%s", error.message);
    uint64_t values[PANELSIM_WIRE_COUNT] = {0};
    panelsim_time time = 0;
    for (int64_t step = 0; step < steps_of(video, 3) && !panelsim_last_frame(panel); step++) {
        time = generate(video, got.wires, step, values);
        for (panelsim_wire wire = PANELSIM_WIRE_PCLK; wire <= PANELSIM_WIRE_R; wire++) {
            panelsim_sampler_set(sampler, time, wire, values[wire]);
        }
    }
    cr_assert(panelsim_sampler_finish(sampler, time, &error));
    const panelsim_frame *frame = panelsim_last_frame(panel);
    cr_assert(frame, "no frame came: %s", got.notes);
    const panelsim_picture *image = &frame->received;
    cr_assert(image->width == video->h[0] && image->height == video->v[0], "%dx%d: %s",
              image->width, image->height, got.notes);
    int wrong = 0;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            wrong += (image->pixels[y * image->stride + x] >> 18 & 63) != colour_at(video, x, y);
        }
    }
    cr_assert_eq(wrong, 0, "%d pixels are wrong: %s", wrong, got.notes);
    panelsim_sampler_close(sampler);
    panelsim_close(panel);
    panelsim_spec_free(spec);
}

Test(survey, syncs_alone_give_the_standard_mode_with_all_four_borders)
{
    static const generator videos[] = {
        {VGA, .divider = 2},
        {VGA, .positive = true, .colour_late = -1, .colour_low = 1, .vs_at = 656},
        {{640, 656, 752, 801}, {480, 490, 492, 521}, .colour_late = 2, .vs_at = -160},
        {VGA, .grid = 7 * PANELSIM_NS},
    };
    for (size_t index = 0; index < COUNT_OF(videos); index++) {
        result got = try_video(&videos[index], (attempt){"lvds", "clk " SYNCS});
        assert_contains(got.message, "pclk=none");
        assert_picture(&videos[index], got);
        cr_assert_float_eq(got.wires->raster.pixel_clock_hz, 25e6, 100);
        cr_assert_eq(got.wires->usual_hz, 25.175e6);
    }
}

Test(survey, modes_with_the_same_lines_are_told_apart_on_a_black_picture)
{
    static const generator videos[] = {
        {VGA, .picture = BLACK},
        {{720, 736, 798, 858}, {480, 489, 495, 525}, .picture = BLACK},
        {{1024, 1048, 1184, 1328}, {768, 771, 777, 806}, .picture = BLACK},
    };
    for (size_t index = 0; index < COUNT_OF(videos); index++) {
        const generator *video = &videos[index];
        result got = try_video(video, (attempt){"lvds", SYNCS});
        assert_contains(got.notes, scratch_format("%dx%d in %dx%d at 25 MHz", video->h[0],
                                                  video->v[0], video->h[3], video->v[3]));
        cr_assert_eq(got.wires->raster.h_start, video->h[3] - video->h[1]);
        cr_assert_eq(got.wires->raster.v_start, video->v[3] - video->v[2]);
    }
}

Test(survey, another_mode_must_be_given_and_is_then_followed_exactly)
{
    generator video = {TINY};
    result got = try_video(&video, (attempt){"lvds", SYNCS});
    cr_assert(!got.wires);
    assert_contains(got.message, "HS takes 6.7 % of a line of 2.4 us, and VS 2 of 32 lines");
    assert_picture(&video, try_video(&video, (attempt){"lvds", "pclk " SYNCS, .mode = TINY_MODE}));

    video.colour_late = 1;
    got = try_video(&video, (attempt){"lvds", SYNCS, .mode = TINY_MODE});
    assert_contains(got.notes, "colour in columns 1 to 32, and only 0 to 31 are shown");
    got = try_video(&video, (attempt){"lvds", SYNCS, .mode = "25 32 40 44 60 48 50 52 56"});
    assert_contains(got.message, "not those of --mode");
    got = try_video(&video, (attempt){"lvds", "pclk de " SYNCS, .mode = TINY_MODE});
    assert_contains(got.notes, "--mode does not set its timing");
}

Test(survey, a_design_with_no_vs_is_left_for_the_panel_to_fail)
{
    result got = try_video(&(generator){TINY, .no_vs = true}, (attempt){"lvds", SYNCS});
    cr_assert(got.wires && got.wires->is_dead);
    assert_contains(got.notes, "VS gives no whole pulse");
}

Test(survey, a_pixel_clock_that_is_no_port_is_found)
{
    static const struct {
        generator video;
        const char *signals;
        bool has_raster;
    } cases[] = {
        {{TINY}, "de " SYNCS, true},
        {{TINY, .divider = 4}, "clk de " SYNCS, true},
        {{TINY}, "clk de " SYNCS, false},
        {{TINY, .picture = FLAT}, "clk de " SYNCS, false},
        {{VGA, .divider = 2, .picture = FLAT}, "clk de " SYNCS, true},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        result got = try_video(&cases[index].video, (attempt){"lvds", cases[index].signals});
        assert_picture(&cases[index].video, got);
        cr_assert_eq(got.wires->has_raster, cases[index].has_raster, "case %zu", index);
    }
}

Test(survey, a_de_that_is_gated_by_the_clock_picks_the_other_edge_unless_one_was_given)
{
    generator video = {TINY, .de = DE_GATED};
    result got = try_video(&video, (attempt){"lvds", "pclk de " SYNCS});
    assert_contains(got.message, "pclk=~pclk");
    assert_picture(&video, got);
    got = try_video(&video, (attempt){"lvds", "pclk de " SYNCS, "pclk=pclk"});
    assert_contains(got.message, "pclk=pclk");
    assert_contains(got.notes, "give --map 'pclk=~pclk'");
}

Test(survey, only_a_doubtful_de_is_inverted_or_dropped)
{
    generator video = {TINY};
    assert_contains(try_video(&video, (attempt){"lvds", "pclk vga_blank " SYNCS}).message,
                    "de=vga_blank");
    video.de = DE_INVERTED;
    assert_contains(try_video(&video, (attempt){"lvds", "pclk vga_blank " SYNCS}).message,
                    "de=~vga_blank");
    assert_contains(try_video(&video, (attempt){"lvds", "pclk de " SYNCS}).message, "de=de");
    video.de = DE_HIGH;
    result got = try_video(&video, (attempt){"lvds", "pclk lcd_en " SYNCS, .mode = TINY_MODE});
    assert_contains(got.message, "de=none");
    assert_picture(&video, got);
}

Test(survey, a_first_line_that_the_start_has_stretched_is_cut_to_length)
{
    attempt trial = {"lvds", "pclk de " SYNCS};
    cr_assert_eq(try_video(&(generator){TINY, .rest = 5}, trial).wires->de_from, 5 * PIXEL);
    cr_assert_eq(try_video(&(generator){TINY}, trial).wires->de_from, 0);
}

Test(survey, tiny_tapeouts_vga_pinout_is_known)
{
    result got = try_video(&(generator){VGA}, (attempt){"lvds", "<clk <ui_in/7:0 >uo_out/7:0 "
                                                                ">uio_out/7:0 >uio_oe/7:0"});
    cr_assert_str_eq(got.message, "hs=uo_out[7],vs=uo_out[3],r={uo_out[0],uo_out[4]},"
                                  "g={uo_out[1],uo_out[5]},b={uo_out[2],uo_out[6]}");
}

Test(survey, a_picture_of_another_size_is_not_stretched_to_the_panels_width)
{
    generator video = {TINY, .divider = 2};
    result got = try_video(&video, (attempt){"b154ew01-v9", "clk de " SYNCS});
    assert_contains(got.notes, "32 pixels in a line of 60");
    video.divider = 1;
    cr_assert(!try_video(&video, (attempt){"b154ew01-v9", "clk de " SYNCS}).wires->has_raster);
}
