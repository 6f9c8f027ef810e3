#include <jansson.h>
#include <stdlib.h>

#include "base/escape.h"
#include "base/textbuffer.h"
#include "base/units.h"
#include "panelsim/diagnose.h"
#include "panelsim/format.h"
#include "panelsim/run.h"

/* Nine digits keep a breach of a part in a million and drop the noise of binary fractions. Times
 * keep picoseconds, so that they can be found in a waveform. */
enum { MEASUREMENT_DIGITS = 9, TIME_DIGITS = 15 };

/* An object on its way, which remembers whether memory ever ran out. */
typedef struct json_builder {
    json_t *object;
    bool failed;
} json_builder;

static void put(json_builder *into, const char *key, json_t *value)
{
    into->failed |= json_object_set_new(into->object, key, value) != 0;
}

static json_t *finish(json_builder *built)
{
    if (built->failed) {
        json_decref(built->object);
        return NULL;
    }
    return built->object;
}

static void put_text(json_builder *into, const char *key, const char *text)
{
    textbuffer buffer;
    char *clean = NULL;
    if (textbuffer_open(&buffer)) {
        escape_plain(buffer.out, text);
        clean = textbuffer_close(&buffer);
    }
    put(into, key, json_string(clean));
    free(clean);
}

static void put_text_if_any(json_builder *into, const char *key, const char *text)
{
    if (text[0]) {
        put_text(into, key, text);
    }
}

/* JSON has no NAN, so a number that does not exist is left out. */
static void put_number(json_builder *into, const char *key, double value, int digits)
{
    if (!isfinite(value)) {
        return;
    }
    char text[32];
    snprintf(text, sizeof text, "%.*e", digits - 1, value);
    value = strtod(text, NULL);
    bool whole = fabs(value) < 1e15 && value == trunc(value);
    put(into, key, whole ? json_integer((json_int_t)value) : json_real(value));
}

static void put_time(json_builder *into, const char *key, panelsim_time time)
{
    if (time >= 0) {
        put_number(into, key, seconds_of((time + PANELSIM_PS / 2) / PANELSIM_PS * PANELSIM_PS),
                   TIME_DIGITS);
    }
}

static void put_place(json_builder *into, const char *key, int64_t place)
{
    if (place >= 0) {
        put(into, key, json_integer(place));
    }
}

static json_t *colour_object(const int codes[3], int bits)
{
    return json_pack("{si si si si}", "r", codes[0], "g", codes[1], "b", codes[2], "bits", bits);
}

static json_t *rule_object(const panelsim_rule *rule)
{
    json_builder entry = {json_object(), false};
    put_text(&entry, "id", rule->id);
    put_text(&entry, "status", panelsim_status_name(rule->status));
    if (rule->waived) {
        put(&entry, "waived", json_true());
    }
    put_number(&entry, "measured", rule->measured, MEASUREMENT_DIGITS);
    put_number(&entry, "min", rule->min, MEASUREMENT_DIGITS);
    put_number(&entry, "max", rule->max, MEASUREMENT_DIGITS);
    put_text_if_any(&entry, "unit", rule->unit);
    put_time(&entry, "time_s", rule->time);
    put(&entry, "count", json_integer(rule->count));
    put_place(&entry, "frame", rule->frame);
    put_place(&entry, "line", rule->line);
    put_place(&entry, "pixel", rule->pixel);
    panelsim_wrong_pixel colours;
    if (panelsim_rule_colours(rule, &colours)) {
        put(&entry, "x", json_integer(rule->pixel));
        put(&entry, "y", json_integer(rule->line));
        put(&entry, "received", colour_object(colours.received, colours.bits));
        put(&entry, "expected", colour_object(colours.expected, colours.bits));
    }
    put_text_if_any(&entry, "cites", rule->cites);
    put_text(&entry, "message", rule->message);
    put_text_if_any(&entry, "advice", rule->advice);
    const panelsim_rule *root = panelsim_rule_follows(rule);
    put_text_if_any(&entry, "follows", root ? root->id : "");
    return finish(&entry);
}

static json_t *measured_object(const panelsim_measured *measured)
{
    json_builder entry = {json_object(), false};
    put_number(&entry, "pixel_clock_hz", round(measured->pixel_clock_hz), TIME_DIGITS);
    put_number(&entry, "frame_rate_hz", round(measured->frame_rate_hz * 1e3) / 1e3, TIME_DIGITS);
    put(&entry, "bpc", json_integer(measured->bpc));
    put(&entry, "h_active", json_integer(measured->h_active));
    put(&entry, "h_total", json_integer(measured->h_total));
    put(&entry, "v_active", json_integer(measured->v_active));
    put(&entry, "v_total", json_integer(measured->v_total));
    put(&entry, "lanes", json_integer(measured->lanes));
    put_number(&entry, "lane_rate_hz", round(measured->lane_rate_hz), TIME_DIGITS);
    put(&entry, "levels", json_integer(measured->levels));
    return finish(&entry);
}

static void put_stand_ins(json_builder *into, const panelsim_report *report)
{
    json_t *list = json_array();
    const panelsim_stand_in *stand_in;
    for (size_t i = 0; (stand_in = panelsim_report_stand_in(report, i)); i++) {
        json_builder entry = {json_object(), false};
        put_text(&entry, "name", stand_in->name);
        put(&entry, "count", json_integer(stand_in->count));
        put_text_if_any(&entry, "note", stand_in->note);
        into->failed |= json_array_append_new(list, finish(&entry)) != 0;
    }
    put(into, "stand_ins", list);
}

static json_t *report_object(const panelsim_report *report)
{
    json_builder root = {json_object(), false};
    put(&root, "schema", json_integer(PANELSIM_REPORT_SCHEMA));
    put_text(&root, "panel", report->panel);
    put_text(&root, "verdict", report->passed ? "pass" : "fail");
    if (panelsim_report_verdict(report) == PANELSIM_VERDICT_INCOMPLETE) {
        put(&root, "incomplete", json_true());
    }
    static const char *const endings[] = {"", "end of capture", "gave up", "interrupted"};
    put_text_if_any(&root, "ending", endings[panelsim_report_ending(report)]);
    put(&root, "strict", json_boolean(report->strict));
    put(&root, "frames", json_integer(report->frames));
    put_time(&root, "end_s", report->end);
    put(&root, "measured", measured_object(&report->measured));
    if (panelsim_report_stand_in(report, 0)) {
        put_stand_ins(&root, report);
    }
    json_t *rules = json_array();
    for (size_t i = 0; i < report->rule_count; i++) {
        root.failed |= json_array_append_new(rules, rule_object(report->rules[i])) != 0;
    }
    put(&root, "rules", rules);
    return finish(&root);
}

char *panelsim_report_json(const panelsim_report *report)
{
    json_t *root = report_object(report);
    textbuffer buffer;
    char *text = NULL;
    if (root && textbuffer_open(&buffer)) {
        json_dumpf(root, buffer.out, JSON_INDENT(2) | JSON_REAL_PRECISION(TIME_DIGITS));
        fputc('\n', buffer.out);
        text = textbuffer_close(&buffer);
    }
    json_decref(root);
    return text;
}

bool panelsim_report_save_json(const panelsim_report *report, const char *path,
                               panelsim_error *error)
{
    return text_save_and_free(panelsim_report_json(report), path, error);
}
