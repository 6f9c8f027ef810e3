/* Says why a picture is wrong or missing. A panel calls these; docs/diagnosis.md has the method. */
#ifndef DIAGNOSE_DIAGNOSE_H
#define DIAGNOSE_DIAGNOSE_H

#include "diagnose/rewire.h"

typedef struct picture_diagnosis picture_diagnosis;

/* Adds its rules to the panel's. NULL when out of memory. */
picture_diagnosis *diagnosis_create(const link_context *link, rewire_probe *probe);
/* Harmless on NULL. */
void diagnosis_destroy(picture_diagnosis *self);

/* Ahead of the RTL. */
void diagnosis_take_batch(picture_diagnosis *self, const panelsim_batch *batch);
/* Ahead of the observers. */
void diagnosis_take_frame(picture_diagnosis *self, const panelsim_frame *frame);
/* After every other rule has been judged. */
void diagnosis_conclude(picture_diagnosis *self, const panelsim_measured *measured);

/* As the functions in panelsim/diagnose.h. */
void diagnosis_set_hookup(picture_diagnosis *self, const panelsim_hookup *hookup);
void diagnosis_declare_rates(picture_diagnosis *self, int clock_lane, double clock_hz,
                             double bit_hz);
void diagnosis_expect_each(picture_diagnosis *self, panelsim_expectation *expectation,
                           void *context);
bool diagnosis_expect(picture_diagnosis *self, const panelsim_picture *picture,
                      panelsim_error *error);
const panelsim_picture *diagnosis_expected(const picture_diagnosis *self);
const panelsim_picture *diagnosis_difference(const picture_diagnosis *self);

#endif
