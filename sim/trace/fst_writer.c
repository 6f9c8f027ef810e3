/* GTKWave's FST format. No library offers it everywhere: Debian packages none, and the writer in
 * Verilator 5.048 has no text signals.
 *
 * A file is a row of blocks, each a tag and a big-endian length: the header, the changes, the
 * signals' widths and their names. */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "trace/fst_bytes.h"
#include "trace/wavefile.h"

enum { BLOCK_HEADER = 0, BLOCK_WIDTHS = 3, BLOCK_NAMES = 4, BLOCK_CHANGES = 8 };
enum { NAME_REAL = 3, NAME_WIRE = 16, NAME_TEXT = 21, NAME_SCOPE = 254, NAME_END_SCOPE = 255 };
enum { VERSION_BYTES = 128, DATE_BYTES = 119, FEMTOSECONDS = -15 };
enum { HELD_BYTES_MAX = 16 << 20 };

typedef struct fst_signal {
    fst_bytes changes;  /* in this block */
    uint64_t last_time; /* the place of the last of those among the block's times */
    size_t value;       /* where it lies in `values` */
} fst_signal;

typedef struct fst_writer {
    wavefile base;
    FILE *stream;
    fst_bytes names, widths;
    fst_bytes signals; /* an array of fst_signal */
    uint64_t signal_count, scope_count, block_count;
    panelsim_time first_time, time;
    fst_bytes values; /* of every signal, now */

    /* The block that is being gathered. */
    fst_bytes first_values, times;
    uint64_t time_count, held;
    panelsim_time block_time;
} fst_writer;

static fst_writer *fst_of(wavefile *file)
{
    return (fst_writer *)file;
}

static fst_signal *signal_at(const fst_writer *fst, size_t index)
{
    return (fst_signal *)(void *)fst->signals.data + index;
}

static void note_failure(fst_writer *fst, bool failed, int failure)
{
    if (failed && fst->base.failure == 0) {
        fst->base.failure = failure != 0 ? failure : EIO;
    }
}

/* Frees the body. */
static void write_block(fst_writer *fst, uint8_t tag, fst_bytes *body)
{
    fst_bytes head = {0};
    fst_put_byte(&head, tag);
    fst_put_u64(&head, body->size + 8);
    note_failure(fst, head.failed || body->failed, ENOMEM);
    if (fst->base.failure == 0) {
        bool written = fwrite(head.data, head.size, 1, fst->stream) == 1 &&
                       fwrite(body->data, body->size, 1, fst->stream) == 1;
        note_failure(fst, !written, errno);
    }
    fst_bytes_free(&head);
    fst_bytes_free(body);
}

static void write_header(fst_writer *fst)
{
    static const double byte_order = M_E;
    static const char version[VERSION_BYTES + DATE_BYTES] = "panelsim trace 1";
    fst_bytes body = {0};
    fst_put_u64(&body, (uint64_t)fst->first_time);
    fst_put_u64(&body, (uint64_t)fst->time);
    fst_put(&body, &byte_order, sizeof byte_order);
    fst_put_u64(&body, HELD_BYTES_MAX);
    fst_put_u64(&body, fst->scope_count);
    fst_put_u64(&body, fst->signal_count); /* with aliases, of which there are none */
    fst_put_u64(&body, fst->signal_count);
    fst_put_u64(&body, fst->block_count);
    fst_put_byte(&body, (uint8_t)FEMTOSECONDS);
    fst_put(&body, version, sizeof version);
    fst_put_byte(&body, 0); /* Verilog */
    fst_put_u64(&body, 0);  /* no offset of time */
    write_block(fst, BLOCK_HEADER, &body);
}

static void enter_scope(wavefile *file, const char *name)
{
    fst_writer *fst = fst_of(file);
    fst_put(&fst->names, (const uint8_t[]){NAME_SCOPE, 0 /* a module */}, 2);
    fst_put(&fst->names, name, strlen(name) + 1);
    fst_put_byte(&fst->names, 0); /* of no named type */
    fst->scope_count++;
}

static void leave_scope(wavefile *file)
{
    fst_put_byte(&fst_of(file)->names, NAME_END_SCOPE);
}

static void declare(wavefile *file, const char *name, wave_kind kind, int width)
{
    static const uint8_t types[] = {
        [WAVE_BITS] = NAME_WIRE, [WAVE_REAL] = NAME_REAL, [WAVE_TEXT] = NAME_TEXT};
    static const double unknown = NAN;
    fst_writer *fst = fst_of(file);
    size_t size = kind == WAVE_BITS ? (size_t)width : kind == WAVE_REAL ? sizeof unknown : 0;
    fst_put(&fst->names, (const uint8_t[]){types[kind], 0 /* no direction */}, 2);
    fst_put(&fst->names, name, strlen(name) + 1);
    fst_put_varint(&fst->names, size);
    fst_put_varint(&fst->names, 0); /* no alias */
    fst_put_varint(&fst->widths, kind == WAVE_BITS ? size : kind == WAVE_REAL ? 0 : UINT32_MAX);

    fst_put(&fst->signals, &(fst_signal){.value = fst->values.size}, sizeof(fst_signal));
    for (size_t i = 0; i < size; i++) {
        fst_put_byte(&fst->values, kind == WAVE_BITS ? 'x' : ((const uint8_t *)&unknown)[i]);
    }
    note_failure(fst, fst->signals.failed || fst->values.failed, ENOMEM);
    fst->signal_count += !fst->signals.failed;
}

/* Each signal's changes, then a table of where they begin. */
static void put_changes(fst_writer *fst, fst_bytes *body)
{
    fst_bytes places = {0};
    size_t last_place = body->size;
    uint64_t unchanged = 0;
    fst_put_byte(body, 'Z'); /* zlib */
    for (size_t i = 0; i < fst->signal_count; i++) {
        fst_signal *signal = signal_at(fst, i);
        if (signal->changes.size == 0 && !signal->changes.failed) {
            unchanged++;
            continue;
        }
        if (unchanged) {
            fst_put_varint(&places, unchanged << 1);
        }
        fst_put_signed_varint(&places, (body->size - last_place) << 1 | 1);
        last_place = body->size;
        unchanged = 0;

        fst_bytes packed = fst_compress(&signal->changes);
        fst_put_varint(body, packed.size == signal->changes.size ? 0 : signal->changes.size);
        fst_move(body, &packed);
        fst_bytes_free(&signal->changes);
        signal->last_time = 0;
    }
    if (unchanged) {
        fst_put_varint(&places, unchanged << 1);
    }
    size_t size = fst_move(body, &places);
    fst_put_u64(body, size);
}

static void write_changes(fst_writer *fst)
{
    fst_bytes body = {0};
    fst_put_u64(&body, (uint64_t)fst->block_time);
    fst_put_u64(&body, (uint64_t)fst->time);
    fst_put_u64(&body, fst->held); /* the memory that a reader needs */

    fst_bytes packed = fst_compress(&fst->first_values);
    fst_put_varint(&body, fst->first_values.size);
    fst_put_varint(&body, packed.size);
    fst_put_varint(&body, fst->signal_count);
    fst_move(&body, &packed);

    fst_put_varint(&body, fst->signal_count);
    put_changes(fst, &body);

    packed = fst_compress(&fst->times);
    size_t packed_size = fst_move(&body, &packed);
    fst_put_u64(&body, fst->times.size);
    fst_put_u64(&body, packed_size);
    fst_put_u64(&body, fst->time_count);
    write_block(fst, BLOCK_CHANGES, &body);

    fst_bytes_free(&fst->first_values);
    fst_bytes_free(&fst->times);
    fst->time_count = fst->held = 0;
    fst->block_count++;
}

static void set_time(wavefile *file, panelsim_time time)
{
    fst_writer *fst = fst_of(file);
    if (fst->held + fst->times.size >= HELD_BYTES_MAX) {
        write_changes(fst);
    }
    if (fst->time_count == 0) {
        fst_put(&fst->first_values, fst->values.data, fst->values.size);
        fst->first_time = fst->block_count == 0 ? time : fst->first_time;
        fst->block_time = time;
        fst->time = 0;
    }
    fst_put_varint(&fst->times, (uint64_t)(time - fst->time));
    fst->time = time;
    fst->time_count++;
}

/* Adds a change: how many times have passed since the last, above `code_bits` bits of `code`.
 * `value` is what the signal now holds. */
static void add_change(fst_writer *fst, uint32_t index, unsigned code, int code_bits,
                       const void *value, size_t value_size)
{
    if (fst->time_count == 0) {
        set_time(&fst->base, 0);
    }
    fst_signal *signal = signal_at(fst, index);
    uint64_t now = fst->time_count - 1;
    fst->held -= signal->changes.size;
    fst_put_varint(&signal->changes, (now - signal->last_time) << code_bits | code);
    fst->held += signal->changes.size;
    signal->last_time = now;
    if (value_size) {
        memcpy(fst->values.data + signal->value, value, value_size);
    }
}

static void add_data(fst_writer *fst, uint32_t index, const void *data, size_t size)
{
    fst_put(&signal_at(fst, index)->changes, data, size);
    fst->held += size;
}

static void set_bits(wavefile *file, uint32_t signal, const char *digits, int width)
{
    fst_writer *fst = fst_of(file);
    size_t count = (size_t)width;
    if (file->failure) {
        return;
    }
    bool binary = !memchr(digits, 'x', count) && !memchr(digits, 'z', count);
    if (width == 1) {
        unsigned code = binary ? (*digits == '1' ? 2U : 0U) : (*digits == 'z' ? 3U : 1U);
        add_change(fst, signal, code, binary ? 2 : 4, digits, 1);
        return;
    }
    add_change(fst, signal, !binary, 1, digits, count);
    if (!binary) {
        add_data(fst, signal, digits, count);
    }
    for (size_t first = 0; binary && first < count; first += 8) {
        uint8_t byte = 0;
        for (size_t bit = first; bit < first + 8; bit++) {
            byte = (uint8_t)(byte << 1 | (bit < count && digits[bit] == '1'));
        }
        add_data(fst, signal, &byte, 1);
    }
}

static void set_real(wavefile *file, uint32_t signal, double value)
{
    if (!file->failure) {
        add_change(fst_of(file), signal, 1, 1, &value, sizeof value);
        add_data(fst_of(file), signal, &value, sizeof value);
    }
}

static void set_text(wavefile *file, uint32_t signal, const char *text)
{
    fst_writer *fst = fst_of(file);
    const char *shown = *text ? text : " ";
    if (!file->failure) {
        fst_bytes *changes = &signal_at(fst, signal)->changes;
        add_change(fst, signal, 0, 1, NULL, 0);
        fst->held -= changes->size;
        fst_put_varint(changes, strlen(shown));
        fst->held += changes->size;
        add_data(fst, signal, shown, strlen(shown));
    }
}

static void write_declarations(fst_writer *fst)
{
    fst_bytes body = {0}, packed = fst_compress(&fst->widths);
    fst_put_u64(&body, fst->widths.size);
    fst_put_u64(&body, fst->signal_count);
    fst_move(&body, &packed);
    write_block(fst, BLOCK_WIDTHS, &body);

    packed = fst_gzip(&fst->names);
    fst_put_u64(&body, fst->names.size);
    fst_move(&body, &packed);
    write_block(fst, BLOCK_NAMES, &body);
}

static int close_file(wavefile *file)
{
    fst_writer *fst = fst_of(file);
    if (fst->time_count == 0) {
        set_time(file, 0); /* readers refuse a file with no block of changes */
    }
    write_changes(fst);
    write_declarations(fst);
    bool rewound = fseek(fst->stream, 0, SEEK_SET) == 0;
    note_failure(fst, !rewound, errno);
    write_header(fst);
    bool closed = fclose(fst->stream) == 0;
    note_failure(fst, !closed, errno);

    int failure = file->failure;
    fst_bytes_free(&fst->names);
    fst_bytes_free(&fst->widths);
    fst_bytes_free(&fst->signals);
    fst_bytes_free(&fst->values);
    free(fst);
    return failure;
}

wavefile *fst_writer_open(const char *path)
{
    /* The header is written again at the end, and opening a pipe would wait for its reader. */
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) {
        errno = ESPIPE;
        return NULL;
    }
    fst_writer *fst = calloc(1, sizeof *fst);
    if (!fst || !(fst->stream = fopen(path, "wbe"))) {
        int failure = errno;
        free(fst);
        errno = failure;
        return NULL;
    }
    fst->base = (wavefile){enter_scope, leave_scope, declare,    set_time, set_bits,
                           set_real,    set_text,    close_file, 0};
    write_header(fst);
    return &fst->base;
}
