#include "attach/compile.h"

#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "attach/shortcuts.h"
#include "process/process.h"

/* Each unit pays for Verilator's headers, so small files are compiled together. */
enum { UNIT_BYTES = 400000, JOBS_MAX = 16 };

typedef struct job {
    string_list command;
    const char *log;
    pid_t child;
} job;

typedef struct compilation {
    const build_directory *directory;
    pool *memory;
    string_list flags, objects;
    job *jobs;
    size_t count;
} compilation;

/* Generated files that share a unit, as the #include lines that make it. */
typedef struct unit {
    string_list lines;
    size_t bytes;
} unit;

static void choose_flags(compilation *self)
{
    const char *root = self->directory->tools->verilator_root;
    POOL_ADD(self->memory, &self->flags, self->directory->tools->compiler, "-std=gnu++20", "-fPIC",
             "-w", "-fvisibility=hidden", "-fno-strict-aliasing", "-I", self->directory->folder,
             "-I", self->directory->tools->glue, "-I",
             pool_format(self->memory, "%s/include", root), "-I",
             pool_format(self->memory, "%s/include/vltstd", root), "-include",
             pool_format(self->memory, "%s/prelude.h", self->directory->tools->glue));
#ifdef __x86_64__
    /* Many Intel processors decode a loop slowly if one of its jumps lies across such a boundary.
     */
    if (strcmp(last_part_of(self->directory->tools->compiler), "g++") == 0) {
        pool_add(self->memory, &self->flags, "-Wa,-mbranches-within-32B-boundaries");
    }
#endif
}

static void add_job(compilation *self, const char *source, const char *name, const char *level)
{
    self->jobs = pool_grow(self->memory, self->jobs, self->count, sizeof *self->jobs);
    job *next = &self->jobs[self->count++];
    const char *object = directory_path(self->directory, pool_format(self->memory, "%s.o", name));
    next->log = pool_format(self->memory, "%s.log", object);
    pool_add_all(self->memory, &next->command, self->flags.items);
    POOL_ADD(self->memory, &next->command, level, "-c", source, "-o", object);
    pool_add(self->memory, &self->objects, object);
}

static bool add_unit(compilation *self, unit *files, const char *level, panelsim_error *error)
{
    const char *name = pool_format(self->memory, "unit%zu.cc", self->count);
    const char *text = pool_join(self->memory, &files->lines, "");
    *files = (unit){0};
    add_job(self, directory_path(self->directory, name), name, level);
    return directory_write(self->directory, name, text, error);
}

/* The last unit holds our glue, after the #define lines that tell it what the design needs. */
static bool add_design(compilation *self, const glob_t *found, panelsim_error *error)
{
    unit fast = {0}, slow = {0};
    const char *classes = directory_read(self->directory, "Vdesign_classes.mk");
    generated_code code = {.model = directory_read(self->directory, "Vdesign.cpp"),
                           .root_header = directory_read(self->directory, "Vdesign___024root.h"),
                           .timed = strstr(classes, "VM_TIMING = 1")};
    for (size_t i = 0; i < found->gl_pathc; i++) {
        const char *name = last_part_of(found->gl_pathv[i]);
        const char *text = directory_read(self->directory, name);
        bool runs_once = ends_with(name, "__Slow.cpp") || strstr(name, "__Syms");
        unit *files = runs_once ? &slow : &fast;
        if (files->bytes > UNIT_BYTES && !add_unit(self, files, runs_once ? "-O0" : "-O2", error)) {
            return false;
        }
        pool_add(self->memory, &files->lines, pool_format(self->memory, "#include \"%s\"\n", name));
        files->bytes += strlen(text);
        code.reads_time |= strstr(text, "VL_TIME_") != NULL;
        if (!runs_once && strcmp(name, "Vdesign.cpp") != 0) {
            pool_add(self->memory, &code.running, text);
        }
    }
    if (slow.bytes > UNIT_BYTES / 8 && !add_unit(self, &slow, "-O0", error)) {
        return false;
    }
    pool_add_all(self->memory, &fast.lines, slow.lines.items);
    pool_add(self->memory, &fast.lines,
             pool_format(self->memory, "#define DESIGN_TIMED %d\n%s#include \"design.cpp\"\n",
                         code.timed, shortcuts_define(self->memory, &code)));
    return add_unit(self, &fast, "-O2", error);
}

static bool tool_failed(const compilation *self, const char *log, int status, panelsim_error *error)
{
    const char *text = pool_read(self->memory, log, NULL);
    return error_set(error, "%s failed on the verilated design, with status %d:\n%s",
                     self->directory->tools->compiler, status, text ? text : "");
}

static bool run_jobs(compilation *self, panelsim_error *error)
{
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    size_t width = processors < 1 ? 1 : processors > JOBS_MAX ? JOBS_MAX : (size_t)processors;
    bool good = true;
    for (size_t started = 0, ended = 0; ended < started || (good && started < self->count);) {
        if (good && started < self->count && started - ended < width) {
            job *next = &self->jobs[started];
            next->child = process_start(&(process_setup){.argv = next->command.items,
                                                         .output_path = next->log,
                                                         .error_path = next->log},
                                        error);
            good = next->child >= 0;
            started += good;
        } else {
            const job *oldest = &self->jobs[ended++];
            int status = process_wait(oldest->child);
            good = good && (status == 0 || tool_failed(self, oldest->log, status, error));
        }
    }
    return good;
}

/* The version script keeps this copy of Verilator's runtime apart from the panel's. */
static bool link_objects(compilation *self, panelsim_error *error)
{
    const build_directory *directory = self->directory;
    string_list command = {0};
    POOL_ADD(self->memory, &command, directory->tools->compiler, "-shared", "-pthread",
             "-Wl,-z,defs", "-Xlinker",
             pool_format(self->memory, "--version-script=%s/model.map", directory->tools->glue),
             "-o", directory_path(directory, "design.so"));
    pool_add_all(self->memory, &command, self->objects.items);
    pool_add(self->memory, &command, "-latomic");
    int status = directory_run(directory, &command, "link.log", error);
    return status == 0 ||
           (status > 0 && tool_failed(self, directory_path(directory, "link.log"), status, error));
}

bool compile_design(const build_directory *directory, const char *runtime, panelsim_error *error)
{
    compilation self = {.directory = directory, .memory = directory->memory};
    glob_t found = {0};
    glob(directory_path(directory, "Vdesign*.cpp"), 0, NULL, &found);
    choose_flags(&self);
    bool good = add_design(&self, &found, error);
    globfree(&found);
    /* Last, so that the linker takes the optimised copy of an inline function. Nothing in it runs
     * often, and optimising it would double the wait for the first design. */
    if (runtime) {
        pool_add(self.memory, &self.objects, runtime);
    } else {
        add_job(&self, pool_format(self.memory, "%s/runtime.cpp", directory->tools->glue),
                "runtime", "-O0");
    }
    return good && run_jobs(&self, error) && link_objects(&self, error);
}
