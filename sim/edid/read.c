#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/textfile.h"
#include "edid/rom_table.h"

static size_t from_binary(const uint8_t *contents, size_t size,
                          uint8_t bytes[PANELSIM_EDID_BYTES_MAX], panelsim_error *error)
{
    size_t extra = size % EDID_BLOCK;
    if (size > EDID_BLOCK && extra >= 1 && extra <= 2 && contents[size - 1] == '\n') {
        size -= extra; /* an editor's line end */
    }
    if (size % EDID_BLOCK != 0) {
        return error_set(error, "%zu bytes are not a whole number of %d-byte EDID blocks", size,
                         EDID_BLOCK);
    }
    if (size > PANELSIM_EDID_BYTES_MAX) {
        size = (1 + (size_t)contents[126]) * EDID_BLOCK; /* the start of a whole EEPROM */
    }
    if (size > PANELSIM_EDID_BYTES_MAX) {
        return error_set(error, "the EDID is longer than the limit of %d bytes",
                         PANELSIM_EDID_BYTES_MAX);
    }
    memcpy(bytes, contents, size);
    return size;
}

/* The reader of lines knows logs and dumps; that of tables knows radixes, addresses and words, and
 * so is believed wherever a file has any of those. */
static size_t from_text(char *text, uint8_t bytes[PANELSIM_EDID_BYTES_MAX], panelsim_error *error)
{
    rom_table *table = calloc(1, sizeof *table);
    if (!table) {
        return error_set(error, "out of memory");
    }
    rom_result rom = {0};
    if (!rom_read_records(text, table, &rom) && strlen(text) <= ROM_SOURCE_MAX) {
        rom_read_source(text, table, &rom);
    }
    free(table);
    size_t count = edid_from_text(text, bytes, error);
    bool agrees = rom.outcome == ROM_EDID
                      ? count >= rom.size && memcmp(bytes, rom.bytes, rom.size) == 0
                      : count > 0 && rom.outcome == ROM_BROKEN;
    if (rom.outcome == ROM_NO_EDID || rom.plain_hex || agrees) {
        return count;
    }
    if (rom.outcome != ROM_EDID) {
        return error_set(error, "%s", rom.error.message);
    }
    memcpy(bytes, rom.bytes, rom.size);
    return rom.size;
}

size_t panelsim_edid_parse(const uint8_t *contents, size_t size,
                           uint8_t bytes[PANELSIM_EDID_BYTES_MAX], panelsim_error *error)
{
    if (size == 0) {
        return error_set(error, "the file is empty, as sysfs leaves it for an unused connector");
    }
    if (size >= EDID_HEADER_SIZE && memcmp(contents, EDID_HEADER, EDID_HEADER_SIZE) == 0) {
        return from_binary(contents, size, bytes, error);
    }
    char *text = textfile_decode(contents, size, error);
    if (!text) {
        return error_prefix(error, "no EDID header (00 ff ff ff ff ff ff 00) at the start, and ");
    }
    size_t count = from_text(text, bytes, error);
    free(text);
    return count;
}

size_t panelsim_edid_read(const char *path, uint8_t bytes[PANELSIM_EDID_BYTES_MAX],
                          panelsim_error *error)
{
    size_t size;
    uint8_t *contents = textfile_read_bytes(path, &size, error);
    if (!contents) {
        return 0;
    }
    size_t count = panelsim_edid_parse(contents, size, bytes, error);
    if (count == 0) {
        error_prefix(error, "%s: ", path);
    }
    free(contents);
    return count;
}
