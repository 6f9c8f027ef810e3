/* A panel driven by hand, symbol by symbol, for streams that no source would send. */
#ifndef SUPPORT_RIG_H
#define SUPPORT_RIG_H

#include <criterion/criterion.h>

#include "panelsim.h"

typedef enum rig_pattern { RIG_QUIET, RIG_TPS1, RIG_TPS2, RIG_IDLE } rig_pattern;

/* Overwrites a field of the MSA, whose 36 bytes count from 0. */
typedef struct rig_msa_patch {
    int at, bytes, value;
} rig_msa_patch;

/* A frame on eDP, with pixels of 24 bits. The MSA takes each field that is 0 from the stream. */
typedef struct rig_frame {
    int width, height, v_total;
    int line_symbols; /* four for each pixel time */
    int msa_width, msa_height, msa_h_total, msa_v_total, mvid, misc0;
    int odd_line, odd_width, odd_symbols; /* one line that differs, if either of the two is set */
    rig_msa_patch msa_patch;
    uint16_t stray; /* a symbol to send in the blanking, if not 0 */
    bool no_msa, one_vbid;
    bool open_filler; /* has no FE */
} rig_frame;

/* The same on LVDS, in jeida-18. */
typedef struct rig_lvds_frame {
    int width, height, h_total, v_total;
    int odd_line, odd_width, odd_total;
} rig_lvds_frame;

typedef struct rig {
    panelsim_panel *panel;
    panelsim_master master;
    int lanes;
    double rate; /* symbols or pixel clocks a second; change it only while the lanes are quiet */
    size_t batch_size;
    rig_pattern pattern;
    uint16_t seed;
    bool enhanced, never_reseed, unscrambled;
    uint16_t false_sr;   /* sent in place of SR, if not 0 */
    unsigned tied_lanes; /* bit n: lane n is sent as zeros, in use or not */
    uint16_t clock_word; /* LVDS, bit 0 first */

    panelsim_time origin;
    int64_t sent, markers;
    uint16_t lfsr;
    size_t count;
    uint16_t words[5][4096];
    char log[16384];
} rig;

/* `settings` is NULL or KEY, VALUE, ..., NULL. The rig lasts until the test ends. */
rig *rig_open(const char *panel, const char *const *settings);
#define RIG_OPEN(panel, ...) rig_open(panel, (const char *const[]){__VA_ARGS__, NULL})

/* Sends what is buffered, and lets time pass with `pattern` on the lanes. */
void rig_wait(rig *bench, panelsim_time duration);
void rig_flush(rig *bench);

uint8_t rig_read(rig *bench, uint32_t address);
void rig_write(rig *bench, uint32_t address, uint8_t value);
/* Connects AUX and trains at HBR, ending on the idle pattern. */
void rig_train(rig *bench);

void rig_symbol(rig *bench, uint16_t symbol);
/* Blanking with the MSA, then the active lines. */
void rig_send_frame(rig *bench, rig_frame frame);
void rig_send_lvds_frame(rig *bench, rig_lvds_frame frame);
void rig_send_lvds_blank(rig *bench, int64_t clocks);
/* What both put at (x, y); LVDS keeps the top six bits of each colour. */
uint32_t rig_pixel(int x, int y);

const panelsim_report *rig_finish(rig *bench);
/* Finishes the run, and checks a rule's status and that its message holds `words`. */
const panelsim_rule *rig_expect(rig *bench, const char *id, panelsim_status status,
                                const char *words);
/* Finishes the run, and checks that no rule warns or fails. */
void rig_expect_clean(rig *bench);

#endif
