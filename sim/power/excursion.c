#include "power/excursion.h"

void excursion_begin(limit_excursion *excursion, point start, int direction, double grain)
{
    excursion->direction = direction;
    excursion->grain = grain;
    excursion->count = 1;
    excursion->outline[0] = excursion->peak = start;
    excursion->progress = excursion->area_until = start.time;
    excursion->area = excursion->sag = excursion->ripple = 0;
}

static void record(limit_excursion *excursion, point corner)
{
    if (excursion->count == OUTLINE_MAX) {
        for (size_t i = 1; i < OUTLINE_MAX / 2; i++) {
            excursion->outline[i] = excursion->outline[2 * i + 1];
        }
        excursion->count = OUTLINE_MAX / 2;
    }
    excursion->outline[excursion->count++] = corner;
}

/* How far `volts` lies beyond `mark`, in the direction of travel. */
static double beyond(const limit_excursion *excursion, double volts, double mark)
{
    return excursion->direction * (volts - mark);
}

void excursion_follow(limit_excursion *excursion, slope piece)
{
    excursion->area += piece.from.volts * (double)(piece.to.time - excursion->area_until);
    excursion->area_until = piece.to.time;

    if (beyond(excursion, excursion->peak.volts, piece.from.volts) <= excursion->grain) {
        excursion->peak.time = piece.from.time;
    }
    double retreat = beyond(excursion, excursion->peak.volts, piece.to.volts);
    excursion->sag = fmax(excursion->sag, retreat);
    excursion->ripple = fmax(excursion->ripple, excursion->sag - fmax(retreat, 0));
    if (retreat < 0) {
        excursion->peak = piece.to;
        excursion->sag = 0;
    }
    point last = excursion->outline[excursion->count - 1];
    if (beyond(excursion, piece.to.volts, last.volts) >= excursion->grain) {
        if (piece.from.time > last.time) {
            record(excursion, piece.from);
        }
        record(excursion, piece.to);
        excursion->progress = piece.to.time;
        excursion->area = 0;
    }
}

panelsim_time excursion_crossing(const limit_excursion *excursion, double volts)
{
    size_t i = 0;
    while (i < excursion->count && beyond(excursion, excursion->outline[i].volts, volts) < 0) {
        i++;
    }
    if (i == 0 || i == excursion->count) {
        return excursion->outline[i ? i - 1 : 0].time;
    }
    return slope_time((slope){excursion->outline[i - 1], excursion->outline[i]}, volts);
}

double excursion_mean(const limit_excursion *excursion, point now)
{
    if (now.time <= excursion->progress) {
        return now.volts;
    }
    return (excursion->area + now.volts * (double)(now.time - excursion->area_until)) /
           (double)(now.time - excursion->progress);
}
