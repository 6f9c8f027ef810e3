/* From a request to a loaded design, through the cache. */
#ifndef ATTACH_BUILD_H
#define ATTACH_BUILD_H

#include "attach/glue/model.h"
#include "attach/sources.h"
#include "driver/driver.h"

#define COMPILING_NOTE "Compiling the design."

/* The design's functions, which stay loaded until the program ends. NULL on failure. */
const design_interface *build_design(const run_request *request, const sources *input, bool traced,
                                     const driver_host *host, panelsim_error *error);

#endif
