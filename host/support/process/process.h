/* Other programs, started with an argument vector and never through a shell. */
#ifndef PROCESS_PROCESS_H
#define PROCESS_PROCESS_H

#include <sys/types.h>

#include "pool/pool.h"

/* Every member but `argv` may be left 0. */
typedef struct process_setup {
    const char *const *argv;        /* ends in NULL; argv[0] is looked up in PATH */
    const char *directory;          /* where it runs */
    const char *const *environment; /* changes, ending in NULL: "NAME=VALUE", or "NAME" to unset */
    const char *output_path;        /* a file for standard output, instead of ours */
    const char *error_path;         /* likewise for standard error; it may be the same file */
    int *output_pipe;               /* receives a descriptor from which to read standard output */
    int *input_pipe;                /* likewise to write standard input, which is else /dev/null */
    bool own_group;                 /* kill(-pid, ...) then reaches its children too */
} process_setup;

/* The child's id, or -1 on failure. */
pid_t process_start(const process_setup *setup, panelsim_error *error);

/* The exit status, or 128 plus the signal that ended it; -1 if there is no such child. */
int process_wait(pid_t child);

/* The same without waiting: false while the child runs. */
bool process_poll(pid_t child, int *status);

/* Starts the program and waits for it. -1 if it could not be started. */
int process_run(const process_setup *setup, panelsim_error *error);

/* Where PATH has a program of that name, or NULL. */
const char *process_find(pool *memory, const char *name);

/* The absolute path of the running program. */
bool process_own_path(char *path, size_t size, panelsim_error *error);

#endif
