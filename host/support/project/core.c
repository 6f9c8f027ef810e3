/* FuseSoC's core files, in the form called CAPI2. */
#include <glob.h>
#include <yaml.h>

#include "base/ascii.h"
#include "project/reader.h"

enum { CORE_BYTES_MAX = 256 << 10, BRACKETS_MAX = 64, LOOKUPS_MAX = 1000000 };

typedef struct core_reader {
    project_reader *project;
    yaml_document_t document;
    const char *path, *folder; /* `folder` is relative to the project's */
    const char *tool;
    string_list *cores; /* the names of those that have been asked for */
    size_t lookups;     /* aliases can make a small file stand for a huge one */
} core_reader;

static bool read_core(project_reader *reader, const char *path, const char *folder,
                      const char *text, string_list *cores);

static const char *text_of(core_reader *self, const yaml_node_t *node)
{
    return node && node->type == YAML_SCALAR_NODE
               ? pool_format(self->project->memory, "%.4096s",
                             (const char *)node->data.scalar.value)
               : "";
}

/* An item of a list. Anything else counts as a list of one. */
static const yaml_node_t *item_of(core_reader *self, const yaml_node_t *node, long index)
{
    if (!node || ++self->lookups > LOOKUPS_MAX) {
        return NULL;
    }
    if (node->type != YAML_SEQUENCE_NODE) {
        return index == 0 ? node : NULL;
    }
    const yaml_node_item_t *item = node->data.sequence.items.start;
    return index < node->data.sequence.items.top - item
               ? yaml_document_get_node(&self->document, item[index])
               : NULL;
}

/* The key of a mapping's entry, or NULL past the last. */
static const char *entry_of(core_reader *self, const yaml_node_t *node, long index,
                            const yaml_node_t **value)
{
    if (!node || node->type != YAML_MAPPING_NODE || ++self->lookups > LOOKUPS_MAX ||
        index >= node->data.mapping.pairs.top - node->data.mapping.pairs.start) {
        return NULL;
    }
    const yaml_node_pair_t *pair = node->data.mapping.pairs.start + index;
    const yaml_node_t *key = yaml_document_get_node(&self->document, pair->key);
    *value = yaml_document_get_node(&self->document, pair->value);
    return key->type == YAML_SCALAR_NODE ? (const char *)key->data.scalar.value : "";
}

static const yaml_node_t *merged_member(core_reader *self, const yaml_node_t *node,
                                        const char *name, int depth)
{
    const yaml_node_t *value = NULL, *merged = NULL, *found = NULL;
    const char *key;
    for (long i = 0; (key = entry_of(self, node, i, &value)); i++) {
        if (strcmp(key, name) == 0) {
            return value;
        }
        merged = strcmp(key, "<<") == 0 ? value : merged;
    }
    for (long i = 0; !found && depth < PROJECT_NESTING_MAX && (value = item_of(self, merged, i));
         i++) {
        found = merged_member(self, value, name, depth + 1);
    }
    return found;
}

static const yaml_node_t *member_of(core_reader *self, const yaml_node_t *node, const char *name)
{
    return merged_member(self, node, name, 0);
}

/* The value of "VALUE", "flag? (VALUE)" or "!flag? (VALUE)", or "" if the condition fails. */
static const char *chosen(core_reader *self, const char *text)
{
    pool *memory = self->project->memory;
    string_list parts = pool_split_trimmed(memory, text, "?()");
    if (!strchr(text, '?') || parts.count < 2) {
        return pool_format(memory, "%s", text);
    }
    for (size_t i = 0; i + 1 < parts.count; i++) {
        bool negated = parts.items[i][0] == '!';
        const char *flag = parts.items[i] + negated;
        bool set = (strcmp(flag, "is_toplevel") == 0 && !self->project->depth) ||
                   (starts_with(flag, "tool_") && strcmp(flag + 5, self->tool) == 0);
        if (set == negated) {
            return "";
        }
    }
    return parts.items[parts.count - 1];
}

/* The lists NAME and NAME_append. */
static string_list list_of(core_reader *self, const yaml_node_t *node, const char *name)
{
    pool *memory = self->project->memory;
    const yaml_node_t *lists[] = {member_of(self, node, name),
                                  member_of(self, node, pool_format(memory, "%s_append", name))};
    string_list values = {0};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const yaml_node_t *item;
        for (long j = 0; (item = item_of(self, lists[i], j)); j++) {
            const char *value = chosen(self, text_of(self, item));
            if (*value) {
                pool_add(memory, &values, value);
            }
        }
    }
    return values;
}

static void add_files(core_reader *self, const yaml_node_t *files)
{
    pool *memory = self->project->memory;
    const yaml_node_t *item;
    for (long i = 0; (item = item_of(self, files, i)); i++) {
        const yaml_node_t *options = NULL;
        const char *key = entry_of(self, item, 0, &options);
        const char *name = chosen(self, key ? key : text_of(self, item));
        const char *path = pool_format(memory, "%s/%s", self->folder, name);
        const char *folder = text_of(self, member_of(self, options, "include_path"));
        if (ascii_same(text_of(self, member_of(self, options, "is_include_file")), "true")) {
            project_add_folder(self->project,
                               *folder ? pool_format(memory, "%s/%s", self->folder, folder)
                                       : folder_of(memory, path));
        } else if (*name) {
            project_add_file(self->project, path);
        }
    }
}

/* ">=vendor:library:name:1.0" and "vendor:library:name" give the same. */
static const char *core_name(pool *memory, const char *text)
{
    text += strspn(text, "<>=^~ \"'");
    const char *end = text;
    for (int i = 0; i < 3; i++) {
        end += i && *end == ':';
        end += strcspn(end, ": \"'\n");
    }
    return pool_format(memory, "%.*s", (int)(end - text), text);
}

static bool is_core_named(pool *memory, const char *text, const char *name)
{
    const char *key = strstr(text, "\nname");
    key = key ? strchr(key, ':') : NULL;
    return key && strcmp(core_name(memory, key + 1), name) == 0;
}

/* It is looked for in the project's folder and three levels below. */
static bool add_dependency(core_reader *self, const char *name)
{
    project_reader *reader = self->project;
    glob_t found = {0};
    for (int level = 0; level < 4; level++) {
        glob(pool_format(reader->memory, "%s/%.*s*.core", reader->folder, 2 * level, "*/*/*/"),
             level ? GLOB_APPEND : 0, NULL, &found);
    }
    const char *path = NULL, *text = NULL;
    for (size_t i = 0; !path && i < found.gl_pathc && i < PROJECT_PARTS_MAX; i++) {
        pool trial = {0};
        text = is_plain_file(found.gl_pathv[i]) ? pool_read(&trial, found.gl_pathv[i], NULL) : NULL;
        if (text && is_core_named(&trial, text, name)) {
            path = pool_format(reader->memory, "%s", found.gl_pathv[i]);
        }
        pool_free(&trial);
    }
    globfree(&found);
    if (!path) {
        pool_add(reader->memory, &reader->result->notes,
                 pool_format(reader->memory,
                             "%s depends on the core %s, which is not in its folder. If the design "
                             "needs it, name its .core file too.",
                             self->path, name));
        return true;
    }
    reader->depth++;
    text = project_read_part(reader, path);
    const char *folder = folder_of(reader->memory, path + strlen(reader->folder) + 1);
    bool good = text && read_core(reader, path, folder, text, self->cores);
    reader->depth--;
    return good;
}

static bool add_fileset(core_reader *self, const yaml_node_t *fileset)
{
    pool *memory = self->project->memory;
    string_list needed = list_of(self, fileset, "depend");
    for (size_t i = 0; i < needed.count && self->cores->count < PROJECT_PARTS_MAX; i++) {
        const char *name = core_name(memory, needed.items[i]);
        if (!list_has(self->cores, name)) {
            pool_add(memory, self->cores, name);
            if (!add_dependency(self, name)) {
                return false;
            }
        }
    }
    add_files(self, member_of(self, fileset, "files"));
    add_files(self, member_of(self, fileset, "files_append"));
    return true;
}

static void add_parameter(core_reader *self, const yaml_node_t *declared, const char *setting)
{
    project_reader *reader = self->project;
    const char *name = pool_format(reader->memory, "%.*s", (int)strcspn(setting, "="), setting);
    const yaml_node_t *parameter = member_of(self, declared, name);
    const char *kind = text_of(self, member_of(self, parameter, "paramtype"));
    const char *type = text_of(self, member_of(self, parameter, "datatype"));
    const char *value = strchr(setting, '=') ? strchr(setting, '=') + 1
                                             : text_of(self, member_of(self, parameter, "default"));
    bool define = strcmp(kind, "vlogdefine") == 0;
    if (*value && strcmp(type, "bool") == 0) {
        value = ascii_same(value, "true") ? "1" : define ? "" : "0";
    } else if (*value && !define && (strcmp(type, "str") == 0 || strcmp(type, "file") == 0)) {
        value = pool_format(reader->memory, "\"%s\"", value);
    }
    if (*value && (define || strcmp(kind, "vlogparam") == 0 || strcmp(kind, "generic") == 0)) {
        project_add_setting(reader, define ? &reader->result->defines : &reader->result->parameters,
                            name, value);
    }
}

/* Without a name from the user: `synth`, or the only target that is not for simulation or lint,
 * or `default`. */
static const yaml_node_t *choose_target(core_reader *self, const yaml_node_t *targets)
{
    project_reader *reader = self->project;
    string_list all = {0}, boards = {0};
    const yaml_node_t *target = NULL;
    const char *key;
    for (long i = 0; (key = entry_of(self, targets, i, &target)); i++) {
        pool_add(reader->memory, &all, key);
        if (!strstr(key, "sim") && !strstr(key, "lint") && !strstr(key, "tb") &&
            !strstr(key, "test") && strcmp(key, "default") != 0) {
            pool_add(reader->memory, &boards, key);
        }
    }
    const char *name = reader->target            ? reader->target
                       : list_has(&all, "synth") ? "synth"
                       : boards.count == 1       ? boards.items[0]
                       : boards.count == 0       ? "default"
                                                 : "";
    target = member_of(self, targets, name);
    if (!target) {
        error_set(reader->error, "%s: choose a target, as in %s:NAME. It has %s", self->path,
                  self->path, all.count ? pool_join(reader->memory, &all, ", ") : "none");
    }
    return target;
}

static bool add_target(core_reader *self)
{
    project_reader *reader = self->project;
    const yaml_node_t *root = yaml_document_get_root_node(&self->document);
    const yaml_node_t *targets = member_of(self, root, "targets");
    const yaml_node_t *target =
        reader->depth ? member_of(self, targets, "default") : choose_target(self, targets);
    if (!target) {
        return reader->depth > 0;
    }
    if (!reader->depth) {
        self->tool = text_of(self, member_of(self, target, "default_tool"));
        string_list tops = list_of(self, target, "toplevel");
        project_set_top(reader, tops.count ? tops.items[0] : NULL);
    }
    string_list names = list_of(self, target, "filesets");
    for (size_t i = 0; i < names.count; i++) {
        const yaml_node_t *fileset =
            member_of(self, member_of(self, root, "filesets"), names.items[i]);
        if (!fileset) {
            return error_set(reader->error, "%s:%zu: there is no fileset '%s'", self->path,
                             target->start_mark.line + 1, names.items[i]);
        }
        if (!add_fileset(self, fileset)) {
            return false;
        }
    }
    names = list_of(self, target, "parameters");
    for (size_t i = 0; i < names.count; i++) {
        add_parameter(self, member_of(self, root, "parameters"), names.items[i]);
    }
    return self->lookups <= LOOKUPS_MAX ||
           error_set(reader->error, "%s: its aliases stand for too much", self->path);
}

/* libyaml's time grows with the square of the nesting. */
static bool is_within_limits(const char *text)
{
    int open = 0;
    for (const char *at = text; open <= BRACKETS_MAX && (at = strpbrk(at, "[]{}")); at++) {
        open += *at == '[' || *at == '{' ? 1 : open > 0 ? -1 : 0;
    }
    return open <= BRACKETS_MAX && strlen(text) <= CORE_BYTES_MAX;
}

static bool read_core(project_reader *reader, const char *path, const char *folder,
                      const char *text, string_list *cores)
{
    if (!strstr(text, "CAPI=2")) {
        return error_set(reader->error, "%s:1: a core file must start with CAPI=2:", path);
    }
    if (!is_within_limits(text)) {
        return error_set(reader->error, "%s is over %d KB, or nests more than %d brackets", path,
                         CORE_BYTES_MAX >> 10, BRACKETS_MAX);
    }
    core_reader self = {
        .project = reader, .path = path, .folder = folder, .tool = "", .cores = cores};
    yaml_parser_t parser;
    memory_require(yaml_parser_initialize(&parser) ? &parser : NULL);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    bool good = yaml_parser_load(&parser, &self.document);
    if (good) {
        good = add_target(&self);
        yaml_document_delete(&self.document);
    } else {
        error_set(reader->error, "%s:%zu: the YAML is damaged: %s", path,
                  parser.problem_mark.line + 1, parser.problem ? parser.problem : "out of memory");
    }
    yaml_parser_delete(&parser);
    return good;
}

bool project_from_core(project_reader *reader, const char *text)
{
    string_list cores = {0};
    return read_core(reader, reader->path, ".", text, &cores);
}
