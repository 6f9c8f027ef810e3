/* A trace as GTKWave's own converters read it. Paths are in the scratch folder, and everything
 * returned lasts until the test ends. */
#ifndef SUPPORT_TRACE_FILE_H
#define SUPPORT_TRACE_FILE_H

#include "panelsim/base.h"

typedef struct trace_file trace_file;

/* An FST, or a VCD, which goes through vcd2fst first. */
const trace_file *read_trace(const char *path);

/* Names are dotted. A vector may be named with its range, as save files do, or without. */
bool trace_has(const trace_file *trace, const char *name);
/* The value at a time as VCD spells it, without its prefix: "0110", "zz", "3.3" or "power.T1". */
const char *trace_value(const trace_file *trace, const char *name, panelsim_time time);
/* The same as a number; -1 if it holds x or z. */
int64_t trace_number(const trace_file *trace, const char *name, panelsim_time time);
panelsim_time trace_start(const trace_file *trace);
panelsim_time trace_end(const trace_file *trace);

/* Where a save file puts its marker. */
panelsim_time read_marker(const char *path);

#endif
