#include "trace/fst_bytes.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { LEVEL = 2, ZLIB_WINDOW = 15, GZIP_WINDOW = 16 + ZLIB_WINDOW, MEMORY_LEVEL = 8 };

void fst_bytes_free(fst_bytes *bytes)
{
    free(bytes->data);
    *bytes = (fst_bytes){0};
}

static bool reserve(fst_bytes *bytes, size_t more)
{
    if (!bytes->failed && more > bytes->capacity - bytes->size) {
        size_t capacity = 2 * bytes->size + more + 32;
        uint8_t *data = realloc(bytes->data, capacity);
        bytes->failed = !data;
        if (data) {
            bytes->data = data;
            bytes->capacity = capacity;
        }
    }
    return !bytes->failed && bytes->data;
}

void fst_put(fst_bytes *bytes, const void *data, size_t size)
{
    if (size && reserve(bytes, size)) {
        memcpy(bytes->data + bytes->size, data, size);
        bytes->size += size;
    }
}

void fst_put_byte(fst_bytes *bytes, uint8_t value)
{
    fst_put(bytes, &value, 1);
}

void fst_put_u64(fst_bytes *bytes, uint64_t value)
{
    for (int shift = 56; shift >= 0; shift -= 8) {
        fst_put_byte(bytes, (uint8_t)(value >> shift));
    }
}

static void put_groups(fst_bytes *bytes, uint64_t value, uint64_t last_max)
{
    for (; value > last_max; value >>= 7) {
        fst_put_byte(bytes, (uint8_t)(value | 0x80));
    }
    fst_put_byte(bytes, (uint8_t)value);
}

void fst_put_varint(fst_bytes *bytes, uint64_t value)
{
    put_groups(bytes, value, 0x7F);
}

void fst_put_signed_varint(fst_bytes *bytes, uint64_t value)
{
    put_groups(bytes, value, 0x3F);
}

size_t fst_move(fst_bytes *bytes, fst_bytes *from)
{
    size_t size = from->size;
    bytes->failed |= from->failed;
    fst_put(bytes, from->data, size);
    fst_bytes_free(from);
    return size;
}

static fst_bytes deflated(const fst_bytes *plain, int window)
{
    fst_bytes packed = {.failed = true};
    z_stream stream = {.next_in = plain->data, .avail_in = (uInt)plain->size};
    if (plain->failed || deflateInit2(&stream, LEVEL, Z_DEFLATED, window, MEMORY_LEVEL,
                                      Z_DEFAULT_STRATEGY) != Z_OK) {
        return packed;
    }
    packed.failed = false;
    if (reserve(&packed, deflateBound(&stream, plain->size))) {
        stream.next_out = packed.data;
        stream.avail_out = (uInt)packed.capacity;
        packed.failed = deflate(&stream, Z_FINISH) != Z_STREAM_END;
        packed.size = stream.total_out;
    }
    deflateEnd(&stream);
    return packed;
}

fst_bytes fst_compress(const fst_bytes *plain)
{
    fst_bytes packed = deflated(plain, ZLIB_WINDOW);
    if (packed.size >= plain->size) {
        packed.size = 0;
        fst_put(&packed, plain->data, plain->size);
    }
    return packed;
}

fst_bytes fst_gzip(const fst_bytes *plain)
{
    return deflated(plain, GZIP_WINDOW);
}
