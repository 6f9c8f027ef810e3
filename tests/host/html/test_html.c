#include "base/textbuffer.h"
#include "html/sections.h"
#include "support/panels.h"
#include "support/program.h"

#define SMALL "generic-lvds", "--headless", "--video-only", "--mode", "25 64 72 80 160 24 26 28 40"
#define MS PANELSIM_MS

static const char *between(const char *text, const char *open, const char *close)
{
    assert_contains(text, open);
    const char *start = strstr(text, open) + strlen(open);
    assert_contains(start, close);
    return scratch_format("%.*s", (int)(strstr(start, close) - start), start);
}

Test(html, the_page_holds_the_verdict_and_the_frames_and_needs_nothing_else)
{
    assert_status(PANELSIM("run", SMALL, "--frames", "20", "--pattern", "noise", "--png",
                           "last.png", "--html", "r.html", "--wave", "<b>&.fst", "--wave-lines",
                           "1"),
                  0);
    const char *page = scratch_read("r.html", NULL);
    assert_contains(page, "<h1><span class=\"badge pass\">");
    assert_contains(page, "<figcaption>frame 16</figcaption>");
    assert_contains(page, "&#60;b&#62;&#38;.fst");
    cr_assert(!strstr(page, "<b>") && !strstr(page, "http:") && !strstr(page, "<script") &&
              !strstr(page, "href="));

    scratch_write("frame.b64",
                  between(page, "alt=\"received, frame 19\" src=\"data:image/png;base64,", "\""));
    assert_status(PROGRAM("sh", "-c", "base64 -d frame.b64 > frame.png"), 0);
    assert_same_picture(read_png("frame.png"), read_png("last.png"));
}

Test(html, a_broken_interval_shows_as_a_finding_a_bracket_and_a_negative_margin)
{
    assert_status(PANELSIM("run", "b154ew01-v9", "--headless", "--frames", "1", "--set",
                           "source.T1=12ms", "--html", "r.html"),
                  1);
    const char *page = scratch_read("r.html", NULL);
    assert_contains(page, "<h1><span class=\"badge fail\">");
    assert_contains(between(page, "<div class=\"finding fail\">", "</div>"), "power.T1<");
    const char *bracket = between(page, "<g class=\"fail\">", "</g>");
    assert_contains(bracket, "T1 = 12 ms");
    assert_contains(bracket, "500 us to 10 ms");
    assert_contains(between(page, "<tr class=\"fail\">", "</tr>"), ">-2 ms<");
    assert_contains(between(page, "<td><code>timing.h_total</code>", "</tr>"), "<circle");
}

/* Six events lie 153.3 apart from x = 166.7. */
Test(html, the_bracket_spans_the_pair_of_events_that_was_measured)
{
    const power_event events[] = {{0, "vdd_off"},        {600 * MS, "vdd_rise"},
                                  {601 * MS, "vdd_on"},  {700 * MS, "vdd_fall"},
                                  {701 * MS, "vdd_off"}, {1001 * MS, "vdd_rise"}};
    const panelsim_rule broken = {.id = "power.T12",
                                  .status = PANELSIM_FAIL,
                                  .measured = 0.3,
                                  .unit = "s",
                                  .time = 1001 * MS};
    const panelsim_rule *const rules[] = {&broken};
    textbuffer page;
    cr_assert(textbuffer_open(&page));
    html_write_diagram(page.out, load_panel("b140han03.3"),
                       &(panelsim_report){.rule_count = 1, .rules = rules}, events,
                       COUNT_OF(events));
    const char *text = scratch_keep(textbuffer_close(&page));
    const char *bracket = between(text, "<g class=\"fail\">", "</g>");
    assert_contains(bracket, "d=\"M780.0 ");
    assert_contains(bracket, "H933.3m");
    assert_contains(bracket, "at least 500 ms");
    cr_assert(strstr(text, ">VDD<") && !strstr(text, ">HPD<"));
}

Test(html, a_path_that_cannot_be_written_is_named)
{
    outcome run = PANELSIM("run", SMALL, "--html", "no/r.html");
    assert_status(run, 2);
    assert_contains(run.err, "no/r.html");
    run = PANELSIM("run", SMALL, "--html", "/dev/full");
    assert_status(run, 2);
    assert_contains(run.err, "/dev/full: No space left");
}

static panelsim_picture image_called(const char *page, const char *alt)
{
    scratch_write(
        "image.b64",
        between(page, scratch_format("alt=\"%s\" src=\"data:image/png;base64,", alt), "\""));
    assert_status(PROGRAM("sh", "-c", "base64 -d image.b64 > image.png"), 0);
    return read_png("image.png");
}

Test(html, the_first_wrong_frame_is_shown_whole_and_around_its_first_wrong_pixel)
{
    assert_status(PANELSIM("run", SMALL, "--pattern", "noise", "--dump", "sent"), 0);
    assert_status(PROGRAM("cp", "-r", "sent", "ref"), 0);
    assert_status(PROGRAM("convert", "sent/frame-0001.png", "-fill", "#00ff00", "-draw",
                          "point 60,3", "ref/frame-0001.png"),
                  0);
    assert_status(
        PANELSIM("run", SMALL, "--pattern", "noise", "--expect", "ref", "--html", "r.html"), 1);
    const char *page = scratch_read("r.html", NULL);
    assert_contains(page, "Frame 1 is the first that differs");
    panelsim_picture sent = read_png("sent/frame-0001.png");
    assert_same_picture(image_called(page, "received"), sent);
    assert_same_picture(image_called(page, "expected"), read_png("ref/frame-0001.png"));

    /* The 25x15 pixels stay inside the frame, so the wrong one is at 21,3 of them. */
    assert_same_picture(image_called(page, "received at x=60, y=3"),
                        (panelsim_picture){sent.pixels + 39, 25, 15, sent.stride});
    cr_assert_eq(image_called(page, "expected at x=60, y=3").pixels[3 * 25 + 21], 0x00FF00);
    cr_assert_eq(image_called(page, "difference at x=60, y=3").pixels[3 * 25 + 21], 0xFF00FF);
    assert_contains(page, "<i style=\"left:84.000%;top:20.000%;width:4.000%");
    assert_contains(page, "expected at x=60, y=3: <code>R=0 G=");
}

Test(html, frames_of_two_sizes_are_shown_on_the_larger)
{
    assert_status(PROGRAM("convert", "-size", "8x30", "xc:red", "tall.png"), 0);
    assert_status(PANELSIM("run", SMALL, "--expect", "tall.png", "--html", "r.html"), 1);
    const char *page = scratch_read("r.html", NULL);
    assert_contains(page, "expected, 8 × 30");
    panelsim_picture shown = image_called(page, "expected");
    cr_assert(shown.width == 64 && shown.height == 30);
    cr_assert(shown.pixels[7] == 0xFF0000 && shown.pixels[8] == 0);
}
