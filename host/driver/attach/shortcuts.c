#include "attach/shortcuts.h"

#include <ctype.h>
#include <string.h>

/* Up to this much code is inlined into the loop. More gains nothing, and compiles slowly. */
enum { SMALL_BYTES = 150000 };

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

static bool is_name_letter(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_';
}

/* With no blanks, and with "@" for each way in which the code names the model's variables. */
static const char *condense(pool *memory, const string_list *files)
{
    static const char *const owners[] = {"vlSelf->", "vlSelfRef.", "vlSymsp->TOP."};
    char *text = pool_join(memory, files, ";"), *to = text;
    for (const char *from = text; *from;) {
        size_t owner = *from == 'v' ? 0 : COUNT_OF(owners);
        while (owner < COUNT_OF(owners) && !starts_with(from, owners[owner])) {
            owner++;
        }
        if (owner < COUNT_OF(owners)) {
            from += strlen(owners[owner]);
            /* Each function begins by fetching this, which is no variable of the design. */
            *to++ = starts_with(from, "vlSymsp;") ? '.' : '@';
        } else if (isspace((unsigned char)*from)) {
            from++;
        } else {
            *to++ = *from++;
        }
    }
    *to = 0;
    return text;
}

static const char *name_at(pool *memory, const char *text)
{
    return pool_format(memory, "%.*s", (int)strspn(text, NAME_LETTERS), text);
}

static bool has_member(pool *memory, const generated_code *code, const char *name)
{
    return strstr(code->root_header, pool_format(memory, "CData/*0:0*/ %s;", name));
}

/* In "@TARGET=@CLOCK;", where `at` is the second "@", the target; otherwise "". */
static const char *copy_target(pool *memory, const char *text, const char *at, const char *after)
{
    if (*after != ';' || at == text || at[-1] != '=') {
        return "";
    }
    const char *start = at - 1;
    while (start > text && is_name_letter(start[-1])) {
        start--;
    }
    return start > text && start[-1] == '@' ? name_at(memory, start) : "";
}

/* The rows of design_clock_use for one clock; "" if it is read in any other way. */
static const char *describe_clock(pool *memory, const generated_code *code, const char *text,
                                  const char *clock)
{
    static const char rising[] = ")&(~(IData)(@";
    string_list rows = {0};
    pool_add(memory, &rows, pool_format(memory, "{MEMBER(%s)},", clock));
    const char *wanted = pool_format(memory, "@%s", clock);
    for (const char *at = text; (at = strstr(at, wanted)); at++) {
        const char *after = at + strlen(wanted);
        bool is_width_check = starts_with(after, "&0xfeU)");
        if (is_name_letter(*after) || is_width_check) {
            continue;
        }
        bool is_edge = starts_with(after, rising);
        const char *other = is_edge ? name_at(memory, after + strlen(rising))
                                    : copy_target(memory, text, at, after);
        bool feeds_pll = !is_edge && ends_with(other, "__DOT__panelsim_reference");
        if ((!feeds_pll && (code->timed || !starts_with(other, "__Vtrig"))) ||
            !has_member(memory, code, other)) {
            return "";
        }
        const char *row =
            pool_format(memory, "{MEMBER(%s),MEMBER(%s),%d},", clock, other, feeds_pll);
        if (!list_has(&rows, row)) {
            pool_add(memory, &rows, row);
        }
    }
    return pool_join(memory, &rows, "");
}

/* The candidates are the inputs of one bit, and the outputs of PLLs. */
static const char *describe_clocks(pool *memory, const generated_code *code, const char *text)
{
    static const char input[] = "VL_IN8(", variable[] = "CData/*0:0*/ ";
    string_list lines = pool_split_trimmed(memory, code->root_header, "\n"), rows = {0};
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        const char *name = NULL;
        if (starts_with(line, input) && ends_with(line, ",0,0);")) {
            name = name_at(memory, line + strlen(input));
        } else if (starts_with(line, variable) && ends_with(line, "__DOT__panelsim_clock;") &&
                   !strstr(line, " __Vtrig")) {
            name = name_at(memory, line + strlen(variable));
        }
        if (name) {
            pool_add(memory, &rows, describe_clock(memory, code, text, name));
        }
    }
    return pool_join(memory, &rows, "");
}

/* From its opening brace up to the next function; "" if there is none. */
static const char *body_of(pool *memory, const char *text, const char *function)
{
    const char *head =
        pool_format(memory, "Vdesign___024root___%s(Vdesign___024root*vlSelf){", function);
    const char *start = strstr(text, head);
    if (!start) {
        return "";
    }
    start += strlen(head);
    const char *end = strstr(start, "voidVdesign");
    return pool_format(memory, "{%.*s", (int)(end ? (size_t)(end - start) : strlen(start)), start);
}

/* As in Verilator 5.032; in 5.006 they are an array of flags. */
static bool triggers_are_words(const char *text)
{
    return strstr(text, "@__VactTriggered.set(0U,");
}

/* In the scheduler up to Verilator 5.032, with no logic in the active region and no loop in the
 * logic of the inputs, a search for edges and the clocked logic can simply take turns. */
static bool has_simple_schedule(pool *memory, const generated_code *code, const char *text)
{
    const char *active = body_of(memory, text, "eval_act");
    return (strstr(text, "@__VactTriggered.at(0U)=") || triggers_are_words(text)) &&
           !strstr(text, "__VpreTriggered.word(") && *active && !strstr(active, "@") &&
           !strstr(active, "(vlSelf);") && !strstr(text, "__VpreTriggered.at(") &&
           (!strstr(code->root_header, "__VicoTriggered") ||
            strstr(code->root_header, "VlTriggerVec<1> __VicoTriggered;"));
}

/* Whether only inputs and the outputs of PLLs trigger anything, which clocked logic cannot change.
 */
static bool triggers_are_ours(pool *memory, const generated_code *code, const char *text)
{
    const char *body = body_of(memory, text, "eval_triggers__act");
    bool ours = *body && !strstr(body, "vlSymsp->TOP") && !strstr(body, "(vlSelf,");
    for (const char *at = body; ours && (at = strchr(at, '@')); at++) {
        const char *name = name_at(memory, at + 1);
        ours = starts_with(name, "__Vtrig") || strcmp(name, "__VactTriggered") == 0 ||
               ends_with(name, "__DOT__panelsim_clock") ||
               (strstr(code->root_header, pool_format(memory, "VL_IN8(%s,", name)) &&
                !strstr(text, pool_format(memory, "@%s=", name)));
    }
    return ours && !strstr(text, "eval_triggers__act__");
}

const char *shortcuts_define(pool *memory, const generated_code *code)
{
    const char *text = condense(memory, &code->running);
    /* eval() adds only the bookkeeping of threads, which costs as much as a small design does, and
     * the freeing of objects. */
    bool regions = strstr(code->model, "bool Vdesign___024root___eval_react(Vdesign___024root*");
    bool direct =
        (regions || strstr(code->model, "void Vdesign___024root___eval(Vdesign___024root*")) &&
        !strstr(text, "VL_NEW") && !strstr(text, "VlClassRef") && !code->timed;
    /* If the variables were named in a way unknown here, every clock would look unread. */
    bool understood = strstr(text, "@__VactTriggered") && strstr(text, "@__VnbaTriggered");
    return pool_format(memory,
                       "#define DESIGN_READS_TIME %d\n#define DESIGN_DIRECT %d\n"
                       "#define DESIGN_SIMPLE_SCHEDULE %d\n#define DESIGN_HAS_INPUT_LOGIC %d\n"
                       "#define DESIGN_TRIGGERS_ARE_OURS %d\n#define DESIGN_IS_SMALL %d\n"
                       "#define DESIGN_TRIGGERS_ARE_WORDS %d\n"
                       "#define DESIGN_HAS_REGIONS %d\n#define DESIGN_CLOCK_USES %s\n",
                       code->reads_time, direct, direct && has_simple_schedule(memory, code, text),
                       strstr(text, "@__VicoTriggered") != NULL,
                       triggers_are_ours(memory, code, text), strlen(text) <= SMALL_BYTES,
                       triggers_are_words(text), regions,
                       understood ? describe_clocks(memory, code, text) : "");
}
