/* --html: one self-contained page with the verdict, the frames, the margins and the power-up. */
#ifndef HTML_HTML_H
#define HTML_HTML_H

#include "panelsim.h"

typedef struct html_page html_page;

/* Before the panel is first driven: checks that `path` can be written, and observes the panel. */
html_page *html_create(const char *path, panelsim_panel *panel, panelsim_error *error);

/* After panelsim_finish(). `design` names what drove the panel, and `wave_command` opens the trace;
 * each is NULL if there is none. */
bool html_write(html_page *page, const panelsim_report *report, const char *design,
                const char *wave_command, panelsim_error *error);

/* Before the panel is closed. */
void html_destroy(html_page *page);

#endif
