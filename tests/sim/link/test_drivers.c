/* The AUX traffic of three real drivers, in their order, as public source code shows it. */
#include "support/program.h"
#include "support/rig.h"

static const rig_frame small = {.width = 64, .height = 4, .v_total = 8, .line_symbols = 512};

static const uint8_t *read_block(rig *bench, uint32_t address, size_t size)
{
    static uint8_t bytes[16];
    panelsim_aux_reply reply =
        panelsim_aux_transfer(&bench->master, PANELSIM_AUX_NATIVE_READ, address, bytes, size);
    cr_assert(reply.status == PANELSIM_AUX_ACK && reply.size == size, "reading %X", address);
    return bytes;
}

static void write_block(rig *bench, uint32_t address, size_t size, uint8_t a, uint8_t b, uint8_t c)
{
    uint8_t bytes[] = {a, b, c};
    cr_assert_eq(
        panelsim_aux_transfer(&bench->master, PANELSIM_AUX_NATIVE_WRITE, address, bytes, size)
            .status,
        PANELSIM_AUX_ACK);
}

static void expect_status(rig *bench, uint8_t lanes)
{
    rig_wait(bench, (lanes == 0x77 ? 400 : 100) * PANELSIM_US);
    const uint8_t *status = read_block(bench, 0x202, 6);
    cr_assert_eq(status[0], lanes, "LANE0_1_STATUS is %02X", status[0]);
    cr_assert_eq(status[2] & 1, lanes == 0x77);
}

static void exchange(rig *bench, const char *request, size_t size, uint8_t *data)
{
    uint8_t reply[17];
    panelsim_aux_reply result =
        panelsim_aux_exchange(&bench->master, (const uint8_t *)request, size, reply);
    cr_assert(result.status == PANELSIM_AUX_ACK && result.size == (data ? 17 : 1));
    if (data) {
        memcpy(data, reply + 1, 16);
    }
}

static rig *two_lanes(void)
{
    rig *bench = RIG_OPEN("generic-edp", "panel.lanes", "2", "panel.max_rate", "hbr", "panel.tps3",
                          "off", "panel.no_aux_training", "off", "panel.aux_backlight", "on");
    bench->lanes = 2;
    panelsim_master_connect(&bench->master);
    return bench;
}

static void check_frame(void *checked, const panelsim_frame *frame)
{
    const panelsim_picture *picture = &frame->received;
    cr_assert(picture->width == small.width && picture->height == small.height);
    for (int y = 0; y < small.height; y++) {
        for (int x = 0; x < small.width; x++) {
            cr_assert_eq(picture->pixels[y * picture->stride + x], rig_pixel(x, y), "%d, %d", x, y);
        }
    }
    ++*(int *)checked;
}

static void expect_picture(rig *bench)
{
    int checked = 0;
    panelsim_observe(bench->panel,
                     &(panelsim_observer){.context = &checked, .on_frame = check_frame});
    bench->pattern = RIG_IDLE;
    rig_wait(bench, 100 * PANELSIM_US);
    rig_send_frame(bench, small);
    rig_send_frame(bench, small);
    rig_wait(bench, 100 * PANELSIM_US);
    panelsim_unobserve(bench->panel, &checked);
    cr_assert_eq(checked, 2, "%s", panelsim_get_state(bench->panel)->no_picture);
}

Test(drivers, i915)
{
    rig *bench = two_lanes();
    read_block(bench, 0x000, 1);
    cr_assert_arr_eq(read_block(bench, 0x000, 15) + 1, "\x0A\x82", 2);
    read_block(bench, 0x400, 12);
    cr_assert_eq(read_block(bench, 0x700, 3)[0], 0x02, "eDP 1.3");
    cr_assert_eq(read_block(bench, 0x070, 2)[0], 0, "no PSR");
    write_block(bench, 0x300, 3, 0x00, 0xAA, 0x01);
    cr_assert_arr_eq(read_block(bench, 0x300, 3), "\x00\xAA\x01", 3);

    uint8_t edid[128];
    exchange(bench, "\x40\x00\x50", 3, NULL);
    exchange(bench, "\x40\x00\x50\x00\x00", 5, NULL);
    exchange(bench, "\x50\x00\x50", 3, NULL);
    for (int i = 0; i < 128; i += 16) {
        exchange(bench, "\x50\x00\x50\x0F", 4, edid + i);
    }
    exchange(bench, "\x10\x00\x50", 3, NULL);
    cr_assert_arr_eq(edid, panelsim_spec_info(panelsim_panel_spec(bench->panel))->edid, 128);

    rig_write(bench, 0x600, 0x01);
    bench->enhanced = true;
    write_block(bench, 0x100, 2, 0x0A, 0x82, 0);
    write_block(bench, 0x107, 2, 0x00, 0x01, 0);
    bench->pattern = RIG_TPS1;
    write_block(bench, 0x102, 3, 0x21, 0, 0);
    expect_status(bench, 0x11);
    bench->pattern = RIG_TPS2;
    write_block(bench, 0x102, 3, 0x22, 0, 0);
    expect_status(bench, 0x77);
    rig_write(bench, 0x102, 0x00);
    expect_picture(bench);

    rig_write(bench, 0x724, 16);
    rig_write(bench, 0x728, 1);
    rig_write(bench, 0x721, 0x02);
    write_block(bench, 0x722, 2, 0x80, 0x00, 0);
    rig_write(bench, 0x720, 0x01);
    cr_assert_float_eq(panelsim_get_state(bench->panel)->backlight, 0.5, 1e-3);
    rig_write(bench, 0x720, 0x00);
    rig_write(bench, 0x600, 0x02);
    rig_expect_clean(bench);
}

Test(drivers, amdgpu)
{
    rig *bench = two_lanes();
    cr_assert_eq(rig_read(bench, 0x600), 0x01);
    cr_assert_eq(read_block(bench, 0x000, 16)[0x0D] & 1, 1, "ASSR");
    cr_assert_eq(rig_read(bench, 0x200), 1);
    const uint32_t probes[] = {0x400, 0x702, 0x701, 0x700, 0x070};
    for (size_t i = 0; i < COUNT_OF(probes); i++) {
        rig_read(bench, probes[i]);
    }
    cr_assert_eq(rig_read(bench, 0xF0000), 0);
    write_block(bench, 0x300, 3, 0x00, 0x00, 0x1A);

    const uint16_t writes[][2] = {{0x600, 1}, {0x10A, 1}, {0x102, 0},   {0x108, 1},
                                  {0x107, 0}, {0x101, 2}, {0x100, 0x0A}};
    for (size_t i = 0; i < COUNT_OF(writes); i++) {
        rig_write(bench, writes[i][0], writes[i][1]);
    }
    bench->seed = 0xFFFE;
    bench->pattern = RIG_TPS1;
    rig_write(bench, 0x102, 0x21);
    expect_status(bench, 0x11);
    bench->pattern = RIG_TPS2;
    rig_write(bench, 0x102, 0x22);
    expect_status(bench, 0x77);
    rig_write(bench, 0x102, 0x00);
    expect_picture(bench);
    rig_expect_clean(bench);
}

Test(drivers, u_boot_whose_hardware_trains_a_second_time)
{
    rig *bench = two_lanes();
    read_block(bench, 0x000, 3);
    rig_write(bench, 0x600, 0x01);
    for (int round = 0; round < 2; round++) {
        write_block(bench, 0x100, 2, 0x0A, 0x02, 0);
        bench->pattern = RIG_TPS1;
        rig_write(bench, 0x102, 0x01);
        write_block(bench, 0x103, 2, 0, 0, 0);
        rig_wait(bench, PANELSIM_MS);
        expect_status(bench, 0x11);
        bench->pattern = RIG_TPS2;
        rig_write(bench, 0x102, 0x02);
        write_block(bench, 0x103, 2, 0, 0, 0);
        expect_status(bench, 0x77);
    }
    rig_write(bench, 0x102, 0x00);
    expect_picture(bench);
    rig_expect_clean(bench);
}
