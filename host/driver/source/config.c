#include "source/config.h"

#include <stdio.h>
#include <string.h>

#include "base/units.h"
#include "mode/mode.h"
#include "sender/edp_lanes.h"
#include "sender/lvds_lanes.h"
#include "source/edp_extras.h"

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

link_offer config_offer(const source_config *config)
{
    const panelsim_info *info = config->info;
    link_offer offer = {.lanes = info->lanes,
                        .rate = (int)info->max_rate,
                        .enhanced_framing = info->enhanced_framing,
                        .tps3 = info->tps3};
    if (settings_int(&config->set, SETTING_AUX) && settings_int(&config->set, SETTING_RATE_TABLE)) {
        memcpy(offer.table, config->edp->link_rates, sizeof offer.table);
    }
    return offer;
}

lane_plan config_edp_plan(const source_config *config, const panelsim_mode *mode, link_offer offer,
                          link_choice choice)
{
    lane_plan plan = config->plan;
    plan.mode = *mode;
    plan.lanes = choice.lanes;
    plan.symbol_hz = choice.rate * 27e6;
    if (!config->set.given[SETTING_FRAMING]) {
        plan.enhanced_framing = offer.enhanced_framing;
    }
    extras_plan_adaptive_sync(config, &offer, &plan);
    const fault *wrong = faults_find(&config->faults, FAULT_WRONG_RATE);
    plan.symbol_hz *= wrong ? 1 + wrong->value / 100 : 1;
    return plan;
}

static bool carries(const source_config *config, const panelsim_mode *mode, link_offer offer,
                    link_choice choice)
{
    int modes = settings_int(&config->set, SETTING_REFRESH_CHANGE_AFTER) ? 2 : 1;
    for (int i = 0; i < modes; i++) {
        lane_plan plan =
            config_edp_plan(config, modes == 2 ? &config->modes[i].mode : mode, offer, choice);
        if (edp_load(&plan) > 1 || !edp_check_plan(&plan, NULL)) {
            return false;
        }
    }
    return true;
}

size_t config_link_choices(const source_config *config, const panelsim_mode *mode, link_offer offer,
                           link_choice choices[LINK_CHOICES_MAX])
{
    const run_request *request = config->request;
    int rates[PANELSIM_LINK_RATES_MAX] = {(int)request->rate};
    size_t spare_from = 0;
    size_t rate_count = request->rate ? 1 : offer_list_rates(&offer, rates, &spare_from);
    link_choice most = {request->lanes ? request->lanes : offer.lanes,
                        request->rate ? (int)request->rate : offer_highest_rate(&offer)};
    size_t count = 0;
    for (int lanes = most.lanes; lanes >= (request->lanes ? request->lanes : 1); lanes /= 2) {
        size_t before = count;
        for (size_t i = 0; i < rate_count && (i < spare_from || count == before); i++) {
            link_choice choice = {lanes, rates[i]};
            if (carries(config, mode, offer, choice)) {
                choices[count++] = choice;
            }
        }
    }
    if (count == 0) {
        choices[count++] = most;
    }
    return count;
}

static bool find_edid_mode(const source_config *config, mode_source *source, panelsim_error *error)
{
    panelsim_edid edid;
    if (!panelsim_edid_decode(config->info->edid, config->info->edid_size, &edid, error)) {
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

static bool choose_modes(source_config *config, loaded_mode *first, const driver_host *host,
                         panelsim_error *error)
{
    if (config->request->mode && config->set.given[SETTING_EDID_MODE]) {
        return error_set(error, "--mode and source.edid_mode both name the mode; give only one");
    }
    config->modes[0].edid_number = settings_int(&config->set, SETTING_EDID_MODE);
    if (config->request->mode
            ? !load_mode(config->request->mode, &config->modes[0], first, host, error)
            : !find_edid_mode(config, &config->modes[0], error)) {
        return false;
    }
    bool changes = settings_int(&config->set, SETTING_MODE_CHANGE_AFTER) ||
                   settings_int(&config->set, SETTING_REFRESH_CHANGE_AFTER);
    config->mode_count = changes ? 2 : 1;
    if (config->mode_count == 1) {
        return true;
    }
    long long number = 0;
    loaded_mode next;
    bool numbered =
        units_parse_integer(config->set.next_mode, 1, PANELSIM_EDID_MODES_MAX, &number, NULL);
    config->modes[1].edid_number = (int)number;
    return (numbered ? find_edid_mode(config, &config->modes[1], error)
                     : load_mode(config->set.next_mode, &config->modes[1], &next, host, error)) ||
           error_prefix(error, "%s: ", setting_name(SETTING_NEXT_MODE));
}

static int setting_or(const source_config *config, setting id, int fallback)
{
    return config->set.given[id] ? settings_int(&config->set, id) : fallback;
}

static bool plan_lvds(source_config *config, const loaded_mode *loaded, panelsim_error *error)
{
    const run_request *request = config->request;
    lane_plan *plan = &config->plan;
    if (request->lanes || request->rate) {
        return error_set(error,
                         "--lanes and --rate are for eDP, and %s is LVDS; see source.mapping "
                         "and source.links",
                         config->info->name);
    }
    panelsim_mapping usual = loaded->has_mapping ? loaded->mapping : config->info->mapping;
    if (usual == PANELSIM_JEIDA_18 && request->bpc == 8) {
        usual = PANELSIM_JEIDA_24; /* the same, with the low bits on a fourth lane */
    }
    plan->mapping = (panelsim_mapping)setting_or(config, SETTING_MAPPING, (int)usual);
    plan->links = setting_or(config, SETTING_LINKS, config->info->links);
    plan->mirror = setting_or(config, SETTING_MIRROR, loaded->mirror || config->info->mirror);
    plan->syncs = settings_int(&config->set, SETTING_SYNCS);
    int carried = plan->mapping == PANELSIM_JEIDA_18 ? 6 : 8;
    plan->bpc = request->bpc ? request->bpc : carried;
    return plan->bpc <= carried ||
           error_set(error, "jeida-18 carries 6 bits per colour, not the 8 that --bpc asks for");
}

static bool plan_edp(source_config *config, panelsim_error *error)
{
    const run_request *request = config->request;
    const settings *set = &config->set;
    lane_plan *plan = &config->plan;
    if (request->lanes > config->info->lanes || request->lanes < 0 || request->lanes == 3) {
        return error_set(error, "--lanes %d: a link has 1, 2 or 4 lanes, and %s has %d",
                         request->lanes, config->info->name, config->info->lanes);
    }
    plan->bpc = request->bpc ? request->bpc : config->info->frc ? 8 : 6;
    plan->enhanced_framing = settings_int(set, SETTING_FRAMING);
    plan->scrambling = settings_int(set, SETTING_SCRAMBLING);
    plan->packet_each_line = settings_int(set, SETTING_PACKETS);
    plan->seed = settings_int(set, SETTING_ASSR) ? SEED_ASSR : SEED_STANDARD;
    plan->tu_size = settings_int(set, SETTING_TU_SIZE);
    plan->lane_skew = settings_int(set, SETTING_LANE_SKEW);
    plan->nvid = settings_int(set, SETTING_NVID);
    plan->msa_delay = settings_int(set, SETTING_MSA_DELAY);
    return extras_open(config, error);
}

/* Settles the first link for this mode, and refuses a mode that it cannot frame. */
static bool plan_mode(const source_config *config, const panelsim_mode *mode, lane_plan *plan,
                      panelsim_error *error)
{
    if (config->info->link == PANELSIM_LVDS) {
        *plan = config->plan;
        plan->mode = *mode;
    } else {
        link_choice choices[LINK_CHOICES_MAX];
        config_link_choices(config, mode, config_offer(config), choices);
        *plan = config_edp_plan(config, mode, config_offer(config), choices[0]);
    }
    if (mode->v_total <= mode->v_active) {
        return error_set(error, "the mode has no vertical blanking, so no frame would ever end");
    }
    return plan->link == PANELSIM_LVDS ? lvds_check_plan(plan, error) : edp_check_plan(plan, error);
}

static bool plan_link(source_config *config, const loaded_mode *loaded, panelsim_error *error)
{
    const run_request *request = config->request;
    if (request->bpc != 0 && request->bpc != 6 && request->bpc != 8) {
        return error_set(error, "--bpc %d: the depth can be 6 or 8", request->bpc);
    }
    config->plan = (lane_plan){.link = config->info->link,
                               .serial = request->serial,
                               .bit_offset = settings_int(&config->set, SETTING_BIT_OFFSET),
                               .spread = config->set.value[SETTING_SPREAD] / 100};
    if (!(config->info->link == PANELSIM_EDP ? plan_edp(config, error)
                                             : plan_lvds(config, loaded, error)) ||
        !plan_mode(config, &config->modes[0].mode, &config->plan, error) ||
        !faults_parse(&config->faults, request, &config->plan, error)) {
        return false;
    }
    const fault *spread = faults_find(&config->faults, FAULT_SPREAD_SPECTRUM);
    config->plan.spread = spread ? spread->value / 100 : config->plan.spread;
    lane_plan other;
    return config->mode_count == 1 || plan_mode(config, &config->modes[1].mode, &other, error) ||
           error_prefix(error, "%s: ", setting_name(SETTING_NEXT_MODE));
}

/* What was asked for and would never happen. */
static bool check_script(const source_config *config, const driver_host *host,
                         panelsim_error *error)
{
    static const setting breaks[] = {SETTING_SLEEP_AFTER, SETTING_RETRAIN_AFTER,
                                     SETTING_MODE_CHANGE_AFTER, SETTING_REFRESH_CHANGE_AFTER};
    const run_request *request = config->request;
    for (size_t i = 0; i < COUNT_OF(breaks); i++) {
        int after = settings_int(&config->set, breaks[i]);
        if (request->frames > 0 && after >= request->frames) {
            return error_set(error, "%s=%d leaves no frame to follow; give --frames %d or more",
                             setting_name(breaks[i]), after, after + 1);
        }
    }
    for (setting id = 0; request->video_only && id < SETTING_COUNT; id++) {
        if (config->set.given[id] && setting_needs_power(id)) {
            host_note(host, "%s has no effect with --video-only", setting_name(id));
        }
    }
    bool endless = request->frames == 0 && settings_int(&config->set, SETTING_POWER_CYCLES) == 1;
    for (setting id = SETTING_BACKLIGHT_TO_PWM; endless && id <= SETTING_VDD_FALL; id++) {
        if (config->set.given[id]) {
            host_note(host, "%s belongs to the power-down, which comes only with --frames",
                      setting_name(id));
        }
    }
    for (size_t i = 0; i < config->faults.count; i++) {
        const fault *entry = &config->faults.items[i];
        if (entry->kind >= FAULT_WRONG_LANE_COUNT && !settings_int(&config->set, SETTING_AUX)) {
            return error_set(error, "the fault %s needs AUX, which source.aux turns off",
                             fault_name(entry->kind));
        }
    }
    const lane_plan *plan = &config->plan;
    return !faults_find(&config->faults, FAULT_BAD_PACKET) || plan->packet_each_line ||
           plan->packet_count > 0 ||
           error_set(error,
                     "the fault bad-packet needs packets; set source.packets or source.packet");
}

static bool prepare_pictures(source_config *config, const driver_host *host, panelsim_error *error)
{
    source_canvas *canvas = &config->canvas;
    if (!canvas_open(canvas, config->request, config->plan.bpc,
                     settings_int(&config->set, SETTING_DITHER), error)) {
        return false;
    }
    for (int i = 0; i < config->mode_count; i++) {
        const panelsim_mode *mode = &config->modes[i].mode;
        bool fitted = false;
        if (!canvas_prepare(canvas, mode, &fitted, error)) {
            return false;
        }
        if (fitted) {
            host_note(host, "%s is %dx%d, and was fitted to %dx%d", config->request->image,
                      canvas->image.width, canvas->image.height, mode->h_active, mode->v_active);
        }
    }
    return true;
}

bool config_open(source_config *config, const run_request *request, const panelsim_spec *spec,
                 const driver_host *host, panelsim_error *error)
{
    *config = (source_config){
        .request = request, .info = panelsim_spec_info(spec), .edp = panelsim_spec_edp(spec)};
    loaded_mode loaded = {.has_mapping = false};
    return settings_parse(&config->set, request, spec, error) &&
           choose_modes(config, &loaded, host, error) && plan_link(config, &loaded, error) &&
           check_script(config, host, error) && prepare_pictures(config, host, error);
}

void config_close(source_config *config)
{
    canvas_close(&config->canvas);
}
