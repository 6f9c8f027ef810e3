#include "diagnose/diagnose.h"

#include <stdlib.h>
#include <string.h>

#include "diagnose/compare.h"
#include "diagnose/idle_lanes.h"
#include "diagnose/mapping_hint.h"
#include "diagnose/rewire.h"

struct picture_diagnosis {
    const link_context *link;
    rewire_probe *probe;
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

picture_diagnosis *diagnosis_create(const link_context *link, rewire_probe *probe)
{
    picture_diagnosis *self = calloc(1, sizeof *self);
    if (!self) {
        return NULL;
    }
    self->link = link;
    self->probe = probe;
    self->lvds = link->info->link == PANELSIM_LVDS;
    self->compared.entry = ledger_add(link->ledger, "pixel.expect", not_expected);
    self->compared.entry->result.unit = "pixels";
    if (self->lvds) {
        mapping_hint_init(&self->mapping, link->ledger, link->info->mapping);
        idle_lanes_init(&self->lanes, link->ledger, link->info);
    }
    lane_sample_init(&self->sample, link->info);
    return self;
}

void diagnosis_destroy(picture_diagnosis *self)
{
    if (self) {
        lane_sample_free(&self->sample);
        free(self->compared.marks);
        free(self->own_pixels);
        free(self);
    }
}

void diagnosis_take_batch(picture_diagnosis *self, const panelsim_batch *batch)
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
        self->synced |= *self->link->rtl->edp.synced_o != 0;
        lane_sample_follow(&self->sample, batch, self->synced);
    }
}

/* 0 if any will do. */
static int wanted_width(const picture_diagnosis *self)
{
    const panelsim_info *info = self->link->info;
    if (!info->generic) {
        return info->width;
    }
    return self->own_pixels ? self->own.width : self->compared.width;
}

void diagnosis_take_frame(picture_diagnosis *self, const panelsim_frame *frame)
{
    const link_context *link = self->link;
    if (self->expectation && self->expectation(self->context, frame, &self->expected)) {
        int lanes = self->lvds ? 0 : *link->rtl->edp.lanes_o;
        compare_frame(&self->compared, link->info, lanes, frame, &self->expected);
    } else {
        self->expected.pixels = NULL;
    }
    self->disagreed |= link->lanes_disagree;
    int width = wanted_width(self);
    bool native = !link->info->generic && frame->received.width == link->info->width &&
                  frame->received.height == link->info->height;
    if (self->lvds && !native &&
        (!link->info->generic || (width != 0 && width != frame->received.width))) {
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

static rule *failed_rule(const link_context *link, const char *id)
{
    rule *entry = ledger_find(link->ledger, id);
    return entry && entry->result.status == PANELSIM_FAIL ? entry : NULL;
}

/* The rule that says that there is no picture, or a senseless one. NULL if none does. */
static rule *symptom(const picture_diagnosis *self)
{
    static const char *const ids[] = {"pixel.picture",   "link.msa",        "link.msa_timing",
                                      "timing.h_active", "timing.v_active", "lvds.de"};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        rule *entry = failed_rule(self->link, ids[i]);
        if (entry) {
            return entry;
        }
    }
    bool disagreed = self->disagreed || self->link->lanes_disagree;
    rule *msa = disagreed ? ledger_find(self->link->ledger, "link.msa") : NULL;
    if (msa && msa->result.status == PANELSIM_WARN) {
        return msa;
    }
    return self->compared.wrong_size ? self->compared.entry : NULL;
}

void diagnosis_conclude(picture_diagnosis *self)
{
    rule *entry = self->sample.memory ? symptom(self) : NULL;
    cause_finding finding = {"", ""};
    if (entry && self->lvds) {
        rewire_lvds(self->link, self->probe, &self->sample, wanted_width(self), &finding);
    } else if (entry) {
        rewire_edp(self->link, self->probe, &self->sample,
                   !failed_rule(self->link, "link.polarity"), &finding);
    }
    if (finding.cause[0]) {
        finding_add_to(&finding, entry);
    } else if (self->lvds) {
        idle_lanes_conclude(&self->lanes);
    }
    lane_sample_free(&self->sample);
    if (self->expectation && self->link->frames->whole_count > 0) {
        rule_unchecked(self->compared.entry, "no frame had a picture to be compared with");
    }
}

void diagnosis_expect_each(picture_diagnosis *self, panelsim_expectation *expectation,
                           void *context)
{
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
    *expected = ((const picture_diagnosis *)context)->own;
    return true;
}

bool diagnosis_expect(picture_diagnosis *self, const panelsim_picture *picture,
                      panelsim_error *error)
{
    if (!picture) {
        diagnosis_expect_each(self, NULL, NULL);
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
    diagnosis_expect_each(self, give_own_picture, self);
    self->own_pixels = pixels;
    self->own = self->expected = (panelsim_picture){pixels, width, height, width};
    return true;
}

const panelsim_picture *diagnosis_expected(const picture_diagnosis *self)
{
    return self->expected.pixels ? &self->expected : NULL;
}

const panelsim_picture *diagnosis_difference(const picture_diagnosis *self)
{
    const comparison *compared = &self->compared;
    return compared->marks ? &compared->difference : NULL;
}
