#include "html/html.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/escape.h"
#include "base/outfile.h"
#include "html/gallery.h"
#include "html/mismatch.h"
#include "html/sections.h"
#include "pool/memory.h"

enum { EVENTS_MAX = 2048 };

struct html_page {
    const char *path;
    panelsim_panel *panel;
    gallery frames;
    mismatch first_wrong;
    size_t event_count;
    power_event events[EVENTS_MAX];
};

static const char *const style[] = {
    ":root{color-scheme:light dark;--paper:#fff;--ink:#1c2028;--dim:#626b7c;--line:#dfe3ea;",
    "--wash:#f4f6f9;--blue:#2f6fde;--pass:#1a7f45;--warn:#a86a00;--fail:#cf2e2e}",
    "@media(prefers-color-scheme:dark){:root{--paper:#14171c;--ink:#e8eaee;--dim:#98a1b2;",
    "--line:#323845;--wash:#1c2028;--blue:#6ea2ff;--pass:#3fb872;--warn:#e0a63c;--fail:#f2655e}}",
    ".pass{--tone:var(--pass)}.warn,.incomplete{--tone:var(--warn)}.fail{--tone:var(--fail)}",
    "body{font:14px/1.5 system-ui,sans-serif;background:var(--paper);color:var(--ink);",
    "max-width:1040px;margin:32px auto;padding:0 20px}",
    "h1{font-size:26px;margin:0;display:flex;gap:14px;align-items:center}",
    "h2{font-size:17px;margin:32px 0 8px}p{margin:4px 0}code{font:13px ui-monospace,monospace}",
    ".badge{background:var(--tone);color:var(--paper);border-radius:5px;padding:2px 8px;",
    "font-size:12px;font-weight:700;text-transform:uppercase}h1 .badge{font-size:18px}",
    ".facts,.aside,figcaption,footer,th,.bounds{color:var(--dim)}",
    ".facts span+span::before{content:'\\b7';margin:0 8px}header{margin-bottom:18px}",
    ".finding,pre{background:var(--wash);border-radius:6px;padding:10px 14px;margin:10px 0}",
    ".finding{border-left:4px solid var(--tone)}.finding code{font-weight:700}",
    "pre{white-space:pre-wrap;overflow-wrap:anywhere}",
    ".stages,.strip{display:grid;gap:10px;margin-top:10px}figure{margin:0}",
    ".stages{grid-template-columns:repeat(3,1fr)}.strip{grid-template-columns:repeat(8,1fr)}",
    "img{width:100%;display:block;border-radius:3px;outline:1px solid var(--line)}",
    ".marked{position:relative}.zoom img{image-rendering:pixelated}",
    ".marked i{position:absolute;outline:1px solid #000;box-shadow:0 0 0 3px #fff,0 0 0 4px #000}",
    "figcaption{font-size:12px;margin-top:3px}table{border-collapse:collapse;width:100%}",
    "td,th{padding:3px 8px;text-align:left;border-bottom:1px solid var(--line)}",
    "th{font-weight:400}.number{text-align:right}.number,.bounds{white-space:nowrap}",
    ".margin{color:var(--tone)}tr.fail,tr.warn{background:var(--wash);font-weight:700}",
    ".gauge{display:block}.gauge circle{fill:var(--tone)}.track{stroke:var(--line)}",
    ".allowed{stroke:var(--pass);stroke-width:8;opacity:.22}.limit{stroke:var(--dim)}",
    ".diagram text{font-size:12px;fill:var(--dim);stroke:var(--paper);stroke-width:6;",
    "stroke-linejoin:round;paint-order:stroke}.diagram .time{font-size:10px;stroke:none}",
    ".diagram .name{text-anchor:end;fill:var(--ink)}.id{fill:var(--tone);font-weight:700}",
    ".event{stroke:var(--line)}.interval{stroke:var(--tone);stroke-width:1.6;fill:none}",
    ".trace{stroke:var(--blue);stroke-width:1.6;fill:var(--blue);fill-opacity:.12}",
    "summary{cursor:pointer;padding:4px 0}footer{margin-top:32px;font-size:12px}",
};

static void on_frame(void *context, const panelsim_frame *frame)
{
    html_page *page = context;
    gallery_add(&page->frames, frame);
    mismatch_take_frame(&page->first_wrong, page->panel, frame);
}

static void on_glass(void *context, const panelsim_state *state)
{
    seen_keeper_take_state(&((html_page *)context)->frames.seen, state);
}

/* Some events are known late, so each is sorted into place. */
static void on_event(void *context, const panelsim_event *event)
{
    html_page *page = context;
    if (!event->name || strcmp(event->name, "aux_request") == 0 ||
        page->event_count == EVENTS_MAX) {
        return;
    }
    size_t at = page->event_count++;
    for (; at > 0 && page->events[at - 1].time > event->time; at--) {
        page->events[at] = page->events[at - 1];
    }
    page->events[at] = (power_event){.time = event->time};
    text_append(page->events[at].name, sizeof page->events[at].name, "%s", event->name);
}

html_page *html_create(const char *path, panelsim_panel *panel, panelsim_error *error)
{
    outfile trial;
    if (!outfile_open(&trial, path, error)) {
        return NULL;
    }
    outfile_discard(&trial);
    html_page *page = memory_alloc(1, sizeof *page);
    page->path = path;
    page->panel = panel;
    panelsim_observer observer = {
        .context = page, .on_frame = on_frame, .on_event = on_event, .on_glass = on_glass};
    if (!gallery_init(&page->frames, panelsim_panel_spec(panel), error) ||
        !(panelsim_observe(panel, &observer) ||
          error_set(error, "the panel has too many observers for %s", path))) {
        html_destroy(page);
        return NULL;
    }
    return page;
}

void html_destroy(html_page *page)
{
    if (page) {
        panelsim_unobserve(page->panel, page);
        gallery_free(&page->frames);
        mismatch_free(&page->first_wrong);
        free(page);
    }
}

static void write_head(FILE *out, const char *name, const char *verdict)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
          "<meta name=\"viewport\" content=\"width=device-width\"><title>",
          out);
    escape_xml(out, name);
    fprintf(out, ": %s</title><style>\n", verdict);
    for (size_t i = 0; i < COUNT_OF(style); i++) {
        fprintf(out, "%s\n", style[i]);
    }
    fprintf(out, "</style></head><body><header><h1><span class=\"badge %s\">%s</span>", verdict,
            verdict);
    escape_xml(out, name);
    fputs("</h1>\n", out);
}

static void write_fact(FILE *out, double value, const char *unit, const char *after)
{
    if (value > 0) {
        fputs("<span>", out);
        html_write_quantity(out, value, unit);
        fprintf(out, "%s</span>", after);
    }
}

static void write_facts(FILE *out, const panelsim_report *report)
{
    const panelsim_measured *mode = &report->measured;
    fprintf(out, "<p class=\"facts\"><span>%lld whole frame%s</span>", (long long)report->frames,
            report->frames == 1 ? "" : "s");
    if (mode->h_active > 0) {
        fprintf(out, "<span>%d × %d in %d × %d</span><span>%d bpc</span>", mode->h_active,
                mode->v_active, mode->h_total, mode->v_total, mode->bpc);
    }
    write_fact(out, mode->pixel_clock_hz, "Hz", "");
    write_fact(out, mode->frame_rate_hz, "Hz", "");
    if (mode->lanes > 0) {
        fprintf(out, "<span>%d × %.4g Mb/s</span>", mode->lanes, mode->lane_rate_hz / 1e6);
    }
    write_fact(out, (double)report->end / (double)PANELSIM_S, "s", " simulated");
    size_t counts[PANELSIM_FAIL + 1] = {0};
    for (size_t i = 0; i < report->rule_count; i++) {
        counts[report->rules[i]->status]++;
    }
    fprintf(out,
            "</p><p class=\"facts\"><span>Rules: %zu fail</span><span>%zu warn%s</span>"
            "<span>%zu pass</span><span>%zu unchecked</span></p></header>\n",
            counts[PANELSIM_FAIL], counts[PANELSIM_WARN], report->strict ? ", which fails" : "",
            counts[PANELSIM_PASS], counts[PANELSIM_UNCHECKED]);
}

/* A folder that the page shares with the trace is left out, so that the two can be moved. */
static void write_command(FILE *out, const char *command, const char *page_path)
{
    const char *slash = strrchr(page_path, '/');
    char *folder = memory_format("%.*s/", slash ? (int)(slash - page_path) : 0, page_path);
    char *text = memory_format("%s", command);
    bool is_shared = false;
    for (char *at = text; folder[1] && *at && (at = strstr(at + 1, folder));) {
        if (strchr(" '", at[-1])) {
            memmove(at, at + strlen(folder), strlen(at) - strlen(folder) + 1);
            is_shared = true;
        }
    }
    fputs(is_shared ? "<p class=\"aside\">In this page's folder:</p><pre>" : "<pre>", out);
    escape_xml(out, text);
    fputs("</pre>\n", out);
    free(text);
    free(folder);
}

bool html_write(html_page *page, const panelsim_report *report, const char *design,
                const char *wave_command, panelsim_error *error)
{
    const panelsim_spec *spec = panelsim_panel_spec(page->panel);
    outfile file;
    if (!outfile_open(&file, page->path, error)) {
        return false;
    }
    FILE *out = file.stream;
    char *title = memory_format("%s%s%s", design ? design : "", design ? " on " : "",
                                panelsim_spec_info(spec)->name);
    write_head(out, title, panelsim_verdict_name(panelsim_report_verdict(report)));
    free(title);
    write_facts(out, report);
    html_write_findings(out, report);
    if (wave_command) {
        write_command(out, wave_command, page->path);
    }
    if (!mismatch_write(&page->first_wrong, out, page->panel, report, error) ||
        !gallery_write(&page->frames, out, page->panel, error)) {
        outfile_discard(&file);
        return error_prefix(error, "cannot write %s: ", page->path);
    }
    html_write_diagram(out, spec, report, page->events, page->event_count);
    html_write_limits(out, spec, report);
    html_write_stand_ins(out, report);
    html_write_other_rules(out, report);
    fprintf(out, "<footer>panelsim %s</footer></body></html>\n", panelsim_version());
    return outfile_commit(&file, error);
}
