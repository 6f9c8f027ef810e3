/* What floats over the picture: the rules, the reason for no picture, the readout and the help. */
#include "base/units.h"
#include "view/window.h"

enum { MARGIN = 12, PADDING = 12, ROW = 19, NOTE_WIDTH = 560, RULES_WIDTH = 900 };
enum { LABEL_WIDTH = 96, COLUMN_WIDTH = 52, READOUT_WIDTH = LABEL_WIDTH + 3 * COLUMN_WIDTH };

static const uint32_t channel_colours[3] = {0xFF8A80, 0x7EE08A, 0x82B1FF};

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

/* A card for contents of this size, centred in the area. */
static SDL_Rect centred(const view *window, int width, int height)
{
    int border = 2 * PADDING * window->pen.unit;
    return (SDL_Rect){(window->area.w - width - border) / 2,
                      window->area.y + (window->area.h - height - border) / 2, width + border,
                      height + border};
}

/* Returns where its contents go. */
static SDL_Rect open_card(const painter *pen, SDL_Rect card)
{
    int padding = PADDING * pen->unit;
    paint_card(pen, card);
    return (SDL_Rect){card.x + padding, card.y + padding, card.w - 2 * padding,
                      card.h - 2 * padding};
}

static int width_within(const view *window, int widest)
{
    return smaller(widest, window->area.w - 2 * (MARGIN + PADDING) * window->pen.unit);
}

static void paint_no_picture(const view *window)
{
    const painter *pen = &window->pen;
    const run_summary *summary = &window->summary;
    const char *reason = summary->state.no_picture;
    bool dark = window->picture.stage == SCENE_SEEN && summary->state.backlight == 0;
    if (!*reason && dark) {
        reason = "the backlight is off; press 1 to see what is received";
    }
    bool last_frame_stays = summary->finished && window->frame_index >= 0 && !dark;
    if (!*reason || last_frame_stays || (window->new_rows > 0 && !summary->finished)) {
        return;
    }
    int width = width_within(window, NOTE_WIDTH * pen->unit), title = (ROW + 6) * pen->unit;
    SDL_Rect inside =
        open_card(pen, centred(window, width, title + paragraph_height(pen, width, reason)));
    paint_text(pen, FONT_BOLD, inside.x, inside.y + ROW * pen->unit / 2, COLOUR_TEXT, "No picture");
    inside.y += title;
    paint_paragraph(pen, inside, COLOUR_DIM, reason);
}

static void paint_rules(const view *window)
{
    const painter *pen = &window->pen;
    const run_summary *summary = &window->summary;
    int indent = 0, widest = 0, gap = 5 * pen->unit;
    for (int i = 0; i < summary->listed; i++) {
        indent = SDL_max(indent, text_width(pen, FONT_BOLD, summary->rules[i].id) + 3 * gap);
        widest = SDL_max(widest, text_width(pen, FONT_PLAIN, summary->rules[i].message) + gap);
    }
    int width = width_within(window, smaller(indent + widest, RULES_WIDTH * pen->unit));
    int heights[SUMMARY_RULES_MAX] = {0}, height = -gap, count = 0;
    for (; count < summary->listed && height < window->area.h / 4; count++) {
        heights[count] = paragraph_height(pen, width - indent, summary->rules[count].message) + gap;
        height += heights[count];
    }
    int more = summary->failures + summary->warnings - count;
    SDL_Rect card = centred(window, width, height + (more > 0 ? ROW * pen->unit + gap : 0));
    card.x = MARGIN * pen->unit;
    card.y = window->area.y + window->area.h - card.h - card.x;
    SDL_Rect inside = open_card(pen, card);
    int half_line = TTF_FontHeight(pen->fonts[FONT_PLAIN]) / 2;
    for (int i = 0; i < count; i++) {
        const broken_rule *entry = &summary->rules[i];
        paint_text(pen, FONT_BOLD, inside.x, inside.y + half_line,
                   entry->fails ? COLOUR_FAIL_TEXT : COLOUR_WARN_TEXT, entry->id);
        paint_paragraph(pen, (SDL_Rect){inside.x + indent, inside.y, width - indent, 0},
                        COLOUR_TEXT, entry->message);
        inside.y += heights[i];
    }
    if (more > 0) {
        char text[64];
        snprintf(text, sizeof text, "and %d more in the report", more);
        paint_text(pen, FONT_PLAIN, inside.x + indent, inside.y + half_line, COLOUR_DIM, text);
    }
}

/* Paints one row of the readout at `at`, and moves that on to the next. */
static void paint_codes(const painter *pen, SDL_Point *at, uint32_t colour, const char *label,
                        const double codes[3], int decimals)
{
    paint_text(pen, FONT_PLAIN, at->x, at->y, colour, label);
    for (int channel = 0; channel < 3; channel++) {
        char text[16];
        snprintf(text, sizeof text, "%.*f", decimals, codes[channel]);
        paint_text_before(pen, FONT_MONO,
                          at->x + (LABEL_WIDTH + (channel + 1) * COLUMN_WIDTH) * pen->unit, at->y,
                          channel_colours[channel], text);
    }
    at->y += ROW * pen->unit;
}

static void paint_bytes(const painter *pen, SDL_Point *at, uint32_t colour, const char *label,
                        const uint8_t codes[3])
{
    paint_codes(pen, at, colour, label, (const double[]){codes[0], codes[1], codes[2]}, 0);
}

static void paint_cycle(const painter *pen, SDL_Point *at, const pixel_readout *pixel, int length)
{
    double mean[3] = {0};
    for (int back = 0; back < length; back++) {
        const uint8_t *codes = pixel->cycle[pixel->cycle_length - 1 - back];
        char label[32];
        snprintf(label, sizeof label, back ? "  frame − %d" : "driven", back);
        paint_bytes(pen, at, back ? COLOUR_DIM : COLOUR_TEXT, label, codes);
        for (int channel = 0; channel < 3; channel++) {
            mean[channel] += (double)codes[channel] / length;
        }
    }
    if (length > 1) {
        paint_codes(pen, at, COLOUR_DIM, "  FRC mean", mean, 2);
    }
}

/* Beside the pixel, on whichever side has room. */
static SDL_Rect readout_card(const view *window, int rows)
{
    const camera *eye = &window->eye;
    const pixel_place *place = &window->readout.place;
    int unit = window->pen.unit, clear = (int)(eye->scale / 2) + 16 * unit;
    SDL_Rect card = centred(window, READOUT_WIDTH * unit, rows * ROW * unit);
    int x = eye->left + (int)((place->x + 0.5) * eye->scale);
    int y = eye->top + (int)((place->y + 0.5) * eye->scale);
    card.x = SDL_max(x + clear + card.w <= window->area.w ? x + clear : x - clear - card.w, 0);
    card.y = window->area.y + SDL_max(smaller(y + 8 * unit, window->area.h - card.h), 0);
    return card;
}

static void paint_readout(const view *window)
{
    const painter *pen = &window->pen;
    const pixel_readout *pixel = &window->readout;
    int cycle = window->info->frc ? pixel->cycle_length : smaller(pixel->cycle_length, 1);
    bool seen = window->picture.stage == SCENE_SEEN;
    int row = ROW * pen->unit, rows = 4 + pixel->has_expected + cycle + (cycle > 1) + seen;
    SDL_Rect inside = open_card(pen, readout_card(window, rows));
    SDL_Point at = {inside.x, inside.y + row / 2};
    char text[96];
    snprintf(text, sizeof text, "x %d   y %d", pixel->place.x, pixel->place.y);
    paint_text(pen, FONT_BOLD, at.x, at.y, COLOUR_TEXT, text);
    SDL_Rect swatch = {inside.x + inside.w - 2 * row, inside.y, 2 * row, row - 2 * pen->unit};
    paint_box(pen, swatch, pixel->shown);
    paint_outline(pen, swatch, pen->unit, COLOUR_FAINT);
    snprintf(text, sizeof text, "frame %lld, at %.6f ms", (long long)pixel->place.frame,
             1e3 * seconds_of(pixel->time));
    paint_text(pen, FONT_PLAIN, at.x, at.y + row, COLOUR_DIM, text);
    at.y += 2 * row;
    paint_bytes(pen, &at, COLOUR_TEXT, pixel->bpc == 6 ? "received, 6 bit" : "received, 8 bit",
                pixel->received);
    if (pixel->has_expected) {
        bool same = memcmp(pixel->expected, pixel->received, sizeof pixel->expected) == 0;
        paint_bytes(pen, &at, same ? COLOUR_TEXT : COLOUR_FAIL_TEXT, "expected", pixel->expected);
    }
    paint_cycle(pen, &at, pixel, cycle);
    if (seen) {
        uint32_t srgb = pixel->shown;
        paint_bytes(pen, &at, COLOUR_TEXT, "seen, sRGB",
                    (const uint8_t[]){(uint8_t)(srgb >> 16), (uint8_t)(srgb >> 8), (uint8_t)srgb});
    }
    paint_text(pen, FONT_PLAIN, at.x, at.y, COLOUR_FAINT, "w saves its waveform");
}

static void paint_help(const view *window)
{
    const painter *pen = &window->pen;
    int row = (ROW + 3) * pen->unit, rows = 0, indent = 0, widest = 0;
    for (const window_control *at = window_controls; at < window_controls + window_control_count;
         at++) {
        if (at->summary) {
            rows++;
            indent = SDL_max(indent, text_width(pen, FONT_MONO, at->keys) + row);
            widest = SDL_max(widest, text_width(pen, FONT_PLAIN, at->summary));
        }
    }
    SDL_Rect inside = open_card(pen, centred(window, indent + widest, rows * row));
    int y = inside.y + row / 2;
    for (const window_control *at = window_controls; at < window_controls + window_control_count;
         at++) {
        if (at->summary) {
            paint_text(pen, FONT_MONO, inside.x, y, COLOUR_WARN_TEXT, at->keys);
            paint_text(pen, FONT_PLAIN, inside.x + indent, y, COLOUR_TEXT, at->summary);
            y += row;
        }
    }
}

static void paint_notice(const view *window)
{
    const painter *pen = &window->pen;
    int width = width_within(window, text_width(pen, FONT_PLAIN, window->notice) + 4 * pen->unit);
    SDL_Rect card = centred(window, width, paragraph_height(pen, width, window->notice));
    card.y = window->area.y + MARGIN * pen->unit;
    paint_paragraph(pen, open_card(pen, card), COLOUR_TEXT, window->notice);
}

void paint_cards(const view *window)
{
    if (!window->pen.fonts[FONT_PLAIN]) {
        return;
    }
    paint_no_picture(window);
    if (window->summary.listed > 0 && !window->hide_rules) {
        paint_rules(window);
    }
    if (window->has_readout && !window->dragging && !window->show_help) {
        paint_readout(window);
    }
    if (window->show_help) {
        paint_help(window);
    }
    if (window->notice[0]) {
        paint_notice(window);
    }
}
