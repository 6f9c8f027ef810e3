#include "source/recipe.h"

#include <stdio.h>

#include "mode/mode.h"
#include "source/edp_lanes.h"
#include "source/lvds_lanes.h"
#include "base/units.h"

void host_note(const driver_host *host, const char *format, ...)
{
    char text[512] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    if (host && host->note) {
        host->note(host->context, text);
    }
}

link_offer recipe_offer(const recipe *book)
{
    const panelsim_info *info = book->info;
    return (link_offer){info->lanes, (int)info->max_rate, info->enhanced_framing, info->tps3};
}

lane_plan recipe_edp_plan(const recipe *book, const panelsim_mode *mode, link_offer offer,
                          link_choice choice)
{
    lane_plan plan = book->plan;
    plan.mode = *mode;
    plan.lanes = choice.lanes;
    plan.symbol_hz = choice.rate * 27e6;
    if (!book->set.given[SETTING_FRAMING]) {
        plan.enhanced_framing = offer.enhanced_framing;
    }
    const fault *wrong = faults_find(&book->faults, FAULT_WRONG_RATE);
    plan.symbol_hz *= wrong ? 1 + wrong->value / 100 : 1;
    return plan;
}

size_t recipe_link_choices(const recipe *book, const panelsim_mode *mode, link_offer offer,
                           link_choice choices[LINK_CHOICES_MAX])
{
    /* HBR2 is used only where nothing slower will do. */
    static const int rates[] = {PANELSIM_HBR, PANELSIM_RBR, PANELSIM_HBR2};
    const request *wish = book->wish;
    link_choice most = {wish->lanes ? wish->lanes : offer.lanes,
                        wish->rate ? (int)wish->rate : offer.rate};
    size_t count = 0;
    for (int lanes = most.lanes; lanes >= (wish->lanes ? wish->lanes : 1); lanes /= 2) {
        size_t before = count;
        for (size_t i = 0; i < COUNT_OF(rates) && (i < 2 || count == before); i++) {
            link_choice choice = {lanes, rates[i]};
            lane_plan plan = recipe_edp_plan(book, mode, offer, choice);
            if ((wish->rate ? rates[i] == most.rate : rates[i] <= most.rate) &&
                edp_load(&plan) <= 1 && edp_check_plan(&plan, NULL)) {
                choices[count++] = choice;
            }
        }
    }
    if (count == 0) {
        choices[count++] = most;
    }
    return count;
}

static bool find_edid_mode(const recipe *book, mode_source *source, panelsim_error *error)
{
    panelsim_edid edid;
    if (!panelsim_edid_decode(book->info->edid, book->info->edid_size, &edid, error)) {
        return false;
    }
    if (source->edid_number > edid.mode_count) {
        return error_set(error,
                         "the EDID has %d mode%s, so there is no mode %d; give the mode itself",
                         edid.mode_count, edid.mode_count == 1 ? "" : "s", source->edid_number);
    }
    source->mode = edid.modes[source->edid_number - 1];
    return mode_validate(&source->mode, error) ||
           error_prefix(error, "mode %d of the EDID: ", source->edid_number);
}

static bool load_mode(const char *text, mode_source *source, loaded_mode *loaded,
                      const driver_host *host, panelsim_error *error)
{
    if (!mode_load(text, loaded, error)) {
        return false;
    }
    for (int i = 0; i < loaded->note_count; i++) {
        host_note(host, "%s", loaded->notes[i]);
    }
    *source = (mode_source){0, loaded->mode};
    return true;
}

static bool choose_modes(recipe *book, loaded_mode *first, const driver_host *host,
                         panelsim_error *error)
{
    if (book->wish->mode && book->set.given[SETTING_EDID_MODE]) {
        return error_set(error, "--mode and source.edid_mode both name the mode; give only one");
    }
    book->modes[0].edid_number = settings_int(&book->set, SETTING_EDID_MODE);
    if (book->wish->mode ? !load_mode(book->wish->mode, &book->modes[0], first, host, error)
                         : !find_edid_mode(book, &book->modes[0], error)) {
        return false;
    }
    book->mode_count = settings_int(&book->set, SETTING_MODE_CHANGE_AFTER) ? 2 : 1;
    if (book->mode_count == 1) {
        return true;
    }
    long long number = 0;
    loaded_mode next;
    bool numbered =
        units_parse_integer(book->set.next_mode, 1, PANELSIM_EDID_MODES_MAX, &number, NULL);
    book->modes[1].edid_number = (int)number;
    return (numbered ? find_edid_mode(book, &book->modes[1], error)
                     : load_mode(book->set.next_mode, &book->modes[1], &next, host, error)) ||
           error_prefix(error, "%s: ", setting_name(SETTING_NEXT_MODE));
}

static int setting_or(const recipe *book, setting id, int fallback)
{
    return book->set.given[id] ? settings_int(&book->set, id) : fallback;
}

static bool plan_lvds(recipe *book, const loaded_mode *loaded, panelsim_error *error)
{
    const request *wish = book->wish;
    lane_plan *plan = &book->plan;
    if (wish->lanes || wish->rate) {
        return error_set(error,
                         "--lanes and --rate are for eDP, and %s is LVDS; see source.mapping "
                         "and source.links",
                         book->info->name);
    }
    panelsim_mapping usual = loaded->has_mapping ? loaded->mapping : book->info->mapping;
    if (usual == PANELSIM_JEIDA_18 && wish->bpc == 8) {
        usual = PANELSIM_JEIDA_24; /* the same, with the low bits on a fourth lane */
    }
    plan->mapping = (panelsim_mapping)setting_or(book, SETTING_MAPPING, (int)usual);
    plan->links = setting_or(book, SETTING_LINKS, book->info->links);
    plan->mirror = setting_or(book, SETTING_MIRROR, loaded->mirror || book->info->mirror);
    plan->syncs = settings_int(&book->set, SETTING_SYNCS);
    int carried = plan->mapping == PANELSIM_JEIDA_18 ? 6 : 8;
    plan->bpc = wish->bpc ? wish->bpc : carried;
    return plan->bpc <= carried ||
           error_set(error, "jeida-18 carries 6 bits per colour, not the 8 that --bpc asks for");
}

static bool plan_edp(recipe *book, panelsim_error *error)
{
    const request *wish = book->wish;
    const settings *set = &book->set;
    lane_plan *plan = &book->plan;
    if (wish->lanes > book->info->lanes || wish->lanes < 0 || wish->lanes == 3) {
        return error_set(error, "--lanes %d: a link has 1, 2 or 4 lanes, and %s has %d",
                         wish->lanes, book->info->name, book->info->lanes);
    }
    plan->bpc = wish->bpc ? wish->bpc : book->info->frc ? 8 : 6;
    plan->enhanced_framing = settings_int(set, SETTING_FRAMING);
    plan->scrambling = settings_int(set, SETTING_SCRAMBLING);
    plan->packets = settings_int(set, SETTING_PACKETS);
    plan->seed = settings_int(set, SETTING_ASSR) ? SEED_ASSR : SEED_STANDARD;
    plan->tu_size = settings_int(set, SETTING_TU_SIZE);
    plan->lane_skew = settings_int(set, SETTING_LANE_SKEW);
    return true;
}

/* Settles the first link for this mode, and refuses a mode that it cannot frame. */
static bool plan_mode(const recipe *book, const panelsim_mode *mode, lane_plan *plan,
                      panelsim_error *error)
{
    if (book->info->link == PANELSIM_LVDS) {
        *plan = book->plan;
        plan->mode = *mode;
    } else {
        link_choice choices[LINK_CHOICES_MAX];
        recipe_link_choices(book, mode, recipe_offer(book), choices);
        *plan = recipe_edp_plan(book, mode, recipe_offer(book), choices[0]);
    }
    if (mode->v_total <= mode->v_active) {
        return error_set(error, "the mode has no vertical blanking, so no frame would ever end");
    }
    return plan->link == PANELSIM_LVDS ? lvds_check_plan(plan, error) : edp_check_plan(plan, error);
}

static bool plan_link(recipe *book, const loaded_mode *loaded, panelsim_error *error)
{
    const request *wish = book->wish;
    if (wish->bpc != 0 && wish->bpc != 6 && wish->bpc != 8) {
        return error_set(error, "--bpc %d: the depth can be 6 or 8", wish->bpc);
    }
    book->plan = (lane_plan){.link = book->info->link,
                             .serial = wish->serial,
                             .bit_offset = settings_int(&book->set, SETTING_BIT_OFFSET),
                             .spread = book->set.value[SETTING_SPREAD] / 100};
    if (!(book->info->link == PANELSIM_EDP ? plan_edp(book, error)
                                           : plan_lvds(book, loaded, error)) ||
        !plan_mode(book, &book->modes[0].mode, &book->plan, error) ||
        !faults_parse(&book->faults, wish, &book->plan, error)) {
        return false;
    }
    const fault *spread = faults_find(&book->faults, FAULT_SPREAD_SPECTRUM);
    book->plan.spread = spread ? spread->value / 100 : book->plan.spread;
    lane_plan other;
    return book->mode_count == 1 || plan_mode(book, &book->modes[1].mode, &other, error) ||
           error_prefix(error, "%s: ", setting_name(SETTING_NEXT_MODE));
}

/* What was asked for and would never happen. */
static bool check_script(const recipe *book, const driver_host *host, panelsim_error *error)
{
    static const setting breaks[] = {SETTING_SLEEP_AFTER, SETTING_RETRAIN_AFTER,
                                     SETTING_MODE_CHANGE_AFTER};
    const request *wish = book->wish;
    for (size_t i = 0; i < COUNT_OF(breaks); i++) {
        int after = settings_int(&book->set, breaks[i]);
        if (wish->frames > 0 && after >= wish->frames) {
            return error_set(error, "%s=%d leaves no frame to follow; give --frames %d or more",
                             setting_name(breaks[i]), after, after + 1);
        }
    }
    for (setting id = 0; wish->video_only && id < SETTING_COUNT; id++) {
        if (book->set.given[id] && setting_needs_power(id)) {
            host_note(host, "%s has no effect with --video-only", setting_name(id));
        }
    }
    bool endless = wish->frames == 0 && settings_int(&book->set, SETTING_POWER_CYCLES) == 1;
    for (setting id = SETTING_BACKLIGHT_TO_PWM; endless && id <= SETTING_VDD_FALL; id++) {
        if (book->set.given[id]) {
            host_note(host, "%s belongs to the power-down, which comes only with --frames",
                      setting_name(id));
        }
    }
    for (size_t i = 0; i < book->faults.count; i++) {
        const fault *one = &book->faults.items[i];
        if (one->kind >= FAULT_WRONG_LANE_COUNT && !settings_int(&book->set, SETTING_AUX)) {
            return error_set(error, "the fault %s needs AUX, which source.aux turns off",
                             fault_name(one->kind));
        }
    }
    return true;
}

static bool prepare_pictures(recipe *book, const driver_host *host, panelsim_error *error)
{
    canvas *art = &book->art;
    if (!canvas_open(art, book->wish, book->plan.bpc, settings_int(&book->set, SETTING_DITHER),
                     error)) {
        return false;
    }
    for (int i = 0; i < book->mode_count; i++) {
        const panelsim_mode *mode = &book->modes[i].mode;
        bool fitted = false;
        if (!canvas_prepare(art, mode, &fitted, error)) {
            return false;
        }
        if (fitted) {
            host_note(host, "%s is %dx%d, and was fitted to %dx%d", book->wish->image,
                      art->image.width, art->image.height, mode->h_active, mode->v_active);
        }
    }
    return true;
}

bool recipe_open(recipe *book, const request *wish, const panelsim_spec *spec,
                 const driver_host *host, panelsim_error *error)
{
    *book = (recipe){.wish = wish, .info = panelsim_spec_info(spec)};
    loaded_mode loaded = {.has_mapping = false};
    return settings_parse(&book->set, wish, spec, error) &&
           choose_modes(book, &loaded, host, error) && plan_link(book, &loaded, error) &&
           check_script(book, host, error) && prepare_pictures(book, host, error);
}

void recipe_close(recipe *book)
{
    canvas_close(&book->art);
}
