/* Two keys find a design. The first covers the command and the tools, and names a list of the files
 * that were read last time. The second adds the contents of those files, and names the library. */
#include "attach/build.h"

#include <dlfcn.h>
#include <glob.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "attach/cache.h"
#include "attach/compile.h"
#include "attach/dependencies.h"
#include "attach/design_files.h"
#include "base/ascii.h"
#include "hdl/library.h"
#include "paths/inputs.h"

/* Raise it when the options of the tools or the generated text change. */
#define RECIPE_VERSION "5"

typedef struct build {
    pool memory;
    pool *kept; /* the caller's */
    compiled_design *result;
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
                pool_add(self->kept, hdl_is(at - 1, ".") ? &self->options.reached : &plain,
                         pool_format(self->kept, "%s", at->text));
            }
        }
    }
    string_list named = design_inner_names(&self->memory, &self->options.input, &plain);
    for (size_t i = 0; i < named.count; i++) {
        pool_add(self->kept, &self->options.named, pool_format(self->kept, "%s", named.items[i]));
    }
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
        size_t size = 0;
        const char *text = pool_read(
            &self->memory, pool_format(&self->memory, "%s/%s", self->tools.glue, glue[i]), &size);
        digest_contents(&key, text, size);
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

static digest key_of(const build *self)
{
    digest key = self->command_key;
    for (size_t i = 0; i < self->result->files.count; i++) {
        const kept_source *file = &self->result->files.files[i];
        digest_text(&key, file->path);
        digest_contents(&key, file->bytes, file->size);
        if (self->tools.ghdl && has_ending(file->path, VHDL_ENDINGS)) {
            digest_program(&key, self->tools.ghdl);
        }
    }
    return key;
}

static void tell(const build *self, const string_list *notes)
{
    for (size_t i = 0; i < notes->count; i++) {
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

/* The library of the result's files, and the text with that ending that goes with it. NULL if they
 * are not there, or are damaged. */
static const design_interface *load_entry(build *self, const char *ending, const char **text)
{
    digest key = key_of(self);
    const char *library = cache_path(&self->store, key, ".so");
    const char *beside = cache_path(&self->store, key, ending);
    *text = cache_has(beside) ? pool_read(self->kept, beside, NULL) : NULL;
    return *text && cache_has(library) ? load(library, NULL) : NULL;
}

static const design_interface *store_entry(build *self, const build_directory *directory,
                                           const char *ending, const char *text,
                                           panelsim_error *error)
{
    digest key = key_of(self);
    const char *library = cache_path(&self->store, key, ".so");
    cache_prune(&self->store);
    return cache_store_file(&self->store, library, directory_path(directory, "design.so"), error) &&
                   cache_store(&self->store, cache_path(&self->store, key, ending), text,
                               strlen(text), error)
               ? load(library, error)
               : NULL;
}

static const design_interface *load_cached(build *self)
{
    const char *list = cache_path(&self->store, self->command_key, ".inputs");
    size_t size = 0;
    const char *names = cache_has(list) ? pool_read(&self->memory, list, &size) : NULL;
    string_list inputs = {0};
    for (size_t at = 0; names && at < size; at += strlen(names + at) + 1) {
        pool_add(&self->memory, &inputs, names + at);
    }
    const char *text = NULL;
    self->result->files = kept_sources_read(self->kept, &inputs);
    const design_interface *functions = load_entry(self, ".notes", &text);
    if (functions) {
        self->result->is_exact = true;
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
    self->host->note(self->host->context, COMPILING_NOTE);
    bool good = verilate(directory, &self->options, &inputs, &notes, error);
    tell(self, &notes);
    if (!good) {
        return NULL;
    }
    record_inputs(self, &inputs);
    self->result->files = kept_sources_read(self->kept, &inputs);
    /* After an edit while Verilator read, the key may be of other contents than the code. */
    self->result->is_exact = !changed_since(&inputs, start);
    if (!compile_with_runtime(self, directory, error)) {
        return NULL;
    }
    if (!self->result->is_exact) {
        return load(directory_path(directory, "design.so"), error);
    }
    const design_interface *functions =
        store_entry(self, directory, ".notes", pool_join(&self->memory, &notes, "\n"), error);
    return functions && store_inputs(self, &inputs, error) ? functions : NULL;
}

static const char *read_dependencies(build *self, const build_directory *directory)
{
    pool memory = {0};
    string_list lines = {0};
    glob_t found = {0};
    glob(directory_path(directory, "Vdesign_*.cpp"), 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        const char *code = strstr(path, "__Slow") || strstr(path, "__Syms")
                               ? NULL
                               : pool_read(&memory, path, NULL);
        dependencies_read(&lines, &memory, code ? code : "");
    }
    globfree(&found);
    const char *text = pool_join(self->kept, &lines, "\n");
    pool_free(&memory);
    return text;
}

/* A file that is included by its absolute path is read from there, and not from its copy. */
static bool check_read_copies(const build *self, const string_list *inputs, panelsim_error *error)
{
    const kept_sources *kept = &self->result->files;
    for (size_t i = 0; i < kept->count; i++) {
        const kept_source *file = &kept->files[i];
        if (file->bytes && list_has(inputs, file->path) && !kept_source_is_current(file)) {
            return error_set(error,
                             "cannot trace the design as it ran: %s has changed since, and is "
                             "included by a path that no copy can take",
                             file->path);
        }
    }
    return true;
}

static const design_interface *make_traced(build *self, build_directory *directory,
                                           panelsim_error *error)
{
    const kept_sources *kept = &self->result->files;
    string_list inputs = {0}, notes = {0};
    self->host->note(self->host->context,
                     "Compiling the design again, with its signals for the trace.");
    bool current = kept_sources_are_current(kept);
    bool good = current && verilate(directory, &self->options, &inputs, &notes, error);
    if (!current || !kept_sources_are_current(kept)) {
        current = false;
        inputs = (string_list){0};
        directory_close(directory);
        good = directory_open(directory, &self->memory, &self->tools, error) &&
               kept_sources_restore(kept, &self->memory, directory_path(directory, "kept"),
                                    &self->options.input, error) &&
               verilate(directory, &self->options, &inputs, &notes, error) &&
               check_read_copies(self, &inputs, error);
    }
    if (!good || !compile_with_runtime(self, directory, error)) {
        return NULL;
    }
    self->result->dependencies = read_dependencies(self, directory);
    return current
               ? store_entry(self, directory, ".dependencies", self->result->dependencies, error)
               : load(directory_path(directory, "design.so"), error);
}

static const design_interface *load_or_make(build *self, panelsim_error *error)
{
    make_keys(self);
    int lock = cache_lock(&self->store, self->command_key, error);
    if (lock < 0) {
        return NULL;
    }
    bool traced = self->options.traced;
    const design_interface *functions =
        traced ? load_entry(self, ".dependencies", &self->result->dependencies) : load_cached(self);
    build_directory directory;
    if (!functions && directory_open(&directory, &self->memory, &self->tools, error)) {
        functions = (traced ? make_traced : make)(self, &directory, error);
        directory_close(&directory);
    }
    close(lock);
    return functions;
}

static bool find_tools(build *self, panelsim_error *error)
{
    return toolchain_find(&self->tools, &self->memory, error) &&
           cache_open(&self->store, &self->memory, error);
}

bool build_design(compiled_design *result, pool *memory, const run_request *request,
                  const sources *input, const driver_host *host, panelsim_error *error)
{
    build self = {.kept = memory, .result = result, .host = host, .options.input = *input};
    *result = (compiled_design){0};
    if (find_tools(&self, error)) {
        tell(&self, &input->notes);
        find_reached(&self, request);
        result->options = self.options;
        result->functions = load_or_make(&self, error);
    }
    pool_free(&self.memory);
    return result->functions != NULL;
}

bool build_traced_design(compiled_design *result, const compiled_design *plain, pool *memory,
                         const driver_host *host, panelsim_error *error)
{
    if (!plain->is_exact) {
        return error_set(error, "cannot trace the design as it ran: its files changed while they "
                                "were being compiled. Run it again");
    }
    build self = {.kept = memory, .result = result, .host = host, .options = plain->options};
    self.options.traced = true;
    *result = (compiled_design){.options = self.options, .files = plain->files, .is_exact = true};
    result->functions = find_tools(&self, error) ? load_or_make(&self, error) : NULL;
    pool_free(&self.memory);
    return result->functions != NULL;
}
