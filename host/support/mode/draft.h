/* What the readers of each form find, and the choice among their finds. */
#ifndef MODE_DRAFT_H
#define MODE_DRAFT_H

#include "base/error.h"
#include "mode/mode.h"

/* An axis is four figures: the active size, then either three edges or three lengths. */
typedef enum figure {
    FIGURE_CLOCK,
    FIGURE_H,
    FIGURE_V = FIGURE_H + 4,
    FIGURE_COUNT = FIGURE_V + 4
} figure;

/* How one form names and means its figures. */
typedef struct notation {
    const char *names[FIGURE_COUNT];
    bool edges; /* sync start, sync end and total; else front porch, sync and back porch */
    const char *clock_unit;
    double clock_hz; /* of one unit; 0 for a period in picoseconds */
} notation;

/* Reasons to take one mode before another, weakest first. */
enum {
    CLAIM_PROGRESSIVE = 1 << 0,
    CLAIM_PREFERRED = 1 << 1,
    CLAIM_CURRENT = 1 << 2,
    CLAIM_INTERNAL = 1 << 3,
    CLAIM_ENABLED = 1 << 4,
    CLAIM_SURE = 1 << 5 /* it was certainly meant as a mode */
};

/* A mode as written, which may be wrong or incomplete. Only the chosen one's faults matter. */
typedef struct draft {
    const notation *form;
    double figures[FIGURE_COUNT];
    bool given[FIGURE_COUNT];
    bool h_sync_positive, v_sync_positive, interlaced;
    bool disabled, doubtful;
    bool has_clock_unit; /* written out, so it cannot have been mistaken */
    unsigned claims;     /* preferred, current or internal */
    bool has_mapping, mirror;
    panelsim_mapping mapping;
    char name[64], label[64];
    int line;
    char fault[200]; /* the first thing that could not be read */
    int fault_line;
} draft;

void draft_set(draft *mode, int index, double value);
void draft_fault(draft *mode, int line, const char *format, ...) PRINTF_LIKE(3, 4);
void draft_set_drm_flags(draft *mode, unsigned long long flags);
/* On failure, `line` is the one to blame. */
bool draft_finish(const draft *mode, panelsim_mode *result, int *line, panelsim_error *error);

typedef struct mode_candidates {
    const char *wanted; /* a name or label, or NULL */
    bool with_delays;
    int count;
    bool varied;           /* not all are the same mode */
    bool several_mappings; /* the best goes with more than one bus format */
    bool has_best;
    draft best;
    unsigned shared_claims;
    char names[400];
    int error_line; /* where a reader gave up */
} mode_candidates;

void candidates_offer(mode_candidates *modes, const draft *mode);
/* Why the best is the best: "the first", "the preferred one". */
const char *candidates_reason(const mode_candidates *modes);

/* Each offers the modes that it finds, and fails only if the text is beyond a limit. */
bool read_device_tree(const char *text, mode_candidates *modes, panelsim_error *error);
bool read_kernel_c(const char *text, mode_candidates *modes, panelsim_error *error);
bool read_mode_lines(const char *text, mode_candidates *modes, panelsim_error *error);

/* For the readers of lines: false if the line holds no modeline. */
bool read_modeline(const char *line, draft *mode);

#endif
