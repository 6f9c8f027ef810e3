/* Says why a picture is wrong or missing. A panel calls these; docs/diagnosis.md has the method. */
#ifndef DIAGNOSE_DIAGNOSE_H
#define DIAGNOSE_DIAGNOSE_H

#include "diagnose/rewire.h"

typedef struct diagnosis diagnosis;

/* Adds its rules to the panel's. NULL when out of memory. */
diagnosis *diagnosis_create(const link_context *link, rewire_probe *probe);
/* Harmless on NULL. */
void diagnosis_destroy(diagnosis *self);

/* Ahead of the RTL. */
void diagnosis_take_batch(diagnosis *self, const panelsim_batch *batch);
/* Ahead of the observers. */
void diagnosis_take_frame(diagnosis *self, const panelsim_frame *frame);
/* After every other rule has been judged. */
void diagnosis_conclude(diagnosis *self);

/* As the functions in panelsim/diagnose.h. */
void diagnosis_expect_each(diagnosis *self, panelsim_expectation *expectation, void *context);
bool diagnosis_expect(diagnosis *self, const panelsim_picture *picture, panelsim_error *error);
const panelsim_picture *diagnosis_expected(const diagnosis *self);
const panelsim_picture *diagnosis_difference(const diagnosis *self);

#endif
