#include "wiring/catalog.h"

#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "pool/memory.h"

#define SEPARATORS "./"

static int by_name(const void *one, const void *other)
{
    const wiring_signal *first = *(const wiring_signal *const *)one;
    const wiring_signal *second = *(const wiring_signal *const *)other;
    int order = strcmp(first->name, second->name);
    return order ? order : (first > second) - (first < second);
}

static named_net join_pieces(const wiring_signal *const *pieces, size_t count)
{
    named_net net = {
        .name = pieces[0]->name, .leaf = pieces[0]->name, .pieces = pieces, .piece_count = count};
    for (const char *dot = strpbrk(net.name, SEPARATORS); dot; dot = strpbrk(dot + 1, SEPARATORS)) {
        net.leaf = dot + 1;
        net.depth++;
    }
    int low = pieces[0]->left;
    int high = low;
    bool ascending = false;
    for (size_t index = 0; index < count; index++) {
        bool up = pieces[index]->left < pieces[index]->right;
        int own_low = up ? pieces[index]->left : pieces[index]->right;
        int own_high = up ? pieces[index]->right : pieces[index]->left;
        low = own_low < low ? own_low : low;
        high = own_high > high ? own_high : high;
        ascending |= up;
    }
    net.left = ascending ? low : high;
    net.right = ascending ? high : low;
    net.width = high - low + 1;
    return net;
}

void catalog_init(catalog *list, const wiring_signal *signals, size_t count)
{
    *list = (catalog){.signals = signals, .signal_count = count};
    list->sorted = memory_alloc(count + 1, sizeof(wiring_signal *));
    list->nets = memory_alloc(count + 1, sizeof *list->nets);
    for (size_t index = 0; index < count; index++) {
        list->sorted[index] = &signals[index];
    }
    qsort(list->sorted, count, sizeof(wiring_signal *), by_name);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && strcmp(list->sorted[end]->name, list->sorted[first]->name) == 0) {
            end++;
        }
        list->nets[list->count++] = join_pieces(list->sorted + first, end - first);
    }
}

void catalog_free(catalog *list)
{
    free(list->sorted);
    free(list->nets);
}

const wiring_signal *net_bit(const named_net *net, int index, int *offset)
{
    for (size_t at = 0; at < net->piece_count; at++) {
        const wiring_signal *piece = net->pieces[at];
        *offset = piece->left < piece->right ? piece->right - index : index - piece->right;
        if (*offset >= 0 && *offset < wiring_width(piece)) {
            return piece;
        }
    }
    return NULL;
}

bool nets_are_aliases(const named_net *one, const named_net *other)
{
    return one == other || (one->pieces[0]->net && one->pieces[0]->net == other->pieces[0]->net &&
                            one->width == other->width);
}

bool net_is_around(const named_net *outer, const named_net *inner)
{
    return strncmp(outer->name, inner->name, (size_t)(outer->leaf - outer->name)) == 0;
}

bool nets_share_scope(const named_net *one, const named_net *other)
{
    return one->depth == other->depth && net_is_around(one, other);
}

/* A file may lack the outermost scope: GHDL leaves the top entity out of FST, but not of VCD. */
static bool lacks_outer_scope(const char *name, const char *typed)
{
    const char *dot = strchr(typed, '.');
    return dot && ascii_same(name, dot + 1);
}

static bool has_tail(const char *name, const char *tail, size_t tail_length, bool any_case)
{
    size_t length = strlen(name);
    if (length < tail_length ||
        (length > tail_length && !strchr(SEPARATORS, name[length - tail_length - 1]))) {
        return false;
    }
    name += length - tail_length;
    return any_case ? ascii_same(name, tail) : strcmp(name, tail) == 0;
}

bool catalog_find(const catalog *list, const char *name, const named_net **found,
                  panelsim_error *error)
{
    const named_net *rival = NULL;
    size_t length = strlen(name);
    *found = NULL;
    for (int pass = 0; pass < 3 && !*found; pass++) {
        for (const named_net *net = list->nets; net < list->nets + list->count; net++) {
            if (pass < 2 ? !has_tail(net->name, name, length, pass == 1)
                         : !lacks_outer_scope(net->name, name)) {
                continue;
            }
            if (!*found || net->depth < (*found)->depth) {
                *found = net;
                rival = NULL;
            } else if (net->depth == (*found)->depth && !nets_are_aliases(net, *found)) {
                rival = net;
            }
        }
    }
    return !rival || error_set(error, "'%.200s' could be '%.300s' or '%.300s'; give one of those",
                               name, (*found)->name, rival->name);
}

static int by_text(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

/* The last `dots` + 1 parts of a name. */
static const char *tail_of(const named_net *net, int dots)
{
    const char *tail = net->name;
    for (int skipped = 0; skipped < net->depth - dots; skipped++) {
        tail = strpbrk(tail, SEPARATORS) + 1;
    }
    return tail;
}

bool catalog_unknown(const catalog *list, const char *name, panelsim_error *error)
{
    const char **tails = memory_alloc(list->count + 1, sizeof *tails);
    int dots = 0;
    for (const char *dot = strpbrk(name, SEPARATORS); dot; dot = strpbrk(dot + 1, SEPARATORS)) {
        dots++;
    }
    for (size_t index = 0; index < list->count; index++) {
        tails[index] = tail_of(&list->nets[index], dots);
    }
    qsort(tails, list->count, sizeof *tails, by_text);
    size_t different = 0;
    for (size_t index = 0; index < list->count; index++) {
        if (different == 0 || strcmp(tails[index], tails[different - 1]) != 0) {
            tails[different++] = tails[index];
        }
    }
    suggest_unknown(error, "signal", name, tails, different);
    free(tails);
    return false;
}

const char *catalog_short_name(const catalog *list, const named_net *net)
{
    for (int dots = 0; dots < net->depth; dots++) {
        const named_net *found;
        if (catalog_find(list, tail_of(net, dots), &found, NULL) && found &&
            nets_are_aliases(found, net) && found->right == net->right) {
            return tail_of(net, dots);
        }
    }
    return net->name;
}
