#include "replay/look_ahead.h"

typedef struct survey_feed {
    video_survey *survey;
    panelsim_time time; /* of the open step, or -1 */
    uint64_t values[PANELSIM_WIRE_COUNT];
} survey_feed;

static bool end_step(const survey_feed *feed)
{
    video_sample sample = video_sample_of(feed->values);
    return feed->time < 0 || survey_see(feed->survey, feed->time, &sample);
}

static bool take_block(void *context, const change_block *block)
{
    survey_feed *feed = context;
    for (size_t index = 0; block && index < block->count; index++) {
        const change *item = &block->changes[index];
        if (item->kind != CHANGE_BITS && item->kind != CHANGE_WIDE_BITS) {
            continue;
        }
        if (item->time != feed->time && !end_step(feed)) {
            return false;
        }
        feed->time = item->time;
        feed->values[item->subject % PANELSIM_WIRE_COUNT] = item->bits;
    }
    return !block || !block->last || end_step(feed);
}

/* A fault in the file is left for the run to report, with all that came before it. */
void look_ahead_survey(void *context, const wiring *wires, video_survey *survey)
{
    const look_ahead *reader = context;
    survey_feed feed = {survey, .time = -1};
    routes map;
    panelsim_error ignored;
    routes_init(&map, &reader->recording->head, wires, reader->timescale);
    capture_read(reader->recording, &map, false, (block_sink){take_block, &feed}, &ignored);
    routes_free(&map);
}
