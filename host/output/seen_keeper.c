#include "output/seen_keeper.h"

bool seen_keeper_init(seen_keeper *keeper, const panelsim_spec *spec, panelsim_error *error)
{
    *keeper = (seen_keeper){.optics = panelsim_optics_create(spec, error), .lit_index = -1};
    return keeper->optics != NULL;
}

void seen_keeper_free(seen_keeper *keeper)
{
    if (keeper->optics) {
        panelsim_optics_destroy(keeper->optics);
    }
    picture_free(&keeper->lit_frame);
    picture_free(&keeper->latest);
}

static panelsim_picture render(seen_keeper *keeper, picture *into)
{
    int width, height;
    panelsim_optics_size(keeper->optics, &width, &height);
    if (width != into->width || height != into->height) {
        picture_free(into);
        if (!picture_create(into, width, height, &keeper->failure)) {
            return (panelsim_picture){0};
        }
    }
    panelsim_optics_render(keeper->optics, into->pixels, width);
    return picture_view(into);
}

static void keep_lit_frame(seen_keeper *keeper)
{
    if (keeper->lit_waiting) {
        render(keeper, &keeper->lit_frame);
    }
    keeper->lit_waiting = false;
}

void seen_keeper_take_frame(seen_keeper *keeper, const panelsim_frame *frame)
{
    bool lit = frame->backlight > 0;
    if (!lit) {
        keep_lit_frame(keeper);
    }
    panelsim_optics_feed(keeper->optics, frame, &keeper->failure);
    keeper->lit_waiting = lit;
    keeper->lit_index = lit ? frame->index : keeper->lit_index;
}

void seen_keeper_take_state(seen_keeper *keeper, const panelsim_state *state)
{
    keep_lit_frame(keeper);
    panelsim_optics_set_glass(keeper->optics, state);
    if (state->backlight > 0) {
        keeper->lit_state = *state;
    }
}

panelsim_picture seen_keeper_now(seen_keeper *keeper)
{
    return render(keeper, &keeper->latest);
}

panelsim_picture seen_keeper_last_lit(seen_keeper *keeper, const panelsim_state *now,
                                      bool *ever_lit)
{
    keep_lit_frame(keeper);
    bool lit_earlier = now->backlight <= 0 && keeper->lit_state.backlight > 0;
    if (ever_lit) {
        *ever_lit = keeper->lit_frame.pixels || lit_earlier || now->backlight > 0;
    }
    if (keeper->lit_frame.pixels) {
        return picture_view(&keeper->lit_frame);
    }
    panelsim_optics_set_glass(keeper->optics, lit_earlier ? &keeper->lit_state : now);
    return seen_keeper_now(keeper);
}
