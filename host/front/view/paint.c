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

void painter_open(painter *pen, int unit)
{
    *pen = (painter){.unit = unit};
    if (TTF_Init() != 0) {
        return;
    }
    for (font_style style = 0; style < FONT_STYLES; style++) {
        pen->fonts[style] = find_font(style, FONT_SIZE * unit);
        if (pen->fonts[style]) {
            TTF_SetFontHinting(pen->fonts[style], TTF_HINTING_LIGHT);
        }
    }
}

void painter_close(painter *pen)
{
    if (!TTF_WasInit()) {
        return;
    }
    for (font_style style = 0; style < FONT_STYLES; style++) {
        TTF_CloseFont(pen->fonts[style]);
    }
    TTF_Quit();
}

static SDL_Color colour_of(uint32_t colour)
{
    return (SDL_Color){(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour, 255};
}

void paint_box(const painter *pen, SDL_Rect box, uint32_t colour)
{
    SDL_Color parts = colour_of(colour);
    SDL_FillRect(pen->target, &box, SDL_MapRGB(pen->target->format, parts.r, parts.g, parts.b));
}

void paint_outline(const painter *pen, SDL_Rect box, int thickness, uint32_t colour)
{
    paint_box(pen, (SDL_Rect){box.x, box.y, box.w, thickness}, colour);
    paint_box(pen, (SDL_Rect){box.x, box.y + box.h - thickness, box.w, thickness}, colour);
    paint_box(pen, (SDL_Rect){box.x, box.y, thickness, box.h}, colour);
    paint_box(pen, (SDL_Rect){box.x + box.w - thickness, box.y, thickness, box.h}, colour);
}

void paint_pill(const painter *pen, SDL_Rect box, uint32_t colour)
{
    int radius = CORNER_RADIUS * pen->unit;
    for (int row = 0; row < radius; row++) {
        double rise = radius - row - 0.5;
        int inset = radius - (int)lround(sqrt(radius * radius - rise * rise));
        SDL_Rect strip = {box.x + inset, box.y + row, box.w - 2 * inset, 1};
        paint_box(pen, strip, colour);
        strip.y = box.y + box.h - 1 - row;
        paint_box(pen, strip, colour);
    }
    paint_box(pen, (SDL_Rect){box.x, box.y + radius, box.w, box.h - 2 * radius}, colour);
}

void paint_card(const painter *pen, SDL_Rect box)
{
    int edge = pen->unit;
    paint_pill(pen, box, COLOUR_EDGE);
    paint_pill(pen, (SDL_Rect){box.x + edge, box.y + edge, box.w - 2 * edge, box.h - 2 * edge},
               COLOUR_CARD);
}

int text_width(const painter *pen, font_style style, const char *text)
{
    int width = 0;
    if (pen->fonts[style]) {
        TTF_SizeUTF8(pen->fonts[style], text, &width, NULL);
    }
    return width;
}

int paint_text(const painter *pen, font_style style, int x, int y, uint32_t colour,
               const char *text)
{
    TTF_Font *font = pen->fonts[style];
    SDL_Surface *drawn =
        font && *text ? TTF_RenderUTF8_Blended(font, text, colour_of(colour)) : NULL;
    if (!drawn) {
        return x;
    }
    int end = x + drawn->w;
    SDL_BlitSurface(drawn, NULL, pen->target, &(SDL_Rect){x, y - drawn->h / 2, 0, 0});
    SDL_FreeSurface(drawn);
    return end;
}

void paint_text_before(const painter *pen, font_style style, int right, int y, uint32_t colour,
                       const char *text)
{
    paint_text(pen, style, right - text_width(pen, style, text), y, colour, text);
}

static SDL_Surface *render_paragraph(const painter *pen, int width, uint32_t colour,
                                     const char *text)
{
    TTF_Font *font = pen->fonts[FONT_PLAIN];
    if (!font || !*text || width < 4 * FONT_SIZE * pen->unit) {
        return NULL;
    }
    return TTF_RenderUTF8_Blended_Wrapped(font, text, colour_of(colour), (uint32_t)width);
}

void paint_paragraph(const painter *pen, SDL_Rect box, uint32_t colour, const char *text)
{
    SDL_Surface *drawn = render_paragraph(pen, box.w, colour, text);
    if (drawn) {
        SDL_BlitSurface(drawn, NULL, pen->target, &box);
        SDL_FreeSurface(drawn);
    }
}

int paragraph_height(const painter *pen, int width, const char *text)
{
    SDL_Surface *drawn = render_paragraph(pen, width, 0, text);
    int height = drawn ? drawn->h : 0;
    SDL_FreeSurface(drawn);
    return height;
}
