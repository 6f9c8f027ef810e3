#include "sampler/outbox.h"

#include <stdlib.h>
#include <string.h>

/* Long enough to make a call cheap; a drifting clock is averaged over no more than this. */
#define RUN_WORDS 2048
#define NOTICES_WORTH_DELIVERING 64

__extension__ typedef __int128 wide_time;

bool outbox_init(outbox *box, panelsim_panel *panel, panelsim_format format, unsigned lanes,
                 panelsim_time resolution)
{
    box->panel = panel;
    box->format = format;
    box->resolution = resolution;
    box->floor = panelsim_now(panel);
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        if (lanes >> lane & 1) {
            box->lanes[lane] = calloc(OUTBOX_WORDS, sizeof(uint16_t));
            if (!box->lanes[lane]) {
                return false;
            }
        }
    }
    box->notices = malloc(OUTBOX_NOTICES * sizeof *box->notices);
    box->notice_capacity = OUTBOX_NOTICES;
    return box->notices != NULL;
}

void outbox_free(outbox *box)
{
    free(box->notices);
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        free(box->lanes[lane]);
    }
}

static void close_run(outbox *box)
{
    if (box->open.count) {
        box->runs[box->run_count++] = box->open;
        box->open.count = 0;
        box->due = true;
    }
}

/* How far a delivery has got. */
typedef struct cursor {
    size_t run, word, notice;
} cursor;

static void send_words_before(outbox *box, cursor *at, panelsim_time time)
{
    while (at->run < box->run_count && box->runs[at->run].start < time) {
        word_run *run = &box->runs[at->run];
        panelsim_batch batch = {box->format, run->start, run->end, run->count, {NULL}};
        if (time < run->end) {
            wide_time length = run->end - run->start;
            wide_time count = ((wide_time)(time - run->start) * run->count + length - 1) / length;
            batch.count = (size_t)count;
            batch.end = run->start + (panelsim_time)(length * count / run->count);
        }
        for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
            batch.lanes[lane] = box->lanes[lane] ? box->lanes[lane] + at->word : NULL;
        }
        panelsim_send(box->panel, &batch);
        at->word += batch.count;
        run->start = batch.end;
        run->count -= batch.count;
        at->run += run->count == 0;
    }
}

static void send_notice(panelsim_panel *panel, const notice *item)
{
    switch (item->kind) {
    case NOTICE_LEVEL:
        panelsim_set_level(panel, item->time, (panelsim_pin)item->subject, item->value != 0);
        break;
    case NOTICE_VOLTS:
        panelsim_set_voltage(panel, item->time, (panelsim_pin)item->subject, item->value,
                             item->span);
        break;
    case NOTICE_QUANTITY:
        panelsim_declare(panel, item->time, (panelsim_quantity)item->subject, item->value);
        break;
    case NOTICE_SKEW:
        panelsim_declare_skew(panel, item->time, item->subject, item->span);
        break;
    }
}

static void forget_delivered(outbox *box, cursor at)
{
    box->run_count -= at.run;
    memmove(box->runs, box->runs + at.run, box->run_count * sizeof *box->runs);
    box->notice_count -= at.notice;
    memmove(box->notices, box->notices + at.notice, box->notice_count * sizeof *box->notices);
    box->used -= at.word;
    for (int lane = 0; lane < PANELSIM_LANES_MAX && at.word; lane++) {
        if (box->lanes[lane]) {
            memmove(box->lanes[lane], box->lanes[lane] + at.word, box->used * sizeof(uint16_t));
        }
    }
}

/* Returns how far it got, which a tentative notice makes less than `limit`. */
static panelsim_time deliver_until(outbox *box, panelsim_time limit)
{
    cursor at = {0};
    for (; at.notice < box->notice_count && box->notices[at.notice].time <= limit; at.notice++) {
        const notice *item = &box->notices[at.notice];
        if (item->tentative) {
            limit = item->time;
            break;
        }
        send_words_before(box, &at, item->time);
        send_notice(box->panel, item);
        box->floor = item->time > box->floor ? item->time : box->floor;
    }
    send_words_before(box, &at, limit);
    forget_delivered(box, at);
    box->due = false;
    return limit;
}

void outbox_deliver(outbox *box, panelsim_time horizon)
{
    if (box->open.end < horizon - box->open_step) {
        close_run(box);
    }
    deliver_until(box, box->open.count && box->open.start < horizon ? box->open.start : horizon);
}

void outbox_flush(outbox *box, panelsim_time horizon)
{
    close_run(box);
    panelsim_time reached = deliver_until(box, horizon);
    panelsim_advance(box->panel, reached);
    box->floor = reached > box->floor ? reached : box->floor;
}

/* A full outbox cannot wait any longer. */
static void make_room(outbox *box, panelsim_time until)
{
    outbox_confirm(box);
    close_run(box);
    deliver_until(box, until);
}

static bool begin_run(outbox *box, panelsim_time start, panelsim_time end, size_t count)
{
    if (box->used + RUN_WORDS + 2 * count > OUTBOX_WORDS || box->run_count + 3 > OUTBOX_RUNS) {
        make_room(box, box->floor);
    }
    panelsim_time step = end - start;
    if (start < box->floor) {
        if (box->floor - start > step / 8) {
            return false;
        }
        start = box->floor;
    }
    if (end - start < (panelsim_time)count) {
        return false;
    }
    close_run(box);
    box->open.start = start;
    box->open_step = step;
    return true;
}

bool outbox_add_words(outbox *box, panelsim_time start, panelsim_time end, size_t count, size_t *at)
{
    bool continues = box->open.count && box->open.count < RUN_WORDS && start == box->open.end &&
                     llabs(end - start - box->open_step) - box->resolution <= box->open_step / 8;
    if (!continues && !begin_run(box, start, end, count)) {
        return false;
    }
    *at = box->used;
    box->used += count;
    box->open.count += count;
    box->open.end = end;
    box->floor = end;
    return true;
}

size_t outbox_add_even_words(outbox *box, const uint64_t *samples, size_t count, size_t stride,
                             size_t entries, size_t *at)
{
    if (box->open.count == 0 || box->open.count >= RUN_WORDS) {
        return 0;
    }
    size_t room = (RUN_WORDS - box->open.count + entries - 1) / entries;
    size_t most = count < room ? count : room;
    uint64_t slack = (uint64_t)box->open_step / 8;
    uint64_t shortest = (uint64_t)box->open_step - slack;
    uint64_t end = (uint64_t)box->open.end;
    size_t even = 0;
    for (; even < most && samples[even * stride] - end - shortest <= 2 * slack; even++) {
        end = samples[even * stride];
    }
    if (even) {
        *at = box->used;
        box->used += even * entries;
        box->open.count += even * entries;
        box->floor = box->open.end = (panelsim_time)end;
    }
    return even;
}

static bool grow_notices(outbox *box)
{
    size_t capacity = 2 * box->notice_capacity;
    notice *notices = box->keeps_notices && capacity <= OUTBOX_NOTICES_KEPT
                          ? realloc(box->notices, capacity * sizeof *notices)
                          : NULL;
    if (notices) {
        box->notices = notices;
        box->notice_capacity = capacity;
    }
    return notices != NULL;
}

void outbox_add_notice(outbox *box, notice item)
{
    if (box->notice_count == box->notice_capacity && !grow_notices(box)) {
        make_room(box, item.time);
    }
    box->notices[box->notice_count++] = item;
    box->due |= box->notice_count % NOTICES_WORTH_DELIVERING == 0;
}

void outbox_add_level(outbox *box, panelsim_time time, panelsim_pin pin, bool level, bool tentative)
{
    outbox_add_notice(box, (notice){time, NOTICE_LEVEL, (int)pin, level, 0, tentative});
}

void outbox_confirm(outbox *box)
{
    for (size_t index = 0; index < box->notice_count; index++) {
        box->notices[index].tentative = false;
    }
}

void outbox_overrule(outbox *box, bool level)
{
    for (size_t index = 0; index < box->notice_count; index++) {
        if (box->notices[index].tentative) {
            box->notices[index].value = level;
        }
    }
    outbox_confirm(box);
}
