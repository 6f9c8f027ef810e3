#include "link/msa.h"

/* Bytes `first` onwards of a group of nine, high byte first. */
static uint32_t field(const uint32_t *group, int first, int bytes)
{
    uint32_t value = 0;
    for (int i = first; i < first + bytes; i++) {
        int from_low = 8 - i;
        value = value << 8 | (group[from_low / 4] >> 8 * (from_low % 4) & 0xFF);
    }
    return value;
}

msa msa_read(const edp_ports *ports)
{
    static const int depths[8] = {6, 8, 10, 12, 16};
    const uint32_t *a = ports->msa_a_o, *b = ports->msa_b_o, *c = ports->msa_c_o,
                   *d = ports->msa_d_o;
    uint32_t mvid = field(a, 0, 3), misc0 = field(d, 6, 1);
    return (msa){.mvid = mvid,
                 .nvid = field(d, 3, 3),
                 .mvids_agree =
                     field(b, 0, 3) == mvid && field(c, 0, 3) == mvid && field(d, 0, 3) == mvid,
                 .h_total = (int)field(a, 3, 2),
                 .v_total = (int)field(a, 5, 2),
                 .h_start = (int)field(b, 3, 2),
                 .v_start = (int)field(b, 5, 2),
                 .h_sync = (int)(field(a, 7, 2) & 0x7FFF),
                 .v_sync = (int)(field(b, 7, 2) & 0x7FFF),
                 .misc0 = (uint8_t)misc0,
                 .misc1 = (uint8_t)field(d, 7, 1),
                 .width = (int)field(c, 3, 2),
                 .height = (int)field(c, 5, 2),
                 .bpc = depths[misc0 >> 5],
                 .format = (int)(misc0 >> 1 & 3),
                 .lanes = *ports->lanes_o};
}

double msa_pixel_clock(const msa *attributes, double symbol_rate)
{
    return attributes->nvid ? symbol_rate * attributes->mvid / attributes->nvid : 0;
}
