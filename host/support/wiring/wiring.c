#include "wiring/wiring.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/escape.h"
#include "base/textbuffer.h"
#include "mode/mode.h"
#include "pool/memory.h"
#include "setting/table.h"
#include "wiring/plan.h"

#define SIGNALS_LISTED 16
#define NAME_LISTED_MAX 40

static const setting_entry entries[] = {
    {{"wiring.msb_first", "on|off", "The highest bit or byte of a word goes first on the wire"},
     offsetof(panelsim_hookup, msb_first),
     .type = {.kind = VALUE_SWITCH}},
};
static const setting_table settings = {"wiring.", entries, COUNT_OF(entries)};

const help_entry *wiring_setting(size_t index)
{
    return setting_table_help(&settings, index);
}

/* A plain 0 or 1 on a lane is as wide as the lanes beside it. */
static void widen_constants(plan *draft, int first, int last)
{
    int width = 1;
    for (int wire = first; wire <= last; wire++) {
        width = plan_width(draft, wire) > width ? plan_width(draft, wire) : width;
    }
    for (int wire = first; wire <= last; wire++) {
        if (draft->pins[wire].fills) {
            draft->wires->hookup.bits[wire] = draft->wires->pins[wire].parts[0].count = width;
        }
    }
}

static char *map_text(const plan *draft)
{
    textbuffer map;
    textbuffer quoted;
    text_begin(&map);
    /* Each link's clock reads best ahead of its lanes. */
    const char *joint = "";
    for (int place = 0; place < PANELSIM_WIRE_COUNT; place++) {
        int wire = place > PANELSIM_WIRE_CLK_B ? place : place / 5 * 5 + (place + 4) % 5;
        if (draft->pins[wire].text) {
            fprintf(map.out, "%s%s=%s", joint, pin_name(wire), draft->pins[wire].text);
            joint = ",";
        }
    }
    char *text = text_end(&map);
    text_begin(&quoted);
    fputs("--map ", quoted.out);
    escape_shell(quoted.out, text);
    free(text);
    return text_end(&quoted);
}

static bool any_guessed(const plan *draft)
{
    bool guessed = false;
    for (int wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        guessed |= draft->pins[wire].guessed;
    }
    return guessed;
}

/* Long names tend to begin alike, so it is their start that is left out. */
static void list_name(const char *name, char *text, size_t size)
{
    size_t length = strlen(name);
    const char *tail = length > NAME_LISTED_MAX ? name + length - NAME_LISTED_MAX : name;
    while ((*tail & 0xC0) == 0x80) {
        tail++;
    }
    text_append(text, size, "%s%s", tail == name ? "" : "...", tail);
}

static void list_signals(const catalog *names, char *text, size_t size)
{
    int top = INT32_MAX;
    for (size_t index = 0; index < names->count; index++) {
        top = names->nets[index].depth < top ? names->nets[index].depth : top;
    }
    size_t listed = 0;
    for (const named_net *net = names->nets; net < names->nets + names->count; net++) {
        if (net->depth == top && listed < SIGNALS_LISTED) {
            text_append(text, size, "%s", listed++ ? ", " : "");
            list_name(catalog_short_name(names, net), text, size);
            if (net->width > 1) {
                text_append(text, size, "[%d:%d]", net->left, net->right);
            }
        }
    }
    if (listed < names->count) {
        text_append(text, size, " and %zu more", names->count - listed);
    }
}

/* Power, AUX or DDC alone is meant if the user says so, or if there is nothing else. */
static bool check_has_video(const plan *draft, panelsim_error *error)
{
    size_t connected = 0;
    for (int wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        const planned_pin *pin = &draft->pins[wire];
        bool side_channel = wire == PANELSIM_WIRE_AUX || wire == PANELSIM_WIRE_SCL;
        if (pin->text && (wire < PANELSIM_WIRE_VDD || (side_channel && !pin->guessed))) {
            return true;
        }
        connected += pin->net != NULL;
    }
    if (connected && connected >= draft->names.count) {
        return true;
    }
    char signals[900] = "";
    list_signals(&draft->names, signals, sizeof signals);
    bool lvds = draft->info->link == PANELSIM_LVDS;
    return error_set(error,
                     "cannot tell which signals are the %s lanes; give them as --map %s. %s%s",
                     lvds ? "LVDS" : "eDP",
                     lvds ? "clk=SIGNAL,d0=SIGNAL,d1=SIGNAL,d2=SIGNAL"
                          : "link_clk=SIGNAL,lane0=SIGNAL,lane1=SIGNAL",
                     *signals ? "The signals are " : "There are no signals", signals);
}

/* A lane that is forgotten would be reported as a dead one. */
static bool check_has_lanes(const plan *draft, panelsim_error *error)
{
    bool any = false;
    for (int wire = PANELSIM_WIRE_D0; wire <= PANELSIM_WIRE_CLK; wire++) {
        any |= plan_width(draft, wire) != 0;
    }
    for (int wire = PANELSIM_WIRE_D0; wire <= PANELSIM_WIRE_D2 && any; wire++) {
        if (!draft->pins[wire].text) {
            return error_set(error, "pin '%s' is not connected, and every LVDS link needs it",
                             pin_name(wire));
        }
    }
    return true;
}

static bool check_hookup(const plan *draft, const panelsim_spec *spec, panelsim_error *error)
{
    bool second = false;
    for (int wire = PANELSIM_WIRE_D0_B; wire <= PANELSIM_WIRE_CLK_B; wire++) {
        second |= plan_width(draft, wire) != 0;
    }
    if (!second || draft->links_max == draft->info->links) {
        return panelsim_hookup_check(&draft->wires->hookup, spec, error);
    }
    panelsim_spec *wider = panelsim_spec_copy(spec, error);
    bool fits = wider && panelsim_spec_set(wider, "panel.links", "2", error) &&
                panelsim_hookup_check(&draft->wires->hookup, wider, error);
    panelsim_spec_free(wider);
    return fits;
}

static bool check_plan(const plan *draft, const panelsim_spec *spec, panelsim_error *error)
{
    if (!check_has_video(draft, error)) {
        return false;
    }
    if (check_has_lanes(draft, error) && check_hookup(draft, spec, error)) {
        return true;
    }
    char *map = map_text(draft);
    if (error) {
        error_set(error, "%s. %s %s", error->message,
                  any_guessed(draft) ? "Complete or correct this guess:" : "The wiring is", map);
    }
    free(map);
    return false;
}

void plan_note(plan *draft, const char *format, ...)
{
    char text[1024] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    pool_add(&draft->memory, &draft->notes, pool_format(&draft->memory, "%s", text));
}

static void tell_guess(plan *draft)
{
    const wiring_request *request = draft->request;
    if (any_guessed(draft)) {
        char *map = map_text(draft);
        request->note(request->context,
                      pool_format(&draft->memory, "Wiring guessed from %s: %s",
                                  draft->probed ? "what the outputs carry" : "the names", map));
        free(map);
    }
}

static bool read_mode(plan *draft, panelsim_error *error)
{
    loaded_mode *loaded = pool_alloc(&draft->memory, sizeof *loaded);
    if (!mode_load(draft->request->mode, loaded, error)) {
        return false;
    }
    for (int index = 0; index < loaded->note_count; index++) {
        plan_note(draft, "%s", loaded->notes[index]);
    }
    draft->mode = &loaded->mode;
    draft->wires->usual_hz = loaded->mode.pixel_clock_hz;
    return true;
}

static int most_links(const wiring_request *request, const panelsim_info *info)
{
    bool is_free = info->generic && info->link == PANELSIM_LVDS;
    return is_free && !setting_is_given(&request->settings, "panel.links") ? 2 : info->links;
}

static bool work_out(plan *draft, const panelsim_spec *spec, panelsim_error *error)
{
    const wiring_request *request = draft->request;
    for (size_t index = 0; index < request->maps.count; index++) {
        if (!plan_read_map(draft, request->maps.items[index], error)) {
            return false;
        }
    }
    if ((request->mode && !read_mode(draft, error)) ||
        !setting_table_read(&settings, &request->settings, &draft->wires->hookup, NULL, error) ||
        !plan_guess(draft, error)) {
        return false;
    }
    widen_constants(draft, PANELSIM_WIRE_D0, PANELSIM_WIRE_CLK_B);
    widen_constants(draft, PANELSIM_WIRE_LANE0, PANELSIM_WIRE_LANE3);
    widen_constants(draft, PANELSIM_WIRE_K0, PANELSIM_WIRE_K3);
    plan_promise_stand_in(draft);
    draft->wires->hookup.resolution = request->resolution;
    if (!check_plan(draft, spec, error) || !plan_observe(draft, error)) {
        return false;
    }
    if (draft->mode && !draft->wires->has_raster) {
        plan_note(draft, "The video has its own clock and DE, so --mode does not set its timing.");
    }
    return true;
}

void plan_free(plan *draft)
{
    for (int wire = 0; wire < PANELSIM_WIRE_COUNT; wire++) {
        free(draft->pins[wire].text);
    }
    catalog_free(&draft->names);
    pool_free(&draft->memory);
}

wiring *wiring_create(const wiring_request *request, const panelsim_spec *spec,
                      const wiring_signal *signals, size_t count, panelsim_error *error)
{
    plan draft = {.request = request,
                  .info = panelsim_spec_info(spec),
                  .links_max = most_links(request, panelsim_spec_info(spec)),
                  .wires = memory_alloc(1, sizeof(wiring))};
    catalog_init(&draft.names, signals, count);
    bool done = work_out(&draft, spec, error);
    if (done && request->note) {
        tell_guess(&draft);
    }
    for (size_t index = 0; request->note && index < draft.notes.count; index++) {
        request->note(request->context, draft.notes.items[index]);
    }
    if (!done) {
        wiring_free(draft.wires);
    }
    plan_free(&draft);
    return done ? draft.wires : NULL;
}

panelsim_sampler *wiring_open_sampler(const wiring *wires, panelsim_panel *panel,
                                      panelsim_error *error)
{
    panelsim_sampler *sampler = panelsim_sampler_open(panel, &wires->hookup, error);
    if (sampler && wires->has_raster &&
        !panelsim_sampler_set_raster(sampler, &wires->raster, error)) {
        panelsim_sampler_close(sampler);
        return NULL;
    }
    return sampler;
}

void wiring_free(wiring *wires)
{
    for (int wire = 0; wires && wire < PANELSIM_WIRE_COUNT; wire++) {
        free(wires->pins[wire].parts);
    }
    free(wires);
}
