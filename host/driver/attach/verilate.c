#include "attach/verilate.h"

#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "attach/complaint.h"
#include "attach/leniency.h"
#include "attach/ports.h"
#include "attach/time_units.h"

/* The user's options come later, and so win. -fno-split avoids an optimisation that Verilator
 * 5.006 gets wrong for some blocking assignments. */
static const char *const fixed_options[] = {"--prefix",   "Vdesign",
                                            "--timing",   "--timescale",
                                            "1ns/1ps",    "-O3",
                                            "-fno-split", "--x-assign",
                                            "0",          "-DPANELSIM_ATTACH",
                                            "-Wno-fatal", "-Wno-lint",
                                            "-Wno-style", "-Werror-INFINITELOOP",
                                            NULL};

/* Verilator resolves no top-level inout against the outside, so this is bound to each. What the
 * design drives wins; otherwise the line is high unless `low` is set. */
static const char pad_module[] = "module panelsim_pad #(parameter W = 1) (inout [W-1:0] pin);\n"
                                 "  logic [W-1:0] low /*verilator public_flat_rw*/;\n"
                                 "  for (genvar i = 0; i < W; i++) begin : g\n"
                                 "    pullup (pin[i]);\n"
                                 "    assign pin[i] = low[i] ? 1'b0 : 1'bz;\n"
                                 "  end\n"
                                 "endmodule\n";

/* `before` and `after` are words around the user's, each list ending in NULL. Returns the exit
 * status, or -1. */
static int run_once(design_files *design, const char *const *before, const char *const *after,
                    panelsim_error *error)
{
    build_directory *directory = design->directory;
    string_list command = {0};
    pool_add(directory->memory, &command, directory->tools->verilator);
    pool_add_all(directory->memory, &command, fixed_options);
    pool_add_all(directory->memory, &command, before);
    if (!design_files_add_words(design, &command, error)) {
        return -1;
    }
    pool_add_all(directory->memory, &command, after);
    POOL_ADD(directory->memory, &command, "--error-limit", "1000", "--Mdir", directory->folder);

    /* Verilator recurses deeply on large designs, and inherits this limit. */
    struct rlimit stack = {0};
    bool known = getrlimit(RLIMIT_STACK, &stack) == 0;
    if (known) {
        setrlimit(RLIMIT_STACK, &(struct rlimit){stack.rlim_max, stack.rlim_max});
    }
    int status = directory_run(directory, &command, "verilator.log", error);
    if (known) {
        setrlimit(RLIMIT_STACK, &stack);
    }
    return status;
}

/* Runs Verilator again for as long as it asks for VHDL, or refuses what can be mended. */
static bool run(design_files *design, const char *const *before, const char *const *after,
                panelsim_error *error)
{
    for (;;) {
        int status = run_once(design, before, after, error);
        const char *log = directory_translate(design->directory,
                                              directory_read(design->directory, "verilator.log"));
        int converted = status < 0 ? -1 : vhdl_convert(&design->vhdl, log, error);
        if (converted < 0 || (converted == 0 && status == 0)) {
            return converted == 0;
        }
        if (converted == 0 && !leniency_apply(design, log)) {
            return complaint_from_verilator(design, log, status, error);
        }
    }
}

static bool is_misread(const char *log)
{
    return strstr(log, "syntax error") || strstr(log, "SystemVerilog keyword");
}

/* A .v file is read as SystemVerilog first, then as Verilog, in which `bit` and `do` are names. */
static bool read_top(design_files *design, top_module *top, panelsim_error *error)
{
    build_directory *directory = design->directory;
    bool json = directory->tools->verilator_minor >= VERILATOR_WITH_JSON;
    const char *const mode[] = {json ? "--json-only" : "--xml-only", NULL};
    if (!run(design, mode, NULL, error)) {
        if (!is_misread(directory_read(directory, "verilator.log"))) {
            return false;
        }
        panelsim_error second = {0};
        pool_add(directory->memory, &design->options, "+1364-2005ext+v");
        if (!run(design, mode, NULL, &second)) {
            return is_misread(second.message) ? false : error_set(error, "%s", second.message);
        }
    }
    pool *memory = directory->memory;
    return json
               ? ports_read_json(top, memory, directory_read(directory, "Vdesign.tree.json"), error)
               : ports_read_xml(top, memory, directory_read(directory, "Vdesign.xml"), error);
}

static const char *visibility(pool *memory, const build_options *options, const top_module *top)
{
    string_list lines = {0};
    pool_add(memory, &lines, "`verilator_config\n");
    bool has_outputs = false;
    for (size_t i = 0; i < top->count; i++) {
        has_outputs |= top->ports[i].direction != WIRING_INPUT;
    }
    for (size_t i = 0; !has_outputs && i < top->variables.count; i++) {
        pool_add(memory, &lines,
                 pool_format(memory, "public_flat_rw -module \"%s\" -var \"%s\"\n",
                             top->encoded_name, top->variables.items[i]));
    }
    for (size_t i = 0; i < options->named.count; i++) {
        pool_add(memory, &lines,
                 pool_format(memory, "public_flat_rd -module \"%s\" -var \"%s\"\n",
                             top->encoded_name, options->named.items[i]));
    }
    for (size_t i = 0; i < options->reached.count; i++) {
        pool_add(memory, &lines,
                 pool_format(memory, "public_flat_rd -module \"*\" -var \"%s\"\n",
                             options->reached.items[i]));
    }
    return pool_join(memory, &lines, "");
}

/* Only names that encode as themselves are written, so none of them can be read as code. */
static const char *pads(pool *memory, const top_module *top)
{
    string_list lines = {0};
    for (size_t i = 0; i < top->count && strcmp(top->name, top->encoded_name) == 0; i++) {
        const port *pin = &top->ports[i];
        if (pin->direction == WIRING_INOUT && pin->shape == PORT_VECTOR &&
            strcmp(pin->name, pin->member) == 0) {
            pool_add(memory, &lines,
                     pool_format(memory,
                                 "bind \\%s panelsim_pad #($bits(\\%s )) " PAD_PREFIX
                                 "%s (\\%s );\n",
                                 top->name, pin->name, pin->name, pin->name));
        }
    }
    return lines.count ? pool_format(memory, "%s%s", pad_module, pool_join(memory, &lines, ""))
                       : "";
}

static void add_if_absent(pool *memory, string_list *inputs, const char *path)
{
    if (access(path, F_OK) != 0) {
        pool_add(memory, inputs, path);
    }
}

/* `name` was looked for in each folder in turn, and a module under both endings. */
static void add_rivals(pool *memory, const sources *input, const char *name, string_list *inputs)
{
    for (size_t i = 0; i < input->count; i++) {
        if (input->words[i].kind == SOURCE_FOLDER) {
            const char *path = pool_format(memory, "%s/%s", input->words[i].text, name);
            add_if_absent(memory, inputs, path);
            if (ends_with(path, ".v") || ends_with(path, ".sv")) {
                int stem = (int)(strrchr(path, '.') - path);
                add_if_absent(memory, inputs,
                              pool_format(memory, "%.*s%s", stem, path,
                                          ends_with(path, ".v") ? ".sv" : ".v"));
            }
        }
    }
}

static void add_input(pool *memory, const sources *input, const char *path, string_list *inputs)
{
    pool_add(memory, inputs, path);
    for (size_t i = 0; i < input->count; i++) {
        if (input->words[i].kind == SOURCE_FILE && strcmp(input->words[i].text, path) == 0) {
            return;
        }
    }
    if (*path != '/') {
        add_rivals(memory, input, path, inputs);
    }
    for (size_t i = 0; i < input->count; i++) {
        const char *folder = input->words[i].text;
        folder += starts_with(folder, "./") && !starts_with(path, "./") ? 2 : 0;
        if (input->words[i].kind == SOURCE_FOLDER && starts_with(path, folder)) {
            add_rivals(memory, input, path + strlen(folder), inputs);
        }
    }
}

/* Verilator lists each file that it read as: S SIZE INODE TIMES... "PATH". Later versions put a
 * hash in quotes before the path. */
static bool list_inputs(const design_files *design, string_list *inputs, panelsim_error *error)
{
    build_directory *directory = design->directory;
    const sources *input = design->input;
    string_list lines =
        pool_split(directory->memory, directory_read(directory, "Vdesign__verFiles.dat"), "\n");
    bool listed = false;
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i], *quote = memrchr(line, '"', strlen(line) - 1);
        if (*line == 'S' && quote) {
            listed = true;
            const char *path =
                directory_translate(directory, pool_format(directory->memory, "%.*s",
                                                           (int)strlen(quote) - 2, quote + 1));
            if (!starts_with(path, directory->folder) && !ends_with(path, "verilator_bin")) {
                add_input(directory->memory, input, path, inputs);
            }
        }
    }
    pool_add_all(directory->memory, inputs, design_files_read_by_others(design).items);
    if (!listed) {
        return error_set(error, "Verilator did not list the files that it read");
    }
    for (size_t i = 0; i < input->count; i++) {
        const source_word *word = &input->words[i];
        if ((word->kind == SOURCE_FILE || word->kind == SOURCE_LIBRARY) &&
            !list_has(inputs, word->text)) {
            pool_add(directory->memory, inputs, word->text);
        }
    }
    return true;
}

bool verilate(build_directory *directory, const build_options *options, string_list *inputs,
              string_list *notes, panelsim_error *error)
{
    pool *memory = directory->memory;
    design_files design = {.directory = directory, .input = &options->input, .notes = notes};
    top_module top = {0};
    if (!design_files_read(&design, error) || !read_top(&design, &top, error)) {
        return false;
    }
    const char *const before[] = {"--cc", directory_path(directory, "visible.vlt"),
                                  options->traced ? "--public-flat-rw" : NULL, NULL};
    const char *const after[] = {directory_path(directory, "pads.sv"), "--skip-identical", NULL};
    const char *configuration =
        pool_format(memory, "%s%s", visibility(memory, options, &top),
                    time_units_protect(memory, directory_read(directory, "Vdesign.xml")));
    return directory_write(directory, "visible.vlt", configuration, error) &&
           directory_write(directory, "pads.sv", pads(memory, &top), error) &&
           run(&design, before, after, error) &&
           directory_write(directory, "ports.inc",
                           ports_table(&top, memory, directory_read(directory, "Vdesign.h")),
                           error) &&
           list_inputs(&design, inputs, error);
}
