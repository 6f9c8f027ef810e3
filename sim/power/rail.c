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

static const char *name_of(const rail *supply)
{
    return rails[supply->kind].name;
}

static void explain_unchecked(const rail *supply, const char *reason)
{
    gauge_unchecked(&supply->range, name_of(supply), reason);
    gauge_unchecked(&supply->absolute, name_of(supply), reason);
    gauge_unchecked(&supply->ripple, name_of(supply), reason);
}

void rail_init(rail *supply, rail_kind kind, const panelsim_spec *spec, ledger *book,
               sequence *engine)
{
    *supply = (rail){.kind = kind,
                     .engine = engine,
                     .range = gauge_open(spec, book, rails[kind].range, ""),
                     .absolute = gauge_open(spec, book, rails[kind].absolute, ""),
                     .working = true,
                     .working_changes = PANELSIM_NEVER,
                     .off_below = NAN};
    if (kind == RAIL_VDD) {
        supply->ripple = gauge_open(spec, book, "supply.vdd_ripple", "");
    }
    double typical = gauge_typical(&supply->range, gauge_min(&supply->range, NAN) * 1.1);
    supply->typical = typical > 0 ? typical : rails[kind].typical;
    double lowest = gauge_min(&supply->range, isnan(typical) ? rails[kind].lowest : typical / 1.1);
    supply->lowest = lowest > 0 ? lowest : supply->typical / 2;
    explain_unchecked(supply, "is not connected");
}

static void announce(const rail *supply, int step, panelsim_time time, bool no_ramp)
{
    sequence_event event = rails[supply->kind].rise + (sequence_event)step;
    sequence_add(supply->engine, (occurrence){.event = event, .time = time, .no_ramp = no_ramp});
}

static void plug_in(rail *supply, panelsim_time time, double volts)
{
    supply->connected = true;
    supply->level = volts;
    supply->drive = (slope){{time, volts}, {time, volts}};
    supply->on = volts >= on_part * supply->lowest;
    supply->working = volts >= working_part * supply->lowest;
    sequence_preset(supply->engine, rails[supply->kind].rise + (supply->on ? RISE : FALL));
    sequence_preset(supply->engine, rails[supply->kind].rise + (supply->on ? ON : OFF));
    explain_unchecked(supply, "was never on");
}

static void judge_range(const rail *supply, point at)
{
    gauge_read(&supply->range, at.time, at.volts, name_of(supply));
}

static void judge_absolute(const rail *supply, point at)
{
    if (gauge_read(&supply->absolute, at.time, at.volts, name_of(supply))) {
        rule_advise(supply->absolute.entry,
                    "This is beyond the absolute maximum rating and can damage the panel.");
    }
}

static void judge_ripple(const rail *supply, panelsim_time time, double volts)
{
    if (gauge_read(&supply->ripple, time, volts, "VDD ripple, peak to peak,")) {
        rule_advise(supply->ripple.entry, "Regulate or decouple VDD better.");
    }
}

static point farthest(const excursion *trip)
{
    return (point){trip->progress, trip->peak.volts};
}

static void announce_adapter(const rail *supply, double level)
{
    sequence_event first = level > supply->level ? EVENT_ADAPTER_IN_START : EVENT_ADAPTER_OUT_START;
    double tenth = (level - supply->level) / 10;
    const excursion *trip = &supply->trip;
    sequence_add(
        supply->engine,
        (occurrence){.event = first, .time = excursion_crossing(trip, supply->level + tenth)});
    sequence_add(supply->engine,
                 (occurrence){.event = first + 1, .time = excursion_crossing(trip, level - tenth)});
}

/* The excursion is over, and the supply rests at `level`. */
static void settle(rail *supply, double level)
{
    excursion *trip = &supply->trip;
    if (!supply->on && level >= on_part * supply->lowest) {
        supply->on = true;
        supply->off_below = NAN;
        announce(supply, RISE, excursion_crossing(trip, 0.1 * level), false);
        announce(supply, ON, excursion_crossing(trip, 0.9 * level), false);
    } else if (supply->on && supply->kind == RAIL_VLED &&
               fabs(level - supply->level) >= step_part * supply->typical) {
        announce_adapter(supply, level);
    }
    if (supply->on) {
        judge_range(supply, farthest(trip));
        judge_range(supply, (point){trip->progress, level});
        judge_ripple(supply, trip->progress,
                     fmax(trip->ripple, fabs(supply->last_deviation.volts)));
    } else if (trip->direction > 0 && level > 0.1 * supply->typical) {
        /* It was switched on, and got nowhere near its range. */
        judge_range(supply, (point){trip->progress, level});
    }
    supply->level = level;
    supply->last_deviation.volts = 0;
    trip->direction = 0;
}

/* The excursion has come back: with the one before, it may make a whole wave of ripple. */
static void count_as_ripple(rail *supply, point now)
{
    const excursion *trip = &supply->trip;
    double deviation = trip->peak.volts - supply->level;
    point before = supply->last_deviation;
    bool recent = trip->outline[0].time - before.time < SETTLING_TIME;
    double other_half = recent && before.volts * deviation < 0 ? fabs(before.volts) : 0;
    bool other_half_begins =
        other_half == 0 && trip->direction * (supply->level - now.volts) >= trip->grain;
    if (supply->on) {
        judge_range(supply, farthest(trip));
    }
    if (supply->on && !other_half_begins) {
        judge_ripple(supply, trip->progress, fmax(fabs(deviation) + other_half, trip->ripple));
    }
    supply->last_deviation = (point){now.time, supply->on ? deviation : 0};
}

static void end_if_turned(rail *supply, slope piece)
{
    excursion *trip = &supply->trip;
    double step = step_part * supply->typical;
    int direction = trip->direction;
    if (fabs(trip->peak.volts - supply->level) < step) {
        if (direction * (piece.to.volts - supply->level) <= 0) {
            count_as_ripple(supply, piece.to);
            trip->direction = 0;
        }
    } else if (direction * (trip->peak.volts - piece.to.volts) > step) {
        point peak = trip->peak;
        if (fabs(peak.volts - piece.from.volts) <= trip->grain) {
            peak.time = piece.from.time;
        }
        count_as_ripple(supply, piece.to);
        settle(supply, peak.volts);
        excursion_begin(trip, peak, -direction, trip->grain);
    }
}

static void watch_fall(rail *supply, slope piece)
{
    double on_above = on_part * supply->lowest;
    if (supply->on && piece.to.volts < on_above) {
        supply->on = false;
        supply->off_below = fmin(0.1 * supply->level, on_above);
        announce(supply, FALL, excursion_crossing(&supply->trip, 0.9 * supply->level), false);
        supply->trip.direction = 0;
        supply->level = piece.to.volts;
    }
    if (piece.to.volts <= supply->off_below) {
        announce(supply, OFF, slope_time(piece, supply->off_below), false);
        supply->off_below = NAN;
    }
}

static void follow(rail *supply, slope piece)
{
    excursion *trip = &supply->trip;
    judge_absolute(supply, piece.to);
    if (trip->direction) {
        end_if_turned(supply, piece);
    }
    double grain = grain_part * supply->typical, offset = piece.to.volts - supply->level;
    if (!trip->direction && !supply->on && offset < 0) {
        supply->level = piece.to.volts;
    } else if (!trip->direction &&
               (fabs(offset) >= grain || piece.to.volts < on_part * supply->lowest) &&
               offset != 0) {
        excursion_begin(trip, piece.from, offset > 0 ? 1 : -1, grain);
    } else if (!trip->direction && supply->on) {
        judge_range(supply, piece.to);
    }
    if (trip->direction) {
        excursion_follow(trip, piece);
    }
    watch_fall(supply, piece);
}

static void end_ramp(rail *supply, panelsim_time time)
{
    if (supply->ramping) {
        supply->ramping = false;
        supply->drive.to = (point){time, slope_volts(supply->drive, time)};
        follow(supply, supply->drive);
    }
}

/* Samples of like size in a row are points on a ramp; a jump out of the blue is a step. */
static void take_sample(rail *supply, point sample)
{
    excursion *trip = &supply->trip;
    point before = supply->drive.to;
    double step = sample.volts - before.volts;
    panelsim_time gap = sample.time - before.time;
    double likeness = gap < SETTLING_TIME ? fmax(supply->last_step / step, 0) : 0;
    if (supply->lone_step && trip->direction && likeness > 0) {
        /* The ramp was under way before its first sample. */
        trip->outline[0].time -= llround((double)gap * fmin(likeness, 1 / likeness));
        trip->outline[0].time = later(trip->outline[0].time, 0);
    }
    slope piece = {{sample.time - llround((double)gap * fmin(2 * likeness, 1)), before.volts},
                   sample};
    supply->drive = (slope){sample, sample};
    supply->last_step = step;
    supply->spacing = likeness > 0 ? gap : 0;
    follow(supply, piece);
    supply->lone_step = likeness == 0 && trip->count == 2 && trip->outline[0].time == sample.time;
    supply->working =
        sample.volts >= (supply->working ? working_part * supply->lowest
                                         : fmin(0.9 * supply->typical, supply->lowest));
}

static void start_ramp(rail *supply, slope ramp)
{
    double threshold = working_part * supply->lowest;
    supply->drive = ramp;
    supply->ramping = true;
    supply->last_step = 0;
    supply->spacing = 0;
    supply->lone_step = false;
    if (supply->working != (ramp.to.volts >= threshold)) {
        supply->working_changes =
            slope_time(ramp, supply->working ? threshold : fmax(threshold, 0.9 * ramp.to.volts));
    }
}

/* A supply that paused within its range and now sets off again had settled, however briefly. */
static bool sets_off_again(const rail *supply, panelsim_time time, double volts)
{
    point rest = supply->drive.to;
    if (!supply->trip.direction || rest.volts < supply->lowest ||
        fabs(rest.volts - supply->level) < step_part * supply->typical) {
        return false;
    }
    if (supply->last_step == 0) {
        return time - rest.time > (rest.time - supply->drive.from.time) / 10;
    }
    return supply->spacing && time - rest.time > 4 * supply->spacing &&
           fabs(volts - rest.volts) > supply->trip.grain + fabs(supply->last_step) / 4;
}

void rail_set_voltage(rail *supply, panelsim_time time, double volts, panelsim_time ramp)
{
    if (!supply->connected) {
        point first = {time, ramp > 0 ? 0 : volts};
        plug_in(supply, time, first.volts);
        judge_absolute(supply, first);
        if (supply->on) {
            judge_range(supply, first);
            judge_ripple(supply, time, 0);
        }
    }
    end_ramp(supply, time);
    supply->working_changes = PANELSIM_NEVER;
    double present = supply->drive.to.volts;
    if (volts != present && sets_off_again(supply, time, volts)) {
        settle(supply, present);
        supply->last_step = 0;
    }
    if (volts != present && ramp > 0) {
        start_ramp(supply, (slope){{time, present}, {time + ramp, volts}});
    } else if (volts != present) {
        take_sample(supply, (point){time, volts});
    }
}

void rail_set_level(rail *supply, panelsim_time time, bool high)
{
    double volts = high ? supply->typical : 0;
    if (!supply->connected) {
        plug_in(supply, time, volts);
        explain_unchecked(supply, "is a 0/1 pin, with no voltage");
    }
    end_ramp(supply, time);
    if (supply->trip.direction) {
        settle(supply, supply->drive.to.volts);
    }
    if (high != supply->on) {
        announce(supply, high ? RISE : FALL, time, true);
        announce(supply, high ? ON : OFF, time, true);
    }
    supply->on = supply->working = high;
    supply->working_changes = PANELSIM_NEVER;
    supply->off_below = NAN;
    supply->level = volts;
    supply->last_step = 0;
    supply->drive = (slope){{time, volts}, {time, volts}};
}

static panelsim_time settles_at(const rail *supply)
{
    if (supply->ramping || !supply->trip.direction) {
        return PANELSIM_NEVER;
    }
    return later(supply->trip.progress + SETTLING_TIME, supply->drive.to.time);
}

panelsim_time rail_next_change(const rail *supply)
{
    return earlier(supply->working_changes,
                   supply->ramping ? supply->drive.to.time : settles_at(supply));
}

/* A supply that still moves, with ripple or noise, rests at its mean. */
static void come_to_rest(rail *supply, panelsim_time time)
{
    point now = {time, supply->drive.to.volts};
    bool still = 2 * (time - supply->drive.to.time) >= time - supply->trip.progress;
    settle(supply, still ? now.volts : excursion_mean(&supply->trip, now));
    supply->working = now.volts >= working_part * supply->lowest;
}

void rail_advance(rail *supply, panelsim_time time)
{
    if (supply->working_changes <= time) {
        supply->working = !supply->working;
        supply->working_changes = PANELSIM_NEVER;
    }
    if (supply->drive.to.time <= time) {
        end_ramp(supply, supply->drive.to.time);
    }
    if (settles_at(supply) <= time) {
        come_to_rest(supply, settles_at(supply));
    }
}

panelsim_time rail_undecided_from(const rail *supply)
{
    if (supply->trip.direction) {
        return supply->trip.outline[0].time;
    }
    return supply->ramping ? supply->drive.from.time : PANELSIM_NEVER;
}

void rail_finish(rail *supply, panelsim_time time)
{
    end_ramp(supply, supply->drive.to.time);
    /* A recording that ends in mid-ramp does not show where the supply was going. */
    bool cut_off = supply->spacing && time - supply->trip.progress <= 2 * supply->spacing;
    if (supply->trip.direction && !cut_off) {
        come_to_rest(supply, later(time, supply->drive.to.time));
    }
}
