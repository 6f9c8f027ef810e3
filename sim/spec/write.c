/* From a spec to the text of a panel file. */
#include <string.h>

#include "base/error.h"
#include "base/textbuffer.h"
#include "spec/keys.h"

static void write_value(FILE *out, const char *name, const char *value)
{
    /* Unquoted, these could start a comment. */
    const char *quote = "";
    if (strpbrk(value, "#;")) {
        quote = strchr(value, '"') ? "'" : "\"";
    }
    fprintf(out, "%s = %s%s%s\n", name, quote, value, quote);
}

static void write_keys(FILE *out, const key_table *table, const void *object, uint64_t wanted)
{
    for (size_t i = 0; i < table->count; i++) {
        char buffer[112];
        const char *value = key_write(&table->keys[i], object, buffer, sizeof buffer);
        if (value && wanted >> i & 1) {
            write_value(out, table->keys[i].name, value);
        }
    }
}

static uint64_t keys_that_apply(const panelsim_spec *spec)
{
    uint64_t mask = 0;
    for (size_t i = 0; i < panel_keys.count; i++) {
        const spec_key *key = &panel_keys.keys[i];
        mask |= (uint64_t)(key_fits_link(key, &spec->info, NULL) && key->format <= spec->format)
                << i;
    }
    return mask;
}

static void write_dump(FILE *out, const capability_dump *dump)
{
    fputs(dump_is_empty(dump) ? "" : "\n\n[dpcd]", out);
    for (int i = 0; i < CAPABILITY_BYTES; i++) {
        if (dump->known[i] && (i % 16 == 0 || !dump->known[i - 1])) {
            fprintf(out, "\n%03x =", capability_address(i));
        }
        if (dump->known[i]) {
            fprintf(out, " %02x", dump->bytes[i]);
        }
    }
}

static void write_spec(FILE *out, const panelsim_spec *spec)
{
    fputs("[panel]\n", out);
    write_keys(out, &panel_keys, spec, keys_that_apply(spec));
    fputs("\n[edid]", out);
    for (size_t i = 0; i < spec->info.edid_size; i++) {
        if (i % 16 == 0) {
            fprintf(out, "\n%02zx =", i);
        }
        fprintf(out, " %02x", spec->edid[i]);
    }
    write_dump(out, &spec->dump);
    fputs("\n\n[optics]\n", out);
    write_keys(out, &optics_keys, spec, UINT64_MAX);
    for (size_t i = 0; i < spec->limit_count; i++) {
        fprintf(out, "\n[%s]\n", spec->limits[i].limit.id);
        write_keys(out, &limit_keys, &spec->limits[i], spec->limits[i].given);
    }
    fputs(spec->item_count ? "\n[not_modelled]\n" : "", out);
    for (size_t i = 0; i < spec->item_count; i++) {
        write_value(out, "item", spec->not_modelled[i]);
    }
}

char *panelsim_spec_text(const panelsim_spec *spec, panelsim_error *error)
{
    textbuffer buffer;
    char *text = NULL;
    if (textbuffer_open(&buffer)) {
        write_spec(buffer.out, spec);
        text = textbuffer_close(&buffer);
    }
    if (!text) {
        error_set(error, "out of memory");
    }
    return text;
}
