/* Modes in kernel C: drm_display_mode, display_timing, videomode and fb_videomode. */
#include <stdlib.h>

#include "base/ascii.h"
#include "mode/draft.h"
#include "mode/lexer.h"
#include "pool/memory.h"

enum { DRM, DISPLAY_TIMING, FB };

static const notation forms[] = {
    [DRM] = {{"clock", "hdisplay", "hsync_start", "hsync_end", "htotal", "vdisplay", "vsync_start",
              "vsync_end", "vtotal"},
             true,
             "kHz",
             1e3},
    [DISPLAY_TIMING] = {{"pixelclock", "hactive", "hfront_porch", "hsync_len", "hback_porch",
                         "vactive", "vfront_porch", "vsync_len", "vback_porch"},
                        false,
                        "Hz",
                        1},
    [FB] = {{"pixclock", "xres", "right_margin", "hsync_len", "left_margin", "yres", "lower_margin",
             "vsync_len", "upper_margin"},
            false,
            "picoseconds",
            0},
};

/* The members in order, for initializers that do not name them. */
static const char *const drm_mode_arguments[] = {
    "name",      "type",   "clock", "hdisplay", "hsync_start",
    "hsync_end", "htotal", "hskew", "vdisplay", "vsync_start",
    "vsync_end", "vtotal", "vscan", "flags",    NULL};
static const char *const fb_members[] = {
    "name",         "refresh",     "xres",         "yres",
    "pixclock",     "left_margin", "right_margin", "upper_margin",
    "lower_margin", "hsync_len",   "vsync_len",    "sync",
    "vmode",        NULL};

/* Each open brace has a draft in every form, since they share member names. */
typedef struct block {
    draft drafts[COUNT_OF(forms)];
} block;

typedef struct kernel_c_reader {
    lexer in;
    macro_table macros;
    mode_candidates *modes;
    block blocks[MODE_NESTING_MAX + 1];
    int depth;
    c_token variable;
} kernel_c_reader;

static bool ends_value(c_token next)
{
    return next.kind == TOKEN_END || token_is(next, ",") || token_is(next, "}") ||
           token_is(next, ")") || token_is(next, ";");
}

/* One number, or { min, typ, max }. */
static bool read_number(lexer *in, int64_t *value, panelsim_error *error)
{
    int64_t bound;
    if (!lexer_accept(in, "{")) {
        return lexer_expression(in, value, error) &&
               (ends_value(lexer_peek(in)) || error_set(error, "expected + - * / or a comma"));
    }
    error_set(error, "expected { min, typ, max }");
    return lexer_expression(in, &bound, error) && lexer_accept(in, ",") &&
           lexer_expression(in, value, error) && lexer_accept(in, ",") &&
           lexer_expression(in, &bound, error);
}

static void read_figure(lexer in, draft *mode, int index)
{
    panelsim_error error;
    int64_t value = 0;
    int line = in.line;
    if (!read_number(&in, &value, &error)) {
        draft_fault(mode, line, "%s: %s", mode->form->names[index], error.message);
    } else if (mode->given[index] && mode->figures[index] != (double)value) {
        draft_fault(mode, line, "%s is given twice", mode->form->names[index]);
    }
    draft_set(mode, index, (double)value);
}

static void read_flag_names(lexer in, draft *mode)
{
    lexer_accept(&in, "(");
    /* Stopping at `=` and `(` keeps text with no commas from being read over and over. */
    for (c_token flag;
         !ends_value(flag = lexer_next(&in)) && !token_is(flag, "=") && !token_is(flag, "(");) {
        mode->h_sync_positive |= token_is(flag, "DRM_MODE_FLAG_PHSYNC") ||
                                 token_is(flag, "DISPLAY_FLAGS_HSYNC_HIGH") ||
                                 token_is(flag, "FB_SYNC_HOR_HIGH_ACT");
        mode->v_sync_positive |= token_is(flag, "DRM_MODE_FLAG_PVSYNC") ||
                                 token_is(flag, "DISPLAY_FLAGS_VSYNC_HIGH") ||
                                 token_is(flag, "FB_SYNC_VERT_HIGH_ACT");
        mode->interlaced |=
            token_is(flag, "DRM_MODE_FLAG_INTERLACE") || token_is(flag, "DRM_MODE_FLAG_DBLSCAN") ||
            token_is(flag, "DISPLAY_FLAGS_INTERLACED") || token_is(flag, "FB_VMODE_INTERLACED");
        mode->claims |= token_is(flag, "DRM_MODE_TYPE_PREFERRED") ? CLAIM_PREFERRED : 0;
    }
}

static void read_flags(lexer in, c_token member, draft *mode)
{
    read_flag_names(in, mode);
    int64_t bits;
    if (!read_number(&in, &bits, NULL)) {
        return;
    }
    if (mode->form == &forms[DRM] && token_is(member, "flags")) {
        draft_set_drm_flags(mode, (unsigned long long)bits);
    } else if (mode->form == &forms[FB] && token_is(member, "sync")) {
        mode->h_sync_positive = bits & 1;
        mode->v_sync_positive = bits & 2;
    }
}

/* Looks at the value that `in` stands before, without taking it. */
static void read_member(lexer in, c_token member, draft *mode)
{
    for (int i = 0; i < FIGURE_COUNT; i++) {
        if (token_is(member, mode->form->names[i])) {
            read_figure(in, mode, i);
        }
    }
    if (token_is(member, "flags") || token_is(member, "sync") || token_is(member, "vmode") ||
        token_is(member, "type")) {
        read_flags(in, member, mode);
    } else if (token_is(member, "name") && lexer_peek(&in).kind == TOKEN_STRING) {
        token_copy(lexer_peek(&in), mode->label, sizeof mode->label);
    }
}

static bool skip_value(lexer *in)
{
    int depth = 0;
    for (int i = 0; i < 256 && (depth > 0 || !ends_value(lexer_peek(in))); i++) {
        c_token next = lexer_next(in);
        depth += token_is(next, "(") - token_is(next, ")");
    }
    return lexer_accept(in, ",");
}

static void read_in_order(lexer in, const char *const *members, draft *mode)
{
    do {
        read_member(in, (c_token){TOKEN_WORD, *members, (int)strlen(*members), in.line}, mode);
    } while (*++members && skip_value(&in));
}

/* { "name", 60, 1024, 768, 15384, ... */
static bool is_fb_row(lexer in)
{
    c_token name = lexer_next(&in);
    bool row = name.kind == TOKEN_STRING || token_is(name, "NULL");
    for (int i = 0; row && i < 10; i++) {
        row = skip_value(&in) && lexer_peek(&in).kind == TOKEN_WORD &&
              (i >= 3 || ascii_digit(*lexer_peek(&in).text));
    }
    return row;
}

static void open_block(kernel_c_reader *c)
{
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        draft *mode = &c->blocks[c->depth].drafts[i];
        *mode = (draft){.form = &forms[i], .line = c->in.line};
        token_copy(c->variable, mode->name, sizeof mode->name);
    }
    if (is_fb_row(c->in)) {
        read_in_order(c->in, fb_members, &c->blocks[c->depth].drafts[FB]);
    }
}

static void close_block(kernel_c_reader *c)
{
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const draft *mode = &c->blocks[c->depth].drafts[i];
        if (mode->given[FIGURE_H] || mode->given[FIGURE_V]) {
            candidates_offer(c->modes, mode);
        }
    }
}

/* .member = value, or U-Boot's .member.typ = value. */
static void read_designator(kernel_c_reader *c)
{
    lexer in = c->in;
    c_token member = lexer_next(&in);
    if ((!lexer_accept(&in, ".") || lexer_accept(&in, "typ")) && lexer_accept(&in, "=")) {
        for (size_t i = 0; i < COUNT_OF(forms); i++) {
            read_member(in, member, &c->blocks[c->depth].drafts[i]);
        }
    }
}

static void read_word(kernel_c_reader *c, c_token word, c_token previous)
{
    if (token_is(word, "DRM_MODE") && lexer_accept(&c->in, "(")) {
        read_in_order(c->in, drm_mode_arguments, &c->blocks[c->depth].drafts[DRM]);
    } else if (c->depth == 0 && previous.kind == TOKEN_WORD) {
        c->variable = word;
    }
}

static bool read_all(kernel_c_reader *c, panelsim_error *error)
{
    open_block(c);
    c_token previous = {0};
    for (c_token next; (next = lexer_next(&c->in)).kind != TOKEN_END; previous = next) {
        if (token_is(next, "{")) {
            if (++c->depth > MODE_NESTING_MAX) {
                c->modes->error_line = next.line;
                return error_set(error, "nested deeper than the limit of %d", MODE_NESTING_MAX);
            }
            open_block(c);
        } else if (token_is(next, "}") && c->depth > 0) {
            close_block(c);
            c->depth--;
        } else if (token_is(next, ".") &&
                   (previous.kind != TOKEN_WORD || previous.line < next.line)) {
            read_designator(c);
        } else if (next.kind == TOKEN_WORD) {
            read_word(c, next, previous);
        }
    }
    for (; c->depth >= 0; c->depth--) {
        close_block(c);
    }
    return true;
}

/* A bit for its mapping, one above those for any other bus format, or 0. */
static unsigned format_bit(c_token word)
{
    static const char prefix[] = "MEDIA_BUS_FMT_";
    static const char *const formats[] = {[PANELSIM_JEIDA_18] = "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG",
                                          [PANELSIM_JEIDA_24] = "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA",
                                          [PANELSIM_VESA_24] = "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG"};
    size_t i = 0;
    while (i < COUNT_OF(formats) && !token_is(word, formats[i])) {
        i++;
    }
    return word.kind == TOKEN_WORD && strncmp(word.text, prefix, strlen(prefix)) == 0 ? 1U << i : 0;
}

/* The bus format is in the outermost braces that hold the mode or name it, such as a panel_desc.
 * Failing that, the file's only format goes with its only mode. */
static void find_mapping(lexer in, mode_candidates *modes)
{
    draft *mode = &modes->best;
    unsigned in_file = 0, in_braces = 0, beside_mode = 0;
    bool names_mode = false;
    int depth = 0;
    for (c_token next; (next = lexer_next(&in)).kind != TOKEN_END;) {
        depth += token_is(next, "{");
        in_braces |= format_bit(next);
        in_file |= in_braces;
        names_mode |= next.kind == TOKEN_WORD && token_is(next, mode->name);
        depth -= depth > 0 && token_is(next, "}");
        if (depth == 0 && (token_is(next, "}") || token_is(next, ";"))) {
            beside_mode |= names_mode ? in_braces : 0;
            in_braces = 0;
            names_mode = false;
        }
    }
    unsigned formats = beside_mode ? beside_mode : modes->count == 1 ? in_file : 0;
    mode->has_mapping = __builtin_popcount(formats) == 1 && formats <= 1U << PANELSIM_VESA_24;
    mode->mapping = mode->has_mapping ? (panelsim_mapping)__builtin_ctz(formats) : mode->mapping;
    modes->several_mappings = __builtin_popcount(formats) > 1;
}

bool read_kernel_c(const char *text, mode_candidates *modes, panelsim_error *error)
{
    kernel_c_reader *c = memory_alloc(1, sizeof *c);
    c->in = lexer_open(text, &c->macros);
    c->modes = modes;
    bool ok = read_all(c, error);
    if (ok && modes->has_best) {
        find_mapping(lexer_open(text, &c->macros), modes);
    }
    free(c);
    return ok;
}
