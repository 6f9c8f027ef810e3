/* The transmitter's secondary packets against lane bytes that were made elsewhere. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sender/edp_packet.h"
#include "support/shared.h"

static size_t read_bytes(const char *text, uint8_t *bytes, size_t capacity)
{
    size_t count = 0;
    for (char *end = NULL; count < capacity; text = end) {
        bytes[count] = (uint8_t)strtoul(text, &end, 16);
        if (end == text) {
            break;
        }
        count++;
    }
    return count;
}

Test(encoder, every_lane_of_every_vector)
{
    FILE *file = fopen(shared_path("protocol/sdp-vectors.txt"), "r");
    cr_assert(file);
    panelsim_secondary_packet packet = {.size = 0};
    int lanes_checked = 0;
    for (char line[512]; fgets(line, sizeof line, file);) {
        if (strncmp(line, "header ", 7) == 0) {
            read_bytes(line + 7, packet.header, sizeof packet.header);
        } else if (strncmp(line, "payload ", 8) == 0) {
            packet.size = read_bytes(line + 8, packet.payload, sizeof packet.payload);
        } else if (strncmp(line, "lane ", 5) == 0) {
            int lane = line[5] - '0', lane_count = line[7] - '0';
            uint8_t expected[48];
            uint16_t symbols[4][50];
            size_t count = read_bytes(line + 8, expected, sizeof expected);
            cr_assert_eq(edp_packet_words(&packet, lane_count), count + 2);
            edp_packet_write(&packet, lane_count,
                             (uint16_t *[]){symbols[0], symbols[1], symbols[2], symbols[3]}, 0);
            for (size_t i = 0; i < count; i++) {
                cr_assert_eq(symbols[lane][1 + i], expected[i], "byte %zu of %s", i, line);
            }
            lanes_checked++;
        }
    }
    fclose(file);
    cr_assert_geq(lanes_checked, 27);
}
