/* A good run that is cut off, frozen or disconnected before its last frame is never a pass. */
#include "tap.h"

typedef enum mishap { CUT_OFF, FROZEN, DISCONNECTED, MISHAP_COUNT } mishap;

static mishap what;
static panelsim_time moment;
static panelsim_time first_word, last_frame_end;

static void note_times(panelsim_panel *panel, const panelsim_batch *batch)
{
    send_part(panel, batch, 0, batch->count);
    const panelsim_frame *frame = panelsim_last_frame(panel);
    first_word = first_word < 0 ? batch->start : first_word;
    last_frame_end = frame && frame->backlight > 0 ? frame->end : last_frame_end;
}

/* A design that hangs keeps its clock, and repeats one word on each lane. */
static void send_frozen(panelsim_panel *panel, const panelsim_batch *batch, size_t from,
                        bool begins)
{
    static uint16_t held[PANELSIM_LANES_MAX];
    panelsim_batch frozen = *batch;
    uint16_t *memory = malloc(PANELSIM_LANES_MAX * batch->count * sizeof *memory);
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        uint16_t *words = memory + (size_t)lane * batch->count;
        held[lane] = begins && batch->lanes[lane] ? batch->lanes[lane][from] : held[lane];
        for (size_t i = 0; i < batch->count; i++) {
            words[i] = held[lane];
        }
        frozen.lanes[lane] = batch->lanes[lane] ? words : NULL;
    }
    send_part(panel, &frozen, from, batch->count);
    free(memory);
}

static void spoil(panelsim_panel *panel, const panelsim_batch *batch)
{
    if (moment >= batch->end) {
        send_part(panel, batch, 0, batch->count);
        return;
    }
    double share = (double)(moment - batch->start) / (double)(batch->end - batch->start);
    size_t sound = share > 0 ? (size_t)(share * (double)batch->count) : 0;
    send_part(panel, batch, 0, sound);
    if (what == FROZEN) {
        send_frozen(panel, batch, sound, share >= 0);
    } else if (what == CUT_OFF) {
        panelsim_stop(panel);
    }
}

static void try_mishaps(const char *words, int runs)
{
    first_word = -1;
    cr_assert_eq(run_tapped(note_times, "%s", words).status, 0, "%s", words);
    for (int i = 0; i < runs; i++) {
        what = (mishap)(i % MISHAP_COUNT);
        /* A stream that stops within a few pixels of the end may have sent them all. */
        moment = first_word +
                 random_between(0, (last_frame_end - first_word) / PANELSIM_NS - 500) * PANELSIM_NS;
        tapped_run run = run_tapped(spoil, "%s", words);
        cr_expect(run.status != 0 && !strstr(run.json, "\"verdict\": \"pass\""),
                  "%s passes with mishap %d at %g ms; its last frame ends at %g ms", words, what,
                  (double)moment / PANELSIM_MS, (double)last_frame_end / PANELSIM_MS);
    }
}

#define SMALL "--mode '50 64 72 80 120 24 26 28 32' --frames 5 --set source.edid=off"
/* Few pixels, on a clock so slow that a whole power sequence takes no time. */
#define SLOW                                                                                       \
    "--mode '1 32 40 44 100 150 152 154 166' --frames 3 --waive timing.pixel_clock --waive "       \
    "timing.h_active --waive timing.h_total --waive timing.v_active --waive timing.v_total --set " \
    "source.edid=off"

Test(cut_short, lvds_video)
{
    try_mishaps("generic-lvds --video-only " SMALL, 90);
}

Test(cut_short, edp_video)
{
    try_mishaps("generic-edp --video-only " BRISK_EDP SMALL, 12);
    try_mishaps("generic-edp --video-only --rate rbr --set source.aux=off " SMALL, 21);
}

Test(cut_short, with_the_power_pins)
{
    try_mishaps("b140xw03-v1 " SLOW, 12);
    try_mishaps("b154ew01-v9 " SLOW, 12);
    try_mishaps("generic-lvds " SMALL, 15);
    try_mishaps("generic-edp --lanes 1 " BRISK_EDP SMALL, 6);
}
