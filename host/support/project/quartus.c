/* Quartus's .qsf, and the .qip and Tcl files that it names. */
#include "base/ascii.h"
#include "constraints/reader.h"
#include "constraints/tcl.h"
#include "project/reader.h"

typedef struct quartus_reader {
    project_reader *project;
    constraints_reader pins;
} quartus_reader;

static bool read_script(project_reader *reader, const char *written, const char *path,
                        const char *text);

static bool follow(project_reader *reader, const char *written)
{
    const char *path = locate_moved(reader->memory, reader->folder, written);
    if (!path || !is_plain_file(path)) {
        project_add_file(reader, written);
        return true;
    }
    reader->depth++;
    const char *text = project_read_part(reader, path);
    bool good = text && read_script(reader, written, path, text);
    reader->depth--;
    return good;
}

/* The one word that is neither a flag nor a flag's value. */
static const char *value_in(const string_list *words)
{
    for (size_t i = 1; i < words->count; i += 2) {
        if (words->items[i][0] != '-' || ascii_digit(words->items[i][1])) {
            return words->items[i];
        }
    }
    return NULL;
}

static bool take_assignment(project_reader *reader, const char *name, const char *value)
{
    static const char *const file_kinds[] = {
        "VERILOG_FILE", "SYSTEMVERILOG_FILE", "VHDL_FILE", "SDC_FILE",  "MIF_FILE", "HEX_FILE",
        "BDF_FILE",     "AHDL_FILE",          "VQM_FILE",  "QSYS_FILE", "IP_FILE",  "EDIF_FILE"};
    for (size_t i = 0; i < COUNT_OF(file_kinds); i++) {
        if (ascii_same(name, file_kinds[i])) {
            project_add_file(reader, value);
        }
    }
    if (ascii_same(name, "TOP_LEVEL_ENTITY")) {
        project_set_top(reader, value);
    } else if (ascii_same(name, "SEARCH_PATH")) {
        project_add_folder(reader, value);
    } else if (ascii_same(name, "VERILOG_INCLUDE_FILE")) {
        project_add_folder(reader, folder_of(reader->memory, value));
    } else if (ascii_same(name, "VERILOG_MACRO")) {
        project_add_setting(reader, &reader->result->defines, value, "");
    } else if (ascii_same(name, "QIP_FILE") || ascii_same(name, "SOURCE_TCL_SCRIPT_FILE")) {
        return follow(reader, value);
    }
    return true;
}

static bool take_command(void *context, const string_list *words, int line, panelsim_error *error)
{
    quartus_reader *self = context;
    const char *command = words->items[0];
    const char *name = tcl_option(words, "-name"), *value = value_in(words);
    if (strcmp(command, "set_global_assignment") == 0) {
        if (!name || (!value && !list_has(words, "-remove") && !list_has(words, "-disable"))) {
            return error_set(error, "set_global_assignment needs -name NAME and a value");
        }
        return !value || take_assignment(self->project, name, value);
    }
    if (strcmp(command, "set_parameter") == 0 && name && value && !tcl_option(words, "-to")) {
        project_add_setting(self->project, &self->project->result->parameters, name, value);
    }
    return strcmp(command, "source") == 0 && value
               ? follow(self->project, value)
               : constraints_take_command(&self->pins, words, line, error);
}

static bool read_script(project_reader *reader, const char *written, const char *path,
                        const char *text)
{
    pool *memory = reader->memory;
    quartus_reader self = {reader,
                           {.all = reader->result->constraints, .memory = memory, .path = path}};
    tcl_script script = {.memory = memory, .path = path, .command = take_command, .context = &self};
    char *slashed = pool_format(memory, "%s", written);
    for (char *at = slashed; (at = strchr(at, '\\'));) {
        *at = '/';
    }
    pool_add(memory, &script.names, "quartus(qip_path)");
    pool_add(memory, &script.values, folder_of(memory, slashed));
    return tcl_read(&script, text, reader->error);
}

/* Unless told otherwise, Quartus takes the project's name for the top and for the .sdc file. */
bool project_from_quartus(project_reader *reader, const char *text)
{
    if (has_ending(reader->path, ".qsf")) {
        const char *name = stem_of(reader->memory, reader->path);
        const char *timing = pool_format(reader->memory, "%s.sdc", name);
        project_set_top(reader, name);
        if (locate_in(reader->memory, reader->folder, timing)) {
            project_add_file(reader, timing);
        }
    }
    return read_script(reader, last_part_of(reader->path), reader->path, text);
}
