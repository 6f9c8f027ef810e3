/* What the fuzz targets share. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "driver/driver.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Stops the fuzzer, as a crash would, if something that must hold for any input does not. */
#define REQUIRE(condition) fuzz_require(condition, #condition, __FILE__, __LINE__)
void fuzz_require(bool holds, const char *text, const char *file, int line);

/* The input as a string, for the caller to free. */
char *fuzz_string(const uint8_t *data, size_t size);
/* The spec of a real panel or a generic one, for the caller to free. */
panelsim_spec *fuzz_spec(panelsim_link link, bool datasheet);
/* Drops notes and progress. */
extern const driver_host fuzz_host;

/* A panel whose frames and events are all read, so that a bad pointer or size shows. */
panelsim_panel *fuzz_open(const panelsim_spec *spec);
/* Finishes, formats the report and closes. With FUZZ_REPORT in the environment, both print. */
void fuzz_close(panelsim_panel *panel);

/* Drives a panel from a script, using only the commands listed. connector.c has the language. */
void fuzz_connector(panelsim_link link, const char *commands, const uint8_t *data, size_t size);

#endif
