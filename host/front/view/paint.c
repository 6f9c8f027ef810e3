#include "view/paint.h"

#include <glob.h>
#include <math.h>
#include <stdlib.h>

#include "base/error.h"

enum { FONT_SIZE = 13, CORNER_RADIUS = 5 };

static const char *const font_folders[] = {"/usr/share/fonts/*/*", "/usr/share/fonts/*",
                                           "/usr/local/share/fonts", "/usr/local/share/fonts/*"};

static const char *const font_files[FONT_STYLES][4] = {
    [FONT_PLAIN] = {"DejaVuSans.ttf", "LiberationSans-Regular.ttf", "NotoSans-Regular.ttf",
                    "*Sans*.ttf"},
    [FONT_BOLD] = {"DejaVuSans-Bold.ttf", "LiberationSans-Bold.ttf", "NotoSans-Bold.ttf",
                   "*Sans*.ttf"},
    [FONT_MONO] = {"DejaVuSansMono.ttf", "LiberationMono-Regular.ttf", "NotoSansMono-Regular.ttf",
                   "*Sans*.ttf"},
};

static TTF_Font *open_match(const char *folder, const char *file, int size)
{
    char pattern[256] = "";
    text_append(pattern, sizeof pattern, "%s/%s", folder, file);
    glob_t found = {0};
    TTF_Font *font = glob(pattern, 0, NULL, &found) ? NULL : TTF_OpenFont(found.gl_pathv[0], size);
    globfree(&found);
    return font;
}

static TTF_Font *find_font(font_style style, int size)
{
    const char *chosen = getenv("PANELSIM_FONT");
    if (chosen && *chosen) {
        return TTF_OpenFont(chosen, size);
    }
    TTF_Font *font = NULL;
    for (size_t file = 0; !font && file < COUNT_OF(font_files[style]); file++) {
        for (size_t folder = 0; !font && folder < COUNT_OF(font_folders); folder++) {
            font = open_match(font_folders[folder], font_files[style][file], size);
        }
    }
    return font;
}

void painter_open(surface_painter *painter, int unit)
{
    *painter = (surface_painter){.unit = unit};
    if (TTF_Init() != 0) {
        return;
    }
    for (font_style style = 0; style < FONT_STYLES; style++) {
        painter->fonts[style] = find_font(style, FONT_SIZE * unit);
        if (painter->fonts[style]) {
            TTF_SetFontHinting(painter->fonts[style], TTF_HINTING_LIGHT);
        }
    }
}

void painter_close(surface_painter *painter)
{
    if (!TTF_WasInit()) {
        return;
    }
    for (font_style style = 0; style < FONT_STYLES; style++) {
        TTF_CloseFont(painter->fonts[style]);
    }
    TTF_Quit();
}

static SDL_Color colour_of(uint32_t colour)
{
    return (SDL_Color){(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour, 255};
}

void paint_box(const surface_painter *painter, SDL_Rect box, uint32_t colour)
{
    SDL_Color parts = colour_of(colour);
    SDL_FillRect(painter->target, &box,
                 SDL_MapRGB(painter->target->format, parts.r, parts.g, parts.b));
}

void paint_outline(const surface_painter *painter, SDL_Rect box, int thickness, uint32_t colour)
{
    paint_box(painter, (SDL_Rect){box.x, box.y, box.w, thickness}, colour);
    paint_box(painter, (SDL_Rect){box.x, box.y + box.h - thickness, box.w, thickness}, colour);
    paint_box(painter, (SDL_Rect){box.x, box.y, thickness, box.h}, colour);
    paint_box(painter, (SDL_Rect){box.x + box.w - thickness, box.y, thickness, box.h}, colour);
}

void paint_pill(const surface_painter *painter, SDL_Rect box, uint32_t colour)
{
    int radius = CORNER_RADIUS * painter->unit;
    for (int row = 0; row < radius; row++) {
        double rise = radius - row - 0.5;
        int inset = radius - (int)lround(sqrt(radius * radius - rise * rise));
        SDL_Rect strip = {box.x + inset, box.y + row, box.w - 2 * inset, 1};
        paint_box(painter, strip, colour);
        strip.y = box.y + box.h - 1 - row;
        paint_box(painter, strip, colour);
    }
    paint_box(painter, (SDL_Rect){box.x, box.y + radius, box.w, box.h - 2 * radius}, colour);
}

void paint_card(const surface_painter *painter, SDL_Rect box)
{
    int edge = painter->unit;
    paint_pill(painter, box, COLOUR_EDGE);
    paint_pill(painter, (SDL_Rect){box.x + edge, box.y + edge, box.w - 2 * edge, box.h - 2 * edge},
               COLOUR_CARD);
}

int text_width(const surface_painter *painter, font_style style, const char *text)
{
    int width = 0;
    if (painter->fonts[style]) {
        TTF_SizeUTF8(painter->fonts[style], text, &width, NULL);
    }
    return width;
}

int paint_text(const surface_painter *painter, font_style style, int x, int y, uint32_t colour,
               const char *text)
{
    TTF_Font *font = painter->fonts[style];
    SDL_Surface *drawn =
        font && *text ? TTF_RenderUTF8_Blended(font, text, colour_of(colour)) : NULL;
    if (!drawn) {
        return x;
    }
    int end = x + drawn->w;
    SDL_BlitSurface(drawn, NULL, painter->target, &(SDL_Rect){x, y - drawn->h / 2, 0, 0});
    SDL_FreeSurface(drawn);
    return end;
}

void paint_text_before(const surface_painter *painter, font_style style, int right, int y,
                       uint32_t colour, const char *text)
{
    paint_text(painter, style, right - text_width(painter, style, text), y, colour, text);
}

void paint_text_within(const surface_painter *painter, font_style style, SDL_Point at, int right,
                       uint32_t colour, const char *text)
{
    static const char ellipsis[] = "…";
    char shown[256] = "";
    text_append(shown, sizeof shown - sizeof ellipsis, "%s", text);
    size_t length = strlen(shown);
    bool fits = !text[length] && at.x + text_width(painter, style, shown) <= right;
    /* No letter is narrower than this, which spares measuring what cannot fit. */
    length = SDL_min(length, (size_t)SDL_max(right - at.x, 0) / 4 + 1);
    while (!fits && length > 0) {
        do {
            length--;
        } while (length > 0 && (shown[length] & 0xC0) == 0x80);
        memcpy(shown + length, ellipsis, sizeof ellipsis);
        fits = at.x + text_width(painter, style, shown) <= right;
    }
    paint_text(painter, style, at.x, at.y, colour, fits ? shown : "");
}

static SDL_Surface *render_paragraph(const surface_painter *painter, font_style style, int width,
                                     uint32_t colour, const char *text)
{
    TTF_Font *font = painter->fonts[style];
    if (!font || !*text || width < 4 * FONT_SIZE * painter->unit) {
        return NULL;
    }
    return TTF_RenderUTF8_Blended_Wrapped(font, text, colour_of(colour), (uint32_t)width);
}

void paint_paragraph(const surface_painter *painter, font_style style, SDL_Rect box,
                     uint32_t colour, const char *text)
{
    SDL_Surface *drawn = render_paragraph(painter, style, box.w, colour, text);
    if (drawn) {
        int line = SDL_max(TTF_FontLineSkip(painter->fonts[style]), 1);
        SDL_Rect lines = {0, 0, drawn->w, drawn->h <= box.h ? drawn->h : box.h / line * line};
        SDL_BlitSurface(drawn, &lines, painter->target, &box);
        SDL_FreeSurface(drawn);
    }
}

int paragraph_height(const surface_painter *painter, font_style style, int width, const char *text)
{
    SDL_Surface *drawn = render_paragraph(painter, style, width, 0, text);
    int height = drawn ? drawn->h : 0;
    SDL_FreeSurface(drawn);
    return height;
}
