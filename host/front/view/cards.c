/* What floats over the picture: the rules, an error, the reason for no picture and the help. */
#include "view/card.h"

enum { NOTE_WIDTH = 560, RULES_WIDTH = 900, ERROR_WIDTH = 900 };

static void paint_titled(const view *window, int widest, uint32_t colour, const char *title,
                         font_style style, const char *text)
{
    const surface_painter *painter = &window->painter;
    int width = card_width_within(window, widest * painter->unit), row = CARD_ROW * painter->unit;
    int heading = row + card_margin(window) / 2;
    SDL_Rect inside =
        card_open(window, card_centred(window, width,
                                       heading + paragraph_height(painter, style, width, text)));
    paint_text_within(painter, FONT_BOLD, (SDL_Point){inside.x, inside.y + row / 2},
                      inside.x + width, colour, title);
    inside.y += heading;
    inside.h -= heading;
    paint_paragraph(painter, style, inside, style == FONT_MONO ? COLOUR_TEXT : COLOUR_DIM, text);
}

/* The first line says what kind of error it is, and the compiler's own lines need even letters. */
static void paint_error(const view *window)
{
    char title[sizeof window->error] = "";
    size_t length = strcspn(window->error, "\n");
    const char *rest = window->error[length] ? window->error + length + 1 : window->error;
    text_append(title, sizeof title, "%.*s", (int)length, window->error);
    title[0] = (char)SDL_toupper(title[0]);
    paint_titled(window, ERROR_WIDTH, COLOUR_FAIL_TEXT,
                 rest == window->error ? "The design cannot run" : title, FONT_MONO, rest);
}

static void paint_no_picture(const view *window)
{
    const run_status *status = &window->status;
    const char *reason = status->state.no_picture;
    bool dark =
        window->channel && window->picture.stage == SCENE_SEEN && status->state.backlight == 0;
    if (!*reason && dark) {
        reason = "the backlight is off; press 1 to see what is received";
    }
    bool last_frame_stays = (status->finished || window->picture.is_past || window->marks_found) &&
                            window->frame_index >= 0 && !dark;
    if (!*reason || last_frame_stays || (window->new_rows > 0 && !status->finished)) {
        return;
    }
    paint_titled(window, NOTE_WIDTH, COLOUR_TEXT, "No picture", FONT_PLAIN, reason);
}

static void describe_rest(const view *window, int more, char *text, size_t size)
{
    text[0] = '\0';
    if (window->status.at_failure) {
        text_append(text, size, "Paused at the first failure; %sSpace goes on. ",
                    window_key_prefix(window, SDLK_SPACE));
    }
    if (more > 0) {
        text_append(text, size, "The report has %d more. ", more);
    }
    text_append(text, size, "Click a rule to go to where it was broken.");
}

static void paint_rule(const view *window, const broken_rule *entry, SDL_Rect row, int indent)
{
    const surface_painter *painter = &window->painter;
    SDL_Point at = {row.x, row.y + TTF_FontHeight(painter->fonts[FONT_PLAIN]) / 2};
    paint_text(painter, FONT_BOLD, at.x, at.y, entry->fails ? COLOUR_FAIL_TEXT : COLOUR_WARN_TEXT,
               entry->id);
    at.x += indent;
    if (window_is_small(window)) {
        paint_text_within(painter, FONT_PLAIN, at, row.x + row.w, COLOUR_TEXT, entry->message);
    } else {
        paint_paragraph(painter, FONT_PLAIN, (SDL_Rect){at.x, row.y, row.w - indent, row.h},
                        COLOUR_TEXT, entry->message);
    }
}

/* It leaves the middle of the picture free, where a failure's pixel is shown. */
static void paint_rules(view *window)
{
    const surface_painter *painter = &window->painter;
    const run_status *status = &window->status;
    bool small = window_is_small(window);
    int line = TTF_FontLineSkip(painter->fonts[FONT_PLAIN]), gap = (small ? 2 : 5) * painter->unit;
    int indent = 0, widest = small ? 0 : NOTE_WIDTH * painter->unit;
    for (int i = 0; i < status->listed; i++) {
        indent = SDL_max(indent, text_width(painter, FONT_BOLD, status->rules[i].id) + 3 * gap);
        widest = SDL_max(widest, text_width(painter, FONT_PLAIN, status->rules[i].message) + gap);
    }
    int width = card_width_within(window, SDL_min(indent + widest, RULES_WIDTH * painter->unit));
    int room = window->area.h / 4, height = 0, count = 0;
    for (; count < status->listed && (count == 0 || height + line <= room); count++) {
        const char *message = status->rules[count].message;
        int wanted = small ? line : paragraph_height(painter, FONT_PLAIN, width - indent, message);
        window->rule_rows[count].h = SDL_max(SDL_min(wanted, room), line) + gap;
        height += window->rule_rows[count].h;
    }
    SDL_Rect card = card_centred(window, width, height + (small ? -gap : line));
    card.x = card_margin(window);
    card.y = window->area.y + window->area.h - card.h - card.x;
    window->rules_card = card;
    SDL_Rect inside = card_open(window, card);
    for (int i = 0; i < count; i++) {
        window->rule_rows[i] = (SDL_Rect){inside.x, inside.y, width, window->rule_rows[i].h};
        paint_rule(window, &status->rules[i], window->rule_rows[i], indent);
        inside.y += window->rule_rows[i].h;
    }
    if (!small) {
        char text[160];
        describe_rest(window, status->failures + status->warnings - count, text, sizeof text);
        paint_text_within(painter, FONT_PLAIN, (SDL_Point){inside.x, inside.y + line / 2},
                          inside.x + width, COLOUR_DIM, text);
    }
}

/* The keys and the summary of each row, the design's first. */
static string_list list_help(const view *window, pool *memory)
{
    string_list texts = {0};
    const driver *source = window->options.source;
    for (size_t i = 0; i < source->key_count; i++) {
        POOL_ADD(memory, &texts, source->keys[i].name,
                 pool_format(memory, "The design's input %s", source->keys[i].action));
    }
    if (source->key_count) {
        POOL_ADD(memory, &texts, "Ctrl", "With one of those keys, its use below");
    }
    for (size_t i = 0; i < window_control_count; i++) {
        if (window_controls[i].summary) {
            POOL_ADD(memory, &texts, window_controls[i].keys, window_controls[i].summary);
        }
    }
    return texts;
}

static void paint_help(view *window)
{
    const surface_painter *painter = &window->painter;
    pool memory = {0};
    string_list texts = list_help(window, &memory);
    int row = (CARD_ROW + (window_is_small(window) ? -2 : 3)) * painter->unit;
    int count = (int)texts.count / 2, indent = 0, widest = 0;
    for (size_t i = 0; i < texts.count; i += 2) {
        indent = SDL_max(indent, text_width(painter, FONT_MONO, texts.items[i]) + row / 2);
        widest = SDL_max(widest, text_width(painter, FONT_PLAIN, texts.items[i + 1]));
    }
    SDL_Rect inside = card_open(
        window, card_centred(window, card_width_within(window, indent + widest), count * row));
    int rows = inside.h >= count * row ? count : SDL_max(inside.h / row - 1, 1);
    window->help_pages = rows ? (count + rows - 1) / rows : 1;
    window->help_page = SDL_min(window->help_page, window->help_pages);
    SDL_Point at = {inside.x + indent, inside.y + row / 2};
    for (int i = (window->help_page - 1) * rows;
         texts.items && i < SDL_min(window->help_page * rows, count); i++) {
        const char *const *pair = texts.items + 2 * (size_t)i;
        paint_text(painter, FONT_MONO, inside.x, at.y, COLOUR_WARN_TEXT, pair[0]);
        paint_text_within(painter, FONT_PLAIN, at, inside.x + inside.w, COLOUR_TEXT, pair[1]);
        at.y += row;
    }
    if (window->help_pages > 1) {
        paint_text(painter, FONT_PLAIN, inside.x, inside.y + inside.h - row / 2, COLOUR_DIM,
                   pool_format(&memory, "Page %d of %d; ? turns it", window->help_page,
                               window->help_pages));
    }
    pool_free(&memory);
}

static void paint_notice(const view *window)
{
    const surface_painter *painter = &window->painter;
    int width = card_width_within(window, text_width(painter, FONT_PLAIN, window->notice) +
                                              4 * painter->unit);
    SDL_Rect card =
        card_centred(window, width, paragraph_height(painter, FONT_PLAIN, width, window->notice));
    card.y = window->area.y + card_margin(window);
    paint_paragraph(painter, FONT_PLAIN, card_open(window, card), COLOUR_TEXT, window->notice);
}

void paint_cards(view *window)
{
    window->rules_card = (SDL_Rect){0};
    memset(window->rule_rows, 0, sizeof window->rule_rows);
    if (!window->painter.fonts[FONT_PLAIN]) {
        return;
    }
    bool shows_error = window->interval == INTERVAL_ERROR && !window->hide_error;
    if (shows_error) {
        paint_error(window);
    } else {
        paint_no_picture(window);
    }
    if (window->status.listed > 0 && !window->hide_rules && !shows_error) {
        paint_rules(window);
    }
    if (window->has_readout && !window->dragging && !window->help_page && !shows_error) {
        paint_readout(window);
    }
    if (window->help_page && window->channel) {
        paint_help(window);
    }
    if (window->notice[0]) {
        paint_notice(window);
    }
}
