/* Captures that real simulators write. */
#include "recording.h"

#define HERE SOURCE_DIR "/tests/host/replay/"

Test(simulators, icarus)
{
    assert_status(PROGRAM("iverilog", "-g2012", "-o", "bench", (HERE "bench.v")), 0);
    static const char *const formats[] = {"-vcd", "-fst", "-fst-space"};
    for (size_t index = 0; index < COUNT_OF(formats); index++) {
        assert_status(PROGRAM("vvp", "-n", "bench", formats[index]), 0);
        assert_replayed(replay_with("dump.wave", NULL), FRAMES);
    }
}

Test(simulators, verilator)
{
    static const char *const benches[] = {VERILATED_DIR "/replay_bench_vcd",
                                          VERILATED_DIR "/replay_bench_fst"};
    for (size_t index = 0; index < COUNT_OF(benches); index++) {
        assert_status(PROGRAM(benches[index]), 0);
        assert_replayed(replay_with("dump.wave", NULL), FRAMES);
    }
}

Test(simulators, ghdl)
{
    assert_status(PROGRAM("ghdl", "-a", (HERE "bench.vhd")), 0);
    assert_status(PROGRAM("ghdl", "--elab-run", "bench", "--vcd=b.vcd", "--fst=b.fst"), 0);
    assert_replayed(replay_with("b.vcd", NULL), FRAMES);
    panelsim_picture on_lvds = read_png("p.png");
    outcome run = PANELSIM("replay", "generic-edp", "b.vcd", "--png", "edp.png");
    assert_status(run, 0);
    assert_contains(run.out, "2 frames");
    assert_same_picture(read_png("edp.png"), on_lvds);
    assert_replayed(REPLAY("b.fst", "--map", "pclk=LCD_Clk,r=Bench.LCD_R[5:0]"), FRAMES);
}

Test(simulators, icarus_killed_before_it_closes_its_fst_file)
{
    scratch_write("stall.v",
                  "`timescale 1ns / 1ps\nmodule stall;\n initial begin\n #7000 $dumpflush;\n"
                  " #100 $display(\"flushed\"); $fflush;\n forever #0;\n end\nendmodule\n");
    assert_status(PROGRAM("iverilog", "-g2012", "-o", "bench", (HERE "bench.v"), "stall.v"), 0);
    PROGRAM("sh", "-c",
            ("mkfifo said; vvp -n bench -fst > said & grep -q flushed said; kill -9 $!; wait"));
    outcome run = replay_with("dump.wave", NULL);
    assert_replayed(run, FRAMES);
    assert_contains(run.err, "never closed it");
}
