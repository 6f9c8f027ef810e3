/* What an EDID says about a panel. */
#ifndef PANELSIM_EDID_H
#define PANELSIM_EDID_H

#include "base.h"

PANELSIM_BEGIN_DECLS

#define PANELSIM_EDID_BYTES_MAX 1024
#define PANELSIM_EDID_MODES_MAX 32

typedef struct panelsim_edid {
    char vendor[4];
    unsigned product;
    char name[32];
    int bpc; /* 0 when not stated */
    int width_mm, height_mm;
    double gamma;           /* 0 when not stated */
    double primaries[4][2]; /* CIE x and y of red, green, blue and white */
    bool checksum_ok;
    int mode_count;
    panelsim_mode modes[PANELSIM_EDID_MODES_MAX]; /* detailed timings, in the order stored */
} panelsim_edid;

/* Fails only if the bytes are no EDID at all: nonconformity is usual in real ones. */
bool panelsim_edid_decode(const uint8_t *bytes, size_t size, panelsim_edid *edid,
                          panelsim_error *error);

/* Reads an EDID file in any supported form. Returns the byte count, or 0 on failure. */
size_t panelsim_edid_read(const char *path, uint8_t bytes[PANELSIM_EDID_BYTES_MAX],
                          panelsim_error *error);
/* The same for the contents of such a file. */
size_t panelsim_edid_parse(const uint8_t *contents, size_t size,
                           uint8_t bytes[PANELSIM_EDID_BYTES_MAX], panelsim_error *error);

PANELSIM_END_DECLS

#endif
