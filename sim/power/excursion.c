#include "power/excursion.h"

void excursion_begin(excursion *trip, point start, int direction, double grain)
{
    trip->direction = direction;
    trip->grain = grain;
    trip->count = 1;
    trip->outline[0] = trip->peak = start;
    trip->progress = trip->area_until = start.time;
    trip->area = trip->sag = trip->ripple = 0;
}

static void record(excursion *trip, point corner)
{
    if (trip->count == OUTLINE_MAX) {
        for (size_t i = 1; i < OUTLINE_MAX / 2; i++) {
            trip->outline[i] = trip->outline[2 * i + 1];
        }
        trip->count = OUTLINE_MAX / 2;
    }
    trip->outline[trip->count++] = corner;
}

/* How far `volts` lies beyond `mark`, in the direction of travel. */
static double beyond(const excursion *trip, double volts, double mark)
{
    return trip->direction * (volts - mark);
}

void excursion_follow(excursion *trip, slope piece)
{
    trip->area += piece.from.volts * (double)(piece.to.time - trip->area_until);
    trip->area_until = piece.to.time;

    if (beyond(trip, trip->peak.volts, piece.from.volts) <= trip->grain) {
        trip->peak.time = piece.from.time;
    }
    double retreat = beyond(trip, trip->peak.volts, piece.to.volts);
    trip->sag = fmax(trip->sag, retreat);
    trip->ripple = fmax(trip->ripple, trip->sag - fmax(retreat, 0));
    if (retreat < 0) {
        trip->peak = piece.to;
        trip->sag = 0;
    }
    point last = trip->outline[trip->count - 1];
    if (beyond(trip, piece.to.volts, last.volts) >= trip->grain) {
        if (piece.from.time > last.time) {
            record(trip, piece.from);
        }
        record(trip, piece.to);
        trip->progress = piece.to.time;
        trip->area = 0;
    }
}

panelsim_time excursion_crossing(const excursion *trip, double volts)
{
    size_t i = 0;
    while (i < trip->count && beyond(trip, trip->outline[i].volts, volts) < 0) {
        i++;
    }
    if (i == 0 || i == trip->count) {
        return trip->outline[i ? i - 1 : 0].time;
    }
    return slope_time((slope){trip->outline[i - 1], trip->outline[i]}, volts);
}

double excursion_mean(const excursion *trip, point now)
{
    if (now.time <= trip->progress) {
        return now.volts;
    }
    return (trip->area + now.volts * (double)(now.time - trip->area_until)) /
           (double)(now.time - trip->progress);
}
