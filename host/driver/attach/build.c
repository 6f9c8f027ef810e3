/* Two keys find a design. The first covers the command and the tools, and names a list of the files
 * that were read last time. The second adds the contents of those files, and names the library. */
#include "attach/build.h"

#include <ctype.h>
#include <dlfcn.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "attach/cache.h"
#include "attach/compile.h"
#include "attach/verilate.h"

/* Raise it when the options of the tools or the generated text change. */
#define RECIPE_VERSION "2"

typedef struct build {
    pool memory;
    const driver_host *host;
    toolchain tools;
    build_options options;
    cache store;
    digest tools_key, command_key;
} build;

/* The name after the last dot of each hierarchical name in --map. */
static void find_reached(build *self, const run_request *request)
{
    for (size_t i = 0; i < request->maps.count; i++) {
        for (const char *at = request->maps.items[i]; (at = strchr(at, '.'));) {
            int length = 0;
            at++;
            while (isalnum((unsigned char)at[length]) || at[length] == '_') {
                length++;
            }
            if (length && !isdigit((unsigned char)*at) && at[length] != '.') {
                pool_add(&self->memory, &self->options.reached,
                         pool_format(&self->memory, "%.*s", length, at));
            }
        }
    }
}

static void make_keys(build *self)
{
    static const char *const glue[] = {"model.h",  "model.map",  "prelude.h",
                                       "design.h", "design.cpp", "runtime.cpp"};
    digest key = digest_start();
    digest_text(&key, RECIPE_VERSION);
    digest_text(&key, panelsim_version());
    digest_program(&key, self->tools.verilator);
    digest_program(&key, self->tools.compiler);
    for (size_t i = 0; i < COUNT_OF(glue); i++) {
        digest_file(&key, pool_format(&self->memory, "%s/%s", self->tools.glue, glue[i]));
    }
    self->tools_key = key;

    const build_options *options = &self->options;
    digest_text(&key, options->input.top ? options->input.top : "");
    digest_text(&key, options->traced ? "traced" : "");
    digest_text(&key, pool_join(&self->memory, &options->reached, " "));
    for (size_t i = 0; i < options->input.count; i++) {
        digest_text(&key, options->input.words[i].kind == SOURCE_FOLDER ? "-I" : "");
        digest_text(&key, options->input.words[i].text);
    }
    self->command_key = key;
}

static const char *library_for(build *self, const string_list *inputs)
{
    digest key = self->command_key;
    for (size_t i = 0; i < inputs->count; i++) {
        digest_text(&key, inputs->items[i]);
        digest_file(&key, inputs->items[i]);
    }
    return cache_path(&self->store, key, ".so");
}

static const design_interface *load(const char *library, panelsim_error *error)
{
    /* Never closed: Verilator's runtime leaves destructors with each thread that used it. */
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    const design_interface *functions = handle ? dlsym(handle, "panelsim_model") : NULL;
    if (!functions) {
        error_set(error, "cannot load the compiled design: %s", dlerror());
    }
    return functions;
}

/* NULL if it is not there, or is damaged. */
static const design_interface *load_cached(build *self)
{
    const char *list = cache_path(&self->store, self->command_key, ".inputs");
    size_t size = 0;
    const char *names = cache_has(list) ? pool_read(&self->memory, list, &size) : NULL;
    string_list inputs = {0};
    for (size_t at = 0; names && at < size; at += strlen(names + at) + 1) {
        pool_add(&self->memory, &inputs, names + at);
    }
    const char *library = library_for(self, &inputs);
    return cache_has(library) ? load(library, NULL) : NULL;
}

/* The names are stored with a NUL after each. */
static bool store_inputs(build *self, const string_list *inputs, panelsim_error *error)
{
    char *names = pool_join(&self->memory, inputs, " ");
    size_t size = 0;
    for (size_t i = 0; i < inputs->count; i++) {
        size += strlen(inputs->items[i]);
        names[size++] = 0;
    }
    return cache_store(&self->store, cache_path(&self->store, self->command_key, ".inputs"), names,
                       size, error);
}

static bool changed_since(const string_list *inputs, struct timespec start)
{
    for (size_t i = 0; i < inputs->count; i++) {
        struct stat status;
        if (stat(inputs->items[i], &status) == 0 &&
            (status.st_ctim.tv_sec == start.tv_sec ? status.st_ctim.tv_nsec > start.tv_nsec
                                                   : status.st_ctim.tv_sec > start.tv_sec)) {
            return true;
        }
    }
    return false;
}

static bool compile_with_runtime(build *self, const build_directory *directory,
                                 panelsim_error *error)
{
    const char *runtime = cache_path(&self->store, self->tools_key, ".o");
    int lock = cache_lock(&self->store, self->tools_key, error);
    if (lock < 0) {
        return false;
    }
    if (cache_has(runtime)) {
        close(lock);
        return compile_design(directory, runtime, error);
    }
    bool good =
        compile_design(directory, NULL, error) &&
        cache_store_file(&self->store, runtime, directory_path(directory, "runtime.o"), error);
    close(lock);
    return good;
}

static const design_interface *make(build *self, build_directory *directory, panelsim_error *error)
{
    struct timespec start;
    clock_gettime(CLOCK_REALTIME, &start);
    string_list inputs = {0};
    if (!verilate(directory, &self->options, &inputs, error)) {
        return NULL;
    }
    const char *library = library_for(self, &inputs);
    /* After an edit while Verilator read, the key may be of other contents than the code. */
    bool trusted = !changed_since(&inputs, start);
    const char *fresh = directory_path(directory, "design.so");
    if (!compile_with_runtime(self, directory, error)) {
        return NULL;
    }
    if (!trusted) {
        return load(fresh, error);
    }
    cache_prune(&self->store);
    return cache_store_file(&self->store, library, fresh, error) &&
                   store_inputs(self, &inputs, error)
               ? load(library, error)
               : NULL;
}

static const design_interface *load_or_make(build *self, panelsim_error *error)
{
    int lock = cache_lock(&self->store, self->command_key, error);
    if (lock < 0) {
        return NULL;
    }
    const design_interface *functions = load_cached(self);
    build_directory directory;
    if (!functions && directory_open(&directory, &self->memory, &self->tools, error)) {
        self->host->note(self->host->context,
                         self->options.traced
                             ? "Compiling the design again, with its signals for the trace."
                             : "Compiling the design.");
        functions = make(self, &directory, error);
        directory_close(&directory);
    }
    close(lock);
    return functions;
}

const design_interface *build_design(const run_request *request, bool traced,
                                     const driver_host *host, panelsim_error *error)
{
    build self = {.host = host, .options.traced = traced};
    const design_interface *functions = NULL;
    if (sources_gather(&self.options.input, &self.memory, request, error) &&
        toolchain_find(&self.tools, &self.memory, error) &&
        cache_open(&self.store, &self.memory, error)) {
        find_reached(&self, request);
        make_keys(&self);
        functions = load_or_make(&self, error);
    }
    pool_free(&self.memory);
    return functions;
}
