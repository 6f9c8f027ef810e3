/* The requests that an FPGA source made of a real monitor, made of our panel. */
#include <stdio.h>
#include <stdlib.h>

#include "support/program.h"
#include "support/rig.h"
#include "support/shared.h"

typedef struct message {
    uint8_t bytes[24];
    size_t size;
} message;

static int edid_bytes, status_reads;

static void ask(rig *bench, const message *request, const message *logged)
{
    const uint8_t *bytes = request->bytes;
    uint32_t address = bytes[1] << 8 | bytes[2];
    if (bytes[0] == 0x80 && address == 0x102) {
        bench->pattern = (bytes[4] & 3) == 1 ? RIG_TPS1 : (bytes[4] & 3) == 2 ? RIG_TPS2 : RIG_IDLE;
    }
    uint8_t reply[17];
    panelsim_aux_reply result = panelsim_aux_exchange(&bench->master, bytes, request->size, reply);
    cr_assert_eq(result.status, PANELSIM_AUX_ACK, "%02X %04X", bytes[0], address);
    cr_assert_eq(result.size, bytes[0] & 0x10 ? bytes[3] + 2U : 1U);

    if (bytes[0] == 0x50) {
        cr_assert_arr_eq(
            reply + 1,
            panelsim_spec_info(panelsim_panel_spec(bench->panel))->edid + edid_bytes % 128, 16);
        edid_bytes += 16;
    } else if (bytes[0] == 0x90 && address == 0x200 && bytes[3] == 7 && logged->size == 9) {
        cr_assert_eq(reply[3], logged->bytes[3], "the lane's status");
        cr_assert_eq(reply[5] & 1, logged->bytes[5] & 1, "the lanes' alignment");
        status_reads++;
    }
}

Test(aux_log, every_request_is_answered_and_training_goes_as_on_the_monitor)
{
    char *text = strdup(scratch_read(shared_path("field/aux-log.txt"), NULL));
    rig *bench = rig_open("b140han03.3", NULL);
    panelsim_master_connect(&bench->master);
    bench->master.aux_preamble = 16;

    /* Each byte has a line with its time, indented if the monitor sent it. */
    message request = {{0}, 0}, logged = {{0}, 0};
    double last = 0;
    for (char *rest = text, *line; (line = strsep(&rest, "\n"));) {
        char *end;
        double time = strtod(line, &end);
        if (end == line || strncmp(end, ",0x", 3) != 0) {
            continue;
        }
        bool is_reply = line[0] == '\t' || line[0] == ' ';
        if (!is_reply && request.size > 0 && time - last > 12e-6) {
            ask(bench, &request, &logged);
            request.size = logged.size = 0;
        }
        message *into = is_reply ? &logged : &request;
        cr_assert_lt(into->size, sizeof into->bytes);
        into->bytes[into->size++] = strtol(end + 1, NULL, 16);
        last = time;
    }
    ask(bench, &request, &logged);
    free(text);
    cr_assert_geq(edid_bytes, 128);
    cr_assert_eq(status_reads, 3);
    rig_expect(bench, "link.training", PANELSIM_PASS, "");
    rig_expect(bench, "aux.request", PANELSIM_PASS, "");
}
