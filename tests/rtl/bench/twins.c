#include "bridge/model.h"
#include "rtl/bench/playback.h"

/* Two models that must agree. A port that they do not bring out is NULL. */
typedef struct twins {
    const block *shape;
    unsigned char *bits[2][BLOCK_PORTS_MAX];
    long clocks;
} twins;

static void compare_outputs(twins *pair)
{
    pair->clocks++;
    for (int i = 0; i < pair->shape->port_count; i++) {
        const block_port *port = &pair->shape->ports[i];
        require(port->input || !pair->bits[0][i] || !pair->bits[1][i] ||
                    memcmp(pair->bits[0][i], pair->bits[1][i], (port->width + 7) / 8) == 0,
                "the models differ in %s after %ld clocks", port->name, pair->clocks);
    }
}

static void set_both(twins *pair, const step *at)
{
    for (int twin = 0; twin < 2; twin++) {
        unsigned char *bits = pair->bits[twin][at->port];
        require(bits, "the model lacks %s", pair->shape->ports[at->port].name);
        bits_write(bits, at->low, at->width, at->value);
    }
}

static void compare_read(const twins *pair, const step *at)
{
    const unsigned char *bits = pair->bits[0][at->port];
    require(!bits || bits_read(bits, at->low, at->width) == at->value,
            "%s is not as recorded after %ld clocks", pair->shape->ports[at->port].name,
            pair->clocks);
}

static void bind_port(twins *pair, int twin, const char *name, void *storage)
{
    int port = block_find(pair->shape, name);
    require(port >= 0, "the top has no port %s", name);
    pair->bits[twin][port] = storage;
}

typedef rtl_model *model_maker(void);

static rtl_model *open_model(twins *pair, int twin, model_maker *make, bool edp)
{
    rtl_model *made = make();
    require(made, "out of memory");
#define BIND_COMMON(type, name) bind_port(pair, twin, #name, made->ports.name);
#define BIND_EDP(type, name) bind_port(pair, twin, #name, made->edp.name);
#define BIND_LVDS(type, name) bind_port(pair, twin, #name, made->lvds.name);
    COMMON_PORTS(BIND_COMMON)
    if (edp) {
        EDP_PORTS(BIND_EDP)
    } else {
        LVDS_PORTS(BIND_LVDS)
    }
    return made;
}

typedef struct library_player {
    twins pair;
    rtl_model *models[2];
    bool unsettled; /* an input other than the lanes has changed */
    uint16_t serial, slots[MODEL_SERIAL_SLOTS];
    int slot_count;
} library_player;

static void settle_models(library_player *player)
{
    for (int twin = 0; twin < 2 && player->unsettled; twin++) {
        player->models[twin]->evaluate(player->models[twin]);
    }
    player->unsettled = false;
}

static void follow_bit_clock(library_player *player, bool level)
{
    if (level && player->slot_count % 2 == 0) {
        return; /* the clock goes to rest */
    }
    player->slots[player->slot_count++] = player->serial;
    if (player->slot_count == MODEL_SERIAL_SLOTS) {
        settle_models(player);
        for (int twin = 0; twin < 2; twin++) {
            player->models[twin]->shift_in(player->models[twin], player->slots);
        }
        player->slot_count = 0;
    }
}

static void follow_rising_clock(library_player *player, int port, bool link)
{
    settle_models(player);
    for (int twin = 0; twin < 2; twin++) {
        rtl_model *each = player->models[twin];
        if (link) {
            each->cycle_link(each);
        } else {
            each->cycle(each, player->pair.bits[twin][port]);
        }
    }
    compare_outputs(&player->pair);
}

static void follow_input(library_player *player, const step *at)
{
    const char *name = player->pair.shape->ports[at->port].name;
    if (strcmp(name, "serial_i") == 0) {
        player->serial = (uint16_t)at->value;
    } else if (strcmp(name, "bit_clk_i") == 0) {
        follow_bit_clock(player, at->value);
    } else if (!strstr(name, "clk_i")) {
        set_both(&player->pair, at);
        player->unsettled |= strcmp(name, "lanes_i") != 0 && !strstr(name, "words_");
    } else if (at->value && strcmp(name, "watch_clk_i") != 0) {
        follow_rising_clock(player, at->port, strcmp(name, "link_clk_i") == 0);
    }
}

static void play_to_models(const recording *record, model_maker *const makers[2])
{
    library_player player = {.pair.shape = record->block};
    for (int twin = 0; twin < 2; twin++) {
        player.models[twin] =
            open_model(&player.pair, twin, makers[twin], strstr(record->module, "edp"));
    }
    if (makers[0] == model_edp_narrow) {
        /* The lanes that it lacks have no delay, and only the recording knows which pixels count.
         */
        player.pair.bits[0][block_find(record->block, "delays_o")] = NULL;
        player.pair.bits[1][block_find(record->block, "received_o")] = NULL;
        player.pair.bits[1][block_find(record->block, "driven_o")] = NULL;
    }
    for (const step *at = record->steps; at < record->steps + record->count; at++) {
        if (at->kind == STEP_SET) {
            follow_input(&player, at);
        } else if (at->kind == STEP_GET) {
            settle_models(&player);
            compare_read(&player.pair, at);
        }
    }
    cr_assert_gt(player.pair.clocks, 100);
    for (int twin = 0; twin < 2; twin++) {
        player.models[twin]->destroy(player.models[twin]);
    }
}

void play_to_library_models(const recording *record)
{
    static model_maker *const makers[2][2] = {{model_lvds_plain, model_lvds_probed},
                                              {model_edp_plain, model_edp_probed}};
    play_to_models(record, makers[strstr(record->module, "edp") != NULL]);
}

void play_to_narrow_model(const recording *record)
{
    play_to_models(record, (model_maker *[]){model_edp_narrow, model_edp_plain});
}

double play_with_paused_watch(const recording *record)
{
    twins pair = {.shape = record->block};
    block *copies[2] = {block_load(record->module), block_load(record->module)};
    for (int i = 0; i < 2 * pair.shape->port_count; i++) {
        pair.bits[i % 2][i / 2] = copies[i % 2]->ports[i / 2].bits;
    }
    int watch = block_find(pair.shape, "watch_clk_i");
    const unsigned char *wanted = pair.bits[1][block_find(pair.shape, "watch_wanted_o")];
    double edges = 0, left_out = 0;
    for (const step *at = record->steps; at < record->steps + record->count; at++) {
        if (at->kind == STEP_SET) {
            set_both(&pair, at);
            if (at->port == watch && at->value) {
                *pair.bits[1][watch] = *wanted;
                edges++;
                left_out += !*wanted;
            }
        } else if (at->kind == STEP_EVALUATE) {
            copies[0]->evaluate(copies[0]);
            copies[1]->evaluate(copies[1]);
            compare_outputs(&pair);
        }
    }
    block_free(copies[0]);
    block_free(copies[1]);
    return left_out / edges;
}
