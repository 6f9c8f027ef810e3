#include "attach/complaint.h"

#include <string.h>

enum { LINE_SHOWN = 240 };

/* Parts of the names that Xilinx, Intel, Lattice and Gowin give their primitives. */
static const struct {
    const char *parts;
    const char *advice;
} primitives[] = {
    {"SERDES OSER ODDRX ALTLVDS GTP GTX GTH GTY GTWIZ XCVR DCU",
     "a vendor's serializer, which Verilator does not have. Attach in front of it: make the module "
     "that feeds it the --top, and panelsim takes the parallel words (word_clk with seven-bit clk "
     "and d0 to d3 on LVDS; link_clk with lane0 to lane3 on eDP). Or add a model of it."},
    {"PLL MMCM DCM CLKDIV CLK_WIZ",
     "a vendor's clock generator, which Verilator does not have. Make the module behind it the "
     "--top and drive each clock with --clock PORT=FREQ, or add a model of it; delays work."},
    {"BUF LVDS_ ODDR DDIO SB_IO SB_GB TRELLIS_IO OLVDS",
     "a vendor's buffer or I/O cell, which Verilator does not have. Add a file with a small model "
     "of it, such as `module OBUFDS (input I, output O, OB); assign {O, OB} = {I, ~I}; endmodule`, "
     "or make the module in front of it the --top."},
};

static const char *advice_on_module(pool *memory, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(primitives); i++) {
        string_list parts = pool_split(memory, primitives[i].parts, " ");
        for (size_t j = 0; j < parts.count; j++) {
            if (strcasestr(name, parts.items[j])) {
                return pool_format(memory, "\nIf %s is yours, add its file. It looks like %s", name,
                                   primitives[i].advice);
            }
        }
    }
    return pool_format(memory,
                       "\nAdd the file that holds %s, or its folder with -I. If it is a vendor "
                       "primitive, add a model of it, or make the module that feeds it the --top.",
                       name);
}

static const char *advice_on(pool *memory, const char *log)
{
    static const char missing[] = "Cannot find file containing module: '";
    const char *name = strstr(log, missing);
    if (name) {
        name += strlen(missing);
        return advice_on_module(memory,
                                pool_format(memory, "%.*s", (int)strcspn(name, "'\n"), name));
    }
    return strstr(log, "Cannot find include file") ? "\nGive its folder with -I." : "";
}

bool complaint_from_verilator(pool *memory, const char *log, int status, panelsim_error *error)
{
    static const char more[] = "\n(and more)";
    const char *advice = advice_on(memory, log);
    char errors[sizeof error->message] = "Verilator cannot compile the design:";
    string_list lines = pool_split(memory, log, "\n");
    bool wanted = true;
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        if (*line == '%' || strstr(line, "... Looked in:")) {
            wanted = starts_with(line, "%Error") && !starts_with(line, "%Error: Exiting due to");
        }
        if (wanted && strlen(errors) + strnlen(line, LINE_SHOWN) + strlen(advice) + sizeof more >=
                          sizeof errors) {
            text_append(errors, sizeof errors, more);
            break;
        }
        if (wanted) {
            text_append(errors, sizeof errors, "\n%.*s", LINE_SHOWN, line);
        }
    }
    if (status > 128) {
        text_append(errors, sizeof errors, " it was ended by signal %d", status - 128);
    }
    return error_set(error, "%s%s", errors, advice);
}
