#include "replay/format.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/error.h"
#include "base/unicode.h"
#include "dpcd/kernel_log.h"
#include "paths/inputs.h"

/* A log may come after a mail's prose, so it is looked for further than the others. */
#define SNIFFED 65536
#define SNIFFED_FOR_SIGNALS 4096

/* An FST file is a chain of blocks: a type, then a 64-bit length that counts itself. */
#define FST_HEADER "\0\0\0\0\0\0\0\x01\x49"
#define FST_BLOCK_HEAD 9
#define FST_WRAPPED 0xFE
#define FST_UNFINISHED 0xFF

static const struct {
    const char *magic;
    const char *advice;
} others[] = {
    {"PK\x03\x04", "a zip archive. Export a sigrok session with sigrok-cli -O vcd, a Saleae "
                   "capture as CSV, and an ILA's data with write_hw_ila_data -csv_file"},
    {"<SALEAE>", "Saleae's binary export; export the digital channels as CSV"},
    {"GHDLwave", "GHDL's own format; run GHDL with --fst=FILE or --vcd=FILE instead"},
    {"\xFD\x37zXZ", "compressed with xz; unpack it, or use gzip"},
    {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it, or use gzip"},
    {"BZh", "compressed with bzip2; unpack it, or use gzip"},
    {"version https://git-lfs", "a Git LFS pointer; fetch the file itself with git lfs pull"},
};

static bool is_fst(const char *start, size_t size)
{
    return size >= FST_BLOCK_HEAD && (memcmp(start, FST_HEADER, FST_BLOCK_HEAD) == 0 ||
                                      ((unsigned char)start[0] == FST_WRAPPED && !start[1]));
}

/* Whether it has a row of two fields or more; its reader will say if it is no capture. */
static bool may_be_csv(const char *text, size_t length)
{
    for (size_t index = 0; index < length; index++) {
        if ((unsigned char)text[index] < '\t') {
            return false;
        }
    }
    return strpbrk(text, ",;\t") != NULL;
}

static bool identify_text(capture_file *file, const char *start, size_t size, panelsim_error *error)
{
    static const char *const keywords[] = {"$date",  "$version", "$timescale",
                                           "$scope", "$comment", "$var"};
    for (size_t index = 0; index < COUNT_OF(others); index++) {
        size_t length = strlen(others[index].magic);
        if (size >= length && memcmp(start, others[index].magic, length) == 0) {
            return error_set(error, "this is %s", others[index].advice);
        }
    }
    char text[3 * SNIFFED + 1];
    unicode_decoder in = unicode_detect((const uint8_t *)start, size);
    size_t length = (size_t)(unicode_to_utf8(&in, text) - text);
    text[length] = '\0';
    bool is_log = kernel_log_is_likely(text);
    length = length < SNIFFED_FOR_SIGNALS ? length : SNIFFED_FOR_SIGNALS;
    text[length] = '\0';
    for (size_t index = 0; index < COUNT_OF(keywords); index++) {
        if (memmem(text, length, keywords[index], strlen(keywords[index]))) {
            return true;
        }
    }
    file->log = is_log;
    file->csv = !file->log && may_be_csv(text, length);
    return file->log || file->csv ||
           error_set(error, size ? "this is not a VCD, FST or CSV file, or a kernel log"
                                 : "the file is empty");
}

static bool copy_out(capture_file *file, gzFile in, const char *start, int size,
                     panelsim_error *error)
{
    FILE *copy = tmpfile();
    bool written = copy && fwrite(start, (size_t)size, 1, copy) == 1;
    char buffer[1 << 16];
    while (written && (size = gzread(in, buffer, sizeof buffer)) > 0) {
        written = fwrite(buffer, (size_t)size, 1, copy) == 1;
    }
    file->copy = written && fflush(copy) == 0 ? fcntl(fileno(copy), F_DUPFD_CLOEXEC, 0) : -1;
    int cause = errno;
    if (copy) {
        fclose(copy);
    }
    if (file->copy < 0) {
        return error_set(error, "cannot copy it to a temporary file: %s", strerror(cause));
    }
    snprintf(file->path, sizeof file->path, "/proc/%ld/fd/%d", (long)getpid(), file->copy);
    return size == 0 || error_set(error, "its gzip compression is corrupt");
}

/* The FST code trusts these lengths, and would loop on a bad one or stop without a word. Names
 * come last in the file; until it is closed, they are in a second file beside it. */
static bool check_fst_blocks(capture_file *file, panelsim_error *error)
{
    int descriptor = open(file->path, O_RDONLY | O_CLOEXEC);
    uint64_t size = (uint64_t)file->size;
    uint64_t at = 0;
    bool named = false;
    unsigned char head[FST_BLOCK_HEAD];
    while (at < size && pread(descriptor, head, sizeof head, (off_t)at) == sizeof head) {
        uint64_t length;
        memcpy(&length, head + 1, sizeof length);
        length = be64toh(length);
        if (head[0] == FST_UNFINISHED || length < sizeof length || length >= size - at) {
            break;
        }
        named |= head[0] == 4 || head[0] == 6 || head[0] == 7 || head[0] == FST_WRAPPED;
        at += 1 + length;
    }
    close(descriptor);
    char names[PATH_MAX + 8];
    snprintf(names, sizeof names, "%s.hier", file->path);
    input_record(names);
    file->unclosed = !named;
    return named || access(names, R_OK) == 0 ||
           error_set(error,
                     "this FST file is cut off or corrupt at byte %llu, and the names of its "
                     "signals, which come last, are lost. Let the simulation close the file",
                     (unsigned long long)at);
}

static bool identify(capture_file *file, gzFile in, bool regular, panelsim_error *error)
{
    char start[SNIFFED];
    int size = gzread(in, start, sizeof start);
    if (size < 0) {
        return error_set(error, "%s",
                         gzdirect(in) ? strerror(errno) : "its gzip compression is corrupt");
    }
    file->fst = is_fst(start, (size_t)size);
    if (!file->fst && !identify_text(file, start, (size_t)size, error)) {
        return false;
    }
    bool in_place = regular && ((!file->fst && !file->log) || gzdirect(in));
    return in_place || copy_out(file, in, start, size, error);
}

bool capture_file_open(capture_file *file, const char *path, panelsim_error *error)
{
    *file = (capture_file){.copy = -1};
    input_record(path);
    struct stat status;
    gzFile in = stat(path, &status) == 0 ? gzopen(path, "rbe") : NULL;
    if (!in) {
        return error_set(error, "%s", strerror(errno));
    }
    /* A program that is handed the path must not take it for an option. */
    text_append(file->path, sizeof file->path, "%s%s", *path == '-' ? "./" : "", path);
    bool known = identify(file, in, S_ISREG(status.st_mode), error);
    gzclose(in);
    if (known && file->copy >= 0) {
        fstat(file->copy, &status);
    }
    file->size = (double)status.st_size;
    return known && (!file->fst || check_fst_blocks(file, error));
}

void capture_file_close(capture_file *file)
{
    if (file->copy >= 0) {
        close(file->copy);
    }
}
