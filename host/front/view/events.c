/* From SDL's events to the controls, and to the keys of the design. */
#include "view/window.h"

static SDL_Keycode code_of(const driver_key *key)
{
    return SDL_GetKeyFromName(strcmp(key->name, "enter") == 0 ? "Return" : key->name);
}

static size_t count_design_keys(const view *window)
{
    return window->channel ? window->options.source->key_count : 0;
}

const char *window_key_prefix(const view *window, SDL_Keycode key)
{
    for (size_t i = 0; i < count_design_keys(window); i++) {
        if (code_of(&window->options.source->keys[i]) == key) {
            return "Ctrl+";
        }
    }
    return "";
}

static void press_in_design(view *window, const SDL_KeyboardEvent *event)
{
    driver *source = window->options.source;
    bool down = event->state == SDL_PRESSED;
    for (size_t i = 0; !event->repeat && i < count_design_keys(window); i++) {
        if (code_of(&source->keys[i]) != event->keysym.sym) {
            continue;
        }
        source->press_key(source, i, down);
        if (down && (window->status.finished || window->paused)) {
            window_notify(window, window->status.finished
                                      ? "The run is over."
                                      : "The design gets this key when the run goes on.");
        }
    }
}

/* Characters come as text, so that they are the same on any keyboard layout. */
static void press(view *window, char character, SDL_Keycode key)
{
    for (size_t i = 0; i < window_control_count; i++) {
        const window_control *control = &window_controls[i];
        bool closes = control->act == window_close;
        if (((character && strchr(control->characters, character)) ||
             (key && key == control->key)) &&
            (window->channel || closes)) {
            if (!window->saver) {
                window_notify(window, "%s", "");
            }
            control->act(window, control->argument);
        }
    }
}

/* A key that the design has is the window's only with Ctrl, which makes no text. */
static void handle_key(view *window, const SDL_KeyboardEvent *event)
{
    SDL_Keysym key = event->keysym;
    bool is_designs = *window_key_prefix(window, key.sym);
    if (event->state == SDL_RELEASED) {
        press_in_design(window, event);
        return;
    }
    window->key_is_designs = is_designs;
    if (key.mod & KMOD_ALT) {
        return;
    }
    if (!is_designs) {
        press(window, '\0', key.sym);
    } else if (key.mod & KMOD_CTRL) {
        int character = key.mod & KMOD_SHIFT ? SDL_toupper(key.sym) : key.sym;
        press(window, (char)(key.sym < SDLK_DELETE ? character : 0), key.sym);
    } else {
        press_in_design(window, event);
    }
}

/* Events count in the desktop's units, which on some desktops are not pixels. */
static SDL_Point on_surface(const view *window, int x, int y)
{
    int width = 1;
    SDL_GetWindowSize(window->frame, &width, NULL);
    return (SDL_Point){x * window->area.w / width, y * window->area.w / width};
}

static void move_pointer(view *window, int x, int y)
{
    SDL_Point at = on_surface(window, x, y);
    bool on_rules = !window->dragging && SDL_PointInRect(&at, &window->rules_card);
    window->pointing = !on_rules && SDL_PointInRect(&at, &window->area);
    at.y -= window->area.y;
    if (window->dragging) {
        viewport_pan(&window->viewport, at.x - window->pointer.x, at.y - window->pointer.y);
    }
    window->pointer = at;
    window->on_found &= !window->pointing;
    window_spoil(window, window->dragging ? STALE_CAMERA : STALE_WORDS);
}

static void click(view *window, const SDL_MouseButtonEvent *button)
{
    SDL_Point at = on_surface(window, button->x, button->y);
    move_pointer(window, button->x, button->y);
    window->dragging = button->state == SDL_PRESSED && window->pointing;
    for (int stage = 0; stage < SCENE_STAGES && button->state == SDL_PRESSED; stage++) {
        if (SDL_PointInRect(&at, &window->tabs[stage])) {
            window_choose_stage(window, stage);
        }
    }
    for (int i = 0; i < window->status.listed && button->state == SDL_PRESSED; i++) {
        if (SDL_PointInRect(&at, &window->rule_rows[i])) {
            window_go_to_rule(window, i);
        }
    }
}

void window_handle(view *window, const SDL_Event *event)
{
    bool is_mouse = event->type >= SDL_MOUSEMOTION && event->type <= SDL_MOUSEWHEEL;
    switch (is_mouse && !window->channel ? SDL_FIRSTEVENT : event->type) {
    case SDL_QUIT:
        window->closing = true;
        break;
    case SDL_TEXTINPUT:
        if (!window->key_is_designs) {
            press(window, event->text.text[0], 0);
        }
        break;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        handle_key(window, &event->key);
        break;
    case SDL_MOUSEMOTION:
        move_pointer(window, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        click(window, &event->button);
        break;
    case SDL_MOUSEWHEEL:
        window_zoom(window, event->wheel.y);
        break;
    case SDL_WINDOWEVENT:
        window->pointing &= event->window.event != SDL_WINDOWEVENT_LEAVE;
        window_spoil(window, STALE_WORDS);
        break;
    default:
        break;
    }
}
