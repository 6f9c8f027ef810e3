/* The input as Verilog, as VHDL and as one of GHDL's netlists, through every edit. */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"
#include "hdl/repairs.h"
#include "vhdl/parts.h"

static size_t lines_in(const char *text)
{
    size_t count = 0;
    for (; (text = strchr(text, '\n')); text++) {
        count++;
    }
    return count;
}

static void repair(hdl_library *library, hdl_file *file)
{
    static bool (*const repairs[])(pool *, const hdl_place *) = {
        hdl_repair_mixed_assignments, hdl_repair_pulled_input,       hdl_repair_floating_register,
        hdl_repair_long_number,       hdl_repair_second_declaration, hdl_repair_last_comma,
        hdl_repair_narrow_inout};
    for (int line = 1; line <= 8; line++) {
        for (size_t i = 0; i < COUNT_OF(repairs); i++) {
            hdl_place place = {library, file, line, "q", "it requires 4 bits, but generates 1"};
            /* Verilator is run again after each change, so there must be an end to them. */
            for (size_t changes = 0; repairs[i](library->memory, &place); changes++) {
                REQUIRE(changes <= strlen(file->text));
            }
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size);
    pool memory = {0};
    hdl_library library = {.memory = &memory};
    hdl_file *files[] = {hdl_outline(&memory, "a.v", text, false),
                         hdl_outline(&memory, "a.vhd", text, true)};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        REQUIRE(strcmp(hdl_render(&memory, text, files[i]->tokens), text) == 0);
        hdl_library_add(&library, files[i]);
    }
    repair(&library, files[0]);
    string_list notes = {0};
    vhdl_converter converter = {.library = &library, .notes = &notes};
    vhdl_start(&converter, files[1]->unit_count ? files[1]->units : NULL);
    REQUIRE(vhdl_verilog(&converter) != NULL);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        REQUIRE(lines_in(hdl_render(&memory, text, files[i]->tokens)) >= lines_in(text));
    }
    panelsim_error error = {""};
    vhdl_netlist netlist = {.module = "top"};
    REQUIRE(vhdl_correct_netlist(&library, &netlist, text, text, &error) || error.message[0]);
    pool_free(&memory);
    free(text);
    return 0;
}
