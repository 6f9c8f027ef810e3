#include "master/wait.h"

void master_wait_until(const panelsim_master *master, panelsim_time time)
{
    if (master->run_lanes) {
        master->run_lanes(master->context, time);
    }
    panelsim_advance(master->panel, time);
}

void master_drive(const panelsim_master *master, panelsim_time time, panelsim_pin pin, bool level)
{
    if (master->run_lanes) {
        master->run_lanes(master->context, time);
    }
    panelsim_set_level(master->panel, time, pin, level);
}

panelsim_link master_link(const panelsim_master *master)
{
    return panelsim_spec_info(panelsim_panel_spec(master->panel))->link;
}

void panelsim_master_connect(const panelsim_master *master)
{
    panelsim_time now = panelsim_now(master->panel);
    if (master_link(master) == PANELSIM_EDP) {
        panelsim_set_level(master->panel, now, PANELSIM_PIN_AUX_OE, false);
        panelsim_set_level(master->panel, now, PANELSIM_PIN_AUX, false);
    } else {
        panelsim_set_level(master->panel, now, PANELSIM_PIN_SCL, true);
        panelsim_set_level(master->panel, now, PANELSIM_PIN_SDA, true);
    }
}

void panelsim_master_wait(const panelsim_master *master, panelsim_time duration)
{
    panelsim_time now = panelsim_now(master->panel);
    if (duration > 0) {
        panelsim_time left = PANELSIM_TIME_MAX - now;
        master_wait_until(master, now + (duration < left ? duration : left));
    }
}
