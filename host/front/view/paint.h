/* Text and boxes on a surface. Without a font, text is left out and takes no room. */
#ifndef VIEW_PAINT_H
#define VIEW_PAINT_H

#include <SDL_ttf.h>
#include <stdbool.h>

enum {
    COLOUR_BACKGROUND = 0x101216,
    COLOUR_BAR = 0x1C2028,
    COLOUR_CARD = 0x232833,
    COLOUR_EDGE = 0x3A4150,
    COLOUR_TEXT = 0xE8EAEE,
    COLOUR_DIM = 0x98A1B2,
    COLOUR_FAINT = 0x596173,
    COLOUR_ACCENT = 0x2F6FDE,
    COLOUR_PASS = 0x1F8F4E,
    COLOUR_FAIL = 0xD03838,
    COLOUR_FAIL_TEXT = 0xFF7A72,
    COLOUR_WARN_TEXT = 0xF2B84B
};

typedef enum font_style { FONT_PLAIN, FONT_BOLD, FONT_MONO, FONT_STYLES } font_style;

typedef struct surface_painter {
    SDL_Surface *target;
    int unit; /* screen pixels to one of the layout's */
    TTF_Font *fonts[FONT_STYLES];
} surface_painter;

void painter_open(surface_painter *painter, int unit);
void painter_close(surface_painter *painter);

void paint_box(const surface_painter *painter, SDL_Rect box, uint32_t colour);
void paint_outline(const surface_painter *painter, SDL_Rect box, int thickness, uint32_t colour);
/* With rounded corners. */
void paint_pill(const surface_painter *painter, SDL_Rect box, uint32_t colour);
/* A pill with an edge, on which to write. */
void paint_card(const surface_painter *painter, SDL_Rect box);

int text_width(const surface_painter *painter, font_style style, const char *text);
/* One line, whose middle is at `y`. Returns the x at which it ends. */
int paint_text(const surface_painter *painter, font_style style, int x, int y, uint32_t colour,
               const char *text);
void paint_text_before(const surface_painter *painter, font_style style, int right, int y,
                       uint32_t colour, const char *text);

/* The same, cut short with an ellipsis if it would pass `right`. */
void paint_text_within(const surface_painter *painter, font_style style, SDL_Point at, int right,
                       uint32_t colour, const char *text);

/* Wrapped to the box's width, from its top. Lines that do not fit its height are left out. */
void paint_paragraph(const surface_painter *painter, font_style style, SDL_Rect box,
                     uint32_t colour, const char *text);
int paragraph_height(const surface_painter *painter, font_style style, int width, const char *text);

#endif
