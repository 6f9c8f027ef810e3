/* The functions that rtl/bench/panelsim_connector.sv imports under Verilator. */
#include <stdlib.h>

#include "dropin/dropin.h"
#include "pool/memory.h"

typedef struct handle {
    dropin *panel; /* NULL once closed */
    struct handle *next;
} handle;

static handle *handles;
static int worst_status;

void panelsim_dpi_close(handle *self, long long now)
{
    if (self && self->panel) {
        int status = dropin_close(self->panel, now);
        worst_status = status > worst_status ? status : worst_status;
        self->panel = NULL;
    }
}

/* A verdict must count even if the harness never calls final(), or a second $finish makes Verilator
 * call exit(0). glibc lets a handler call exit() again, and still runs the remaining handlers. */
static void set_exit_status(int status, void *unused)
{
    (void)unused;
    for (handle *next = handles; next; next = next->next) {
        panelsim_dpi_close(next, 0);
    }
    if (status == 0 && worst_status != 0) {
        exit(worst_status);
    }
}

handle *panelsim_dpi_open(const char *panel, const char *options, const char *wired,
                          const char *names, const uint32_t *widths, int used, int precision)
{
    handle *self = memory_alloc(1, sizeof *self);
    self->panel = dropin_open(
        &(dropin_parameters){panel, options, wired, names, widths, (uint32_t)used, precision});
    memory_require(on_exit(set_exit_status, NULL) == 0 ? self : NULL);
    self->next = handles;
    handles = self;
    return self;
}

int panelsim_dpi_update(handle *self, long long now, const uint32_t *pins, long long *due)
{
    int64_t tick;
    unsigned result = dropin_update(self->panel, now, pins, NULL, &tick);
    *due = tick;
    return (int)result;
}
