/* The folder that keeps compiled designs, each named by a digest of all that went into it. */
#ifndef ATTACH_CACHE_H
#define ATTACH_CACHE_H

#include "pool/pool.h"

/* 128-bit FNV-1a. */
typedef struct digest {
    __extension__ unsigned __int128 state;
} digest;

digest digest_start(void);
void digest_text(digest *sum, const char *text);
/* A file's contents, or with NULL the fact that there is none. */
void digest_contents(digest *sum, const char *bytes, size_t size);
/* A program's place, size and date, which stand for its version. */
void digest_program(digest *sum, const char *path);

typedef struct cache {
    pool *memory;
    const char *folder; /* absolute */
} cache;

/* $PANELSIM_CACHE, or panelsim in the user's cache folder. */
bool cache_open(cache *self, pool *memory, panelsim_error *error);
const char *cache_path(const cache *self, digest key, const char *ending);
/* Whether the entry is there; it then counts as used today. */
bool cache_has(const char *entry);

/* Waits until no other run builds this key. Closing the result unlocks it; -1 on failure. */
int cache_lock(const cache *self, digest key, panelsim_error *error);

/* Others see the whole entry or none of it. */
bool cache_store(const cache *self, const char *entry, const void *bytes, size_t size,
                 panelsim_error *error);
bool cache_store_file(const cache *self, const char *entry, const char *path,
                      panelsim_error *error);

/* Removes the entries that have not been used for 30 days. */
void cache_prune(const cache *self);

#endif
