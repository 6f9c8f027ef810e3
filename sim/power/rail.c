#include "power/rail.h"

#include "base/units.h"

/* A supply that has got no farther for this long has settled. */
#define SETTLING_TIME (20 * PANELSIM_MS)

/* Parts of the typical voltage. */
static const double grain_part = 0.002; /* less is no movement */
static const double step_part = 0.08;   /* less is ripple or drift; more is a change of level */
/* Parts of the lowest voltage in range. */
static const double working_part = 0.8;
static const double on_part = 0.5;

static const struct {
    const char *name, *range, *absolute;
    double typical, lowest; /* for a panel file that gives none */
    sequence_event rise;
} rails[] = {
    [RAIL_VDD] = {"VDD", "supply.vdd", "supply.vdd_absolute", 3.3, 3.0, EVENT_VDD_RISE},
    [RAIL_VLED] = {"VLED", "supply.vled", "supply.vled_absolute", 12, 5, EVENT_VLED_RISE},
};

/* From a rail's first event to its others. */
enum { RISE, ON, FALL, OFF };

static const char *name_of(const supply_rail *rail)
{
    return rails[rail->kind].name;
}

static void explain_unchecked(const supply_rail *rail, const char *reason)
{
    gauge_unchecked(&rail->range, name_of(rail), reason);
    gauge_unchecked(&rail->absolute, name_of(rail), reason);
    gauge_unchecked(&rail->ripple, name_of(rail), reason);
}

void rail_init(supply_rail *rail, rail_kind kind, const panelsim_spec *spec, rule_ledger *ledger,
               sequence_checker *checker)
{
    *rail = (supply_rail){.kind = kind,
                          .checker = checker,
                          .range = gauge_open(spec, ledger, rails[kind].range, ""),
                          .absolute = gauge_open(spec, ledger, rails[kind].absolute, ""),
                          .working = true,
                          .working_changes = PANELSIM_NEVER,
                          .off_below = NAN};
    if (kind == RAIL_VDD) {
        rail->ripple = gauge_open(spec, ledger, "supply.vdd_ripple", "");
    }
    double typical = gauge_typical(&rail->range, gauge_min(&rail->range, NAN) * 1.1);
    rail->typical = typical > 0 ? typical : rails[kind].typical;
    double lowest = gauge_min(&rail->range, isnan(typical) ? rails[kind].lowest : typical / 1.1);
    rail->lowest = lowest > 0 ? lowest : rail->typical / 2;
    explain_unchecked(rail, "is not connected");
}

static void announce(const supply_rail *rail, int step, panelsim_time time, bool no_ramp)
{
    sequence_event event = rails[rail->kind].rise + (sequence_event)step;
    sequence_add(rail->checker, (occurrence){.event = event, .time = time, .no_ramp = no_ramp});
}

static void plug_in(supply_rail *rail, panelsim_time time, double volts)
{
    rail->connected = true;
    rail->level = volts;
    rail->drive = (slope){{time, volts}, {time, volts}};
    rail->on = volts >= on_part * rail->lowest;
    rail->working = volts >= working_part * rail->lowest;
    sequence_preset(rail->checker, rails[rail->kind].rise + (rail->on ? RISE : FALL));
    sequence_preset(rail->checker, rails[rail->kind].rise + (rail->on ? ON : OFF));
    explain_unchecked(rail, "was never on");
}

static void judge_range(const supply_rail *rail, point at)
{
    gauge_read(&rail->range, at.time, at.volts, name_of(rail));
}

static void judge_absolute(const supply_rail *rail, point at)
{
    if (gauge_read(&rail->absolute, at.time, at.volts, name_of(rail))) {
        rule_advise(rail->absolute.entry,
                    "This is beyond the absolute maximum rating and can damage the panel.");
    }
}

static void judge_ripple(const supply_rail *rail, panelsim_time time, double volts)
{
    if (gauge_read(&rail->ripple, time, volts, "VDD ripple, peak to peak,")) {
        rule_advise(rail->ripple.entry, "Regulate or decouple VDD better.");
    }
}

static point farthest(const limit_excursion *excursion)
{
    return (point){excursion->progress, excursion->peak.volts};
}

static void announce_adapter(const supply_rail *rail, double level)
{
    sequence_event first = level > rail->level ? EVENT_ADAPTER_IN_START : EVENT_ADAPTER_OUT_START;
    double tenth = (level - rail->level) / 10;
    const limit_excursion *excursion = &rail->excursion;
    sequence_add(
        rail->checker,
        (occurrence){.event = first, .time = excursion_crossing(excursion, rail->level + tenth)});
    sequence_add(rail->checker, (occurrence){.event = first + 1,
                                             .time = excursion_crossing(excursion, level - tenth)});
}

/* The excursion is over, and the supply rests at `level`. */
static void settle(supply_rail *rail, double level)
{
    limit_excursion *excursion = &rail->excursion;
    if (!rail->on && level >= on_part * rail->lowest) {
        rail->on = true;
        rail->off_below = NAN;
        announce(rail, RISE, excursion_crossing(excursion, 0.1 * level), false);
        announce(rail, ON, excursion_crossing(excursion, 0.9 * level), false);
    } else if (rail->on && rail->kind == RAIL_VLED &&
               fabs(level - rail->level) >= step_part * rail->typical) {
        announce_adapter(rail, level);
    }
    if (rail->on) {
        judge_range(rail, farthest(excursion));
        judge_range(rail, (point){excursion->progress, level});
        judge_ripple(rail, excursion->progress,
                     fmax(excursion->ripple, fabs(rail->last_deviation.volts)));
    } else if (excursion->direction > 0 && level > 0.1 * rail->typical) {
        /* It was switched on, and got nowhere near its range. */
        judge_range(rail, (point){excursion->progress, level});
    }
    rail->level = level;
    rail->last_deviation.volts = 0;
    excursion->direction = 0;
}

/* The excursion has come back: with the one before, it may make a whole wave of ripple. */
static void count_as_ripple(supply_rail *rail, point now)
{
    const limit_excursion *excursion = &rail->excursion;
    double deviation = excursion->peak.volts - rail->level;
    point before = rail->last_deviation;
    bool recent = excursion->outline[0].time - before.time < SETTLING_TIME;
    double other_half = recent && before.volts * deviation < 0 ? fabs(before.volts) : 0;
    bool other_half_begins =
        other_half == 0 && excursion->direction * (rail->level - now.volts) >= excursion->grain;
    if (rail->on) {
        judge_range(rail, farthest(excursion));
    }
    if (rail->on && !other_half_begins) {
        judge_ripple(rail, excursion->progress,
                     fmax(fabs(deviation) + other_half, excursion->ripple));
    }
    rail->last_deviation = (point){now.time, rail->on ? deviation : 0};
}

static void end_if_turned(supply_rail *rail, slope piece)
{
    limit_excursion *excursion = &rail->excursion;
    double step = step_part * rail->typical;
    int direction = excursion->direction;
    if (fabs(excursion->peak.volts - rail->level) < step) {
        if (direction * (piece.to.volts - rail->level) <= 0) {
            count_as_ripple(rail, piece.to);
            excursion->direction = 0;
        }
    } else if (direction * (excursion->peak.volts - piece.to.volts) > step) {
        point peak = excursion->peak;
        if (fabs(peak.volts - piece.from.volts) <= excursion->grain) {
            peak.time = piece.from.time;
        }
        count_as_ripple(rail, piece.to);
        settle(rail, peak.volts);
        excursion_begin(excursion, peak, -direction, excursion->grain);
    }
}

static void watch_fall(supply_rail *rail, slope piece)
{
    double on_above = on_part * rail->lowest;
    if (rail->on && piece.to.volts < on_above) {
        rail->on = false;
        rail->off_below = fmin(0.1 * rail->level, on_above);
        announce(rail, FALL, excursion_crossing(&rail->excursion, 0.9 * rail->level), false);
        rail->excursion.direction = 0;
        rail->level = piece.to.volts;
    }
    if (piece.to.volts <= rail->off_below) {
        announce(rail, OFF, slope_time(piece, rail->off_below), false);
        rail->off_below = NAN;
    }
}

static void follow(supply_rail *rail, slope piece)
{
    limit_excursion *excursion = &rail->excursion;
    judge_absolute(rail, piece.to);
    if (excursion->direction) {
        end_if_turned(rail, piece);
    }
    double grain = grain_part * rail->typical, offset = piece.to.volts - rail->level;
    if (!excursion->direction && !rail->on && offset < 0) {
        rail->level = piece.to.volts;
    } else if (!excursion->direction &&
               (fabs(offset) >= grain || piece.to.volts < on_part * rail->lowest) && offset != 0) {
        excursion_begin(excursion, piece.from, offset > 0 ? 1 : -1, grain);
    } else if (!excursion->direction && rail->on) {
        judge_range(rail, piece.to);
    }
    if (excursion->direction) {
        excursion_follow(excursion, piece);
    }
    watch_fall(rail, piece);
}

static void end_ramp(supply_rail *rail, panelsim_time time)
{
    if (rail->ramping) {
        rail->ramping = false;
        rail->drive.to = (point){time, slope_volts(rail->drive, time)};
        follow(rail, rail->drive);
    }
}

/* Samples of like size in a row are points on a ramp; a jump out of the blue is a step. */
static void take_sample(supply_rail *rail, point sample)
{
    limit_excursion *excursion = &rail->excursion;
    point before = rail->drive.to;
    double step = sample.volts - before.volts;
    panelsim_time gap = sample.time - before.time;
    double likeness = gap < SETTLING_TIME ? fmax(rail->last_step / step, 0) : 0;
    if (rail->lone_step && excursion->direction && likeness > 0) {
        /* The ramp was under way before its first sample. */
        excursion->outline[0].time -= llround((double)gap * fmin(likeness, 1 / likeness));
        excursion->outline[0].time = time_max(excursion->outline[0].time, 0);
    }
    slope piece = {{sample.time - llround((double)gap * fmin(2 * likeness, 1)), before.volts},
                   sample};
    rail->drive = (slope){sample, sample};
    rail->last_step = step;
    rail->spacing = likeness > 0 ? gap : 0;
    follow(rail, piece);
    rail->lone_step =
        likeness == 0 && excursion->count == 2 && excursion->outline[0].time == sample.time;
    rail->working = sample.volts >= (rail->working ? working_part * rail->lowest
                                                   : fmin(0.9 * rail->typical, rail->lowest));
}

static void start_ramp(supply_rail *rail, slope ramp)
{
    double threshold = working_part * rail->lowest;
    rail->drive = ramp;
    rail->ramping = true;
    rail->last_step = 0;
    rail->spacing = 0;
    rail->lone_step = false;
    if (rail->working != (ramp.to.volts >= threshold)) {
        rail->working_changes =
            slope_time(ramp, rail->working ? threshold : fmax(threshold, 0.9 * ramp.to.volts));
    }
}

/* A supply that paused within its range and now sets off again had settled, however briefly. */
static bool sets_off_again(const supply_rail *rail, panelsim_time time, double volts)
{
    point rest = rail->drive.to;
    if (!rail->excursion.direction || rest.volts < rail->lowest ||
        fabs(rest.volts - rail->level) < step_part * rail->typical) {
        return false;
    }
    if (rail->last_step == 0) {
        return time - rest.time > (rest.time - rail->drive.from.time) / 10;
    }
    return rail->spacing && time - rest.time > 4 * rail->spacing &&
           fabs(volts - rest.volts) > rail->excursion.grain + fabs(rail->last_step) / 4;
}

void rail_set_voltage(supply_rail *rail, panelsim_time time, double volts, panelsim_time ramp)
{
    if (!rail->connected) {
        point first = {time, ramp > 0 ? 0 : volts};
        plug_in(rail, time, first.volts);
        judge_absolute(rail, first);
        if (rail->on) {
            judge_range(rail, first);
            judge_ripple(rail, time, 0);
        }
    }
    end_ramp(rail, time);
    rail->working_changes = PANELSIM_NEVER;
    double present = rail->drive.to.volts;
    if (volts != present && sets_off_again(rail, time, volts)) {
        settle(rail, present);
        rail->last_step = 0;
    }
    if (volts != present && ramp > 0) {
        start_ramp(rail, (slope){{time, present}, {time + ramp, volts}});
    } else if (volts != present) {
        take_sample(rail, (point){time, volts});
    }
}

void rail_set_level(supply_rail *rail, panelsim_time time, bool high)
{
    double volts = high ? rail->typical : 0;
    if (!rail->connected) {
        plug_in(rail, time, volts);
        explain_unchecked(rail, "is a 0/1 pin, with no voltage");
    }
    end_ramp(rail, time);
    if (rail->excursion.direction) {
        settle(rail, rail->drive.to.volts);
    }
    if (high != rail->on) {
        announce(rail, high ? RISE : FALL, time, true);
        announce(rail, high ? ON : OFF, time, true);
    }
    rail->on = rail->working = high;
    rail->working_changes = PANELSIM_NEVER;
    rail->off_below = NAN;
    rail->level = volts;
    rail->last_step = 0;
    rail->drive = (slope){{time, volts}, {time, volts}};
}

static panelsim_time settles_at(const supply_rail *rail)
{
    if (rail->ramping || !rail->excursion.direction) {
        return PANELSIM_NEVER;
    }
    return time_max(rail->excursion.progress + SETTLING_TIME, rail->drive.to.time);
}

panelsim_time rail_next_change(const supply_rail *rail)
{
    return time_min(rail->working_changes, rail->ramping ? rail->drive.to.time : settles_at(rail));
}

/* A supply that still moves, with ripple or noise, rests at its mean. */
static void come_to_rest(supply_rail *rail, panelsim_time time)
{
    point now = {time, rail->drive.to.volts};
    bool still = 2 * (time - rail->drive.to.time) >= time - rail->excursion.progress;
    settle(rail, still ? now.volts : excursion_mean(&rail->excursion, now));
    rail->working = now.volts >= working_part * rail->lowest;
}

void rail_advance(supply_rail *rail, panelsim_time time)
{
    if (rail->working_changes <= time) {
        rail->working = !rail->working;
        rail->working_changes = PANELSIM_NEVER;
    }
    if (rail->drive.to.time <= time) {
        end_ramp(rail, rail->drive.to.time);
    }
    if (settles_at(rail) <= time) {
        come_to_rest(rail, settles_at(rail));
    }
}

panelsim_time rail_undecided_from(const supply_rail *rail)
{
    if (rail->excursion.direction) {
        return rail->excursion.outline[0].time;
    }
    return rail->ramping ? rail->drive.from.time : PANELSIM_NEVER;
}

void rail_finish(supply_rail *rail, panelsim_time time)
{
    end_ramp(rail, rail->drive.to.time);
    /* A recording that ends in mid-ramp does not show where the supply was going. */
    bool cut_off = rail->spacing && time - rail->excursion.progress <= 2 * rail->spacing;
    if (rail->excursion.direction && !cut_off) {
        come_to_rest(rail, time_max(time, rail->drive.to.time));
    }
}
