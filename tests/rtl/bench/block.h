/* What each MODULE.so offers. */
#ifndef RTL_BENCH_BLOCK_H
#define RTL_BENCH_BLOCK_H

#include <stdbool.h>

enum { BLOCK_PORTS_MAX = 128 };

typedef struct block_port {
    const char *name;
    bool input;
    int width;
    unsigned char *bits; /* the lowest first */
} block_port;

typedef struct block {
    block_port ports[BLOCK_PORTS_MAX];
    int port_count;
    void (*evaluate)(struct block *self);
    /* Frees the block. `coverage_path` may be NULL. */
    void (*close)(struct block *self, const char *coverage_path);
} block;

/* The symbol "block_open". Inputs start at 0, and registers at values drawn from the seed. */
typedef block *block_opener(int seed);

#endif
