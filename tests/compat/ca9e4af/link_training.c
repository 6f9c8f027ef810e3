/* A display driver's eDP code, run against a panel: wait for HPD, read the EDID, train two lanes,
 * and show a picture in the EDID's mode. The first half of the file models the hardware that the
 * driver would program.
 *
 * Usage: link_training [PANEL [KEY=VALUE]...]. It saves the last frame as link_training.ppm. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <panelsim.h>

enum { LANES = 2, SYMBOL_HZ = 270000000, UNIT = 64, LINE_MAX_SYMBOLS = 65536 };
enum { BS = 0x1BC, BE = 0x1FB, FS = 0x1FE, FE = 0x1F7, SS = 0x15C, SE = 0x1FD, SR = 0x11C };

/* The transmitter. It makes a stretch of symbols at a time, and sends them as time passes. */
typedef struct transmitter {
    panelsim_panel *panel;
    enum { OFF, TRAINING_1, TRAINING_2, VIDEO } state;
    panelsim_mode mode;
    uint16_t symbols[LANES][LINE_MAX_SYMBOLS];
    size_t made, sent;
    int64_t clock; /* symbol times since time 0 */
    int64_t lines;
    uint16_t scrambler;
} transmitter;

static uint32_t colour_at(int x, int y)
{
    return (uint32_t)((x / 8 & 0xFF) << 16 | (y / 5 & 0xFF) << 8 | ((x ^ y) & 0xFF));
}

static void put(transmitter *tx, unsigned lane0, unsigned lane1)
{
    unsigned mask = 0;
    for (int bit = 0; tx->state == VIDEO && bit < 8; bit++) {
        unsigned out = tx->scrambler >> 15;
        mask |= out << bit;
        tx->scrambler = (uint16_t)(tx->scrambler << 1 ^ (out ? 0x39 : 0));
    }
    if (lane0 == SR) {
        tx->scrambler = 0xFFFF;
    }
    mask = lane0 & PANELSIM_K ? 0 : mask;
    tx->symbols[0][tx->made] = (uint16_t)(lane0 ^ mask);
    tx->symbols[1][tx->made++] = (uint16_t)(lane1 ^ mask);
}

static void put_both(transmitter *tx, unsigned symbol)
{
    put(tx, symbol, symbol);
}

/* One field on each lane, high byte first. */
static void put_field(transmitter *tx, int bytes, int lane0, int lane1)
{
    while (bytes-- > 0) {
        put(tx, lane0 >> 8 * bytes & 0xFF, lane1 >> 8 * bytes & 0xFF);
    }
}

static void put_pixels(transmitter *tx, int y)
{
    double share = tx->mode.pixel_clock_hz * 3 / LANES / SYMBOL_HZ;
    int bytes = tx->mode.h_active / LANES * 3;
    put_both(tx, BE);
    for (int done = 0, unit = 1; done < bytes; unit++) {
        int place = 0;
        for (; done < bytes && done < (int)(unit * UNIT * share); done++, place++) {
            int x = done / 3 * LANES, shift = 16 - done % 3 * 8;
            put(tx, colour_at(x, y) >> shift & 0xFF, colour_at(x + 1, y) >> shift & 0xFF);
        }
        for (int first = place; done < bytes && place < UNIT; place++) {
            put_both(tx, place == UNIT - 1 ? FE : place == first ? FS : 0);
        }
    }
}

static void put_attributes(transmitter *tx, int mvid, int nvid)
{
    const panelsim_mode *mode = &tx->mode;
    put_both(tx, SS);
    put_both(tx, SS);
    put_field(tx, 3, mvid, mvid);
    put_field(tx, 2, mode->h_total, mode->h_total - mode->h_active - mode->h_front_porch);
    put_field(tx, 2, mode->v_total, mode->v_total - mode->v_active - mode->v_front_porch);
    put_field(tx, 2, !mode->h_sync_positive << 15 | mode->h_sync,
              !mode->v_sync_positive << 15 | mode->v_sync);
    put_field(tx, 3, mvid, mvid);
    put_field(tx, 2, mode->h_active, nvid >> 8);
    put_field(tx, 2, mode->v_active, (nvid & 0xFF) << 8 | 0x21); /* MISC0: RGB, 8 bits */
    put_field(tx, 2, 0, 0);
    put_both(tx, SE);
}

/* Video begins with the vertical blanking. Every line has its marker at the same place. */
static void make_line(transmitter *tx)
{
    const panelsim_mode *mode = &tx->mode;
    double length = mode->h_total * (double)SYMBOL_HZ / mode->pixel_clock_hz;
    int nvid = SYMBOL_HZ / 10000, mvid = (int)mode->pixel_clock_hz / 10000;
    int y = (int)((tx->lines + mode->v_active) % mode->v_total);
    if (tx->lines == 0) { /* an idle marker, so that the panel can descramble from the start */
        put_both(tx, SR);
        put_field(tx, 3, 0x190000, 0x190000);
        put_field(tx, 3, 0x190000, 0x190000);
    }
    if (y < mode->v_active) {
        put_pixels(tx, y);
    }
    while ((double)tx->made + 1 < mode->h_active * length / mode->h_total && y >= mode->v_active) {
        put_both(tx, 0);
    }
    put_both(tx, tx->lines % 512 == 511 ? SR : BS);
    for (int copy = 0; copy < 4 / LANES; copy++) {
        put_both(tx, y >= mode->v_active - 1 ? 0x11 : 0x10); /* VB-ID: audio muted, blanking */
        put_field(tx, 2, (mvid & 0xFF) << 8, (mvid & 0xFF) << 8);
    }
    if (y == mode->v_active) {
        put_attributes(tx, mvid, nvid);
    }
    tx->lines++;
    int64_t end =
        (int64_t)((double)tx->lines * length) - (int64_t)((double)(tx->lines - 1) * length);
    while ((int64_t)tx->made < end) {
        put_both(tx, 0);
    }
}

static void make_symbols(transmitter *tx)
{
    tx->made = tx->sent = 0;
    if (tx->state == VIDEO) {
        make_line(tx);
        return;
    }
    for (int i = 0; i < 100; i++) {
        bool comma_part = tx->state == TRAINING_2 && i % 10 < 4;
        put_both(tx, !comma_part ? 0x4A : i % 2 ? 0xCB : BS); /* D10.2, D11.6, K28.5 */
    }
}

static panelsim_time time_at(int64_t clock)
{
    return clock * (100 * PANELSIM_NS) / 27;
}

/* The master calls this whenever time is about to pass. */
static void run_lanes(void *context, panelsim_time until)
{
    transmitter *tx = context;
    int64_t end = (until * 27 + 100 * PANELSIM_NS - 1) / (100 * PANELSIM_NS);
    while (tx->state != OFF && tx->clock < end) {
        if (tx->sent == tx->made) {
            make_symbols(tx);
        }
        size_t count = tx->made - tx->sent;
        count = (int64_t)count < end - tx->clock ? count : (size_t)(end - tx->clock);
        panelsim_send(tx->panel,
                      &(panelsim_batch){
                          .format = PANELSIM_BYTES,
                          .start = time_at(tx->clock),
                          .end = time_at(tx->clock + (int64_t)count),
                          .count = count,
                          .lanes = {tx->symbols[0] + tx->sent, tx->symbols[1] + tx->sent},
                      });
        tx->sent += count;
        tx->clock += (int64_t)count;
    }
    tx->clock = end > tx->clock ? end : tx->clock;
}

/* The driver. Only these two functions differ from those for real hardware. */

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
    return mode->pixel_clock_hz * 3 <= 1.0 * LANES * SYMBOL_HZ &&
           mode->h_total * (double)SYMBOL_HZ < mode->pixel_clock_hz * (LINE_MAX_SYMBOLS - 100);
}

/* Follows the panel's wishes for swing and pre-emphasis until it is content. */
static bool train_phase(const panelsim_master *bus, uint8_t pattern, uint8_t drive[LANES])
{
    uint8_t wanted = pattern == 1 ? 0x11 : 0x77, status[6];
    for (int round = 0; round < 5; round++) {
        if (!DPCD_WRITE(bus, 0x102, 0x20 | pattern, drive[0], drive[1])) {
            return false;
        }
        sleep_us(bus, pattern == 1 ? 100 : 400);
        if (!transfer(bus, PANELSIM_AUX_NATIVE_READ, 0x202, status, sizeof status)) {
            return false;
        }
        if ((status[0] & wanted) == wanted && (pattern == 1 || status[2] & 1)) {
            return true;
        }
        for (int lane = 0; lane < LANES; lane++) {
            int swing = status[4] >> 4 * lane & 3, emphasis = status[4] >> (4 * lane + 2) & 3;
            drive[lane] =
                (uint8_t)(swing | (swing == 3) << 2 | emphasis << 3 | (emphasis == 3) << 5);
        }
    }
    return false;
}

/* NULL, or the step that failed. */
static const char *enable_display(const panelsim_master *bus, transmitter *tx)
{
    uint8_t can[3], drive[LANES] = {0};
    for (int waited = 0; !panelsim_get_level(bus->panel, PANELSIM_PIN_HPD); waited++) {
        if (waited == 200) {
            return "waiting for HPD";
        }
        sleep_us(bus, 1000);
    }
    if (!transfer(bus, PANELSIM_AUX_NATIVE_READ, 0x000, can, sizeof can) || can[1] < PANELSIM_HBR ||
        (can[2] & 0x1F) < LANES || !read_mode(bus, &tx->mode)) {
        return "finding a mode for two HBR lanes";
    }
    if (!DPCD_WRITE(bus, 0x600, 1) || !DPCD_WRITE(bus, 0x100, PANELSIM_HBR, LANES) ||
        !DPCD_WRITE(bus, 0x107, 0, 1)) {
        return "setting up the link";
    }
    tx->state = TRAINING_1;
    if (!train_phase(bus, 1, drive)) {
        return "clock recovery";
    }
    tx->state = TRAINING_2;
    if (!train_phase(bus, 2, drive) || !DPCD_WRITE(bus, 0x102, 0)) {
        return "equalisation";
    }
    tx->state = VIDEO;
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
    static transmitter tx;
    tx.panel = good ? panelsim_open(spec, &error) : NULL;
    panelsim_spec_free(spec);
    if (!tx.panel) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }

    panelsim_master bus = {.panel = tx.panel, .run_lanes = run_lanes, .context = &tx};
    panelsim_master_connect(&bus);
    const char *step = enable_display(&bus, &tx);
    if (step) {
        fprintf(stderr, "The driver gave up at: %s\n", step);
    } else {
        sleep_us(&bus, 40000); /* two frames at 60 Hz */
    }

    const panelsim_report *report = panelsim_finish(tx.panel, &error);
    const panelsim_frame *frame = panelsim_last_frame(tx.panel);
    char *text = report ? panelsim_report_text(report, 0) : NULL;
    fputs(text ? text : error.message, stdout);
    free(text);
    int status = !report ? 2 : !report->passed;
    if (frame && !save(&frame->received, "link_training.ppm")) {
        perror("link_training.ppm");
        status = 2;
    }
    panelsim_close(tx.panel);
    return status;
}
