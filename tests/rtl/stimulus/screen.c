#include "rtl/stimulus/screen.h"

uint32_t six_bits_of(uint32_t pixel)
{
    uint32_t result = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        uint32_t code = (pixel >> shift & 0xFF) / 4;
        result |= (code * 4 + code / 16) << shift;
    }
    return result;
}

uint32_t test_pixel(int picture, int x, int y, int bpc)
{
    uint32_t hash = (uint32_t)(picture << 20 | y << 10 | x) * 2654435761U + 12345;
    hash = (hash ^ hash >> 15) * 2246822519U >> 8;
    return bpc == 8 ? hash : six_bits_of(hash);
}

static void take_pixels(screen *view, unsigned marks)
{
    int y = view->coming.height - 1, *x = &view->coming.widths[y];
    for (int i = 0, count = (int)get("count_o"); i < count && *x < SCREEN_WIDTH; i++, ++*x) {
        view->coming.received[y][*x] =
            get_field(view->before_tcon ? "pixels_o" : "received_o", 32 * i, 32);
        view->coming.driven[y][*x] = view->before_tcon ? 0 : get_field("driven_o", 32 * i, 32);
    }
    if (!view->before_tcon && *x < SCREEN_WIDTH) {
        expect("width_o", *x);
        expect("height_o", y + 1);
    }
    view->in_line = !(marks & LINE_END);
}

static void take_timing(screen *view, unsigned marks)
{
    if (marks & TICK) {
        get("stamp_o");
        view->line_period = get("line_period_o");
    }
    if (marks & FRAME_END && (view->end_period = get("end_period_o"))) {
        view->end_ticks = get("end_ticks_o");
    }
    if (marks & FRAME_START && (view->start_period = get("start_period_o"))) {
        view->start_ticks = get("start_ticks_o");
    }
}

void watch_screen(screen *view)
{
    unsigned marks = get("marks_o");
    if (!view->before_tcon) {
        take_timing(view, marks);
    }
    if (view->in_line && !(marks & LINE_START)) {
        take_pixels(view, marks);
    }
    if (marks & FRAME_END && view->in_frame) {
        view->last = view->coming;
        view->frames++;
    }
    if (marks & (FRAME_END | ABORT)) {
        view->in_frame = view->in_line = false;
        view->aborts += (marks & ABORT) != 0;
    }
    if (marks & FRAME_START) {
        view->coming = (frame){0};
        view->in_frame = marks & USABLE;
    }
    if (marks & LINE_START) {
        view->in_frame = view->in_frame && view->coming.height < SCREEN_HEIGHT;
        view->in_line = false;
        if (view->in_frame) {
            view->coming.height++;
            take_pixels(view, marks);
        }
    }
}

void expect_picture(const screen *view, int picture, int width, int height, int bpc)
{
    same(view->last.height, height);
    for (int y = 0; y < height; y++) {
        same(view->last.widths[y], width);
        for (int x = 0; x < width; x++) {
            require(view->last.received[y][x] == test_pixel(picture, x, y, bpc),
                    "pixel (%d, %d) of picture %d is %06X, not %06X", x, y, picture,
                    view->last.received[y][x], test_pixel(picture, x, y, bpc));
        }
    }
}

void expect_driven(const screen *view, bool frc)
{
    int raised = 0;
    for (int y = 0; y < view->last.height; y++) {
        for (int at = 0; at < 3 * view->last.widths[y]; at++) {
            uint32_t step = (view->last.driven[y][at / 3] >> (at % 3 * 8 + 2) & 63) -
                            (view->last.received[y][at / 3] >> (at % 3 * 8 + 2) & 63);
            require(step <= frc, "pixel (%d, %d) is driven wrongly", at / 3, y);
            raised += (int)step;
        }
    }
    same(raised > 0, frc);
}

void expect_filled(const screen *view, uint32_t colour)
{
    require(view->last.widths[0] > 0, "there is no frame");
    for (int y = 0; y < view->last.height; y++) {
        for (int x = 0; x < view->last.widths[y]; x++) {
            same(view->last.driven[y][x], colour);
        }
    }
}

void expect_every_output_read(const recording *record)
{
    bool read[BLOCK_PORTS_MAX] = {false};
    for (size_t i = 0; i < record->count; i++) {
        read[record->steps[i].port] |= record->steps[i].kind == STEP_GET;
    }
    for (int i = 0; i < record->block->port_count; i++) {
        const block_port *port = &record->block->ports[i];
        require(port->input || read[i], "%s was never read", port->name);
    }
}
