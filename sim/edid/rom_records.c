/* Intel hex and Motorola S-records. */
#include "base/ascii.h"
#include "base/error.h"
#include "edid/rom_table.h"

enum { RECORD_DIGITS_MIN = 8, INTEL_DATA = 0, INTEL_SEGMENT = 2, INTEL_UPPER_ADDRESS = 4 };

typedef struct hex_record {
    const char *data; /* NULL unless it is a record of data */
    size_t size;
    uint64_t address;
} hex_record;

typedef struct record_reader {
    const char *at;
    int line;
    uint64_t upper_address;
    const char *fault;
} record_reader;

static uint64_t number_at(const char *digits, size_t bytes)
{
    uint64_t number = 0;
    for (size_t i = 0; i < 2 * bytes; i++) {
        number = number << 4 | (uint64_t)ascii_hex(digits[i]);
    }
    return number;
}

/* The hex digits of the record on this line, or NULL. */
static const char *record_digits(const char *line, size_t *count)
{
    size_t mark = *line == ':' ? 1 : *line == 'S' && ascii_digit(line[1]) ? 2 : 0;
    *count = strspn(line + mark, "0123456789abcdefABCDEF");
    return mark && *count >= RECORD_DIGITS_MIN ? line + mark : NULL;
}

static hex_record read_record(record_reader *in, const char *line)
{
    static const size_t address_sizes[] = {0, 2, 3, 4};
    size_t count;
    const char *digits = record_digits(line, &count);
    bool intel = *line == ':';
    size_t size = digits ? number_at(digits, 1) : 0;
    if (!digits || count != 2 * (size + (intel ? 5 : 1))) {
        in->fault = "is not a record of the length that it states";
        return (hex_record){0};
    }
    uint64_t sum = !intel;
    for (size_t i = 0; i < count; i += 2) {
        sum += number_at(digits + i, 1);
    }
    if (sum % 256 != 0) {
        in->fault = "has a wrong checksum";
        return (hex_record){0};
    }
    if (!intel) {
        size_t head = line[1] <= '3' ? address_sizes[line[1] - '0'] : 0;
        return head && size > head ? (hex_record){digits + 2 + 2 * head, size - head - 1,
                                                  number_at(digits + 2, head)}
                                   : (hex_record){0};
    }
    uint64_t type = number_at(digits + 6, 1);
    if ((type == INTEL_SEGMENT || type == INTEL_UPPER_ADDRESS) && size == 2) {
        in->upper_address = number_at(digits + 8, 2) << (type == INTEL_SEGMENT ? 4 : 16);
    }
    return (hex_record){type == INTEL_DATA ? digits + 8 : NULL, size,
                        in->upper_address + number_at(digits + 2, 2)};
}

static const char *next_line(record_reader *in)
{
    while (*in->at) {
        const char *line = in->at + strspn(in->at, " \t");
        in->at = strchrnul(line, '\n');
        in->at += *in->at == '\n';
        in->line++;
        if (*line && !strchr("\n#;/-", *line)) {
            return line;
        }
    }
    return NULL;
}

static bool next_data(record_reader *in, hex_record *record)
{
    for (const char *line; !in->fault && (line = next_line(in));) {
        *record = read_record(in, line);
        if (record->data && record->size > 0) {
            return true;
        }
    }
    return false;
}

bool rom_read_records(const char *text, rom_table *table, rom_result *result)
{
    size_t count;
    const char *first_line = next_line(&(record_reader){.at = text});
    if (!first_line || !record_digits(first_line, &count)) {
        return false;
    }
    /* Quartus counts its addresses in words, and gives each a record. */
    record_reader in = {.at = text};
    hex_record record, previous = {0};
    uint64_t lowest = UINT64_MAX;
    bool by_words = false;
    for (; next_data(&in, &record); previous = record) {
        lowest = record.address < lowest ? record.address : lowest;
        by_words |= previous.size > 1 && record.address == previous.address + 1;
    }
    if (in.fault) {
        result->outcome = ROM_INCOMPLETE;
        error_set(&result->error, "line %d %s", in.line, in.fault);
        return true;
    }
    for (in = (record_reader){.at = text}; next_data(&in, &record);) {
        size_t step = by_words ? record.size : 1;
        for (size_t i = 0; i < record.size; i += step) {
            size_t address = record.address - lowest + i;
            rom_table_put(table, address, address,
                          (rom_token){ROM_LITERAL, record.data + 2 * i, 2 * step, .line = in.line,
                                      .radix = 16});
        }
    }
    table->marked = true;
    rom_table_finish(table, result);
    return true;
}
