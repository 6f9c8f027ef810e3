/* The AUX transfers in a Linux log: those that drm.debug prints one by one, and those that its
 * summaries of a panel's capabilities stand for. */
#ifndef DPCD_KERNEL_LOG_H
#define DPCD_KERNEL_LOG_H

#include "panelsim/dpcd.h"

enum { LOG_BYTES_MAX = 20, LOG_CHANNELS_MAX = 32 };

#define KERNEL_LOG_ADVICE                                                                      \
    "To record them, boot with drm.debug=0x104 log_buf_len=16M on the kernel's command line, " \
    "and save the output of dmesg"

typedef struct log_entry {
    double stamp; /* in seconds; negative if the line has no precise one */
    uint32_t address;
    int line, channel;
    int error; /* an errno, or 0 */
    bool is_write, is_probe, is_summary;
    uint8_t size;
    uint8_t data[LOG_BYTES_MAX];
} log_entry;

typedef struct log_channel {
    char name[80];
    size_t count;
    bool is_edp;     /* the log says so */
    bool after_base; /* its last summary was a "Base DPCD" */
} log_channel;

typedef struct kernel_log {
    log_entry *entries;
    size_t count, room;
    log_channel channels[LOG_CHANNELS_MAX];
    int channel_count;
    int cut_line; /* the first that has fewer bytes than it says; 0 for none */
} kernel_log;

/* By the start of a file. */
bool kernel_log_is_likely(const char *text);

/* Undoes a mail's quoting and encoding in place, keeping the number of each line. */
void kernel_log_unquote(char *text);

/* Of unquoted text. The log may have no entries, and is to be freed even after a failure. */
bool kernel_log_parse(const char *text, kernel_log *log, panelsim_error *error);
/* Keeps the entries of one channel: the one that has `wanted` in its name, or with NULL the only
 * one. `how` tells the user how to name one. */
bool kernel_log_choose(kernel_log *log, const char *wanted, const char *how, panelsim_error *error);
/* The first value that was read from each address. */
void kernel_log_collect(const kernel_log *log, panelsim_dpcd *dpcd);
void kernel_log_free(kernel_log *log);

#endif
