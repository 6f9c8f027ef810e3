/* The projects of Vivado, ISE, Gowin's IDE and Diamond. */
#include <jansson.h>

#include "base/ascii.h"
#include "project/reader.h"
#include "project/xml.h"

static const xml_element *read_root(project_reader *reader, const char *text, const char *name)
{
    const xml_element *root = xml_read(reader->memory, reader->path, text, reader->error);
    if (root && strcmp(root->name, name) != 0) {
        error_set(reader->error, "%s is not a project: it starts with <%.40s>, not <%s>",
                  reader->path, root->name, name);
        return NULL;
    }
    return root;
}

static const char *vivado_path(project_reader *reader, const char *written)
{
    static const char *const variables[][2] = {
        {"$PSRCDIR", ".srcs"}, {"$PGENDIR", ".gen"}, {"$PIPUSERFILESDIR", ".ip_user_files"}};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        if (starts_with(written, variables[i][0])) {
            return pool_format(reader->memory, "%s%s%s", stem_of(reader->memory, reader->path),
                               variables[i][1], written + strlen(variables[i][0]));
        }
    }
    return starts_with(written, "$PPRDIR")
               ? pool_format(reader->memory, ".%s", written + strlen("$PPRDIR"))
               : written;
}

static bool has_attr(const xml_element *file, const char *name, const char *value)
{
    XML_EACH(attr, file, "Attr")
    {
        if (xml_attribute_is(attr, "Name", name) && xml_attribute_is(attr, "Val", value)) {
            return true;
        }
    }
    return false;
}

static void add_vivado_file(project_reader *reader, const xml_element *file)
{
    const char *path = vivado_path(reader, xml_attribute(file, "Path"));
    if (has_attr(file, "UserDisabled", "1") ||
        (has_attr(file, "UsedIn", "simulation") && !has_attr(file, "UsedIn", "synthesis"))) {
        return;
    }
    if (has_attr(file, "AutoDisabled", "1")) {
        /* It is outside the hierarchy of the project's top, but perhaps not of the user's. */
        project_add_folder(reader, folder_of(reader->memory, path));
    } else {
        project_add_file(reader, path);
    }
}

static void add_vivado_settings(project_reader *reader, const xml_element *set)
{
    XML_EACH(option, set, "Option")
    {
        if (xml_attribute_is(option, "Name", "TopModule")) {
            project_set_top(reader, xml_attribute(option, "Val"));
        } else if (xml_attribute_is(option, "Name", "VerilogDir")) {
            project_add_folder(reader, vivado_path(reader, xml_attribute(option, "Val")));
        }
    }
    XML_EACH(define, set, "Define")
    {
        project_add_setting(reader, &reader->result->defines, xml_attribute(define, "Name"),
                            xml_attribute(define, "Val"));
    }
    XML_EACH(generic, set, "Generic")
    {
        project_add_setting(reader, &reader->result->parameters, xml_attribute(generic, "Name"),
                            xml_attribute(generic, "Val"));
    }
}

bool project_from_vivado(project_reader *reader, const char *text)
{
    const xml_element *root = read_root(reader, text, "Project");
    if (!root) {
        return false;
    }
    const char *active = "";
    XML_EACH(run, root, "Run")
    {
        if (!*active || xml_attribute_is(run, "State", "current")) {
            active = xml_attribute(run, "ConstrsSet");
        }
    }
    XML_EACH(set, root, "FileSet")
    {
        bool design = xml_attribute_is(set, "Type", "DesignSrcs");
        if (design || xml_attribute_is(set, "Type", "BlockSrcs") ||
            (xml_attribute_is(set, "Type", "Constrs") &&
             (!*active || xml_attribute_is(set, "Name", active)))) {
            XML_EACH(file, set, "File")
            {
                add_vivado_file(reader, file);
            }
        }
        if (design) {
            add_vivado_settings(reader, set);
        }
    }
    return true;
}

bool project_from_ise(project_reader *reader, const char *text)
{
    const xml_element *root = read_root(reader, text, "project");
    if (!root) {
        return false;
    }
    XML_EACH(file, root, "file")
    {
        bool built = !xml_find(file, "association", NULL);
        XML_EACH(association, file, "association")
        {
            built |= xml_attribute_is(association, "name", "Implementation");
        }
        if (built) {
            project_add_file(reader, xml_attribute(file, "name"));
        }
    }
    XML_EACH(property, root, "property")
    {
        const char *value = xml_attribute(property, "value");
        string_list parts = pool_split_trimmed(reader->memory, value, "|");
        if (xml_attribute_is(property, "name", "Implementation Top") && parts.count > 1) {
            project_set_top(reader, parts.items[1]); /* "Architecture|top|rtl" */
        } else if (xml_attribute_is(property, "name", "Verilog Macros")) {
            pool_add_all(reader->memory, &reader->result->defines, parts.items);
        } else if (xml_attribute_is(property, "name", "Verilog Include Directories")) {
            for (size_t i = 0; i < parts.count; i++) {
                project_add_folder(reader, parts.items[i]);
            }
        }
    }
    return true;
}

/* The top and the include folders are in a file of their own, which many repositories leave out. */
static bool add_gowin_settings(project_reader *reader)
{
    pool *memory = reader->memory;
    const char *path = locate_in(
        memory, reader->folder,
        pool_format(memory, "impl/%s_process_config.json", stem_of(memory, reader->path)));
    path = path ? path : locate_in(memory, reader->folder, "impl/project_process_config.json");
    const char *text = path ? project_read_part(reader, path) : "{}";
    json_error_t damage;
    json_t *settings = text ? json_loads(text, 0, &damage) : NULL;
    if (!settings) {
        return text && error_set(reader->error, "%s:%d: the JSON is damaged: %s", path, damage.line,
                                 damage.text);
    }
    project_set_top(reader, json_string_value(json_object_get(settings, "TopModule")));
    const json_t *folders = json_object_get(settings, "IncludePath");
    for (size_t i = 0; json_is_string(json_array_get(folders, i)); i++) {
        project_add_folder(reader, json_string_value(json_array_get(folders, i)));
    }
    json_decref(settings);
    return true;
}

bool project_from_gowin(project_reader *reader, const char *text)
{
    const xml_element *root = read_root(reader, text, "Project");
    if (!root) {
        return false;
    }
    XML_EACH(file, root, "File")
    {
        if (!xml_attribute_is(file, "enable", "0")) {
            project_add_file(reader, xml_attribute(file, "path"));
        }
    }
    return add_gowin_settings(reader);
}

bool project_from_diamond(project_reader *reader, const char *text)
{
    const xml_element *root = read_root(reader, text, "BaliProject");
    if (!root) {
        return false;
    }
    XML_EACH(build, root, "Implementation")
    {
        if (!xml_attribute_is(build, "title", xml_attribute(root, "default_implementation"))) {
            continue;
        }
        project_set_top(reader, xml_attribute(xml_find(build, "Options", NULL), "def_top"));
        project_set_top(reader, xml_attribute(xml_find(build, "Options", NULL), "top"));
        XML_EACH(source, build, "Source")
        {
            if (!xml_attribute_is(source, "excluded", "TRUE") &&
                !xml_attribute_is(source, "syn_sim", "SimOnly")) {
                project_add_file(reader, xml_attribute(source, "name"));
            }
        }
    }
    return true;
}
