#include "diagnose/diagnose.h"

#include <stdlib.h>
#include <string.h>

#include "diagnose/compare.h"
#include "diagnose/idle_lanes.h"
#include "diagnose/mapping_hint.h"
#include "diagnose/trial.h"
#include "panel/panel.h"

struct diagnosis {
    panelsim_panel *panel;
    bool lvds;

    panelsim_expectation *expectation;
    void *context;
    uint32_t *own_pixels; /* of a picture that does not move */
    panelsim_picture own, expected;
    comparison compared;

    mapping_hint mapping;
    idle_lanes lanes;
    unsigned connected; /* lanes that have had words */

    lane_sample sample;
    bool synced;       /* eDP: an SR has come, from which the sample can be decoded */
    bool disagreed;    /* eDP: the lanes have, in an MSA */
    bool has_pictured; /* LVDS: a frame of the right size has cleared the wiring */
};

static const char not_expected[] = "no picture is expected (--expect)";

diagnosis *diagnosis_create(panelsim_panel *panel)
{
    diagnosis *self = calloc(1, sizeof *self);
    if (!self) {
        return NULL;
    }
    self->panel = panel;
    self->lvds = panel->info->link == PANELSIM_LVDS;
    self->compared.entry = ledger_add(&panel->book, "pixel.expect", not_expected);
    self->compared.entry->result.unit = "pixels";
    if (self->lvds) {
        mapping_hint_init(&self->mapping, &panel->book, panel->info->mapping);
        idle_lanes_init(&self->lanes, &panel->book, panel->info);
    }
    lane_sample_init(&self->sample, panel->info);
    return self;
}

void diagnosis_destroy(diagnosis *self)
{
    if (self) {
        lane_sample_free(&self->sample);
        free(self->compared.marks);
        free(self->own_pixels);
        free(self);
    }
}

void diagnosis_take_batch(diagnosis *self, const panelsim_batch *batch)
{
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        self->connected |= (batch->lanes[lane] || batch->format == PANELSIM_SERIAL ? 1U : 0U)
                           << lane;
    }
    if (self->has_pictured) {
        return;
    }
    if (self->lvds) {
        lane_sample_spread(&self->sample, batch);
    } else {
        self->synced |= *self->panel->rtl->edp.synced_o != 0;
        lane_sample_follow(&self->sample, batch, self->synced);
    }
}

/* 0 if any will do. */
static int wanted_width(const diagnosis *self)
{
    const panelsim_info *info = self->panel->info;
    if (!info->generic) {
        return info->width;
    }
    return self->own_pixels ? self->own.width : self->compared.width;
}

void diagnosis_take_frame(diagnosis *self, const panelsim_frame *frame)
{
    const panelsim_panel *panel = self->panel;
    if (self->expectation && self->expectation(self->context, frame, &self->expected)) {
        int lanes = self->lvds ? 0 : *panel->rtl->edp.lanes_o;
        compare_frame(&self->compared, panel->info, lanes, frame, &self->expected);
    } else {
        self->expected.pixels = NULL;
    }
    self->disagreed |= lanes_disagree(panel);
    int width = wanted_width(self);
    bool native = !panel->info->generic && frame->received.width == panel->info->width &&
                  frame->received.height == panel->info->height;
    if (self->lvds && !native &&
        (!panel->info->generic || (width != 0 && width != frame->received.width))) {
        const char *reason = "the frames have the wrong size";
        rule_unchecked(self->mapping.entry, "%s", reason);
        rule_unchecked(self->lanes.entry, "%s", reason);
        return;
    }
    if (self->lvds) {
        mapping_hint_take_frame(&self->mapping, frame);
        idle_lanes_take_frame(&self->lanes, frame, self->connected);
    }
    /* Miswired lanes can make frames too, which only a known size tells from sound ones. */
    if (self->lvds && native) {
        self->has_pictured = true;
        lane_sample_free(&self->sample);
    }
}

static rule *failed_rule(panelsim_panel *panel, const char *id)
{
    rule *entry = ledger_find(&panel->book, id);
    return entry && entry->result.status == PANELSIM_FAIL ? entry : NULL;
}

/* The rule that says that there is no picture, or a senseless one. NULL if none does. */
static rule *symptom(const diagnosis *self)
{
    static const char *const ids[] = {"pixel.picture",   "link.msa",        "link.msa_timing",
                                      "timing.h_active", "timing.v_active", "lvds.de"};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        rule *entry = failed_rule(self->panel, ids[i]);
        if (entry) {
            return entry;
        }
    }
    bool disagreed = self->disagreed || lanes_disagree(self->panel);
    rule *msa = disagreed ? ledger_find(&self->panel->book, "link.msa") : NULL;
    if (msa && msa->result.status == PANELSIM_WARN) {
        return msa;
    }
    return self->compared.wrong_size ? self->compared.entry : NULL;
}

void diagnosis_conclude(diagnosis *self)
{
    rule *entry = self->sample.memory ? symptom(self) : NULL;
    finding words = {"", ""};
    if (entry && self->lvds) {
        rewire_lvds(self->panel, &self->sample, wanted_width(self), &words);
    } else if (entry) {
        rewire_edp(self->panel, &self->sample, !failed_rule(self->panel, "link.polarity"), &words);
    }
    if (words.cause[0]) {
        finding_add_to(&words, entry);
    } else if (self->lvds) {
        idle_lanes_conclude(&self->lanes);
    }
    lane_sample_free(&self->sample);
    if (self->expectation && self->panel->frames.whole_count > 0) {
        rule_unchecked(self->compared.entry, "no frame had a picture to be compared with");
    }
}

void panelsim_expect_each(panelsim_panel *panel, panelsim_expectation *expectation, void *context)
{
    diagnosis *self = panel->doctor;
    free(self->own_pixels);
    self->own_pixels = NULL;
    self->expected.pixels = NULL;
    self->expectation = expectation;
    self->context = context;
    rule_unchecked(self->compared.entry, "%s",
                   expectation ? "no whole frame has come" : not_expected);
}

static bool give_own_picture(void *context, const panelsim_frame *frame, panelsim_picture *expected)
{
    (void)frame;
    *expected = ((const diagnosis *)context)->own;
    return true;
}

bool panelsim_expect(panelsim_panel *panel, const panelsim_picture *picture, panelsim_error *error)
{
    if (!picture) {
        panelsim_expect_each(panel, NULL, NULL);
        return true;
    }
    int width = picture->width, height = picture->height;
    if (!picture->pixels || width < 1 || height < 1 || width > PANELSIM_SIZE_MAX ||
        height > PANELSIM_SIZE_MAX || picture->stride < width) {
        return error_set(
            error, "a picture of %d x %d pixels cannot be expected: a frame has 1 to %d each way",
            width, height, PANELSIM_SIZE_MAX);
    }
    uint32_t *pixels = malloc((size_t)width * (size_t)height * sizeof *pixels);
    if (!pixels) {
        return error_set(error, "out of memory");
    }
    for (int y = 0; y < height; y++) {
        memcpy(pixels + (size_t)y * (size_t)width, row_of(picture, y),
               (size_t)width * sizeof *pixels);
    }
    diagnosis *self = panel->doctor;
    panelsim_expect_each(panel, give_own_picture, self);
    self->own_pixels = pixels;
    self->own = self->expected = (panelsim_picture){pixels, width, height, width};
    return true;
}

const panelsim_picture *panelsim_get_expected(const panelsim_panel *panel)
{
    return panel->doctor->expected.pixels ? &panel->doctor->expected : NULL;
}

const panelsim_picture *panelsim_get_difference(const panelsim_panel *panel)
{
    const comparison *compared = &panel->doctor->compared;
    return compared->marks ? &compared->difference : NULL;
}
