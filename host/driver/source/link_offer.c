#include "source/link_offer.h"

#include "base/error.h"

enum { TABLE_UNITS_PER_RATE = 1350, DPCD_1_4 = 0x14 }; /* the table counts in 200 kb/s */

link_offer offer_from_capabilities(const uint8_t dpcd[OFFER_CAPABILITY_BYTES])
{
    int wait_code = dpcd[0xE] & 0x7F;
    return (link_offer){.lanes = dpcd[2] & 0x1F,
                        .rate = dpcd[1],
                        .enhanced_framing = dpcd[2] & 0x80,
                        .tps3 = dpcd[2] & 0x40,
                        .tps4 = dpcd[3] & 0x80,
                        .has_edp_block = dpcd[0xD] & 0x08,
                        .clock_wait_code = dpcd[0] >= DPCD_1_4 ? 0 : wait_code,
                        .wait_code = wait_code};
}

void offer_add_table(link_offer *offer, const uint8_t bytes[OFFER_TABLE_BYTES])
{
    for (size_t entry = 0; entry < PANELSIM_LINK_RATES_MAX; entry++) {
        int units = bytes[2 * entry] | bytes[2 * entry + 1] << 8;
        if (units == 0) {
            break;
        }
        int rate = units / TABLE_UNITS_PER_RATE;
        offer->table[entry] =
            (uint8_t)(units % TABLE_UNITS_PER_RATE == 0 && rate <= PANELSIM_HBR3 ? rate : 0);
    }
}

int offer_table_entry(const link_offer *offer, int rate)
{
    for (int entry = 0; entry < PANELSIM_LINK_RATES_MAX; entry++) {
        if (offer->table[entry] == rate) {
            return entry;
        }
    }
    return -1;
}

/* A table exists to save power, so its lowest rate that will do is taken. Without one, a rate above
 * HBR is used only where nothing slower will do. */
size_t offer_list_rates(const link_offer *offer, int rates[PANELSIM_LINK_RATES_MAX],
                        size_t *spare_from)
{
    static const int standard[] = {PANELSIM_HBR, PANELSIM_RBR, PANELSIM_HBR2, PANELSIM_HBR3};
    size_t count = 0;
    *spare_from = 0;
    for (int rate = 1; rate <= PANELSIM_HBR3; rate++) {
        if (offer_table_entry(offer, rate) >= 0) {
            rates[count++] = rate;
        }
    }
    if (count > 0) {
        return count;
    }
    for (size_t i = 0; i < COUNT_OF(standard); i++) {
        if (standard[i] <= offer->rate) {
            rates[count++] = standard[i];
            *spare_from += standard[i] <= PANELSIM_HBR;
        }
    }
    return count;
}

int offer_highest_rate(const link_offer *offer)
{
    int rates[PANELSIM_LINK_RATES_MAX];
    size_t spare_from = 0;
    int highest = 0;
    for (size_t i = offer_list_rates(offer, rates, &spare_from); i > 0; i--) {
        highest = rates[i - 1] > highest ? rates[i - 1] : highest;
    }
    return highest;
}
