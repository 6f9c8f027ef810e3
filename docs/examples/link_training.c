/* A display driver's eDP code, run against a panel: wait for HPD, read the EDID, train two lanes,
 * and show a picture in the EDID's mode. It programs the library's transmitter as it would its own
 * hardware.
 *
 * Usage: link_training [PANEL [KEY=VALUE]...]. It saves the last frame as link_training.ppm. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <panelsim.h>

enum { LANES = 2, SYMBOL_HZ = 270000000 };

/* Only these two functions differ from those for real hardware. */

static void sleep_us(const panelsim_master *bus, int microseconds)
{
    panelsim_master_wait(bus, microseconds * PANELSIM_US);
}

static bool transfer(const panelsim_master *bus, int command, uint32_t address, uint8_t *data,
                     size_t size)
{
    for (int tries = 0; tries < 32; tries++) {
        panelsim_aux_reply reply = panelsim_aux_transfer(bus, command, address, data, size);
        if (reply.status == PANELSIM_AUX_ACK && reply.size == size) {
            return true;
        }
        if (reply.status == PANELSIM_AUX_ACK) { /* a short read */
            data += reply.size;
            size -= reply.size;
        }
        sleep_us(bus, 500);
    }
    return false;
}

#define DPCD_WRITE(bus, address, ...)                                           \
    transfer(bus, PANELSIM_AUX_NATIVE_WRITE, address, (uint8_t[]){__VA_ARGS__}, \
             sizeof(uint8_t[]){__VA_ARGS__})

static bool read_mode(const panelsim_master *bus, panelsim_mode *mode)
{
    uint8_t bytes[128];
    bool good =
        transfer(bus, PANELSIM_AUX_I2C_WRITE | PANELSIM_AUX_I2C_MOT, 0x50, (uint8_t[]){0}, 1);
    for (size_t at = 0; good && at < sizeof bytes; at += 16) {
        good = transfer(bus, PANELSIM_AUX_I2C_READ | PANELSIM_AUX_I2C_MOT, 0x50, bytes + at, 16);
    }
    panelsim_edid edid;
    if (!good || !transfer(bus, PANELSIM_AUX_I2C_READ, 0x50, bytes, 0) ||
        !panelsim_edid_decode(bytes, sizeof bytes, &edid, NULL) || edid.mode_count == 0) {
        return false;
    }
    *mode = edid.modes[0];
    return mode->pixel_clock_hz * 3 <= 1.0 * LANES * SYMBOL_HZ;
}

/* The value for a lane's TRAINING_LANE_SET, with its flags for the highest levels. */
static uint8_t drive_of(const panelsim_registers *registers, int lane)
{
    int swing = registers->swing[lane], emphasis = registers->pre_emphasis[lane];
    return (uint8_t)(swing | (swing == 3) << 2 | emphasis << 3 | (swing + emphasis == 3) << 5);
}

/* Follows the panel's requests for swing and pre-emphasis until it is content. */
static bool train_phase(const panelsim_master *bus, panelsim_registers *registers, uint8_t pattern,
                        int interval)
{
    uint8_t wanted = pattern == 1 ? 0x11 : 0x77, status[6];
    registers->training_pattern = pattern;
    for (int round = 0; round < 5; round++) {
        if (!DPCD_WRITE(bus, 0x102, 0x20 | pattern, drive_of(registers, 0),
                        drive_of(registers, 1))) {
            return false;
        }
        sleep_us(bus, interval ? 4000 * interval : pattern == 1 ? 100 : 400);
        if (!transfer(bus, PANELSIM_AUX_NATIVE_READ, 0x202, status, sizeof status)) {
            return false;
        }
        if ((status[0] & wanted) == wanted && (pattern == 1 || status[2] & 1)) {
            return true;
        }
        for (int lane = 0; lane < LANES; lane++) {
            registers->swing[lane] = status[4] >> 4 * lane & 3;
            registers->pre_emphasis[lane] = status[4] >> (4 * lane + 2) & 3;
        }
    }
    return false;
}

/* NULL, or the step that failed. */
static const char *enable_link(const panelsim_master *bus, panelsim_registers *registers)
{
    uint8_t can[15];
    for (int waited = 0; !panelsim_get_level(bus->panel, PANELSIM_PIN_HPD); waited++) {
        if (waited == 200) {
            return "waiting for HPD";
        }
        sleep_us(bus, 1000);
    }
    if (!transfer(bus, PANELSIM_AUX_NATIVE_READ, 0x000, can, sizeof can) || can[1] < PANELSIM_HBR ||
        (can[2] & 0x1F) < LANES || !read_mode(bus, &registers->mode)) {
        return "finding a mode for two HBR lanes";
    }
    registers->rate = PANELSIM_HBR;
    registers->lanes = LANES;
    registers->enhanced_framing = can[2] & 0x80;
    if (!DPCD_WRITE(bus, 0x600, 1) ||
        !DPCD_WRITE(bus, 0x100, PANELSIM_HBR, LANES | (can[2] & 0x80)) ||
        !DPCD_WRITE(bus, 0x107, 0, 1)) {
        return "setting up the link";
    }
    registers->enabled = true;
    if (!train_phase(bus, registers, 1, can[14] & 0x7F)) {
        return "clock recovery";
    }
    if (!train_phase(bus, registers, 2, can[14] & 0x7F) || !DPCD_WRITE(bus, 0x102, 0)) {
        return "equalisation";
    }
    registers->training_pattern = 0;
    return NULL;
}

/* NULL, or the step that failed. The caller frees *pixels. */
static const char *show_picture(const panelsim_master *bus, panelsim_registers *registers,
                                uint32_t **pixels)
{
    int width = registers->mode.h_active, height = registers->mode.v_active;
    *pixels = calloc((size_t)width * (size_t)height, sizeof **pixels);
    if (!*pixels) {
        return "allocating the frame buffer";
    }
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            (*pixels)[y * width + x] =
                (uint32_t)((x / 8 & 0xFF) << 16 | (y / 5 & 0xFF) << 8 | ((x ^ y) & 0xFF));
        }
    }
    registers->frame_buffer = (panelsim_picture){*pixels, width, height, width};
    registers->video = true;
    sleep_us(bus, 40000); /* two frames at 60 Hz */
    return NULL;
}

static bool save(const panelsim_picture *picture, const char *path)
{
    FILE *file = fopen(path, "wb");
    if (!file) {
        return false;
    }
    fprintf(file, "P6\n%d %d\n255\n", picture->width, picture->height);
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < 3 * picture->width; x++) {
            putc((int)(picture->pixels[y * picture->stride + x / 3] >> (16 - x % 3 * 8) & 0xFF),
                 file);
        }
    }
    return fclose(file) == 0;
}

int main(int argc, char **argv)
{
    panelsim_error error;
    panelsim_spec *spec = panelsim_spec_load(argc > 1 ? argv[1] : "b140han03.3", &error);
    bool good = spec != NULL;
    for (int i = 2; good && i < argc; i++) {
        const char *key = strtok(argv[i], "="), *value = strtok(NULL, "");
        good = panelsim_spec_set(spec, key ? key : "", value ? value : "", &error);
    }
    panelsim_panel *panel = good ? panelsim_open(spec, &error) : NULL;
    panelsim_spec_free(spec);
    panelsim_transmitter *transmitter = panel ? panelsim_transmitter_open(panel, &error) : NULL;
    if (!transmitter) {
        fprintf(stderr, "%s\n", error.message);
        panelsim_close(panel);
        return 2;
    }

    panelsim_master bus = {
        .panel = panel, .run_lanes = panelsim_transmitter_run, .context = transmitter};
    panelsim_master_connect(&bus);
    panelsim_registers *registers = panelsim_transmitter_registers(transmitter);
    uint32_t *pixels = NULL;
    const char *step = enable_link(&bus, registers);
    step = step ? step : show_picture(&bus, registers, &pixels);
    if (step) {
        fprintf(stderr, "The driver gave up at: %s\n", step);
    }
    panelsim_transmitter_close(transmitter);
    free(pixels);

    const panelsim_report *report = panelsim_finish(panel, &error);
    const panelsim_frame *frame = panelsim_last_frame(panel);
    char *text = report ? panelsim_report_text(report, 0) : NULL;
    fputs(text ? text : error.message, stdout);
    free(text);
    int status = !report ? 2 : !report->passed;
    if (frame && !save(&frame->received, "link_training.ppm")) {
        perror("link_training.ppm");
        status = 2;
    }
    panelsim_close(panel);
    return status;
}
