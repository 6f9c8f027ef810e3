#include "dropin/fields.h"

#include <string.h>

#include "base/suggest.h"
#include "pool/pool.h"

enum { FIELDS_MAX = 4 * DROPIN_WIDTH_WORDS, FIELD_WORDS = PANELSIM_WIRE_BITS_MAX / 32 };

static bool connect(fields *self, const char *name, int position, int width,
                    const panelsim_info *info, panelsim_error *error)
{
    field next = {.position = position, .width = width};
    if (!panelsim_wire_find(name, info->link, &next.wire, NULL)) {
        return error_set(error, "%s has no pin %s; use the module %s", info->id, name,
                         info->link == PANELSIM_LVDS ? "panelsim_lvds" : "panelsim_edp");
    }
    if (position + width > 32 * DROPIN_PIN_WORDS) {
        return error_set(error, "the pins have more than %d bits", 32 * DROPIN_PIN_WORDS);
    }
    if (panelsim_wire_describe(next.wire)->pulled_up) {
        self->pulled_up[position / 32] |= 1U << position % 32;
    }
    self->hookup.bits[next.wire] = width;
    self->connected[self->count++] = next;
    return true;
}

static bool lay_out(fields *self, pool *memory, const dropin_parameters *given,
                    const panelsim_info *info, panelsim_error *error)
{
    string_list names = pool_split(memory, given->names, " ");
    string_list wired = pool_split(memory, given->wired, " ,");
    for (size_t i = 0; i < wired.count; i++) {
        if (!list_has(&names, wired.items[i])) {
            suggest_unknown(error, "pin", wired.items[i], names.items, names.count);
            return error_prefix(error, "WIRED: ");
        }
    }
    int position = 0;
    for (size_t i = 0; i < names.count && i < FIELDS_MAX; i++) {
        const char *name = names.items[names.count - 1 - i];
        int width = (int)(given->widths[i / 4] >> i % 4 * 8 & 0xFF);
        if ((given->used >> i & 1 || list_has(&wired, name)) &&
            !connect(self, name, position, width, info, error)) {
            return false;
        }
        position += width;
    }
    return true;
}

bool fields_lay_out(fields *self, const dropin_parameters *given, const panelsim_spec *spec,
                    panelsim_error *error)
{
    pool memory = {0};
    bool good = lay_out(self, &memory, given, panelsim_spec_info(spec), error);
    pool_free(&memory);
    return good && panelsim_hookup_check(&self->hookup, spec, error);
}

/* `words` has one to spare at its end. */
static uint32_t bits_at(const uint32_t *words, int position, int count)
{
    uint64_t pair = words[position / 32] | (uint64_t)words[position / 32 + 1] << 32;
    return (uint32_t)(pair >> position % 32) & UINT32_MAX >> (count < 32 ? 32 - count : 0);
}

bool fields_send(fields *self, panelsim_sampler *sampler, panelsim_time now, const uint32_t *pins,
                 const uint32_t *unknown)
{
    uint32_t levels[DROPIN_PIN_WORDS + 1] = {0}, changes[DROPIN_PIN_WORDS + 1] = {0};
    for (size_t i = 0; i < DROPIN_PIN_WORDS; i++) {
        levels[i] = unknown ? (pins[i] & ~unknown[i]) | (self->pulled_up[i] & unknown[i]) : pins[i];
        changes[i] = self->sent ? levels[i] ^ self->last[i] : UINT32_MAX;
        self->last[i] = levels[i];
    }
    self->sent = true;
    bool sideband = false;
    for (const field *next = self->connected; next < self->connected + self->count; next++) {
        uint32_t value[FIELD_WORDS], changed = 0;
        for (int done = 0; done < next->width; done += 32) {
            value[done / 32] = bits_at(levels, next->position + done, next->width - done);
            changed |= bits_at(changes, next->position + done, next->width - done);
        }
        if (changed) {
            panelsim_sampler_set_wide(sampler, now, next->wire, value);
            sideband |= next->wire >= PANELSIM_WIRE_VDD;
        }
    }
    return sideband;
}
