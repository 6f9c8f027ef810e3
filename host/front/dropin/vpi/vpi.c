/* $panelsim_connect, which rtl/bench/panelsim_connector.sv calls under Icarus. */
#include <stdlib.h>
#include <string.h>
#include <vpi_user.h>

#include "dropin/dropin.h"
#include "pool/memory.h"

enum { PANEL, OPTIONS, WIRED, NAMES, WIDTHS, USED, PINS, ANSWERS, POKE, ARGUMENT_COUNT };

typedef struct connector {
    dropin *panel;
    vpiHandle pins, answers;
    unsigned result;
    int64_t awaited;
} connector;

static int worst_status;

static int64_t time_now(void)
{
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (int64_t)time.high << 32 | time.low;
}

static void read_vector(vpiHandle object, uint32_t *values, uint32_t *unknown, int words)
{
    s_vpi_value value = {.format = vpiVectorVal};
    int bits = vpi_get(vpiSize, object);
    vpi_get_value(object, &value);
    for (int i = 0; i < words && 32 * i < bits; i++) {
        values[i] = (uint32_t)value.value.vector[i].aval;
        if (unknown) {
            unknown[i] = (uint32_t)value.value.vector[i].bval;
        }
    }
}

static void call_back(connector *self, int reason, vpiHandle watched,
                      PLI_INT32 (*function)(p_cb_data), int64_t delay)
{
    s_vpi_time time = {.type = reason == cbAfterDelay ? vpiSimTime : vpiSuppressTime,
                       .high = (PLI_UINT32)(delay >> 32),
                       .low = (PLI_UINT32)delay};
    s_vpi_value value = {.format = vpiSuppressVal};
    vpi_free_object(vpi_register_cb(&(s_cb_data){.reason = reason,
                                                 .cb_rtn = function,
                                                 .obj = watched,
                                                 .time = &time,
                                                 .value = &value,
                                                 .user_data = (PLI_BYTE8 *)self}));
}

static PLI_INT32 update(p_cb_data event)
{
    connector *self = (connector *)(void *)event->user_data;
    uint32_t pins[DROPIN_PIN_WORDS] = {0}, unknown[DROPIN_PIN_WORDS] = {0};
    read_vector(self->pins, pins, unknown, DROPIN_PIN_WORDS);
    int64_t now = time_now(), due;
    unsigned result = dropin_update(self->panel, now, pins, unknown, &due);
    if (result != self->result) {
        self->result = result;
        s_vpi_value value = {.format = vpiIntVal, .value.integer = (PLI_INT32)result};
        vpi_put_value(self->answers, &value, &(s_vpi_time){.type = vpiSimTime}, vpiTransportDelay);
        if (result & DROPIN_OVER) {
            vpi_control(vpiFinish, 0);
        }
    }
    if (due >= 0 && due != self->awaited) {
        self->awaited = due;
        call_back(self, cbAfterDelay, NULL, update, due - now);
    }
    return 0;
}

static PLI_INT32 conclude(p_cb_data event)
{
    connector *self = (connector *)(void *)event->user_data;
    int status = dropin_close(self->panel, time_now());
    self->panel = NULL;
    if (status > worst_status) {
        worst_status = status;
        vpip_set_return_value(status);
    }
    return 0;
}

static char *read_text(vpiHandle object)
{
    s_vpi_value value = {.format = vpiStringVal};
    vpi_get_value(object, &value);
    return memory_format("%s", value.value.str ? value.value.str : "");
}

static dropin *open_panel(const vpiHandle *arguments)
{
    uint32_t widths[DROPIN_WIDTH_WORDS] = {0}, used = 0;
    read_vector(arguments[WIDTHS], widths, NULL, DROPIN_WIDTH_WORDS);
    read_vector(arguments[USED], &used, NULL, 1);
    char *texts[WIDTHS];
    bool good = true;
    for (int i = 0; i < WIDTHS; i++) {
        texts[i] = read_text(arguments[i]);
        good = good && texts[i];
    }
    const dropin_parameters given = {texts[PANEL],
                                     texts[OPTIONS],
                                     texts[WIRED],
                                     texts[NAMES],
                                     widths,
                                     used,
                                     vpi_get(vpiTimePrecision, NULL)};
    dropin *panel = good ? dropin_open(&given) : NULL;
    for (int i = 0; i < WIDTHS; i++) {
        free(texts[i]);
    }
    return panel;
}

static PLI_INT32 connect_panel(PLI_BYTE8 *unused)
{
    (void)unused;
    vpiHandle arguments[ARGUMENT_COUNT];
    vpiHandle list = vpi_iterate(vpiArgument, vpi_handle(vpiSysTfCall, NULL));
    int count = 0;
    while (list && count < ARGUMENT_COUNT && (arguments[count] = vpi_scan(list))) {
        count++;
    }
    connector *self = count == ARGUMENT_COUNT ? memory_alloc(1, sizeof *self) : NULL;
    if (!self) {
        vpi_printf("panelsim: $panelsim_connect is for the module panelsim_connector alone\n");
        vpip_set_return_value(2);
        vpi_control(vpiFinish, 0);
        return 0;
    }
    vpi_free_object(list);
    *self =
        (connector){open_panel(arguments), arguments[PINS], arguments[ANSWERS], DROPIN_SDA_IN, -1};
    call_back(self, cbValueChange, self->pins, update, 0);
    call_back(self, cbValueChange, arguments[POKE], update, 0);
    call_back(self, cbEndOfSimulation, NULL, conclude, 0);
    return update(&(s_cb_data){.user_data = (PLI_BYTE8 *)self});
}

static void register_task(void)
{
    vpi_register_systf(&(s_vpi_systf_data){
        .type = vpiSysTask, .tfname = "$panelsim_connect", .calltf = connect_panel});
}

void (*vlog_startup_routines[])(void) = {register_task, NULL};
