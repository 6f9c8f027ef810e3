#include "command/options.h"

#include "base/error.h"

static const command commands[COMMAND_COUNT] = {
    [COMMAND_LIST] = {{"list", "", "List the panels"}, 0, 0, "list"},
    [COMMAND_SHOW] = {{"show", "PANEL", "Print a panel's limits and EDID"},
                      1,
                      1,
                      "show b140xw03-v1 --edid-out edid.bin"},
    [COMMAND_RUN] = {{"run", "[PANEL]", "Drive a panel from the reference source"},
                     0,
                     1,
                     "run b140xw03-v1 --pattern grid --set source.pwm_frequency=25Hz"},
    [COMMAND_REPLAY] = {{"replay", "PANEL CAPTURE",
                         "Play a VCD, FST, CSV or kernel log to a panel"},
                        2,
                        2,
                        "replay b140xw03-v1 tx.fst --png last.png"},
    [COMMAND_ATTACH] = {{"attach", "[PANEL] FILE...", "Drive a panel from your RTL"},
                        0,
                        SIZE_MAX,
                        "attach b140xw03-v1 --top tx tx.sv --clock clk=485.1MHz --reset ~rst_n"},
    [COMMAND_CHECK] = {{"check", "PANEL --mode MODE", "Judge a mode, with no simulation"},
                       1,
                       1,
                       "check b140xw03-v1 --mode \"69.3 1366 1404 1426 1436 768 771 777 803\""},
    [COMMAND_TEST] = {{"test", "PATH...", "Run scenario files, in parallel"},
                      1,
                      SIZE_MAX,
                      "test scenarios --junit results.xml"},
    [COMMAND_BENCH] = {{"bench", "[CASE...]", "Measure speed and memory"},
                       0,
                       SIZE_MAX,
                       "bench edp lvds"},
    [COMMAND_HELP] = {{"help", "[TOPIC]", "Explain a command or a topic"}, 0, 1, "help faults"},
};

static const value_choice depths[] = {{"6", 6}, {"8", 8}, {0}};
static const value_choice stages[] = {{"received", 0}, {"driven", 1}, {"seen", 2}, {0}};

#define FIELD(member) .offset = offsetof(invocation, member)
#define PLAN(member) FIELD(plan.member)
#define REQUEST(member) FIELD(plan.request.member)

/* clang-format off */
static const option panel_options[] = {
    {{"--set", "KEY=VALUE", "Change a setting, with units; see 'help settings'"},
     FOR_PANEL, OPTION_SETTING, REQUEST(settings)},
    {{"--edid", "FILE", "Serve this EDID; a generic panel also takes its size and modes"},
     FOR_PANEL, OPTION_INPUT, REQUEST(edid)},
    {{"--dpcd", "FILE", "Offer what this DPCD dump or kernel log shows"},
     FOR_PANEL, OPTION_INPUT, REQUEST(dpcd)},
    {{"--edid-out", "FILE", "Write the EDID's raw bytes"},
     FOR_SHOW, OPTION_OUTPUT, FIELD(edid_out)},
    {{"--panel-out", "FILE", "Write a panel file to start your own from"},
     FOR_SHOW, OPTION_OUTPUT, FIELD(panel_out)},
};

static const option run_options[] = {
    {{"--headless", NULL, "Open no window"},
     FOR_SIMULATION, OPTION_FLAG, PLAN(headless)},
    {{"--watch", NULL, "Compile and run again whenever a file is saved"},
     FOR_ATTACH, OPTION_FLAG, PLAN(watch)},
    {{"--no-pause", NULL, "Do not pause the window at the first failure"},
     FOR_SIMULATION, OPTION_FLAG, PLAN(no_pause)},
    {{"--frames", "N", "End after N whole frames; for run, N with the backlight on"},
     FOR_SIMULATION, OPTION_VALUE, REQUEST(frames), .type = {VALUE_INT64, 1, 1000000000, NULL, NULL}},
    {{"--max-time", "TIME", "End after this much simulated time"},
     FOR_ATTACH, OPTION_VALUE, REQUEST(max_time), .type = {VALUE_POSITIVE, .unit = "s"}},
    {{"--threads", "N", "Use at most N threads to simulate; results do not change"},
     FOR_SIMULATION | FOR_BENCH, OPTION_VALUE, REQUEST(threads), .type = {VALUE_INTEGER, 1, 1024, NULL, NULL}},
};

static const option source_options[] = {
    {{"--video-only", NULL, "Take power and backlight as on, and send exactly N frames"},
     FOR_RUN, OPTION_FLAG, REQUEST(video_only)},
    {{"--pattern", "NAME", "Send this pattern; see 'help patterns'"},
     FOR_RUN, OPTION_VALUE, REQUEST(pattern)},
    {{"--image", "FILE", "Send this PNG, JPEG, BMP or PPM, fitted to the panel"},
     FOR_RUN, OPTION_INPUT, REQUEST(image)},
    {{"--mode", "MODE", "A modeline, or a file that holds a mode (default: the EDID's)"},
     FOR_RUN | FOR_CHECK, OPTION_INPUT, REQUEST(mode)},
    {{"--bpc", "6|8", "Bits per colour (default: 8 if the panel has FRC, else 6)"},
     FOR_RUN | FOR_CHECK, OPTION_VALUE, REQUEST(bpc), .type = {VALUE_CHOICE, .choices = depths}},
    {{"--lanes", "1|2|4", "eDP lanes"},
     FOR_RUN | FOR_CHECK, OPTION_VALUE, REQUEST(lanes), .type = {VALUE_CHOICE, .choices = lane_count_choices}},
    {{"--rate", "rbr|hbr|hbr2|hbr3", "eDP link rate; also 2.16, 2.43, 3.24, 4.32 or 6.75"},
     FOR_RUN | FOR_CHECK, OPTION_VALUE, REQUEST(rate), .type = {VALUE_CHOICE, .choices = rate_choices}},
    {{"--serial", NULL, "Send serial bits, not SERDES words"},
     FOR_RUN, OPTION_FLAG, REQUEST(serial)},
    {{"--fault", "NAME[=ARG]", "Inject a fault; see 'help faults'"},
     FOR_RUN, OPTION_LIST, REQUEST(faults)},
    {{"--seed", "N", "Seed for noise and faults (default: 0)"},
     FOR_RUN, OPTION_VALUE, REQUEST(seed), .type = {VALUE_INT64, 0, (double)INT64_MAX, NULL, NULL}},
};

static const option design_options[] = {
    {{"--map", "PIN=SIGNAL,...", "Wiring, guessed where left out; see 'help pins'"},
     FOR_REPLAY | FOR_ATTACH, OPTION_LIST, REQUEST(maps)},
    {{"--mode", "MODE", "The timing of parallel video that has no DE or no pixel clock"},
     FOR_REPLAY | FOR_ATTACH, OPTION_INPUT, REQUEST(mode)},
    {{"--top", "MODULE", "The top module (default: the one that nothing instantiates)"},
     FOR_ATTACH, OPTION_VALUE, REQUEST(top)},
    {{"--clock", "PORT=FREQ", "Drive a clock, such as clk=485.1MHz"},
     FOR_ATTACH, OPTION_LIST, REQUEST(clocks)},
    {{"--reset", "PORT", "Pulse a reset; ~rst_n for one that is active low"},
     FOR_ATTACH, OPTION_LIST, REQUEST(resets)},
    {{"--drive", "PORT=VALUE@TIME", "Give an input a value at a simulated time"},
     FOR_ATTACH, OPTION_LIST, REQUEST(drives)},
    {{"--key", "KEY=PORT[:toggle]", "Work an input from the window, as a button or a switch"},
     FOR_ATTACH, OPTION_LIST, REQUEST(keys)},
    {{"-I", "DIR", "Look for includes and modules in this folder"},
     FOR_ATTACH, OPTION_VERILATOR, REQUEST(verilator_options)},
    {{"-D", "NAME[=VALUE]", "Define a macro"},
     FOR_ATTACH, OPTION_VERILATOR, REQUEST(verilator_options)},
    {{"-G", "NAME=VALUE", "Set a parameter of the top module"},
     FOR_ATTACH, OPTION_VERILATOR, REQUEST(verilator_options)},
    {{"-f", "FILE", "Read more of Verilator's arguments from a file"},
     FOR_ATTACH, OPTION_VERILATOR, REQUEST(verilator_options)},
    {{"-F", "FILE", "The same, with paths relative to that file"},
     FOR_ATTACH, OPTION_VERILATOR, REQUEST(verilator_options)},
};

static const option picture_options[] = {
    {{"--png", "FILE", "Save the last whole frame"},
     FOR_SIMULATION, OPTION_OUTPUT, PLAN(png)},
    {{"--dump", "DIR", "Save each whole frame, from DIR/frame-0000.png on"},
     FOR_SIMULATION, OPTION_OUTPUT, PLAN(dump)},
    {{"--record", "FILE", "Save the frames as a .gif, or through ffmpeg as .mp4, .webm or .mkv"},
     FOR_SIMULATION, OPTION_OUTPUT, PLAN(record)},
    {{"--stage", "received|driven|seen", "Which picture to show and save (default: received)"},
     FOR_SIMULATION, OPTION_VALUE, PLAN(stage), .type = {VALUE_WORD, .choices = stages}},
    {{"--expect", "FILE|DIR", "Compare with a picture, a folder of frames, or `source`"},
     FOR_SIMULATION, OPTION_INPUT, PLAN(expect)},
    {{"--accept", NULL, "Make the frames received the reference of --expect"},
     FOR_SIMULATION | FOR_TEST, OPTION_FLAG, PLAN(accept)},
    {{"--diff", "FILE", "Save the first difference from --expect here"},
     FOR_SIMULATION, OPTION_OUTPUT, PLAN(diff)},
};

static const option suite_options[] = {
    {{"--jobs", "N", "Run N cases at once (default: one per core)"},
     FOR_TEST, OPTION_VALUE, FIELD(jobs), .type = {VALUE_INTEGER, 1, 1024, NULL, NULL}},
    {{"--timeout", "TIME", "Wall time for a case that states none (default: 300 s)"},
     FOR_TEST, OPTION_VALUE, FIELD(timeout), .type = {VALUE_POSITIVE, .unit = "s"}},
    {{"--shard", "I/N", "Run only the Ith of N parts, counted from 1"},
     FOR_TEST, OPTION_VALUE, FIELD(shard)},
    {{"--results", "DIR", "Where failures leave their files (default: panelsim-results)"},
     FOR_TEST, OPTION_OUTPUT, FIELD(results)},
    {{"--list", NULL, "Name the cases without running them"},
     FOR_TEST | FOR_BENCH, OPTION_FLAG, FIELD(list)},
    {{"--repeats", "N", "Measure each case N times and keep the fastest (default: 3)"},
     FOR_BENCH, OPTION_VALUE, FIELD(repeats), .type = {VALUE_INTEGER, 1, 1000, NULL, NULL}},
    {{"--frames", "N", "Frames in each measurement (default: 120)"},
     FOR_BENCH, OPTION_VALUE, REQUEST(frames), .type = {VALUE_INT64, 1, 1000000, NULL, NULL}},
    {{"--capture", "FILE", "The FST recording for the replay case"},
     FOR_BENCH, OPTION_INPUT, REQUEST(capture)},
    {{"--panel", "PANEL", "The panel for that recording (default: " DEFAULT_PANEL ")"},
     FOR_BENCH, OPTION_VALUE, REQUEST(panel)},
    {{"--map", "PIN=SIGNAL,...", "The wiring of that recording"},
     FOR_BENCH, OPTION_LIST, REQUEST(maps)},
};

static const option report_options[] = {
    {{"--waive", "RULE", "Accept a broken rule"},
     FOR_VERDICT, OPTION_NAMES, PLAN(waivers)},
    {{"--strict", NULL, "Make warnings fail"},
     FOR_VERDICT, OPTION_FLAG, PLAN(strict)},
    {{"--verbose", NULL, "List every rule, not only the broken ones"},
     FOR_VERDICT, OPTION_FLAG, PLAN(verbose)},
    {{"--json", "FILE", "Write the results as JSON; - for standard output"},
     FOR_VERDICT | FOR_BENCH, OPTION_OUTPUT, PLAN(json)},
    {{"--junit", "FILE", "Write the results as JUnit XML; - for standard output"},
     FOR_VERDICT | FOR_TEST, OPTION_OUTPUT, PLAN(junit)},
    {{"--html", "FILE", "Write one page with the verdict, frames and margins"},
     FOR_SIMULATION, OPTION_OUTPUT, PLAN(html)},
    {{"--log", "FILE", "Write decoded power, AUX, DDC and link events; - to print them"},
     FOR_SIMULATION, OPTION_OUTPUT, PLAN(log)},
};

static const option wave_options[] = {
    {{"--wave", "FILE", "Write a trace, as .fst or .vcd"},
     FOR_SIMULATION, OPTION_OUTPUT, PLAN(waves.path)},
    {{"--wave-time", "FROM..TO", "Trace only this time span"},
     FOR_SIMULATION, OPTION_VALUE, PLAN(waves.time)},
    {{"--wave-frame", "N", "Trace only this frame"},
     FOR_SIMULATION, OPTION_VALUE, PLAN(waves.frame)},
    {{"--wave-lines", "FIRST..LAST", "Trace only these lines of that frame, or of frame 0"},
     FOR_SIMULATION, OPTION_VALUE, PLAN(waves.lines)},
    {{"--wave-pixel", "X,Y", "Trace only the moments around this pixel"},
     FOR_SIMULATION, OPTION_VALUE, PLAN(waves.pixel)},
    {{"--wave-failure", NULL, "Trace only the first failure and what led up to it"},
     FOR_SIMULATION, OPTION_FLAG, PLAN(waves.failure)},
    {{"--wave-pins", NULL, "Trace only the connector, for replay"},
     FOR_SIMULATION, OPTION_FLAG, PLAN(waves.pins)},
    {{"--wave-view", "NAME", "The GTKWave view: lvds, ddc, aux, link, stream, frc or power"},
     FOR_SIMULATION, OPTION_VALUE, PLAN(waves.view)},
};
/* clang-format on */

static const option_group groups[] = {
    {"The panel", panel_options, COUNT_OF(panel_options)},
    {"The run", run_options, COUNT_OF(run_options)},
    {"The source", source_options, COUNT_OF(source_options)},
    {"Captures and designs", design_options, COUNT_OF(design_options)},
    {"Pictures", picture_options, COUNT_OF(picture_options)},
    {"Cases", suite_options, COUNT_OF(suite_options)},
    {"Verdict and reports", report_options, COUNT_OF(report_options)},
    {"Waveforms", wave_options, COUNT_OF(wave_options)},
};

const command *command_at(size_t index)
{
    return index < COMMAND_COUNT ? &commands[index] : NULL;
}

const option_group *option_group_at(size_t index)
{
    return index < COUNT_OF(groups) ? &groups[index] : NULL;
}

const option *option_at(size_t index)
{
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        if (index < groups[i].count) {
            return &groups[i].options[index];
        }
        index -= groups[i].count;
    }
    return NULL;
}

void command_names(unsigned set, char *text, size_t size)
{
    text[0] = '\0';
    for (unsigned id = 0; set >> id; id++) {
        if (set >> id & 1) {
            const char *between = !text[0] ? "" : set >> (id + 1) ? ", " : " and ";
            text_append(text, size, "%s%s", between, commands[id].help.name);
        }
    }
}

bool option_repeats(const option *entry)
{
    return entry->kind >= OPTION_LIST;
}
