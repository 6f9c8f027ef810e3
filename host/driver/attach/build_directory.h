/* A temporary folder in which one design is built, and the tools that work there.
 *
 * Verilator expands `$` in paths and cuts them at spaces and quotes, so it is given such paths as
 * links in this folder, and what it says is translated back. */
#ifndef ATTACH_BUILD_DIRECTORY_H
#define ATTACH_BUILD_DIRECTORY_H

#include "attach/sources.h"
#include "attach/toolchain.h"

typedef struct build_directory {
    pool *memory;
    const toolchain *tools;
    const char *folder;
    string_list links, originals;
    bool defers_interrupt;
} build_directory;

bool directory_open(build_directory *self, pool *memory, const toolchain *tools,
                    panelsim_error *error);
/* Removes the folder. */
void directory_close(build_directory *self);

const char *directory_path(const build_directory *self, const char *name);
bool directory_write(const build_directory *self, const char *name, const char *text,
                     panelsim_error *error);
/* "" if there is no such file. */
char *directory_read(const build_directory *self, const char *name);

/* A path to the same file or folder that Verilator can take. NULL on failure. */
const char *directory_plain_path(build_directory *self, const source_word *word,
                                 panelsim_error *error);
/* The same for an edited copy of one of the user's files, and the function that writes it. */
const char *directory_copy_path(build_directory *self, const char *original);
bool directory_write_copy(build_directory *self, const char *original, const char *text,
                          panelsim_error *error);
/* The text with the user's own paths in place of those. */
const char *directory_translate(const build_directory *self, const char *text);

/* Runs a tool with all its output going to the file `log` here. Returns its exit status or -1. */
int directory_run(const build_directory *self, const string_list *command, const char *log,
                  panelsim_error *error);

#endif
