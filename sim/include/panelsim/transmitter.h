/* The source's transmitter, for eDP and LVDS: the hardware that a display driver programs. It is
 * the one that the reference source uses. It does all of the line coding and none of the driver's
 * work, so it never touches AUX, DDC or the power pins.
 *
 *     panelsim_transmitter *transmitter = panelsim_transmitter_open(panel, &error);
 *     panelsim_master master = {
 *         .panel = panel, .run_lanes = panelsim_transmitter_run, .context = transmitter};
 *     panelsim_registers *registers = panelsim_transmitter_registers(transmitter);
 *     registers->rate = PANELSIM_HBR;
 *     registers->lanes = 2;
 *     registers->training_pattern = 1;
 *     registers->enabled = true;
 *     panelsim_master_wait(&master, 100 * PANELSIM_US);
 *
 * While a transmitter drives a panel's lanes, nothing else should. */
#ifndef PANELSIM_TRANSMITTER_H
#define PANELSIM_TRANSMITTER_H

#include "base.h"
#include "panel.h"

PANELSIM_BEGIN_DECLS

typedef struct panelsim_transmitter panelsim_transmitter;

#define PANELSIM_PACKETS_MAX 4

/* The transmitter pads the payload with zeros to 16 or 32 bytes, and adds the parity. */
typedef struct panelsim_secondary_packet {
    uint8_t header[4];
    uint8_t payload[32];
    size_t size; /* of the payload */
} panelsim_secondary_packet;

/* Write these at any time; the transmitter reads them when time next passes. While video runs, it
 * takes `enabled`, `rate`, `lanes`, `links`, `training_pattern` and the drive levels at once, and
 * all others where the next vertical blanking begins.
 *
 * Values that cannot be sent stop the lanes, and fail the rule `design.transmitter` with the
 * reason. Values that only differ from the DPCD's are sent, and the panel judges them. */
typedef struct panelsim_registers {
    bool enabled; /* off: the lanes are quiet */
    /* Video begins with a vertical blanking, and ends after a whole frame. Without it eDP sends the
     * idle pattern, and LVDS its clock with DE low. */
    bool video;
    panelsim_mode mode; /* eDP needs it only for video. A new pixel clock needs no new training */
    /* Yours, and read as each line is sent, so it must last until the end of a frame that has
     * begun. The top byte of a pixel is ignored. What it does not cover is black. */
    panelsim_picture frame_buffer;

    /* LVDS. These start as the panel needs them. */
    panelsim_mapping mapping;
    int links;
    bool mirror;

    /* eDP. The lanes are quiet while `rate` or `lanes` is 0. */
    int rate;             /* as in LINK_BW_SET, in units of 0.27 Gb/s: 6 to 30 */
    int lanes;            /* 1, 2 or 4 */
    int training_pattern; /* 1 to 4 for TPS1 to TPS4, which take the place of video; 0 for none */
    int swing[4], pre_emphasis[4]; /* each lane's levels, 0 to 3 */
    bool enhanced_framing;
    bool assr;       /* the scrambler's seed is FFFE, not FFFF */
    bool scrambling; /* starts on */
    bool downspread; /* by 0.5 % */
    int bpc;         /* 6 or 8; starts as 8 */
    /* What the MSA states; they do not set the pixel clock. The transmitter works out one that is
     * 0. */
    int mvid, nvid;
    uint8_t misc0, misc1; /* bits of the MSA to set, besides the depth */
    int tu_size;          /* 32 to 64; starts as 64 */
    int msa_delay;        /* frames by which Mvid and Nvid lag behind a new pixel clock */
    int extra_lines;      /* Adaptive-Sync: lines of vertical blanking beyond the mode's */
    int packet_count;     /* of those that follow each MSA */
    panelsim_secondary_packet packets[PANELSIM_PACKETS_MAX];
} panelsim_registers;

/* The panel must outlast it. NULL on failure. */
panelsim_transmitter *panelsim_transmitter_open(panelsim_panel *panel, panelsim_error *error);
void panelsim_transmitter_close(panelsim_transmitter *transmitter);

/* They belong to the transmitter. Those whose comment gives no other start are 0. */
panelsim_registers *panelsim_transmitter_registers(panelsim_transmitter *transmitter);

/* Sends the lane words that begin before `until`. It is a master's `run_lanes`, with the
 * transmitter as its context. Without a master, call it before each panelsim_advance() or change of
 * a pin. */
void panelsim_transmitter_run(void *transmitter, panelsim_time until);

/* What a driver polls. Both run ahead of the panel, by a few lines at most. */
bool panelsim_transmitter_sends_video(const panelsim_transmitter *transmitter);
/* Goes up as each vertical blanking begins, but for the one that opens the video. */
int64_t panelsim_transmitter_frames(const panelsim_transmitter *transmitter);

PANELSIM_END_DECLS

#endif
