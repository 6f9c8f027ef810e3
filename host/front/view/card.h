/* The layout of a card, which floats over the picture. */
#ifndef VIEW_CARD_H
#define VIEW_CARD_H

#include "view/window.h"

enum { CARD_ROW = 19 };

/* Both the room around a card and that inside it. */
static inline int card_margin(const view *window)
{
    return (window_is_small(window) ? 5 : 12) * window->painter.unit;
}

/* The width of contents that are `widest` if there is room. */
static inline int card_width_within(const view *window, int widest)
{
    return SDL_min(widest, window->area.w - 4 * card_margin(window));
}

/* A card for contents of this size, or as high as fits, centred in the area. */
static inline SDL_Rect card_centred(const view *window, int width, int height)
{
    int border = 2 * card_margin(window);
    height = SDL_min(height, window->area.h - 2 * border);
    return (SDL_Rect){(window->area.w - width - border) / 2,
                      window->area.y + (window->area.h - height - border) / 2, width + border,
                      height + border};
}

/* Paints it, and returns where its contents go. */
static inline SDL_Rect card_open(const view *window, SDL_Rect card)
{
    int padding = card_margin(window);
    paint_card(&window->painter, card);
    return (SDL_Rect){card.x + padding, card.y + padding, card.w - 2 * padding,
                      card.h - 2 * padding};
}

/* readout_card.c */
void paint_readout(const view *window);

#endif
