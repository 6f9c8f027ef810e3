/* fstapi never checks a write, so this watches errno around it and reads the file back. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "trace/wavefile.h"

#ifdef HAVE_FST_CODE
#include <fstapi.h>

enum {
    BLOCK_BYTES = 16 << 20,  /* of changes held in memory; fstapi's own limit is 128 MB and more */
    SCRATCH_BYTES = 1 << 20, /* fstapi maps temporary files, and crashes if they come out short */
    CHANGE_OVERHEAD = 5
};

typedef struct fst_writer {
    wavefile base;
    void *context;
    char *path;
    size_t held;
} fst_writer;

static fst_writer *fst_of(wavefile *file)
{
    return (fst_writer *)file;
}

static void note_errno(wavefile *file)
{
    bool lost = errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO;
    if (lost && file->failure == 0) {
        file->failure = errno;
    }
}

static void enter_scope(wavefile *file, const char *name)
{
    fstWriterSetScope(fst_of(file)->context, FST_ST_VCD_MODULE, name, NULL);
}

static void leave_scope(wavefile *file)
{
    fstWriterSetUpscope(fst_of(file)->context);
}

static void declare(wavefile *file, const char *name, wave_kind kind, int width)
{
    static const enum fstVarType types[] = {[WAVE_BITS] = FST_VT_VCD_WIRE,
                                            [WAVE_REAL] = FST_VT_VCD_REAL,
                                            [WAVE_TEXT] = FST_VT_GEN_STRING};
    errno = 0;
    fstWriterCreateVar(fst_of(file)->context, types[kind], FST_VD_IMPLICIT,
                       kind == WAVE_BITS ? (uint32_t)width : 0, name, 0);
    note_errno(file);
}

static void set_time(wavefile *file, panelsim_time time)
{
    fst_writer *fst = fst_of(file);
    if (fst->held >= BLOCK_BYTES) {
        fstWriterFlushContext(fst->context);
        fst->held = 0;
    }
    errno = 0;
    fstWriterEmitTimeChange(fst->context, (uint64_t)time);
    note_errno(file);
}

static void set_bits(wavefile *file, uint32_t signal, const char *digits, int width)
{
    fstWriterEmitValueChange(fst_of(file)->context, signal + 1, digits);
    fst_of(file)->held += (size_t)width + CHANGE_OVERHEAD;
}

static void set_real(wavefile *file, uint32_t signal, double value)
{
    fstWriterEmitValueChange(fst_of(file)->context, signal + 1, &value);
    fst_of(file)->held += sizeof value + CHANGE_OVERHEAD;
}

static void set_text(wavefile *file, uint32_t signal, const char *text)
{
    const char *shown = *text ? text : " ";
    size_t length = strlen(shown);
    fstWriterEmitVariableLengthValueChange(fst_of(file)->context, signal + 1, shown,
                                           (uint32_t)length);
    fst_of(file)->held += length + CHANGE_OVERHEAD;
}

/* Each block is a tag and a big-endian length. They must fill the file and end in the names. */
static bool blocks_are_whole(const char *path)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        return false;
    }
    struct stat status = {0};
    bool whole = fstat(fileno(stream), &status) == 0;
    uint8_t head[9] = {FST_BL_SKIP};
    for (uint64_t at = 0; whole && at != (uint64_t)status.st_size;) {
        whole =
            fseeko(stream, (off_t)at, SEEK_SET) == 0 && fread(head, sizeof head, 1, stream) == 1;
        uint64_t length = 0;
        for (size_t i = 1; i < sizeof head; i++) {
            length = length << 8 | head[i];
        }
        whole = whole && head[0] != FST_BL_SKIP && length < (uint64_t)status.st_size - at;
        at += 1 + length;
    }
    fclose(stream);
    return whole && head[0] == FST_BL_HIER;
}

static int close_file(wavefile *file)
{
    fst_writer *fst = fst_of(file);
    errno = 0;
    fstWriterClose(fst->context);
    note_errno(file);
    int failure = file->failure;
    if (failure == 0 && !blocks_are_whole(fst->path)) {
        failure = EIO;
    }
    free(fst->path);
    free(fst);
    return failure;
}

/* fstapi unlinks its path and seeks in it: so follow links here, and take only a regular file. */
static char *regular_file_at(const char *path)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0666);
    if (descriptor < 0) {
        return NULL;
    }
    struct stat status;
    bool regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    close(descriptor);
    if (!regular) {
        errno = ESPIPE;
        return NULL;
    }
    return realpath(path, NULL);
}

static bool has_scratch_space(void)
{
    struct statvfs disk;
    if (statvfs(P_tmpdir, &disk) == 0 && disk.f_blocks != 0 &&
        disk.f_bavail * disk.f_frsize < SCRATCH_BYTES) {
        errno = ENOSPC;
        return false;
    }
    return true;
}

wavefile *fst_writer_open(const char *path)
{
    fst_writer *fst = calloc(1, sizeof *fst);
    if (!fst) {
        return NULL;
    }
    fst->path = has_scratch_space() ? regular_file_at(path) : NULL;
    fst->context = fst->path ? fstWriterCreate(fst->path, 1) : NULL;
    if (!fst->context) {
        int failure = errno;
        free(fst->path);
        free(fst);
        errno = failure;
        return NULL;
    }
    fst->base = (wavefile){enter_scope, leave_scope, declare,    set_time, set_bits,
                           set_real,    set_text,    close_file, 0};
    fstWriterSetTimescale(fst->context, -15);
    fstWriterSetVersion(fst->context, "panelsim trace 1");
    return &fst->base;
}

#else

wavefile *fst_writer_open(const char *path)
{
    (void)path;
    errno = ENOTSUP;
    return NULL;
}

#endif
