/* The card that tells of one pixel. */
#include "base/units.h"
#include "view/card.h"

enum { LABEL_WIDTH = 96, COLUMN_WIDTH = 52, READOUT_WIDTH = LABEL_WIDTH + 3 * COLUMN_WIDTH };

static const uint32_t channel_colours[3] = {0xFF8A80, 0x7EE08A, 0x82B1FF};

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
    at->y += CARD_ROW * painter->unit;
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
    SDL_Rect card = card_centred(window, READOUT_WIDTH * unit, rows * CARD_ROW * unit);
    int x = viewport->left + (int)((place->x + 0.5) * viewport->scale);
    int y = viewport->top + (int)((place->y + 0.5) * viewport->scale);
    card.x = SDL_max(x + clear + card.w <= window->area.w ? x + clear : x - clear - card.w, 0);
    card.y = window->area.y + SDL_max(SDL_min(y + 8 * unit, window->area.h - card.h), 0);
    if (SDL_HasIntersection(&card, &window->rules_card)) {
        card.y = SDL_max(window->rules_card.y - card.h - 4 * unit, window->area.y);
    }
    return card;
}

static void paint_table(const view *window)
{
    const surface_painter *painter = &window->painter;
    const pixel_readout *pixel = &window->readout;
    int cycle = window->info->frc ? pixel->cycle_length : SDL_min(pixel->cycle_length, 1);
    bool seen = window->picture.stage == SCENE_SEEN;
    int row = CARD_ROW * painter->unit, rows = 4 + pixel->has_expected + cycle + (cycle > 1) + seen;
    SDL_Rect inside = card_open(window, readout_card(window, rows));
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
    snprintf(text, sizeof text, "%sw saves its waveform", window_key_prefix(window, SDLK_w));
    paint_text(painter, FONT_PLAIN, at.x, at.y, COLOUR_FAINT, text);
}

/* In a small window the table would hide the picture. */
static void paint_one_line(const view *window)
{
    const surface_painter *painter = &window->painter;
    const pixel_readout *pixel = &window->readout;
    bool driven = window->picture.stage == SCENE_DRIVEN && pixel->cycle_length > 0;
    const uint8_t *codes = driven ? pixel->cycle[pixel->cycle_length - 1] : pixel->received;
    bool wrong = !driven && pixel->has_expected &&
                 memcmp(pixel->expected, codes, sizeof pixel->expected) != 0;
    char text[96] = "";
    text_append(text, sizeof text, "%d,%d  %s %d %d %d", pixel->place.x, pixel->place.y,
                driven ? "driven" : "received", codes[0], codes[1], codes[2]);
    if (wrong) {
        text_append(text, sizeof text, ", not %d %d %d", pixel->expected[0], pixel->expected[1],
                    pixel->expected[2]);
    }
    int width = card_width_within(window, text_width(painter, FONT_PLAIN, text));
    SDL_Rect card = card_centred(window, width, CARD_ROW * painter->unit);
    card.y = window->area.y + card_margin(window);
    SDL_Rect inside = card_open(window, card);
    paint_text_within(painter, FONT_PLAIN, (SDL_Point){inside.x, inside.y + inside.h / 2},
                      inside.x + inside.w, wrong ? COLOUR_FAIL_TEXT : COLOUR_TEXT, text);
}

void paint_readout(const view *window)
{
    (window_is_small(window) ? paint_one_line : paint_table)(window);
}
