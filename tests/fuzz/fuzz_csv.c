/* The CSV reader and the router, with every signal wired. No panel is driven, for speed. */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fuzz.h"
#include "replay/csv.h"

static change_block *check_block(void *context, change_block *block)
{
    panelsim_time *time = context;
    for (size_t index = 0; index < block->count; index++) {
        REQUIRE(block->changes[index].time >= *time);
        *time = block->changes[index].time;
    }
    return block;
}

static void open_stream(token_stream *in, int file)
{
    lseek(file, 0, SEEK_SET);
    tokens_open(in, dup(file));
}

static void read_changes(int file, const csv_layout *layout, header *head)
{
    static change_block block;
    static wiring wires;
    static wiring_part parts[PANELSIM_WIRE_COUNT];
    memset(&wires, 0, sizeof wires);
    header_append_clock(head);
    size_t count = head->signal_count + (head->ticks == TICKS_OF_ILA);
    for (size_t wire = 0; wire < count && wire <= PANELSIM_WIRE_SDA; wire++) {
        int width = wiring_width(&head->signals[wire]);
        width = width < PANELSIM_WIRE_BITS_MAX ? width : PANELSIM_WIRE_BITS_MAX;
        parts[wire] = (wiring_part){.signal = wire, .count = width};
        wires.pins[wire] = (wiring_pin){&parts[wire], 1, .real = head->signals[wire].real};
        wires.hookup.bits[wire] = width;
    }
    routes map;
    routes_init(&map, head, &wires, head->timescale > 0 ? head->timescale : 1e-9);
    router route;
    panelsim_time time = 0;
    router_init(&route, &map, (block_outlet){check_block, &time, &block});
    token_stream in;
    open_stream(&in, file);
    csv_read_changes(&in, layout, &route, 0);
    router_finish(&route);
    REQUIRE(block.last);
    tokens_close(&in);
    routes_free(&map);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    int file = memfd_create("capture", MFD_CLOEXEC);
    REQUIRE(file >= 0 && write(file, data, size) == (ssize_t)size);
    panelsim_error error = {""};
    csv_layout layout = {0};
    header head = {0};
    token_stream in;
    open_stream(&in, file);
    bool done = csv_read_header(&layout, &head, &in, size % 4 ? CSV_UNSTATED : CSV_DECIMAL, &error);
    tokens_close(&in);
    REQUIRE(done || error.message[0]);
    if (done) {
        read_changes(file, &layout, &head);
    }
    header_free(&head);
    pool_free(&layout.memory);
    close(file);
    return 0;
}
