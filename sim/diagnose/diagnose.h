/* Says why a picture is wrong or missing. A panel calls these; docs/diagnosis.md has the method. */
#ifndef DIAGNOSE_DIAGNOSE_H
#define DIAGNOSE_DIAGNOSE_H

#include "panelsim.h"

typedef struct diagnosis diagnosis;

/* Adds its rules to the panel's. NULL when out of memory. */
diagnosis *diagnosis_create(panelsim_panel *panel);
/* Harmless on NULL. */
void diagnosis_destroy(diagnosis *self);

/* Ahead of the RTL. */
void diagnosis_take_batch(diagnosis *self, const panelsim_batch *batch);
/* Ahead of the observers. */
void diagnosis_take_frame(diagnosis *self, const panelsim_frame *frame);
/* After every other rule has been judged. */
void diagnosis_conclude(diagnosis *self);

#endif
