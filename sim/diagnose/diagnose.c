#include "diagnose/diagnose.h"

#include <stdlib.h>
#include <string.h>

#include "diagnose/clock_cause.h"
#include "diagnose/compare.h"
#include "diagnose/de_watch.h"
#include "diagnose/idle_lanes.h"
#include "diagnose/mapping_hint.h"
#include "diagnose/rewire.h"

struct picture_diagnosis {
    const link_context *link;
    rewire_probe *probe;
    bool lvds;
    source_wiring wiring;

    panelsim_expectation *expectation;
    void *context;
    uint32_t *own_pixels; /* of the still picture, which outlasts a change to a moving one */
    panelsim_picture own, expected;
    comparison compared;

    mapping_hint mapping;
    idle_lanes lanes;
    unsigned connected; /* lanes that have had words */

    bit_gatherer gatherer;
    lane_sample sample;
    de_watch de;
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

void diagnosis_set_hookup(picture_diagnosis *self, const panelsim_hookup *hookup)
{
    const int *bits = hookup->bits;
    source_wiring *wiring = &self->wiring;
    wiring->parallel = bits[PANELSIM_WIRE_PCLK] != 0;
    wiring->serial = bits[PANELSIM_WIRE_CLK] == 1 || bits[PANELSIM_WIRE_LANE0] == 1;
    wiring->supplied_clock = bits[PANELSIM_WIRE_WORD_CLK] && !bits[PANELSIM_WIRE_CLK];
    wiring->msb_first = hookup->msb_first;
    for (int colour = 0; colour < 3; colour++) {
        wiring->colour_bits[colour] =
            bits[PANELSIM_WIRE_B - colour] > 0 ? bits[PANELSIM_WIRE_B - colour] : 0;
    }
}

void diagnosis_declare_rates(picture_diagnosis *self, int clock_lane, double clock_hz,
                             double bit_hz)
{
    bool valid = clock_lane >= 0 && clock_lane <= PANELSIM_LANE_CLK && clock_hz > 0;
    self->wiring.clock_lane = clock_lane;
    self->wiring.clock_hz = valid ? clock_hz : 0;
    self->wiring.bit_hz = valid ? bit_hz : 0;
}

/* The driver may state the connection at any time. */
static void follow_connection(picture_diagnosis *self)
{
    self->wiring.parallel |= self->link->connection != PANELSIM_AT_LANES;
    self->wiring.de_from_syncs = self->link->connection == PANELSIM_AT_SYNCS;
    for (int i = 0; i < 2 && self->wiring.parallel && self->lvds; i++) {
        rule *entry = i ? self->mapping.entry : self->lanes.entry;
        rule_withdraw(entry, "");
        rule_skip(entry, "the design gives parallel video, so the lanes are not its own");
    }
}

static void take_words(picture_diagnosis *self, const panelsim_batch *batch)
{
    const link_context *link = self->link;
    if (!self->lvds) {
        self->synced |= *link->rtl->edp.synced_o != 0;
        lane_sample_follow(&self->sample, batch, self->synced);
        return;
    }
    if (mapping_hint_wants_words(&self->mapping, link->frames->whole_count)) {
        mapping_hint_take_words(&self->mapping, batch);
    }
    if (link->frames->whole_count == 0) {
        de_watch_take(&self->de, link->info, batch);
    }
    if (!self->has_pictured) {
        lane_sample_spread(&self->sample, batch);
    }
}

void diagnosis_take_batch(picture_diagnosis *self, const panelsim_batch *batch)
{
    bool serial = batch->format == PANELSIM_SERIAL;
    self->wiring.serial |= serial;
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        self->connected |= (batch->lanes[lane] || serial ? 1U : 0U) << lane;
    }
    if (!serial) {
        take_words(self, batch);
        return;
    }
    /* Gathering is slow, so it ends when the words have no more use. */
    int64_t frames = self->link->frames->whole_count;
    bool wanted = self->lvds
                      ? frames < 2 || mapping_hint_wants_words(&self->mapping, frames)
                      : !self->synced || self->sample.stretches[0].count < self->sample.capacity;
    for (size_t position = 0; wanted && position < batch->count;) {
        panelsim_batch words = gather_words(&self->gatherer, batch, self->lvds ? 7 : 10, &position);
        if (words.count > 0) {
            take_words(self, &words);
        }
    }
}

static rewire_case facts_of(const picture_diagnosis *self)
{
    const link_context *link = self->link;
    rewire_case facts = {.link = link,
                         .wiring = &self->wiring,
                         .probe = self->probe,
                         .sample = &self->sample,
                         .expected = self->own_pixels ? &self->own : NULL,
                         .width = self->own_pixels ? self->own.width : self->compared.width,
                         .height = self->own_pixels ? self->own.height : self->compared.height};
    if (!link->info->generic) {
        facts.width = link->info->width;
        facts.height = link->info->height;
    }
    facts.locked = self->lvds ? link->frames->stream_start > 0 : self->synced;
    facts.de_stayed_high = de_watch_stayed_high(&self->de, facts.width);
    return facts;
}

/* The hints guess at what an expected picture tells for certain. */
static void take_hints(picture_diagnosis *self, const panelsim_frame *frame, bool as_expected)
{
    if (idle_lanes_check_connected(&self->lanes, frame, self->connected)) {
        idle_lanes_take_frame(&self->lanes, frame);
        if (as_expected) {
            rule_pass(self->lanes.entry);
        }
    }
    const cause_finding *known = &self->compared.finding;
    if (known->named && !known->wrong_mapping) {
        rule_unchecked(self->mapping.entry, "pixel.expect gives another cause for the picture");
    } else if (as_expected) {
        rule_pass(self->mapping.entry);
    } else {
        mapping_hint_take_frame(&self->mapping, frame);
    }
}

void diagnosis_take_frame(picture_diagnosis *self, const panelsim_frame *frame)
{
    const link_context *link = self->link;
    bool as_expected = false;
    follow_connection(self);
    if (self->expectation && self->expectation(self->context, frame, &self->expected)) {
        int lanes = self->lvds ? 0 : *link->rtl->edp.lanes_o;
        as_expected = compare_frame(&self->compared, link->info, &self->wiring, lanes, frame,
                                    &self->expected);
    } else {
        self->expected.pixels = NULL;
    }
    self->disagreed |= link->lanes_disagree;
    if (!self->lvds) {
        return;
    }
    rewire_case facts = facts_of(self);
    bool native = !link->info->generic && frame->received.width == facts.width &&
                  frame->received.height == facts.height;
    if (!native && facts.width != 0 &&
        (!link->info->generic || facts.width != frame->received.width)) {
        const char *reason = "the frames have the wrong size";
        rule_unchecked(self->mapping.entry, "%s", reason);
        rule_unchecked(self->lanes.entry, "%s", reason);
    } else if (!self->wiring.parallel) {
        take_hints(self, frame, as_expected);
    }
    /* Miswired lanes can make frames too, which only a known size tells from sound ones. */
    if (native) {
        self->has_pictured = true;
        lane_sample_free(&self->sample);
    }
}

static rule *first_failed(const link_context *link, const char *const *ids)
{
    for (; *ids; ids++) {
        rule *entry = ledger_find(link->ledger, *ids);
        if (entry && entry->result.status == PANELSIM_FAIL) {
            return entry;
        }
    }
    return NULL;
}

#define IDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The rule that says that there is no picture, or a garbled one. NULL if none does. */
static rule *symptom(const picture_diagnosis *self)
{
    rule *entry = first_failed(self->link, IDS("pixel.picture", "link.msa", "link.msa_timing",
                                               "timing.h_active", "timing.v_active", "lvds.de"));
    if (entry) {
        return entry;
    }
    bool disagreed = self->disagreed || self->link->lanes_disagree;
    rule *msa = disagreed ? ledger_find(self->link->ledger, "link.msa") : NULL;
    if (msa && msa->result.status == PANELSIM_WARN) {
        return msa;
    }
    return self->compared.wrong_size ? self->compared.entry : NULL;
}

static void search_sample(picture_diagnosis *self, cause_finding *finding)
{
    rewire_case facts = facts_of(self);
    if (!self->lvds && !self->wiring.parallel) {
        facts.polarity_known = first_failed(self->link, IDS("link.polarity"));
        rewire_edp(&facts, finding);
    } else if (self->lvds && !self->wiring.de_from_syncs) {
        bool in_place = rewire_lvds(&facts, finding);
        if (!finding->cause[0] && self->link->frames->whole_count == 0) {
            de_watch_explain(&self->de, &facts, in_place, finding);
        }
    }
}

/* What miswired lanes have made of the video says nothing more of the design. */
static void state_root_cause(picture_diagnosis *self, rule *root, const cause_finding *finding)
{
    rule_withdraw_cause(self->compared.entry);
    rule_follow(root, NULL);
    finding_add_to(finding, root);
    rule_explains(root,
                  IDS("pixel.picture", "pixel.expect", "pixel.mapping", "lvds.de", "lvds.links",
                      "link.msa", "link.msa_timing", "link.mvid", "timing.h_active",
                      "timing.v_active", "timing.h_total", "timing.v_total", "timing.frame_rate",
                      "timing.stability", "timing.tEF", "timing.tDE"));
}

/* False if the wiring of the lanes has no cause to give. */
static bool conclude_wiring(picture_diagnosis *self)
{
    cause_finding finding = {0};
    rule *entry = symptom(self);
    rule *any =
        entry ? entry : first_failed(self->link, IDS("lvds.lock", "lvds.skew", "pixel.expect"));
    if (any && self->lvds) {
        explain_lane_rates(&self->wiring, &finding);
    }
    if (finding.named) {
        state_root_cause(self, any, &finding);
        rule_explains(any, IDS("lvds.lock", "lvds.skew", "lvds.clock_pattern"));
    } else if (entry && self->sample.memory) {
        search_sample(self, &finding);
        if (finding.named) {
            state_root_cause(self, entry, &finding);
        } else if (entry->symptom_length == 0) {
            finding_add_to(&finding, entry);
        }
    }
    return finding.cause[0];
}

/* Ties the rules that judge the pixels to each other, and to the size. */
static void conclude_pixels(picture_diagnosis *self)
{
    rule *expect = self->compared.entry;
    const cause_finding *known = &self->compared.finding;
    rule *size = first_failed(self->link, IDS("timing.h_active", "timing.v_active"));
    bool same_line = size && size->result.line >= 0 && size->result.line == expect->result.line &&
                     size->result.frame == expect->result.frame;
    if (size && !expect->follows && !known->named && (self->compared.wrong_size || same_line)) {
        rule_follow(expect, size);
    }
    if (self->lvds && !self->wiring.parallel) {
        /* Another cause, such as a narrow colour, can leave a lane at rest. */
        if (!known->named || known->stuck_lane || known->wrong_mapping) {
            idle_lanes_conclude(&self->lanes);
        }
        if (known->named) {
            rule_explains(expect, known->wrong_mapping ? IDS("pixel.mapping", "lvds.lanes")
                                  : known->stuck_lane  ? IDS("lvds.lanes")
                                                       : IDS(NULL));
        }
    }
}

void diagnosis_conclude(picture_diagnosis *self, const panelsim_measured *measured)
{
    follow_connection(self);
    if (!conclude_wiring(self)) {
        explain_pixel_clock(self->link, &self->wiring, measured);
        conclude_pixels(self);
    }
    lane_sample_free(&self->sample);
    if (self->expectation && self->link->frames->whole_count > 0) {
        rule_unchecked(self->compared.entry, "no frame had a picture to be compared with");
    }
}

void diagnosis_expect_each(picture_diagnosis *self, panelsim_expectation *expectation,
                           void *context)
{
    if (!expectation) {
        free(self->own_pixels);
        self->own_pixels = NULL;
    }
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
    free(self->own_pixels);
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
