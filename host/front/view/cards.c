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
    int border = 2 * PADDING * window->painter.unit;
    return (SDL_Rect){(window->area.w - width - border) / 2,
                      window->area.y + (window->area.h - height - border) / 2, width + border,
                      height + border};
}

/* Returns where its contents go. */
static SDL_Rect open_card(const surface_painter *painter, SDL_Rect card)
{
    int padding = PADDING * painter->unit;
    paint_card(painter, card);
    return (SDL_Rect){card.x + padding, card.y + padding, card.w - 2 * padding,
                      card.h - 2 * padding};
}

static int width_within(const view *window, int widest)
{
    return smaller(widest, window->area.w - 2 * (MARGIN + PADDING) * window->painter.unit);
}

static void paint_no_picture(const view *window)
{
    const surface_painter *painter = &window->painter;
    const run_status *status = &window->status;
    const char *reason = status->state.no_picture;
    bool dark = window->picture.stage == SCENE_SEEN && status->state.backlight == 0;
    if (!*reason && dark) {
        reason = "the backlight is off; press 1 to see what is received";
    }
    bool last_frame_stays = status->finished && window->frame_index >= 0 && !dark;
    if (!*reason || last_frame_stays || (window->new_rows > 0 && !status->finished)) {
        return;
    }
    int width = width_within(window, NOTE_WIDTH * painter->unit), title = (ROW + 6) * painter->unit;
    SDL_Rect inside = open_card(
        painter, centred(window, width, title + paragraph_height(painter, width, reason)));
    paint_text(painter, FONT_BOLD, inside.x, inside.y + ROW * painter->unit / 2, COLOUR_TEXT,
               "No picture");
    inside.y += title;
    paint_paragraph(painter, inside, COLOUR_DIM, reason);
}

static void paint_rules(const view *window)
{
    const surface_painter *painter = &window->painter;
    const run_status *status = &window->status;
    int indent = 0, widest = 0, gap = 5 * painter->unit;
    for (int i = 0; i < status->listed; i++) {
        indent = SDL_max(indent, text_width(painter, FONT_BOLD, status->rules[i].id) + 3 * gap);
        widest = SDL_max(widest, text_width(painter, FONT_PLAIN, status->rules[i].message) + gap);
    }
    int width = width_within(window, smaller(indent + widest, RULES_WIDTH * painter->unit));
    int heights[STATUS_RULES_MAX] = {0}, height = -gap, count = 0;
    for (; count < status->listed && height < window->area.h / 4; count++) {
        heights[count] =
            paragraph_height(painter, width - indent, status->rules[count].message) + gap;
        height += heights[count];
    }
    int more = status->failures + status->warnings - count;
    SDL_Rect card = centred(window, width, height + (more > 0 ? ROW * painter->unit + gap : 0));
    card.x = MARGIN * painter->unit;
    card.y = window->area.y + window->area.h - card.h - card.x;
    SDL_Rect inside = open_card(painter, card);
    int half_line = TTF_FontHeight(painter->fonts[FONT_PLAIN]) / 2;
    for (int i = 0; i < count; i++) {
        const broken_rule *entry = &status->rules[i];
        paint_text(painter, FONT_BOLD, inside.x, inside.y + half_line,
                   entry->fails ? COLOUR_FAIL_TEXT : COLOUR_WARN_TEXT, entry->id);
        paint_paragraph(painter, (SDL_Rect){inside.x + indent, inside.y, width - indent, 0},
                        COLOUR_TEXT, entry->message);
        inside.y += heights[i];
    }
    if (more > 0) {
        char text[64];
        snprintf(text, sizeof text, "and %d more in the report", more);
        paint_text(painter, FONT_PLAIN, inside.x + indent, inside.y + half_line, COLOUR_DIM, text);
    }
}

/* Paints one row of the readout at `at`, and moves that on to the next. */
static void paint_codes(const surface_painter *painter, SDL_Point *at, uint32_t colour,
                        const char *label, const double codes[3], int decimals)
{
    paint_text(painter, FONT_PLAIN, at->x, at->y, colour, label);
    for (int channel = 0; channel < 3; channel++) {
        char text[16];
        snprintf(text, sizeof text, "%.*f", decimals, codes[channel]);
        paint_text_before(painter, FONT_MONO,
                          at->x + (LABEL_WIDTH + (channel + 1) * COLUMN_WIDTH) * painter->unit,
                          at->y, channel_colours[channel], text);
    }
    at->y += ROW * painter->unit;
}

static void paint_bytes(const surface_painter *painter, SDL_Point *at, uint32_t colour,
                        const char *label, const uint8_t codes[3])
{
    paint_codes(painter, at, colour, label, (const double[]){codes[0], codes[1], codes[2]}, 0);
}

static void paint_cycle(const surface_painter *painter, SDL_Point *at, const pixel_readout *pixel,
                        int length)
{
    double mean[3] = {0};
    for (int back = 0; back < length; back++) {
        const uint8_t *codes = pixel->cycle[pixel->cycle_length - 1 - back];
        char label[32];
        snprintf(label, sizeof label, back ? "  frame − %d" : "driven", back);
        paint_bytes(painter, at, back ? COLOUR_DIM : COLOUR_TEXT, label, codes);
        for (int channel = 0; channel < 3; channel++) {
            mean[channel] += (double)codes[channel] / length;
        }
    }
    if (length > 1) {
        paint_codes(painter, at, COLOUR_DIM, "  FRC mean", mean, 2);
    }
}

/* Beside the pixel, on whichever side has room. */
static SDL_Rect readout_card(const view *window, int rows)
{
    const picture_viewport *viewport = &window->viewport;
    const pixel_place *place = &window->readout.place;
    int unit = window->painter.unit, clear = (int)(viewport->scale / 2) + 16 * unit;
    SDL_Rect card = centred(window, READOUT_WIDTH * unit, rows * ROW * unit);
    int x = viewport->left + (int)((place->x + 0.5) * viewport->scale);
    int y = viewport->top + (int)((place->y + 0.5) * viewport->scale);
    card.x = SDL_max(x + clear + card.w <= window->area.w ? x + clear : x - clear - card.w, 0);
    card.y = window->area.y + SDL_max(smaller(y + 8 * unit, window->area.h - card.h), 0);
    return card;
}

static void paint_readout(const view *window)
{
    const surface_painter *painter = &window->painter;
    const pixel_readout *pixel = &window->readout;
    int cycle = window->info->frc ? pixel->cycle_length : smaller(pixel->cycle_length, 1);
    bool seen = window->picture.stage == SCENE_SEEN;
    int row = ROW * painter->unit, rows = 4 + pixel->has_expected + cycle + (cycle > 1) + seen;
    SDL_Rect inside = open_card(painter, readout_card(window, rows));
    SDL_Point at = {inside.x, inside.y + row / 2};
    char text[96];
    snprintf(text, sizeof text, "x %d   y %d", pixel->place.x, pixel->place.y);
    paint_text(painter, FONT_BOLD, at.x, at.y, COLOUR_TEXT, text);
    SDL_Rect swatch = {inside.x + inside.w - 2 * row, inside.y, 2 * row, row - 2 * painter->unit};
    paint_box(painter, swatch, pixel->shown);
    paint_outline(painter, swatch, painter->unit, COLOUR_FAINT);
    snprintf(text, sizeof text, "frame %lld, at %.6f ms", (long long)pixel->place.frame,
             1e3 * seconds_of(pixel->time));
    paint_text(painter, FONT_PLAIN, at.x, at.y + row, COLOUR_DIM, text);
    at.y += 2 * row;
    paint_bytes(painter, &at, COLOUR_TEXT, pixel->bpc == 6 ? "received, 6 bit" : "received, 8 bit",
                pixel->received);
    if (pixel->has_expected) {
        bool same = memcmp(pixel->expected, pixel->received, sizeof pixel->expected) == 0;
        paint_bytes(painter, &at, same ? COLOUR_TEXT : COLOUR_FAIL_TEXT, "expected",
                    pixel->expected);
    }
    paint_cycle(painter, &at, pixel, cycle);
    if (seen) {
        uint32_t srgb = pixel->shown;
        paint_bytes(painter, &at, COLOUR_TEXT, "seen, sRGB",
                    (const uint8_t[]){(uint8_t)(srgb >> 16), (uint8_t)(srgb >> 8), (uint8_t)srgb});
    }
    paint_text(painter, FONT_PLAIN, at.x, at.y, COLOUR_FAINT, "w saves its waveform");
}

static void paint_help(const view *window)
{
    const surface_painter *painter = &window->painter;
    int row = (ROW + 3) * painter->unit, rows = 0, indent = 0, widest = 0;
    for (const window_control *at = window_controls; at < window_controls + window_control_count;
         at++) {
        if (at->summary) {
            rows++;
            indent = SDL_max(indent, text_width(painter, FONT_MONO, at->keys) + row);
            widest = SDL_max(widest, text_width(painter, FONT_PLAIN, at->summary));
        }
    }
    SDL_Rect inside = open_card(painter, centred(window, indent + widest, rows * row));
    int y = inside.y + row / 2;
    for (const window_control *at = window_controls; at < window_controls + window_control_count;
         at++) {
        if (at->summary) {
            paint_text(painter, FONT_MONO, inside.x, y, COLOUR_WARN_TEXT, at->keys);
            paint_text(painter, FONT_PLAIN, inside.x + indent, y, COLOUR_TEXT, at->summary);
            y += row;
        }
    }
}

static void paint_notice(const view *window)
{
    const surface_painter *painter = &window->painter;
    int width =
        width_within(window, text_width(painter, FONT_PLAIN, window->notice) + 4 * painter->unit);
    SDL_Rect card = centred(window, width, paragraph_height(painter, width, window->notice));
    card.y = window->area.y + MARGIN * painter->unit;
    paint_paragraph(painter, open_card(painter, card), COLOUR_TEXT, window->notice);
}

void paint_cards(const view *window)
{
    if (!window->painter.fonts[FONT_PLAIN]) {
        return;
    }
    paint_no_picture(window);
    if (window->status.listed > 0 && !window->hide_rules) {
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
