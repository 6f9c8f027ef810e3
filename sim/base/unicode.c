#include "base/unicode.h"

static bool is_character(uint32_t code)
{
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

size_t utf8_decode(const uint8_t *bytes, size_t size, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = bytes[0];
    if (bytes[0] < 0x80) {
        return 1;
    }
    size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8 || length > size) {
        return 0;
    }
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    return *code >= least[length] && is_character(*code) ? length : 0;
}

char *utf8_encode(char *out, uint32_t code)
{
    static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[more] | code >> 6 * more);
    while (more-- > 0) {
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    }
    return out;
}

static uint32_t peek_unit(const unicode_decoder *in)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < in->width && in->at + i < in->end; i++) {
        unit |= (uint32_t)in->at[i] << 8 * (in->big_endian ? in->width - 1 - i : i);
    }
    return unit;
}

/* A byte-order mark settles it. Without one, wide text still gives itself away: most of its first
 * units are ASCII characters, which bytes of any other text never add up to. */
static bool reads_as(unicode_decoder in)
{
    if ((size_t)(in.end - in.at) < in.width) {
        return false;
    }
    if (peek_unit(&in) == UNICODE_BYTE_ORDER_MARK) {
        return true;
    }
    int units = 0, plain = 0;
    for (; units < 256 && (size_t)(in.end - in.at) >= in.width; units++, in.at += in.width) {
        plain += peek_unit(&in) >= '\t' && peek_unit(&in) < 0x7F;
    }
    return 2 * plain > units;
}

unicode_decoder unicode_detect(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < 4; i++) {
        unicode_decoder wide = {bytes, bytes + size, .width = i < 2 ? 4 : 2, .big_endian = i % 2};
        if (reads_as(wide)) {
            return wide;
        }
    }
    return (unicode_decoder){bytes, bytes + size, .width = 1};
}

static uint32_t next_narrow(unicode_decoder *in)
{
    /* Where Windows-1252 differs from Latin-1. */
    static const uint16_t from_0x80[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    uint32_t code;
    size_t length = utf8_decode(in->at, (size_t)(in->end - in->at), &code);
    if (length > 0) {
        in->at += length;
        return code;
    }
    in->legacy = true;
    code = *in->at++;
    return code < 0xA0 ? from_0x80[code % 32] : code;
}

uint32_t unicode_next(unicode_decoder *in)
{
    if (in->width == 1) {
        return next_narrow(in);
    }
    uint32_t code = peek_unit(in);
    in->at += in->width;
    if (in->width == 2 && code >> 10 == 0x36 && in->end - in->at >= 2 &&
        peek_unit(in) >> 10 == 0x37) {
        code = 0x10000 + ((code & 0x3FF) << 10 | (peek_unit(in) & 0x3FF));
        in->at += in->width;
    }
    return is_character(code) ? code : UNICODE_REPLACEMENT;
}

char *unicode_to_utf8(unicode_decoder *in, char *out)
{
    while ((size_t)(in->end - in->at) >= in->width) {
        uint32_t code = unicode_next(in);
        out = code == UNICODE_BYTE_ORDER_MARK ? out : utf8_encode(out, code);
    }
    return out;
}
