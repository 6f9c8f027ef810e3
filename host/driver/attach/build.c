/* Two keys find a design. The first covers the command and the tools, and names a list of the files
 * that were read last time. The second adds the contents of those files, and names the library. */
#include "attach/build.h"

#include <dlfcn.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "attach/cache.h"
#include "attach/compile.h"
#include "attach/design_files.h"
#include "attach/verilate.h"
#include "base/ascii.h"
#include "hdl/library.h"
#include "paths/inputs.h"

/* Raise it when the options of the tools or the generated text change. */
#define RECIPE_VERSION "4"

typedef struct build {
    pool memory;
    const driver_host *host;
    toolchain tools;
    build_options options;
    cache store;
    digest tools_key, command_key;
} build;

/* The last part of each name to the right of an = in --map. Verilator drops a signal that nothing
 * reads, even in the top module, unless it is told of it. */
static void find_reached(build *self, const run_request *request)
{
    string_list plain = {0};
    for (size_t i = 0; i < request->maps.count; i++) {
        for (const hdl_token *at = hdl_tokenize(&self->memory, request->maps.items[i], false);
             at->kind; at++) {
            if (at->kind == HDL_WORD && ascii_word(*at->key) && !hdl_is(at + 1, ". =")) {
                pool_add(&self->memory, hdl_is(at - 1, ".") ? &self->options.reached : &plain,
                         at->text);
            }
        }
    }
    self->options.named = design_inner_names(&self->memory, &self->options.input, &plain);
}

static void make_keys(build *self)
{
    static const char *const glue[] = {"model.h",    "model.map",     "prelude.h",  "design.h",
                                       "design.cpp", "direct_eval.h", "runtime.cpp"};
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
    digest_text(&key, pool_join(&self->memory, &options->named, " "));
    digest_text(&key, pool_join(&self->memory, &options->input.defines, "\n"));
    digest_text(&key, pool_join(&self->memory, &options->input.parameters, "\n"));
    for (size_t i = 0; i < options->input.count; i++) {
        digest_text(&key, pool_format(&self->memory, "%d", options->input.words[i].kind));
        digest_text(&key, options->input.words[i].text);
    }
    /* The constraints may choose the top. */
    for (size_t i = 0; !options->input.top && i < options->input.constraints.count; i++) {
        digest_text(&key, options->input.constraints.items[i].port);
    }
    self->command_key = key;
}

static digest key_of(build *self, const string_list *inputs)
{
    digest key = self->command_key;
    for (size_t i = 0; i < inputs->count; i++) {
        digest_text(&key, inputs->items[i]);
        digest_file(&key, inputs->items[i]);
        if (self->tools.ghdl && has_ending(inputs->items[i], VHDL_ENDINGS)) {
            digest_program(&key, self->tools.ghdl);
        }
    }
    return key;
}

/* A design is compiled a second time for a trace, with nothing new to tell. */
static void tell(const build *self, const string_list *notes)
{
    for (size_t i = 0; !self->options.traced && i < notes->count; i++) {
        self->host->note(self->host->context, notes->items[i]);
    }
}

/* The files that the design may open while it runs are inputs too. */
static void record_inputs(build *self, const string_list *inputs)
{
    const sources *input = &self->options.input;
    string_list data = {0};
    for (size_t i = 0; i < inputs->count; i++) {
        if (is_plain_file(inputs->items[i])) {
            input_record(inputs->items[i]);
            hdl_add_data_files(&self->memory, &data, &input->folders, inputs->items[i]);
        }
    }
    for (size_t i = 0; i < input->count; i++) {
        const char *value = strchr(input->words[i].text, '=');
        string_list names = pool_split(&self->memory, value ? value : "", "=\"");
        if (input->words[i].kind == SOURCE_OPTION && names.count == 1) {
            pool_add(&self->memory, &data,
                     locate_data(&self->memory, &input->folders, names.items[0]));
        }
    }
    for (size_t i = 0; i < data.count; i++) {
        if (data.items[i]) {
            input_record(data.items[i]);
        }
    }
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
    digest key = key_of(self, &inputs);
    const char *library = cache_path(&self->store, key, ".so");
    const char *told = cache_path(&self->store, key, ".notes");
    const char *text = cache_has(told) ? pool_read(&self->memory, told, NULL) : NULL;
    const design_interface *functions = text && cache_has(library) ? load(library, NULL) : NULL;
    if (functions) {
        string_list notes = pool_split(&self->memory, text, "\n");
        tell(self, &notes);
        record_inputs(self, &inputs);
    }
    return functions;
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
    string_list inputs = {0}, notes = {0};
    bool good = verilate(directory, &self->options, &inputs, &notes, error);
    tell(self, &notes);
    if (!good) {
        return NULL;
    }
    record_inputs(self, &inputs);
    digest key = key_of(self, &inputs);
    const char *library = cache_path(&self->store, key, ".so");
    const char *told = pool_join(&self->memory, &notes, "\n");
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
                   cache_store(&self->store, cache_path(&self->store, key, ".notes"), told,
                               strlen(told), error) &&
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
                             : COMPILING_NOTE);
        functions = make(self, &directory, error);
        directory_close(&directory);
    }
    close(lock);
    return functions;
}

const design_interface *build_design(const run_request *request, const sources *input, bool traced,
                                     const driver_host *host, panelsim_error *error)
{
    build self = {.host = host, .options = {.input = *input, .traced = traced}};
    const design_interface *functions = NULL;
    if (toolchain_find(&self.tools, &self.memory, error) &&
        cache_open(&self.store, &self.memory, error)) {
        tell(&self, &self.options.input.notes);
        find_reached(&self, request);
        make_keys(&self);
        functions = load_or_make(&self, error);
    }
    pool_free(&self.memory);
    return functions;
}
