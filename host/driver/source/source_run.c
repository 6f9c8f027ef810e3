#include "source/source_run.h"

#include "base/units.h"

#define HPD_GLITCH (250 * PANELSIM_US)
#define HPD_UNPLUG (2 * PANELSIM_MS)
#define HPD_POLL (100 * PANELSIM_US)
#define REPORT_INTERVAL PANELSIM_MS
/* Leaves room for all that can be scheduled ahead. */
#define RUN_TIME_MAX (8000 * PANELSIM_S)

static void watch_output(void *context, panelsim_time time, panelsim_pin pin, bool level)
{
    hpd_watch *hpd = context;
    if (pin != PANELSIM_PIN_HPD || level == hpd->high) {
        return;
    }
    hpd->high = level;
    if (!level) {
        hpd->fell = time;
    } else if (time - hpd->fell > HPD_UNPLUG) {
        hpd->unplugged = true;
        hpd->plugged = time;
    } else if (time - hpd->fell >= HPD_GLITCH) {
        hpd->interrupted = true;
    }
}

static void report_progress(source_run *run)
{
    run->next_report = run->passed + REPORT_INTERVAL;
    if (run->host && run->host->progress) {
        double expected = run->lane_seconds_expected;
        run->host->progress(run->host->context,
                            expected > 0 ? fmin(1, run->lane_seconds / expected) : -1);
    }
}

static void run_lanes(void *context, panelsim_time until)
{
    source_run *run = context;
    if (until > RUN_TIME_MAX) {
        run->failure = "the run would last longer than the 8000 s that can be simulated";
    }
    while (run->passed < until && !source_run_over(run)) {
        panelsim_time end = until;
        if (run->sender.position.phase != STREAM_QUIET) {
            /* Stopping between chunks keeps the batches whole. */
            end = time_min(until, time_max(run->passed, sender_prepare(&run->sender)));
            run->lane_seconds += seconds_of(end - run->passed);
        }
        board_run(&run->pins, &run->sender, end);
        run->passed = end;
        if (end >= run->next_report) {
            report_progress(run);
        }
    }
    if (!source_run_over(run)) {
        board_run(&run->pins, &run->sender, until);
    }
}

static void draw_row(void *canvas, const panelsim_mode *mode, int64_t frame, int y,
                     uint32_t *pixels)
{
    canvas_draw(canvas, mode, frame, y, pixels);
}

bool source_run_open(source_run *run, source_config *config, panelsim_panel *panel,
                     const driver_host *host)
{
    const settings *set = &config->set;
    *run = (source_run){.config = config, .set = set, .panel = panel, .host = host};
    run->master = (panelsim_master){.panel = panel,
                                    .run_lanes = run_lanes,
                                    .context = run,
                                    .aux_half_bit = settings_time(set, SETTING_AUX_HALF_BIT),
                                    .aux_preamble = settings_int(set, SETTING_AUX_PREAMBLE),
                                    .aux_timeout = settings_time(set, SETTING_AUX_TIMEOUT),
                                    .i2c_hz = set->value[SETTING_DDC_SPEED]};
    run->modes[0] = config->modes[0].mode;
    run->modes[1] = config->modes[1].mode;
    run->hpd.fell = -PANELSIM_S;
    if (!sender_open(&run->sender, panel, (row_source){draw_row, &config->canvas}, &config->faults,
                     config->canvas.seed, config->request->threads != 1)) {
        run->failure = "out of memory";
        return false;
    }
    panelsim_observer observer = {.context = &run->hpd, .on_output = watch_output};
    if (!panelsim_observe(panel, &observer)) {
        run->failure = "the panel has too many observers";
        return false;
    }
    board_open(&run->pins, panel, config);
    if (settings_int(set, config->info->link == PANELSIM_EDP ? SETTING_AUX : SETTING_EDID)) {
        panelsim_master_connect(&run->master);
    }
    return true;
}

void source_run_close(source_run *run)
{
    panelsim_unobserve(run->panel, &run->hpd);
    sender_close(&run->sender);
}

bool source_run_over(const source_run *run)
{
    return run->failure || run->sender.out_of_memory || panelsim_stopped(run->panel);
}

panelsim_time source_run_now(const source_run *run)
{
    return panelsim_now(run->panel);
}

void source_run_wait_until(source_run *run, panelsim_time time)
{
    run_lanes(run, time);
    if (!source_run_over(run)) {
        panelsim_advance(run->panel, time);
    }
}

void source_run_wait(source_run *run, panelsim_time duration)
{
    source_run_wait_until(run, source_run_now(run) + duration);
}

void source_run_start_lanes(source_run *run, const lane_plan *plan, stream_phase phase,
                            panelsim_time time)
{
    bool fitted = false;
    sender_stop(&run->sender);
    if (canvas_prepare(&run->config->canvas, &plan->mode, &fitted, NULL)) {
        sender_start(&run->sender, plan, phase, time);
    } else {
        run->failure = "the image cannot be fitted to a mode of this size";
    }
}

bool source_run_unplugged(source_run *run)
{
    run->hpd.unplugged |= !run->hpd.high && source_run_now(run) - run->hpd.fell > HPD_UNPLUG;
    return run->hpd.unplugged;
}

bool source_run_await_hpd(source_run *run)
{
    panelsim_time deadline = source_run_now(run) + settings_time(run->set, SETTING_HPD_TIMEOUT);
    /* A panel that was on before the run has HPD high without an edge. */
    run->hpd.high |= panelsim_get_level(run->panel, PANELSIM_PIN_HPD);
    while (!run->hpd.high && source_run_now(run) < deadline && !source_run_over(run)) {
        source_run_wait_until(run, time_min(deadline, source_run_now(run) + HPD_POLL));
        run->hpd.high |= panelsim_get_level(run->panel, PANELSIM_PIN_HPD);
    }
    return run->hpd.high && !source_run_over(run);
}
