#include <inttypes.h>
#include <stdio.h>

#include "rtl/bench/playback.h"
#include "support/program.h"

static const char player[] =
    "        default: ;\n"
    "      endcase\n"
    "      if (kind == 1) #1 steps = steps + 1;\n"
    "      if (kind == 2 && (seen & mask) !== value) begin\n"
    "        if (faults < 8) $display(\"step %0d: %s from bit %0d is %0h, not %0h\", steps, name,\n"
    "                                 low, seen & mask, value);\n"
    "        faults = faults + 1;\n"
    "      end\n"
    "      if (kind == 2) reads = reads + 1;\n"
    "    end\n"
    "    $display(\"%0d faults in %0d reads\", faults, reads);\n"
    "  end\n"
    "endmodule\n";

static FILE *create(const char *name)
{
    FILE *file = fopen(scratch_path(name), "w");
    require(file, "cannot write %s", name);
    return file;
}

static void write_bench(const recording *record)
{
    const block_port *ports = record->block->ports;
    FILE *file = create("bench.sv");
    fputs("module bench;\n", file);
    for (int i = 0; i < record->block->port_count; i++) {
        fprintf(file, "  %s [%d:0] %s%s;\n", ports[i].input ? "reg" : "wire", ports[i].width - 1,
                ports[i].name, ports[i].input ? " = 0" : "");
    }
    fprintf(file,
            "  %s u_block (.*);\n"
            "  integer file, kind, port, low, steps = 0, reads = 0, faults = 0;\n"
            "  reg [63:0] mask, value, seen;\n"
            "  string name;\n"
            "  initial begin\n"
            "    #1 file = $fopen(\"steps.txt\", \"r\");\n"
            "    while ($fscanf(file, \"%%d %%d %%d %%h %%h\", kind, port, low, mask, value) == 5)"
            " begin\n"
            "      if (kind != 1) case (port)\n",
            record->module);
    for (int i = 0; i < record->block->port_count; i++) {
        const char *name = ports[i].name;
        if (ports[i].input) {
            fprintf(file, "        %d: %s = %s & ~(mask << low) | value << low;\n", i, name, name);
        } else {
            fprintf(file, "        %d: begin seen = %s >> low; name = \"%s\"; end\n", i, name,
                    name);
        }
    }
    fputs(player, file);
    fclose(file);
}

static size_t write_steps(const recording *record)
{
    size_t reads = 0;
    FILE *file = create("steps.txt");
    for (const step *at = record->steps; at < record->steps + record->count; at++) {
        fprintf(file, "%d %d %d %" PRIx64 " %" PRIx64 "\n", at->kind, at->port, at->low,
                at->width ? UINT64_MAX >> (64 - at->width) : 0, at->value);
        reads += at->kind == STEP_GET;
    }
    fclose(file);
    return reads;
}

static const char *simulate(const recording *record, size_t *reads)
{
    const char *link = strstr(record->module, "lvds") ? "lvds" : "edp";
    write_bench(record);
    *reads = write_steps(record);
    assert_status(PROGRAM("env", "-C", (SOURCE_DIR "/rtl"), "iverilog", "-g2012",
                          "-DCHECK_INVARIANTS", "-s", "bench", "-o", scratch_path("bench.vvp"),
                          "-c", scratch_format("%s.f", link), scratch_path("bench.sv")),
                  0);
    outcome run = PROGRAM("vvp", "-n", "bench.vvp");
    assert_status(run, 0);
    return run.out;
}

const char *icarus_verdict(const recording *record)
{
    size_t reads;
    return simulate(record, &reads);
}

void play_to_icarus(const recording *record)
{
    size_t reads;
    const char *verdict = simulate(record, &reads);
    cr_assert_gt(reads, 0);
    cr_assert_str_eq(verdict, scratch_format("0 faults in %zu reads\n", reads), "%s", verdict);
}
