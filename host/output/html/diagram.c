/* The power sequence as a datasheet draws it: events evenly spaced in the order they came, a trace
 * for each signal, and below them a bracket for each interval that the sheet limits. */
#include <string.h>

#include "base/error.h"
#include "base/escape.h"
#include "base/units.h"
#include "html/sections.h"

enum { EVENTS_SHOWN = 60, WIDTH = 1040, LEFT = 90, RIGHT = 30, TOP = 84 };
enum { TRACE_PITCH = 32, TRACE_SWING = 18, INTERVAL_PITCH = 24, LABEL_ROOM = 400 };

/* An event takes its trace to `level`, or if that is negative leaves it where it is. With `ramps`
 * it gets there in a line from the event before. */
typedef struct trace_step {
    const char *event;
    double level;
    bool ramps;
} trace_step;

static const struct {
    const char *name;
    trace_step steps[8]; /* the first is the one that switches it on */
} traces[] = {
    {"VDD",
     {{"vdd_rise", 0, false}, {"vdd_on", 1, true}, {"vdd_fall", 1, false}, {"vdd_off", 0, true}}},
    {"HPD", {{"hpd_high", 1, false}, {"vdd_off", 0, false}}},
    {"Lanes", {{"lanes_on", 1, false}, {"lanes_off", 0, false}}},
    {"Training", {{"training_start", 1, false}, {"training_end", 0, false}}},
    {"Video", {{"video_on", 1, false}, {"video_off", 0, false}}},
    {"Black video", {{"black_video", 1, false}, {"video_shown", 0, false}, {"vdd_off", 0, false}}},
    {"Self test", {{"self_test_on", 1, false}, {"self_test_off", 0, false}}},
    {"VLED",
     {{"vled_rise", 0, false},
      {"vled_on", 1, true},
      {"vled_fall", -1, false},
      {"vled_off", 0, true},
      {"adapter_in_start", 1, false},
      {"adapter_in_end", 1.4, true},
      {"adapter_out_start", -1, false},
      {"adapter_out_end", 1, true}}},
    {"PWM", {{"pwm_start", 1, false}, {"pwm_stop", 0, false}}},
    {"Backlight", {{"bl_on", 1, false}, {"bl_off", 0, false}}},
};

typedef struct power_diagram {
    FILE *out;
    const power_event *events;
    size_t count;
    size_t first, end; /* those that are drawn */
    int y;
} power_diagram;

/* Indices of an interval's two events. */
typedef struct event_pair {
    size_t from, to;
} event_pair;

/* Events at one time share the place of the first of them. */
static double x_of(const power_diagram *diagram, size_t event)
{
    while (event > 0 && diagram->events[event - 1].time == diagram->events[event].time) {
        event--;
    }
    size_t clipped = event < diagram->first  ? diagram->first
                     : event >= diagram->end ? diagram->end - 1
                                             : event;
    return LEFT + (WIDTH - LEFT - RIGHT) * ((double)(clipped - diagram->first) + 0.5) /
                      (double)(diagram->end - diagram->first);
}

static const trace_step *step_for(size_t trace, const power_event *event)
{
    for (size_t i = 0; i < COUNT_OF(traces[trace].steps) && traces[trace].steps[i].event; i++) {
        if (strcmp(traces[trace].steps[i].event, event->name) == 0) {
            return &traces[trace].steps[i];
        }
    }
    return NULL;
}

/* A trace is drawn if it has an event that is its own: "vdd_off" alone says nothing of HPD. */
static bool is_drawn(const power_diagram *diagram, size_t trace)
{
    for (size_t i = 0; i < diagram->count; i++) {
        const trace_step *step = step_for(trace, &diagram->events[i]);
        bool shared = step && (strcmp(step->event, "video_shown") == 0 ||
                               (trace > 0 && strcmp(step->event, "vdd_off") == 0));
        if (step && !shared) {
            return true;
        }
    }
    return false;
}

/* A signal whose first event is not the one that switches it on was on from the start. */
static double first_level(const power_diagram *diagram, size_t trace)
{
    for (size_t i = 0; i < diagram->count; i++) {
        const trace_step *step = step_for(trace, &diagram->events[i]);
        if (step) {
            return step == traces[trace].steps ? 0 : 1;
        }
    }
    return 0;
}

static void write_trace(power_diagram *diagram, size_t trace)
{
    diagram->y += TRACE_PITCH;
    double level = first_level(diagram, trace), base = diagram->y - 6;
    fprintf(diagram->out,
            "<text class=\"name\" x=\"%d\" y=\"%.0f\">%s</text><path class=\"trace\" d=\"M%d %.0f",
            LEFT - 10, base - 4, traces[trace].name, LEFT, base);
    for (size_t i = 0; i < diagram->end; i++) {
        const trace_step *step = step_for(trace, &diagram->events[i]);
        if (i == diagram->first) {
            fprintf(diagram->out, "V%.1f", base - level * TRACE_SWING);
        }
        level = step && step->level >= 0 ? step->level : level;
        if (step && i >= diagram->first) {
            fprintf(diagram->out, step->ramps ? "L%.1f %.1f" : "H%.1fV%.1f", x_of(diagram, i),
                    base - level * TRACE_SWING);
        }
    }
    fprintf(diagram->out, "H%dV%.0f\"/>\n", WIDTH - RIGHT, base);
}

/* The pair of events that the rule measured: the nearest in length, then in time. */
static bool find_pair(const power_diagram *diagram, const panelsim_limit *limit,
                      const panelsim_rule *result, event_pair *pair)
{
    double best = INFINITY;
    for (size_t from = 0; from < diagram->count && !isnan(result->measured); from++) {
        if (strcmp(diagram->events[from].name, limit->from) != 0) {
            continue;
        }
        for (size_t to = 0; to < diagram->count; to++) {
            const power_event *end = &diagram->events[to];
            double length = seconds_of(end->time - diagram->events[from].time);
            double miss =
                fabs(length - result->measured) + 1e-6 * fabs(seconds_of(end->time - result->time));
            if (miss < best && strcmp(end->name, limit->to) == 0) {
                best = miss;
                *pair = (event_pair){from, to};
            }
        }
    }
    return best < INFINITY;
}

static void write_interval(power_diagram *diagram, const panelsim_limit *limit,
                           const panelsim_rule *result, event_pair pair)
{
    FILE *out = diagram->out;
    double from = x_of(diagram, pair.from), to = x_of(diagram, pair.to);
    double left = fmin(from, to), right = fmax(from, to);
    int y = diagram->y += INTERVAL_PITCH;
    bool after = WIDTH - right >= LABEL_ROOM, before = !after && left >= LABEL_ROOM;
    fprintf(out,
            "<g class=\"%s\"><path class=\"interval\" d=\"M%.1f %dv10m0 -5H%.1fm0 -5v10\"/>"
            "<text x=\"%.1f\" y=\"%d\" text-anchor=\"%s\"><tspan class=\"id\">",
            html_status_class(result), from, y - 5, to,
            after    ? right + 8
            : before ? left - 8
                     : (left + right) / 2,
            y + 4,
            after    ? "start"
            : before ? "end"
                     : "middle");
    const char *dot = strchr(limit->id, '.');
    escape_xml(out, dot ? dot + 1 : limit->id);
    fputs(" = ", out);
    html_write_quantity(out, result->measured, result->unit);
    fputs("</tspan><tspan dx=\"8\">", out);
    escape_xml(out, limit->label);
    fputs(": ", out);
    html_write_bounds(out, limit->min, limit->max, limit->unit);
    fputs("</tspan></text></g>\n", out);
}

/* With `out` NULL it only counts them. */
static int write_intervals(power_diagram *diagram, const panelsim_spec *spec,
                           const panelsim_report *report)
{
    int count = 0;
    const panelsim_limit *limit;
    for (size_t i = 0; (limit = panelsim_spec_limit(spec, i)) != NULL; i++) {
        const panelsim_rule *result = panelsim_find_rule(report, limit->id);
        event_pair pair = {0};
        if (limit->from && limit->to && result && find_pair(diagram, limit, result, &pair) &&
            pair.to >= diagram->first && pair.to < diagram->end) {
            count++;
            if (diagram->out) {
                write_interval(diagram, limit, result, pair);
            }
        }
    }
    return count;
}

static void write_events(const power_diagram *diagram, int height)
{
    for (size_t i = diagram->first; i < diagram->end; i++) {
        double x = x_of(diagram, i);
        if (i > diagram->first && x == x_of(diagram, i - 1)) {
            continue;
        }
        fprintf(diagram->out, "<g><title>");
        escape_xml(diagram->out, diagram->events[i].name);
        fprintf(diagram->out,
                "</title><path class=\"event\" d=\"M%.1f %dV%d\"/><text class=\"time\" "
                "transform=\"translate(%.1f %d) rotate(-60)\">%.3f ms</text></g>\n",
                x, TOP - 4, height, x + 3, TOP - 8, 1e3 * seconds_of(diagram->events[i].time));
    }
}

/* A long run shows the events that lead up to its first broken interval. */
static void choose_events(power_diagram *diagram, const panelsim_report *report)
{
    panelsim_time broken = PANELSIM_NEVER;
    for (size_t i = 0; i < report->rule_count; i++) {
        const panelsim_rule *result = report->rules[i];
        if (result->status >= PANELSIM_WARN && strncmp(result->id, "power.", 6) == 0 &&
            result->time < broken) {
            broken = result->time;
        }
    }
    diagram->end = diagram->count < EVENTS_SHOWN ? diagram->count : EVENTS_SHOWN;
    while (broken != PANELSIM_NEVER && diagram->end < diagram->count &&
           diagram->events[diagram->end - EVENTS_SHOWN / 4].time <= broken) {
        diagram->first++;
        diagram->end++;
    }
}

void html_write_diagram(FILE *out, const panelsim_spec *spec, const panelsim_report *report,
                        const power_event *events, size_t count)
{
    power_diagram diagram = {.events = events, .count = count, .y = TOP};
    choose_events(&diagram, report);
    int intervals = write_intervals(&diagram, spec, report), height = TOP;
    for (size_t trace = 0; trace < COUNT_OF(traces); trace++) {
        height += is_drawn(&diagram, trace) ? TRACE_PITCH : 0;
    }
    if (height == TOP) {
        return;
    }
    height += (intervals + 1) * INTERVAL_PITCH;
    diagram.out = out;
    fputs("<section id=\"power\"><h2>Power sequence</h2><p class=\"aside\">Events are evenly "
          "spaced, as in the datasheet; their times stand above them.",
          out);
    if (diagram.end - diagram.first < count) {
        fprintf(out, " These are events %zu to %zu.", diagram.first + 1, diagram.end);
    }
    fprintf(out, "</p><svg class=\"diagram\" viewBox=\"0 0 %d %d\" role=\"img\">\n", WIDTH, height);
    write_events(&diagram, height);
    for (size_t trace = 0; trace < COUNT_OF(traces); trace++) {
        if (is_drawn(&diagram, trace)) {
            write_trace(&diagram, trace);
        }
    }
    write_intervals(&diagram, spec, report);
    fputs("</svg></section>\n", out);
}
