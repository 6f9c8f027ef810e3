/* Lane words are known only when their period is over, pin changes at once. The outbox holds both
 * until their order is certain, and joins evenly spaced words into batches. */
#ifndef SAMPLER_OUTBOX_H
#define SAMPLER_OUTBOX_H

#include "panelsim/panel.h"

/* Enough for the longest AUX message at the highest rate. */
#define OUTBOX_WORDS (1 << 18)
#define OUTBOX_RUNS 1024
#define OUTBOX_NOTICES 4096
#define OUTBOX_NOTICES_KEPT (1 << 20)

typedef enum notice_kind { NOTICE_LEVEL, NOTICE_VOLTS, NOTICE_QUANTITY, NOTICE_SKEW } notice_kind;

/* Anything for the panel but lane words. */
typedef struct notice {
    panelsim_time time;
    notice_kind kind;
    int subject; /* a pin, a quantity or a lane */
    double value;
    panelsim_time span; /* a ramp or a skew */
    bool tentative;     /* holds back all that follows, until it is settled */
} notice;

typedef struct word_run {
    panelsim_time start, end;
    size_t count;
} word_run;

typedef struct outbox {
    panelsim_panel *panel;
    panelsim_format format;
    panelsim_time resolution;
    uint16_t *lanes[PANELSIM_LANES_MAX]; /* NULL for a lane that is not in use */
    size_t used;
    word_run runs[OUTBOX_RUNS];
    size_t run_count;
    word_run open;           /* the run that is still growing, after those */
    panelsim_time open_step; /* how long each addition to it lasts */
    notice *notices;
    size_t notice_count, notice_capacity;
    bool keeps_notices;  /* words may come a frame late, so there is room for many more */
    panelsim_time floor; /* no new word may begin before this */
    bool due;            /* there is enough to be worth delivering */
} outbox;

/* `box` starts as zeros. Bit n of `lanes` asks for lanes[n]. False when out of memory. */
bool outbox_init(outbox *box, panelsim_panel *panel, panelsim_format format, unsigned lanes,
                 panelsim_time resolution);
void outbox_free(outbox *box);

/* Makes room for `count` entries a lane, to be written from index `*at`. False if their time has
 * passed. */
bool outbox_add_words(outbox *box, panelsim_time start, panelsim_time end, size_t count,
                      size_t *at);
/* The same for as many of these samples as go on evenly from the last words, each with `entries`
 * entries that end at its time. Returns how many. */
size_t outbox_add_even_words(outbox *box, const uint64_t *samples, size_t count, size_t stride,
                             size_t entries, size_t *at);
void outbox_add_notice(outbox *box, notice item);
void outbox_add_level(outbox *box, panelsim_time time, panelsim_pin pin, bool level,
                      bool tentative);

/* The tentative levels stand, or all become `level`. */
void outbox_confirm(outbox *box);
void outbox_overrule(outbox *box, bool level);

/* Every word that begins before `horizon` has been added. The first delivers the batches that are
 * complete; the second cuts the open one, and lets the panel's time pass too. */
void outbox_deliver(outbox *box, panelsim_time horizon);
void outbox_flush(outbox *box, panelsim_time horizon);

#endif
