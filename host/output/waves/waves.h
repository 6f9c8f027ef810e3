/* --wave: a trace of the part of a run that the user asks for, with its GTKWave save file. */
#ifndef WAVES_WAVES_H
#define WAVES_WAVES_H

#include "driver/driver.h"

/* The --wave options as typed; NULL or false where not given. */
typedef struct waves_options {
    const char *path;  /* --wave FILE */
    const char *time;  /* --wave-time FROM..TO */
    const char *frame; /* --wave-frame N */
    const char *lines; /* --wave-lines FIRST..LAST */
    const char *pixel; /* --wave-pixel X,Y */
    bool failure;      /* --wave-failure */
    bool pins;         /* --wave-pins */
    const char *view;  /* --wave-view NAME */
} waves_options;

typedef struct waves waves;

/* Checks the options and that the file can be written. The strings must outlast the result. */
waves *waves_create(const waves_options *options, panelsim_error *error);
void waves_destroy(waves *job);

/* Before the panel is first driven. */
bool waves_begin(waves *job, panelsim_panel *panel, panelsim_error *error);

/* After panelsim_finish(). A span that only the run could place (a frame, a pixel, the failure) is
 * traced now, by driving a fresh panel up to there. `host->note` says so, and `host->progress`
 * follows it but need not stop anything: the first run's panel is not the one being driven. */
bool waves_finish(waves *job, panelsim_panel *panel, const panelsim_report *report, driver *source,
                  const driver_host *host, panelsim_error *error);

/* The shell command that opens the trace; NULL if none was written, as when nothing failed. */
const char *waves_command(const waves *job);

#endif
