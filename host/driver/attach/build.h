/* From a request to a loaded design, through the cache. */
#ifndef ATTACH_BUILD_H
#define ATTACH_BUILD_H

#include "attach/glue/model.h"
#include "attach/kept_sources.h"
#include "attach/verilate.h"
#include "driver/driver.h"

#define COMPILING_NOTE "Compiling the design."

typedef struct compiled_design {
    const design_interface *functions; /* they stay loaded until the program ends */
    build_options options;
    kept_sources files;
    bool is_exact;            /* no file changed while it was being read */
    const char *dependencies; /* of a traced design: the lines of attach/dependencies.h */
} compiled_design;

/* What the result points to is in `memory`. */
bool build_design(compiled_design *result, pool *memory, const run_request *request,
                  const sources *input, const driver_host *host, panelsim_error *error);

/* The same design with every signal visible, whatever has become of its files since. */
bool build_traced_design(compiled_design *result, const compiled_design *plain, pool *memory,
                         const driver_host *host, panelsim_error *error);

#endif
