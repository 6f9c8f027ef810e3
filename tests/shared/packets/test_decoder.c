/* The vectors through the whole panel. test_encoder.c shows that the lanes carry their very bytes.
 */
#include <stdio.h>

#include "support/program.h"
#include "support/shared.h"

static void expect_decoded(const char *header, const char *payload)
{
    static const char *const lane_counts[] = {"1", "2", "4"};
    for (size_t i = 0; i < sizeof lane_counts / sizeof *lane_counts; i++) {
        outcome run = PANELSIM("run", "generic-edp", "--headless", "--video-only", "--frames", "2",
                               "--mode", "25 64 72 80 160 8 10 12 16", "--lanes", lane_counts[i],
                               "--set", "source.edid=off", "--log", "-", "--set",
                               scratch_format("source.packet=%s %s", header, payload));
        assert_status(run, 0);
        assert_contains(run.out, scratch_format("header %s, payload %s\n", header, payload));
    }
}

Test(decoder, every_vector_on_one_two_and_four_lanes)
{
    char *text = (char *)scratch_read(shared_path("protocol/sdp-vectors.txt"), NULL);
    const char *header = NULL;
    int packets = 0;
    for (char *line; (line = strsep(&text, "\n"));) {
        const char *key = strsep(&line, " ");
        if (strcmp(key, "header") == 0) {
            header = line;
        } else if (strcmp(key, "payload") == 0) {
            expect_decoded(header, line);
            packets++;
        }
    }
    cr_assert_geq(packets, 6);
}
