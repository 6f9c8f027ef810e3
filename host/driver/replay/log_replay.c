#include "replay/log_replay.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/textfile.h"
#include "base/units.h"
#include "base/value.h"
#include "dpcd/kernel_log.h"
#include "mode/delays.h"
#include "pool/memory.h"

enum { LOG_MEGABYTES_MAX = 256 };

/* In seconds. A log may span days, which a time in femtoseconds cannot. */
#define LONGEST_RUN 1000.0
#define SHORTENED_PAUSE 0.1
#define UNTIMED_PAUSE 1e-3

typedef struct log_replay {
    driver base;
    const char *path;
    kernel_log log;
    panelsim_dpcd shown;
    driver_delays delays;
} log_replay;

static void PRINTF_LIKE(3, 4)
    note(const log_replay *source, const driver_host *host, const char *format, ...)
{
    char line[2048] = "";
    text_append(line, sizeof line, "%s: ", source->path);
    va_list arguments;
    va_start(arguments, format);
    text_append_list(line, sizeof line, format, arguments);
    va_end(arguments);
    if (host && host->note && !host->quiet) {
        host->note(host->context, line);
    }
}

/* The time from the entry before; false if the log does not give it. */
static bool pause_before(const log_entry *entry, double *seconds)
{
    bool is_timed = entry[-1].stamp >= 0 && entry->stamp >= entry[-1].stamp;
    *seconds = is_timed ? entry->stamp - entry[-1].stamp : UNTIMED_PAUSE;
    return is_timed;
}

static void play_transfers(const log_replay *source, panelsim_panel *panel, const driver_host *host)
{
    const kernel_log *log = &source->log;
    double total = 0, pause = UNTIMED_PAUSE;
    for (size_t i = 1; i < log->count; i++) {
        pause_before(&log->entries[i], &pause);
        total += pause;
    }
    if (total > LONGEST_RUN) {
        note(source, host, "it spans %.0f s, so its pauses are shortened to %s.", total,
             units_format(SHORTENED_PAUSE, "s").text);
    }
    panelsim_time time = panelsim_now(panel);
    for (size_t i = 0; i < log->count && !panelsim_stopped(panel); i++) {
        const log_entry *entry = &log->entries[i];
        pause = UNTIMED_PAUSE;
        bool has_time = i > 0 ? pause_before(entry, &pause) : entry->stamp >= 0;
        time +=
            llround(fmin(pause, total > LONGEST_RUN ? SHORTENED_PAUSE : pause) * 1e6) * PANELSIM_US;
        time = time_min(time, PANELSIM_TIME_MAX);
        panelsim_log_transfer(
            panel, &(panelsim_logged_transfer){.time = time,
                                               .has_time = has_time && time < PANELSIM_TIME_MAX,
                                               .is_write = entry->is_write,
                                               .is_probe = entry->is_probe,
                                               .address = entry->address,
                                               .error = entry->error,
                                               .data = entry->data,
                                               .size = entry->size,
                                               .line = entry->line});
        if (host && host->progress && i % 1024 == 0) {
            host->progress(host->context, (double)i / (double)log->count);
        }
    }
}

static bool drive(driver *self, panelsim_panel *panel, const driver_host *host,
                  panelsim_error *error)
{
    const log_replay *source = (const log_replay *)self;
    panelsim_error fault;
    if (!panelsim_begin_log(panel, &source->shown, &fault)) {
        note(source, host, "the capabilities that it shows are not used, because %s.",
             fault.message);
        if (!panelsim_begin_log(panel, NULL, error)) {
            return false;
        }
    }
    for (int i = 0; i < source->delays.count; i++) {
        panelsim_log_delay(panel, &source->delays.delays[i]);
    }
    play_transfers(source, panel, host);
    panelsim_set_ending(panel, PANELSIM_END_OF_CAPTURE, NULL);
    return true;
}

static void destroy(driver *self)
{
    log_replay *source = (log_replay *)self;
    kernel_log_free(&source->log);
    free(source);
}

static bool read_log(log_replay *source, const char *path, const char *channel,
                     panelsim_error *error)
{
    size_t size;
    uint8_t *contents = file_read_whole(path, (size_t)LOG_MEGABYTES_MAX << 20, &size);
    if (!contents) {
        return errno == EFBIG
                   ? error_set(error,
                               "a log may have %d MB; keep its lines that have AUX, DPCD or pps",
                               LOG_MEGABYTES_MAX)
                   : error_set(error, "%s", strerror(errno));
    }
    char *text = textfile_decode(contents, size, error);
    free(contents);
    if (!text) {
        return false;
    }
    kernel_log_unquote(text);
    delays_read_i915(text, &source->delays);
    bool ok = kernel_log_parse(text, &source->log, error) &&
              kernel_log_choose(&source->log, channel, "--set replay.channel=NAME", error);
    free(text);
    return ok && (source->log.count > 0 ||
                  error_set(error, "this log has no AUX transfers. " KERNEL_LOG_ADVICE "%s",
                            source->delays.count
                                ? ". Its delays can be judged with panelsim check PANEL --mode LOG"
                                : ""));
}

static void describe_log(const log_replay *source, const driver_host *host)
{
    const kernel_log *log = &source->log;
    size_t transfers = 0;
    for (size_t i = 0; i < log->count; i++) {
        transfers += !log->entries[i].is_summary;
    }
    const char *name = log->channels[log->entries[0].channel].name;
    if (transfers == 0) {
        note(source, host,
             "it has summaries of the panel's DPCD, but no AUX transfers. " KERNEL_LOG_ADVICE ".");
    } else {
        note(source, host, "%zu AUX transfer%s on '%s'.", transfers, transfers == 1 ? "" : "s",
             name);
    }
    if (log->cut_line) {
        note(source, host, "line %d is cut short; the bytes that it still has are used.",
             log->cut_line);
    }
}

driver *log_replay_create(const run_request *request, const capture_file *file, const char *channel,
                          const panelsim_spec *spec, const driver_host *host, panelsim_error *error)
{
    log_replay *source = memory_alloc(1, sizeof *source);
    source->base = (driver){.drive = drive, .destroy = destroy, .has_no_video = true};
    source->path = request->capture;
    bool ok =
        value_check_link("a kernel log", ON_EDP, panelsim_spec_info(spec)->link, error) &&
        (request->maps.count == 0 || error_set(error, "a kernel log has no signals for --map")) &&
        read_log(source, file->path, channel, error);
    if (!ok) {
        error_prefix(error, "%s: ", source->path);
        destroy(&source->base);
        return NULL;
    }
    kernel_log_collect(&source->log, &source->shown);
    describe_log(source, host);
    return &source->base;
}
