/* What the panel says on its own pins while other people's recordings drive it. */
#include "driver/driver.h"
#include "support/panels.h"
#include "support/program.h"
#include "support/shared.h"

void __real_panelsim_send(panelsim_panel *panel, const panelsim_batch *batch);

static int shifts[2]; /* bits by which each eDP lane is delayed */

void __wrap_panelsim_send(panelsim_panel *panel, const panelsim_batch *batch)
{
    static uint16_t words[2][4096];
    static unsigned carried[2];
    panelsim_batch shifted = *batch;
    for (int lane = 0; lane < 2 && shifts[lane] && batch->count <= 4096; lane++) {
        for (size_t index = 0; index < batch->count; index++) {
            carried[lane] |= (unsigned)batch->lanes[lane][index] << shifts[lane];
            words[lane][index] = carried[lane] & 0x3FF;
            carried[lane] >>= 10;
        }
        shifted.lanes[lane] = words[lane];
    }
    __real_panelsim_send(panel, &shifted);
}

static panelsim_panel *open_panel(const char *id)
{
    panelsim_error error;
    panelsim_panel *panel = panelsim_open(load_panel(id), &error);
    cr_assert(panel, "%s", error.message);
    return panel;
}

static void replay_on(panelsim_panel *panel, const char *path)
{
    run_request request = {.capture = path};
    panelsim_error error;
    driver *player = replay_create(&request, panelsim_panel_spec(panel), NULL, &error);
    cr_assert(player, "%s", error.message);
    cr_assert(player->drive(player, panel, NULL, &error), "%s", error.message);
    player->destroy(player);
}

Test(pins, dp_1080p_out_of_alignment_gives_its_picture_and_its_crc)
{
    const char *capture = shared_path("captures/dp_1080p.fst");
    shifts[0] = 3;
    shifts[1] = 17;
    panelsim_panel *panel = open_panel("b140han03.3");
    panelsim_master master = {.panel = panel, .aux_preamble = 16};
    panelsim_master_connect(&master);
    uint8_t bytes[6] = {1};
    cr_assert_eq(panelsim_aux_transfer(&master, PANELSIM_AUX_NATIVE_WRITE, 0x270, bytes, 1).status,
                 PANELSIM_AUX_ACK);
    replay_on(panel, capture);
    cr_assert(panelsim_last_frame(panel));
    assert_same_picture(panelsim_last_frame(panel)->received,
                        read_png(shared_path("captures/dp_1080p.png")));
    cr_assert_eq(panelsim_aux_transfer(&master, PANELSIM_AUX_NATIVE_READ, 0x240, bytes, 6).size, 6);
    cr_assert_arr_eq(bytes, "\x70\x83\x5C\xCF\x69\x65", 6);
    panelsim_close(panel);
}

/* A listener on the bus: the recording's clock and data, and the panel's own SDA. */
typedef struct listener {
    panelsim_time changes[8192]; /* of the panel's SDA, which begins released */
    size_t count, passed;
    const panelsim_info *info;
    int bit, byte;
    unsigned recorded, answered, address, pointer;
    int bytes_read;
} listener;

static void on_output(void *context, panelsim_time time, panelsim_pin pin, bool level)
{
    listener *bus = context;
    if (level == bus->count % 2 && bus->count < COUNT_OF(bus->changes)) {
        bus->changes[bus->count++] = time;
    }
}

/* Each of `recorded` and `answered` holds a byte and then its acknowledgement. */
static void check_byte(listener *bus)
{
    bus->address = bus->byte == 0 ? bus->recorded >> 1 : bus->address;
    if (bus->address >> 1 != 0x50) {
        cr_assert_eq(bus->answered, 0x1FF, "the panel answered for address %02X",
                     bus->address >> 1);
    } else if (bus->byte == 0 || !(bus->address & 1)) {
        cr_assert_eq(bus->answered, 0x1FE, "the panel did not acknowledge");
        bus->pointer = bus->byte == 1 ? bus->recorded >> 1 : bus->pointer;
    } else {
        cr_assert_eq(bus->answered,
                     bus->info->edid[bus->pointer++ % bus->info->edid_size] << 1 | 1);
        bus->bytes_read++;
    }
    bus->byte++;
}

static void clock_rises(listener *bus, panelsim_time time, bool sda)
{
    while (bus->passed < bus->count && bus->changes[bus->passed] <= time) {
        bus->passed++;
    }
    bus->recorded = (bus->recorded << 1 | sda) & 0x1FF;
    bus->answered = (bus->answered << 1 | (bus->passed % 2 == 0)) & 0x1FF;
    if (bus->byte >= 0 && ++bus->bit % 9 == 0) {
        check_byte(bus);
    }
}

/* sigrok puts each time step on a line of its own. */
static void listen_to(listener *bus, const char *text, panelsim_time tick, const char *scl_code)
{
    bool scl = false;
    bool sda = false;
    bus->byte = -1;
    for (const char *line = strstr(text, "\n#"); line; line = strstr(line + 1, "\n#")) {
        char *rest;
        panelsim_time time = strtoll(line + 2, &rest, 10) * tick;
        bool was_scl = scl;
        bool was_sda = sda;
        for (; *rest == ' '; rest += 3) {
            *(rest[2] == *scl_code ? &scl : &sda) = rest[1] == '1';
        }
        if (scl && !was_scl) {
            clock_rises(bus, time, sda);
        } else if (scl && sda != was_sda) {
            bus->bit = 0;
            bus->byte = sda ? -1 : 0;
        }
    }
}

Test(pins, real_computers_read_the_panels_edid)
{
    static const struct {
        const char *name, *scl_code;
        panelsim_time tick;
    } recordings[] = {{"acer_al711_on_dp_dm_hdmi_vga", "\"", 10 * PANELSIM_NS},
                      {"samsung_le46b620r3p", "!", PANELSIM_US},
                      {"samsung_syncmaster203b", "!", PANELSIM_US}};
    for (size_t index = 0; index < COUNT_OF(recordings); index++) {
        const char *path = shared_path(scratch_format("field/ddc/%s.vcd", recordings[index].name));
        panelsim_panel *panel = open_panel("b140xw03-v1");
        listener bus = {.info = panelsim_spec_info(panelsim_panel_spec(panel))};
        cr_assert(panelsim_observe(panel, &(panelsim_observer){&bus, .on_output = on_output}));
        replay_on(panel, path);
        listen_to(&bus, scratch_read(path, NULL), recordings[index].tick,
                  recordings[index].scl_code);
        cr_assert_geq(bus.bytes_read, 128, "%s", path);
        const panelsim_report *report = panelsim_finish(panel, NULL);
        cr_assert(report && report->passed, "%s", path);
        panelsim_close(panel);
    }
}
