/* Steers a lane sender by a set of registers. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "panelsim/run.h"
#include "sender/lane_sender.h"
#include "transmitter/registers.h"

struct panelsim_transmitter {
    panelsim_registers registers;
    unsigned char seen[sizeof(panelsim_registers)]; /* their bytes when they were last read */
    panelsim_link link;
    panelsim_picture next_picture, picture; /* the second is of the frame being sent */
    lane_sender sender;
};

static void draw_row(void *context, const panelsim_mode *mode, int64_t frame, int y,
                     uint32_t *pixels)
{
    (void)frame;
    panelsim_transmitter *transmitter = context;
    if (y == 0) {
        transmitter->picture = transmitter->next_picture;
    }
    panelsim_picture picture = transmitter->picture;
    int covered = picture.pixels && y < picture.height ? picture.width : 0;
    covered = covered < mode->h_active ? covered : mode->h_active;
    for (int x = 0; x < covered; x++) {
        pixels[x] = picture.pixels[(size_t)y * (size_t)picture.stride + (size_t)x] & 0xFFFFFF;
    }
    memset(pixels + covered, 0, (size_t)(mode->h_active - covered) * sizeof *pixels);
}

panelsim_transmitter *panelsim_transmitter_open(panelsim_panel *panel, panelsim_error *error)
{
    panelsim_transmitter *transmitter = calloc(1, sizeof *transmitter);
    if (!transmitter ||
        !sender_open(&transmitter->sender, panel, (row_source){draw_row, transmitter},
                     &(fault_set){.count = 0}, 0, false)) {
        panelsim_transmitter_close(transmitter);
        error_set(error, "out of memory");
        return NULL;
    }
    const panelsim_info *info = panelsim_spec_info(panelsim_panel_spec(panel));
    transmitter->link = info->link;
    transmitter->registers = registers_at_reset(info);
    return transmitter;
}

void panelsim_transmitter_close(panelsim_transmitter *transmitter)
{
    if (transmitter) {
        sender_close(&transmitter->sender);
        free(transmitter);
    }
}

panelsim_registers *panelsim_transmitter_registers(panelsim_transmitter *transmitter)
{
    return &transmitter->registers;
}

static void refuse(lane_sender *sender, const char *reason)
{
    char message[sizeof(panelsim_error)] = "";
    text_append(message, sizeof message, "The transmitter has stopped its lanes: %s", reason);
    panelsim_add_finding(sender->panel,
                         &(panelsim_finding){"design.transmitter", PANELSIM_FAIL,
                                             panelsim_now(sender->panel), message, NULL});
    sender_stop(sender);
}

static bool has_same_lanes(const lane_plan *a, const lane_plan *b)
{
    return a->lanes == b->lanes && a->symbol_hz == b->symbol_hz && a->links == b->links;
}

static void steer(lane_sender *sender, const lane_plan *plan, stream_phase phase)
{
    stream_phase present = sender->position.phase;
    if (present == STREAM_QUIET || !has_same_lanes(plan, &sender->plan)) {
        sender_start(sender, plan, phase, 0);
        return;
    }
    sender_change(sender, plan);
    if (present == STREAM_VIDEO && phase >= STREAM_IDLE) {
        const stream_position *position = &sender->position;
        sender_end_before(sender,
                          phase == STREAM_IDLE ? position->frame + !position->opening : INT64_MAX);
    } else if (phase != present) {
        sender_switch(sender, phase);
    }
}

static void read_registers(panelsim_transmitter *transmitter)
{
    const panelsim_registers *registers = &transmitter->registers;
    lane_sender *sender = &transmitter->sender;
    stream_phase phase = registers_phase(registers, transmitter->link);
    lane_plan plan;
    panelsim_error error;
    if (phase == STREAM_QUIET) {
        sender_stop(sender);
    } else if (!registers_plan(registers, transmitter->link, &plan, &error)) {
        refuse(sender, error.message);
    } else {
        if (phase == STREAM_VIDEO) {
            transmitter->next_picture = registers->frame_buffer;
        }
        steer(sender, &plan, phase);
        for (int lane = 0; lane < plan.lanes; lane++) {
            panelsim_declare_drive(sender->panel, lane, registers->swing[lane],
                                   registers->pre_emphasis[lane]);
        }
    }
}

void panelsim_transmitter_run(void *transmitter, panelsim_time until)
{
    panelsim_transmitter *self = transmitter;
    lane_sender *sender = &self->sender;
    const unsigned char *bytes = (const unsigned char *)&self->registers;
    if (memcmp(self->seen, bytes, sizeof self->seen) != 0) {
        memcpy(self->seen, bytes, sizeof self->seen);
        read_registers(self);
    }
    sender_run(sender, until < PANELSIM_TIME_MAX ? until : PANELSIM_TIME_MAX);
    if (sender->out_of_memory) {
        sender->out_of_memory = false;
        refuse(sender, "there is no memory for lines of this length");
    }
}

bool panelsim_transmitter_sends_video(const panelsim_transmitter *transmitter)
{
    return transmitter->sender.position.phase == STREAM_VIDEO;
}

int64_t panelsim_transmitter_frames(const panelsim_transmitter *transmitter)
{
    return sender_frames_through(&transmitter->sender);
}
