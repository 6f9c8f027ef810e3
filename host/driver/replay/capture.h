/* A capture of any format: its declarations, then its changes as often as they are wanted. */
#ifndef REPLAY_CAPTURE_H
#define REPLAY_CAPTURE_H

#include "replay/csv.h"
#include "replay/format.h"

typedef struct capture {
    capture_file file;
    bool converted; /* FST that is read through fst2vcd */
    header head;
    csv_layout layout;
} capture;

/* It is to be closed even after a failure. `convert` asks for fst2vcd even if there is FST code,
 * and `radix` is for CSV that states none. */
bool capture_open(capture *recording, const char *path, bool convert, csv_radix radix,
                  panelsim_error *error);
void capture_close(capture *recording);

/* `take` gets each block in turn, or NULL while it has to wait, and returns false to stop. */
typedef struct block_sink {
    bool (*take)(void *context, const change_block *block);
    void *context;
} block_sink;

/* False if the reading broke down before it could hand over a last block. */
bool capture_read(const capture *recording, const routes *map, bool ahead, block_sink sink,
                  panelsim_error *error);

#endif
