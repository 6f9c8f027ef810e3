#include <errno.h>
#include <inttypes.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "trace/wavefile.h"

typedef struct vcd_writer {
    wavefile base;
    FILE *stream;
    locale_t plain_numbers;
    uint32_t signals;
    bool defined;
} vcd_writer;

static vcd_writer *vcd_of(wavefile *file)
{
    return (vcd_writer *)file;
}

static void put_code(FILE *stream, uint32_t signal)
{
    enum { FIRST = '!', CODES = '~' - '!' + 1 };
    do {
        putc_unlocked(FIRST + (int)(signal % CODES), stream);
        signal /= CODES;
    } while (signal != 0);
}

static void end_change(vcd_writer *vcd, uint32_t signal)
{
    put_code(vcd->stream, signal);
    putc_unlocked('\n', vcd->stream);
    if (ferror_unlocked(vcd->stream) && vcd->base.failure == 0) {
        vcd->base.failure = errno != 0 ? errno : EIO;
    }
}

static void enter_scope(wavefile *file, const char *name)
{
    fprintf(vcd_of(file)->stream, "$scope module %s $end\n", name);
}

static void leave_scope(wavefile *file)
{
    fputs("$upscope $end\n", vcd_of(file)->stream);
}

static void declare(wavefile *file, const char *name, wave_kind kind, int width)
{
    static const char *const types[] = {
        [WAVE_BITS] = "wire", [WAVE_REAL] = "real", [WAVE_TEXT] = "string"};
    vcd_writer *vcd = vcd_of(file);
    fprintf(vcd->stream, "$var %s %d ", types[kind], kind == WAVE_REAL ? 64 : width);
    put_code(vcd->stream, vcd->signals++);
    fprintf(vcd->stream, " %s $end\n", name);
}

static void set_time(wavefile *file, panelsim_time time)
{
    vcd_writer *vcd = vcd_of(file);
    if (!vcd->defined) {
        fputs("$enddefinitions $end\n", vcd->stream);
        vcd->defined = true;
    }
    fprintf(vcd->stream, "#%" PRId64 "\n", time);
}

static void set_bits(wavefile *file, uint32_t signal, const char *digits, int width)
{
    vcd_writer *vcd = vcd_of(file);
    if (width == 1) {
        putc_unlocked(digits[0], vcd->stream);
    } else {
        putc_unlocked('b', vcd->stream);
        fwrite_unlocked(digits, 1, (size_t)width, vcd->stream);
        putc_unlocked(' ', vcd->stream);
    }
    end_change(vcd, signal);
}

static void set_real(wavefile *file, uint32_t signal, double value)
{
    vcd_writer *vcd = vcd_of(file);
    locale_t before = uselocale(vcd->plain_numbers);
    fprintf(vcd->stream, "r%.17g ", value);
    uselocale(before);
    end_change(vcd, signal);
}

/* Strings are GTKWave's extension: one word, with octal escapes. */
static void set_text(wavefile *file, uint32_t signal, const char *text)
{
    vcd_writer *vcd = vcd_of(file);
    putc_unlocked('s', vcd->stream);
    for (const unsigned char *at = (const unsigned char *)(*text ? text : " "); *at; at++) {
        if (*at <= ' ' || *at > '~' || *at == '\\') {
            fprintf(vcd->stream, "\\%03o", *at);
        } else {
            putc_unlocked(*at, vcd->stream);
        }
    }
    putc_unlocked(' ', vcd->stream);
    end_change(vcd, signal);
}

static int close_file(wavefile *file)
{
    vcd_writer *vcd = vcd_of(file);
    int failure = file->failure;
    bool damaged = ferror(vcd->stream);
    errno = 0;
    if ((fclose(vcd->stream) != 0 || damaged) && failure == 0) {
        failure = errno != 0 ? errno : EIO;
    }
    freelocale(vcd->plain_numbers);
    free(vcd);
    return failure;
}

wavefile *vcd_writer_open(const char *path)
{
    vcd_writer *vcd = calloc(1, sizeof *vcd);
    if (!vcd) {
        return NULL;
    }
    vcd->plain_numbers = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    vcd->stream = vcd->plain_numbers ? fopen(path, "we") : NULL;
    if (!vcd->stream) {
        int failure = errno;
        if (vcd->plain_numbers) {
            freelocale(vcd->plain_numbers);
        }
        free(vcd);
        errno = failure;
        return NULL;
    }
    vcd->base = (wavefile){enter_scope, leave_scope, declare,    set_time, set_bits,
                           set_real,    set_text,    close_file, 0};
    fputs("$version panelsim trace 1 $end\n$timescale 1 fs $end\n", vcd->stream);
    return &vcd->base;
}
