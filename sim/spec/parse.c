/* From the text of a panel file to a spec. */
#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "base/textfile.h"
#include "spec/keys.h"
#include "spec/limits.h"

enum { NAME_BYTES_MAX = 80 };

typedef struct spec_reader {
    panelsim_spec *spec;
    uint64_t panel_given, optics_given;
    int panel_lines[64];
    int edid_line, dpcd_line, optics_line;
    int blame; /* the line that a late check finds at fault, or 0 */
} spec_reader;

static const panelsim_info default_info = {.links = 1,
                                           .black_video = true,
                                           .video_timeout = 0.05,
                                           .lanes = 2,
                                           .max_rate = PANELSIM_HBR,
                                           .dpcd_revision = 0x12,
                                           .edp_revision = 0x02,
                                           .enhanced_framing = true,
                                           .assr = true,
                                           .hpd_delay = 0.04,
                                           .aux_half_bit = 0.5e-6,
                                           .bad_lane = -1};

static const panelsim_optical default_optical = {
    .luminance = 300,
    .contrast = 1000,
    .gamma = 2.2,
    .to_white = 0.005,
    .to_black = 0.005,
    .primaries = {{0.64, 0.33}, {0.30, 0.60}, {0.15, 0.06}, {0.3127, 0.3290}}};

static bool read_key(panelsim_spec *spec, const key_table *table, void *object, uint64_t *given,
                     const char *name, const char *value, panelsim_error *error)
{
    const spec_key *key = key_find(table, name, error);
    if (!key) {
        return false;
    }
    if (*given & key_bit(table, name)) {
        return error_set(error, "'%s' is given twice in this section", name);
    }
    *given |= key_bit(table, name);
    return key_read(key, object, value, spec, error) || error_prefix(error, "%s: ", name);
}

static bool read_panel_key(spec_reader *file, const char *name, const char *value, int line,
                           panelsim_error *error)
{
    panelsim_spec *spec = file->spec;
    if (!read_key(spec, &panel_keys, spec, &file->panel_given, name, value, error)) {
        return false;
    }
    file->panel_lines[key_find(&panel_keys, name, NULL) - panel_keys.keys] = line;
    if (spec->format > SPEC_FORMAT) {
        return error_set(error, "this file has format %d, and this panelsim reads formats up to %d",
                         spec->format, SPEC_FORMAT);
    }
    return true;
}

/* A row's key is the offset of its first byte, so a lost row cannot go unnoticed. */
static bool read_edid_row(panelsim_spec *spec, const char *name, const char *value,
                          panelsim_error *error)
{
    size_t *size = &spec->info.edid_size;
    char *end;
    if (strtoul(name, &end, 16) != *size || *end) {
        return error_set(error, "the next row of the EDID has the offset %02zx, not '%.40s'", *size,
                         name);
    }
    for (const char *at = value; *at; at += 2, at += strspn(at, " \t,")) {
        if (ascii_hex(at[0]) < 0 || ascii_hex(at[1]) < 0) {
            return error_set(error, "'%.8s' is not a byte of two hex digits", at);
        }
        if (*size == sizeof spec->edid) {
            return error_set(error, "an EDID has at most %zu bytes", sizeof spec->edid);
        }
        spec->edid[(*size)++] = (uint8_t)(ascii_hex(at[0]) * 16 + ascii_hex(at[1]));
    }
    return true;
}

static bool read_dpcd_row(panelsim_spec *spec, const char *name, const char *value,
                          panelsim_error *error)
{
    char *end;
    unsigned long address = strtoul(name, &end, 16);
    if (*end || ascii_hex(*name) < 0 || address >= PANELSIM_DPCD_SIZE) {
        return error_set(error, "'%.40s' is not the hex address of a capability", name);
    }
    for (const char *at = value; *at; at += 2, at += strspn(at, " \t,"), address++) {
        int index = capability_index((uint32_t)address);
        if (ascii_hex(at[0]) < 0 || ascii_hex(at[1]) < 0) {
            return error_set(error, "'%.8s' is not a byte of two hex digits", at);
        }
        if (index < 0 || spec->dump.known[index]) {
            return error_set(error, "DPCD %03lX is %s", address,
                             index < 0 ? "not a capability" : "given twice");
        }
        spec->dump.bytes[index] = (uint8_t)(ascii_hex(at[0]) * 16 + ascii_hex(at[1]));
        spec->dump.known[index] = true;
    }
    return true;
}

static bool read_item(panelsim_spec *spec, const char *name, const char *value,
                      panelsim_error *error)
{
    static const char *const only[] = {"item"};
    if (strcmp(name, only[0]) != 0) {
        return suggest_unknown(error, "key", name, only, 1);
    }
    if (spec->item_count == SPEC_ITEMS_MAX) {
        return error_set(error, "[not_modelled] holds at most %d items", SPEC_ITEMS_MAX);
    }
    spec->not_modelled[spec->item_count] = spec_keep_text(spec, value, error);
    return spec->not_modelled[spec->item_count++] != NULL;
}

static bool read_entry(void *context, const char *section, const char *name, const char *value,
                       int line, panelsim_error *error)
{
    spec_reader *file = context;
    panelsim_spec *spec = file->spec;
    if (!*section) {
        return error_set(
            error, "'%.80s' stands before any section; a panel file opens with [panel]", name);
    }
    if (strcmp(section, "panel") == 0) {
        return read_panel_key(file, name, value, line, error);
    }
    if (strcmp(section, "edid") == 0) {
        file->edid_line = line;
        return read_edid_row(spec, name, value, error);
    }
    if (strcmp(section, "dpcd") == 0) {
        file->dpcd_line = line;
        return read_dpcd_row(spec, name, value, error);
    }
    if (strcmp(section, "optics") == 0) {
        file->optics_line = line;
        return read_key(spec, &optics_keys, spec, &file->optics_given, name, value, error);
    }
    if (strcmp(section, "not_modelled") == 0) {
        return read_item(spec, name, value, error);
    }
    spec_limit *entry = limits_open(spec, section, line, error);
    return entry && read_key(spec, &limit_keys, entry, &entry->given, name, value, error);
}

static int line_of(const spec_reader *file, const char *name)
{
    return file->panel_lines[key_find(&panel_keys, name, NULL) - panel_keys.keys];
}

static bool valid_id(const char *id)
{
    const char *end = id;
    while (ascii_word(*end) || *end == '.' || *end == '-') {
        end++;
    }
    return !*end && end - id < PANELSIM_ID_SIZE;
}

static bool close_panel(spec_reader *file, panelsim_error *error)
{
    static const char *const required[] = {"format", "id", "link"};
    panelsim_info *info = &file->spec->info;
    for (size_t i = 0; i < COUNT_OF(required); i++) {
        if (!line_of(file, required[i])) {
            return error_set(error, "[panel] lacks '%s'", required[i]);
        }
    }
    file->blame = line_of(file, "id");
    if (!valid_id(info->id)) {
        return error_set(error, "an id has up to %d letters, digits, '.', '-' and '_'",
                         PANELSIM_ID_SIZE - 1);
    }
    file->blame = line_of(file, "name");
    info->name = info->name ? info->name : info->id;
    if (strlen(info->name) > NAME_BYTES_MAX) {
        return error_set(error, "a name has at most %d bytes", NAME_BYTES_MAX);
    }
    for (size_t i = 0; i < panel_keys.count; i++) {
        file->blame = file->panel_lines[i];
        if (file->blame && !key_fits_link(&panel_keys.keys[i], info, error)) {
            return false;
        }
        if (file->blame && panel_keys.keys[i].format > file->spec->format) {
            file->spec->format = panel_keys.keys[i].format;
        }
    }
    file->blame = line_of(file, info->width ? "width" : "height");
    if (!info->width != !info->height) {
        return error_set(error, "'width' and 'height' go together");
    }
    return true;
}

static bool close_edid(spec_reader *file, panelsim_error *error)
{
    panelsim_spec *spec = file->spec;
    size_t size = spec->info.edid_size;
    file->blame = file->edid_line;
    if (size == 0 || size % EDID_BLOCK != 0) {
        return error_set(error, "[edid] holds %zu bytes, and an EDID is one or more blocks of %d",
                         size, EDID_BLOCK);
    }
    if (!panelsim_edid_decode(spec->edid, size, &spec->own_edid, error)) {
        return false;
    }
    return (spec->info.width && !spec->info.generic) ||
           spec_adopt_size(spec, &spec->own_edid, error);
}

/* Settings that the file leaves out are the dump's. */
static bool close_dpcd(spec_reader *file, panelsim_error *error)
{
    panelsim_spec *spec = file->spec;
    file->blame = file->dpcd_line;
    if (file->dpcd_line && (!value_check_link("[dpcd]", ON_EDP, spec->info.link, error) ||
                            !capabilities_adopt_dump(spec, file->panel_given, error))) {
        return false;
    }
    capabilities_refresh(spec);
    return true;
}

/* Colours that the file leaves out are the EDID's. */
static bool close_optics(spec_reader *file, panelsim_error *error)
{
    panelsim_spec *spec = file->spec;
    panelsim_optical stated = spec->optical;
    spec_adopt_colours(spec, &spec->own_edid);
    if (file->optics_given & key_bit(&optics_keys, "gamma")) {
        spec->optical.gamma = stated.gamma;
    }
    static const char *const colours[] = {"red", "green", "blue", "white"};
    for (size_t i = 0; i < COUNT_OF(colours); i++) {
        if (file->optics_given & key_bit(&optics_keys, colours[i])) {
            memcpy(spec->optical.primaries[i], stated.primaries[i], sizeof stated.primaries[i]);
        }
    }
    file->blame = file->optics_line;
    return spec_primaries_valid(&spec->optical) ||
           error_set(error, "[optics]: white must lie inside the triangle of red, green and blue");
}

static bool close_limits(spec_reader *file, panelsim_error *error)
{
    for (size_t i = 0; i < file->spec->limit_count; i++) {
        spec_limit *entry = &file->spec->limits[i];
        file->blame = entry->line;
        if (!limits_close(file->spec, entry, error)) {
            return error_prefix(error, "[%s]: ", entry->limit.id);
        }
    }
    return true;
}

static bool close_file(spec_reader *file, const char *name, panelsim_error *error)
{
    if (close_panel(file, error) && close_edid(file, error) && close_dpcd(file, error) &&
        close_optics(file, error) && close_limits(file, error)) {
        return true;
    }
    return file->blame ? error_prefix(error, "%s:%d: ", name, file->blame)
                       : error_prefix(error, "%s: ", name);
}

panelsim_spec *spec_parse(const char *name, const char *text, panelsim_error *error)
{
    panelsim_spec *spec = calloc(1, sizeof *spec);
    if (!spec) {
        error_set(error, "out of memory");
        return NULL;
    }
    spec->info = default_info;
    spec->info.edid = spec->edid;
    spec->edp.final_swing = spec->edp.final_pre_emphasis = -1;
    spec->optical = default_optical;
    spec_reader file = {.spec = spec};
    if (!textfile_parse_ini(name, text, read_entry, &file, error) ||
        !close_file(&file, name, error)) {
        free(spec);
        return NULL;
    }
    return spec;
}
