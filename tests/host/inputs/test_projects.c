#include "project/project.h"
#include "project/vivado_ip.h"
#include "support/program.h"

static pool memory;
static constraints pins;

static void free_memory(void)
{
    pool_free(&memory);
}

TestSuite(projects, .fini = free_memory);

static const char *relative(const string_list *list)
{
    string_list shown = {0};
    for (size_t i = 0; i < list->count; i++) {
        const char *text = list->items[i];
        pool_add(&memory, &shown,
                 starts_with(text, scratch_folder()) ? text + strlen(scratch_folder()) : text);
    }
    return pool_join(&memory, &shown, " ");
}

/* "top|files|absent|folders|defines|parameters", or the error. */
static const char *read_project(const char *name, const char *text)
{
    static const char *const files[] = {"src/a.v",          "src/b.vhd", "src/bench.v", "inc/x.vh",
                                        "p/p.srcs/c/c.xdc", "p/old.xdc", "p/ip/pll.v"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        scratch_write(files[i], "");
    }
    scratch_write(pool_format(&memory, "%.*s", (int)strcspn(name, ":"), name), text);
    project found = {.constraints = &pins};
    panelsim_error error;
    if (!project_read(&found, &memory, scratch_path(name), &error)) {
        return scratch_format("%s", error.message);
    }
    return scratch_format("%s|%s|%s|%s|%s|%s", found.top ? found.top : "", relative(&found.files),
                          relative(&found.absent), relative(&found.folders),
                          relative(&found.defines), relative(&found.parameters));
}

Test(projects, vivado_gives_what_synthesis_would_read)
{
    cr_assert_str_eq(
        read_project(
            "p/p.xpr",
            "<Project><FileSets><FileSet Type='DesignSrcs'>"
            "<File Path='$PPRDIR/../SRC/a.v'/><File Path='$PPRDIR/gone.v'/>"
            "<File Path='$PPRDIR/../src/b.vhd'><Attr Name='UserDisabled' Val='1'/></File>"
            "<File Path='$PPRDIR/../src/bench.v'><Attr Name='UsedIn' Val='simulation'/></File>"
            "<File Path='D:\\work\\p\\ip\\pll.v'/>"
            "<Config><Option Name='TopModule' Val='a'/><Option Name='VerilogDir' "
            "Val='$PPRDIR/../inc'/>"
            "<Define Name='FAST'/><Define Name='N' Val='2'/><Generic Name='W' "
            "Val='8'/></Config></FileSet>"
            "<FileSet Name='one' Type='Constrs'><File Path='$PPRDIR/old.xdc'/></FileSet>"
            "<FileSet Name='two' Type='Constrs'><File Path='$PSRCDIR/c/c.xdc'/></FileSet>"
            "<FileSet Type='SimulationSrcs'><File Path='$PPRDIR/../src/bench.v'/>"
            "<Option Name='TopModule' Val='bench'/></FileSet></FileSets>"
            "<Run ConstrsSet='one'/><Run ConstrsSet='two' State='current'/></Project>"),
        "a|/p/../src/a.v /p/ip/pll.v /p/p.srcs/c/c.xdc|./gone.v|/p/../inc /p|FAST N=2|W=8");
}

Test(projects, quartus_follows_its_qip_files_and_gives_the_pins)
{
    scratch_write("p/ip/pll.qip", "set_global_assignment -library \"x\" -name VERILOG_FILE "
                                  "[file join $::quartus(qip_path) \"pll.v\"]\n"
                                  "set_global_assignment -name MISC_FILE pll_bb.v\n");
    cr_assert_str_eq(
        read_project("p/board.qsf",
                     "set_global_assignment -name VHDL_FILE ..\\src\\b.vhd\n"
                     "set_global_assignment -name QIP_FILE ip/pll.qip\n"
                     "set_global_assignment -name SEARCH_PATH ../inc/\n"
                     "set_global_assignment -name VERILOG_MACRO \"N=2\"\n"
                     "set_parameter -name W -8\nset_parameter -name V 1 -to inner\n"
                     "set_instance_assignment -name IO_STANDARD LVDS_E_3R -to tx[0]\n"),
        "board|/p/../src/b.vhd /p/ip/pll.v||/p/../inc /p|N=2|W=-8");
    cr_assert_eq(constraints_find(&pins, CONSTRAINT_DIFFERENTIAL, "tx")->line, 7);
}

Test(projects, gowin_ise_and_diamond_leave_out_what_is_switched_off)
{
    scratch_write("impl/g_process_config.json",
                  "{\"TopModule\": \"a\", \"IncludePath\": [\"inc\"]}");
    cr_assert_str_eq(read_project("g.gprj", "<?xml version=\"1\" encoding=\"UTF-8\"?>\n<Project>"
                                            "<File path='src/a.v' enable='1'/>"
                                            "<File path='src/b.vhd' enable='0'/></Project>"),
                     "a|/src/a.v||/inc ||");
    cr_assert_str_eq(
        read_project(
            "i.xise",
            "<project><file x:name='src/b.vhd'><association x:name='Implementation'/></file>"
            "<file x:name='src/bench.v'><association x:name='BehavioralSimulation'/></file>"
            "<property x:name='Implementation Top' x:value='Architecture|b|rtl'/>"
            "<property x:name='Verilog Macros' x:value='A | B=1'/></project>"),
        "b|/src/b.vhd|||A B=1|");
    cr_assert_str_eq(read_project("d.ldf",
                                  "<BaliProject default_implementation='i'>"
                                  "<Implementation title='i'><Options top='a'/>"
                                  "<Source name='src/a.v'/>"
                                  "<Source name='src/b.vhd' excluded='TRUE'/></Implementation>"
                                  "<Implementation title='j'><Source name='src/bench.v'/>"
                                  "</Implementation></BaliProject>"),
                     "a|/src/a.v||||");
}

Test(projects, a_core_gives_the_files_of_a_target_and_of_its_dependencies)
{
    static const char core[] = "CAPI=2:\nname: ::video:1\nfilesets:\n"
                               "  rtl:\n    files: [src/a.v, {inc/x.vh: {is_include_file: true}}, "
                               "'tool_icarus? (src/bench.v)']\n"
                               "    depend: ['>=::pll:2']\n  pins: {files: [p/old.xdc]}\n"
                               "parameters:\n  W: {paramtype: vlogparam, default: 8}\n"
                               "  FAST: {paramtype: vlogdefine, datatype: bool}\n"
                               "targets:\n  default: &base {filesets: [rtl], toplevel: a}\n"
                               "  arty: {<<: *base, filesets_append: [pins], parameters: [W, "
                               "FAST=true]}\n  ulx3s: *base\n";
    scratch_write("p/ip/pll.core",
                  "CAPI=2:\nname : \"::pll:2.1\"\nfilesets: {f: {files: [pll.v]}}\n"
                  "targets: {default: {filesets: [f], toplevel: pll}}\n");
    cr_assert_str_eq(read_project("v.core:arty", core),
                     "a|/p/ip/pll.v /src/a.v /p/old.xdc||/inc |FAST=1|W=8");
    assert_contains(read_project("v.core", core), "v.core:NAME. It has default, arty, ulx3s");
}

Test(projects, damage_is_refused_with_its_line)
{
    static const char *const cases[][3] = {
        {"a.xpr", "<Project>\n<FileSets>\n</Project>",
         "a.xpr:3: the XML is damaged: mismatched tag"},
        {"a.gprj", "<Project>\n<FileList>\n", "a.gprj:3: the XML is damaged: it ends too early"},
        {"a.gprj", "<html/>", "a.gprj is not a project"},
        {"a.qsf", "\nset_global_assignment -name VERILOG_FILE \"a.v\n",
         "a.qsf:2: a quote is not closed"},
        {"a.qsf", "\nset_global_assignment -name VERILOG_FILE",
         "a.qsf:2: set_global_assignment needs"},
        {"a.qsf", "source a.qsf", "nests more than 8 deep"},
        {"a.core", "CAPI=2:\ntargets:\n  a: [\n  b: : :", "a.core:4: the YAML is damaged"},
        {"a.core", "CAPI=2:\ntargets:\n  default: {filesets: [x]}",
         "a.core:3: there is no fileset 'x'"},
        {"a.core", "CAPI=1\n[main]", "must start with CAPI=2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(read_project(cases[i][0], cases[i][1]), cases[i][2]);
    }
}

/* The Verilog of a wizard in the XML form, or the error. */
static const char *wizard_with(const char *name, const char *value)
{
    const char *const settings[][2] = {{name, value},
                                       {"MMCM_CLKIN1_PERIOD", "5.000"},
                                       {"MMCM_DIVCLK_DIVIDE", "4"},
                                       {"MMCM_CLKFBOUT_MULT_F", "37.125"},
                                       {"MMCM_CLKOUT0_DIVIDE_F", "6.250"},
                                       {"CLKOUT2_USED", "true"},
                                       {"MMCM_CLKOUT1_DIVIDE", "7"},
                                       {"MMCM_CLKOUT1_PHASE", "-90.000"}};
    const char *text =
        "<s:design><s:instanceName>w</s:instanceName><s:componentRef s:name='clk_wiz'/>";
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        text = scratch_format("%s<s:configurableElementValue s:referenceId='PARAM_VALUE.%s'>%s"
                              "</s:configurableElementValue>",
                              text, settings[i][0], settings[i][1]);
    }
    vivado_ip ip;
    panelsim_error error;
    return vivado_ip_parse(&ip, &memory, "w.xci", scratch_format("%s</s:design>", text), &error)
               ? ip.verilog
               : scratch_format("%s", error.message);
}

Test(projects, a_clocking_wizard_becomes_an_mmcm_with_its_figures)
{
    const char *verilog = wizard_with("PRIM_SOURCE", "Differential_clock_capable_pin");
    assert_contains(verilog, "MMCME2_BASE #(.CLKIN1_PERIOD(5), .DIVCLK_DIVIDE(4), "
                             ".CLKFBOUT_MULT_F(37.125), .CLKOUT0_DIVIDE_F(6.25)");
    assert_contains(verilog, ".CLKOUT1_DIVIDE(7), .CLKOUT1_PHASE(-90)");
    assert_contains(verilog, "output \\clk_out2 , input \\clk_in1_p , input \\clk_in1_n )");
    assert_contains(wizard_with("CLK_OUT1_PORT", "a ); $finish"), "which is not a name");
    assert_contains(wizard_with("MMCM_DIVCLK_DIVIDE", "4) ;"), "which is not a number");
    assert_contains(wizard_with("USE_DYN_RECONFIG", "true"), "which is not modelled");
}
