/* Growing strings of bytes, in the encodings of an FST file. */
#ifndef TRACE_FST_BYTES_H
#define TRACE_FST_BYTES_H

#include "panelsim/base.h"

/* Empty when all zero. */
typedef struct fst_bytes {
    uint8_t *data;
    size_t size, capacity;
    bool failed; /* for want of memory; whatever is made from it fails too */
} fst_bytes;

/* Leaves it empty. */
void fst_bytes_free(fst_bytes *bytes);

void fst_put(fst_bytes *bytes, const void *data, size_t size);
void fst_put_byte(fst_bytes *bytes, uint8_t value);
/* Big-endian. */
void fst_put_u64(fst_bytes *bytes, uint64_t value);
/* LEB128. The second is for a reader that takes the number as signed. */
void fst_put_varint(fst_bytes *bytes, uint64_t value);
void fst_put_signed_varint(fst_bytes *bytes, uint64_t value);

/* Adds `from`, frees it, and returns its size. */
size_t fst_move(fst_bytes *bytes, fst_bytes *from);

/* A zlib stream if that is shorter, and otherwise a copy: a reader tells which by the size. */
fst_bytes fst_compress(const fst_bytes *plain);
fst_bytes fst_gzip(const fst_bytes *plain);

#endif
