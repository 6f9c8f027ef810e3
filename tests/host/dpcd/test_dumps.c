#include <stdlib.h>

#include "dpcd/dump.h"
#include "support/program.h"

static panelsim_error error;

/* The bytes that are known, as "ADDRESS: BYTES" for each run; NULL on failure. */
static const char *parse_bytes(const void *contents, size_t size, const char *wanted)
{
    panelsim_dpcd *dpcd = scratch_keep(malloc(sizeof *dpcd));
    if (!dpcd_parse(contents, size, wanted, dpcd, &error)) {
        return NULL;
    }
    char text[1000] = "";
    for (unsigned at = 0; at < PANELSIM_DPCD_SIZE; at++) {
        if (dpcd->known[at] && (at == 0 || !dpcd->known[at - 1])) {
            text_append(text, sizeof text, "%s%x:", *text ? " " : "", at);
        }
        if (dpcd->known[at]) {
            text_append(text, sizeof text, " %02x", dpcd->bytes[at]);
        }
    }
    return scratch_format("%s", text);
}

static void expect_read(const char *text, const char *wanted, const char *bytes)
{
    const char *read = parse_bytes(text, strlen(text), wanted);
    cr_assert(read && strcmp(read, bytes) == 0, "%s\ngave %s", text, read ? read : error.message);
}

static void expect_refused(const char *text, const char *wanted, const char *words)
{
    cr_assert_null(parse_bytes(text, strlen(text), wanted), "%s", text);
    assert_contains(error.message, words);
}

Test(dumps, every_form_gives_the_same_bytes)
{
    static const char *const forms[] = {
        "# A panel\n00000: 12 14 C4 41  # its link\n",
        "\357\273\2770x0000:\t0x12, 0x14,\r\n0x0002: 0xc4, 0x41\r\n",
        "[dpcd]\n000 = 12 14 c4 41\n",
        "Port 0\n  000000: 0x12 0x14\n    Reg: 000000: 12 : DPCD_REV\n  000002: 0xc4 0x41\n",
        "00000h: 12 14 c4 41 // ...A\n",
        "00000000: 1214 c441                                ...A\n",
        "00000000  12 14 c4 41                                       |...A|\n00000004\n",
        "0000000 1412 41c4\n0000004\n",
        "000000 12 14 c4 41  >...A<\n",
        "1214c441\n",
        "DPCD of my laptop\n12 14\nc4 41\n",
        "static const u8 dpcd[] = { 0x12, 0x14,\n 0xc4, 0x41 };\n",
        "\x12\x14\xC4\x41",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        expect_read(forms[i], NULL, "0: 12 14 c4 41");
    }
    expect_read("000: 11 xx 82\n700: 01\n68000: 05\n", NULL, "0: 11 2: 82 700: 01");
    expect_read("00000000: 11 61 62  .ab\n00000003: 61 62  ab\n", NULL, "0: 11 61 62 61 62");
    expect_read("00000000  11 0a\n00000002  00 07\n*\n00000008  01\n", NULL,
                "0: 11 0a 00 07 00 07 00 07 01");
}

Test(dumps, a_fault_is_named_with_its_line)
{
    expect_refused("000: 11 0a\n002: 82 4g\n", NULL, "line 2: '4g' is not a byte");
    expect_refused("000: 11 a 82\n", NULL, "line 1: 'a'");
    expect_refused("000: 11 0a\n\n001: 14\n", NULL, "line 3: DPCD 001 is 14 here and 0A");
    expect_refused("a: 0x00202 AUX -> (ret=1) 77\n", NULL, "no read of the panel's capabilities");
    expect_refused("", NULL, "no DPCD bytes");
    expect_refused("[    1.000000] usb 1-1: new device\n", NULL, "drm.debug=0x104");
}

Test(dumps, one_of_several_is_chosen_by_name)
{
    const char *both = "[old]  # 2015\n000: 11\n[new]\n000: 14\n";
    expect_read(both, "NEW", "0: 14");
    expect_refused(both, NULL, "from old, new");
    expect_refused(both, "mine", "the names are old, new");
}

#define AUX_A "i915 0000:00:02.0: [drm:drm_dp_dpcd_read [drm_display_helper]] AUX A/DDI A/PHY A: "

Test(dumps, a_kernel_log_is_read_however_it_was_passed_on)
{
    static const char *const logs[] = {
        "[    1.000001] " AUX_A "0x00700 AUX -> (ret=  3) 03 9f 07\n",
        "<7>[  2 258946.147473] [drm_dp_dpcd_read] DPDDC-A: 0x00700 AUX -> (ret=  3) 03 9f 07\n",
        "dpu_dp_aux: 0x00700 AUX <- (ret=1) 55\ndpu_dp_aux: 0x00700 AUX -> (ret=3) 03 9f 07\n",
        "Dec 21 07:00:01 pc kernel: " AUX_A
        "0x00700 AUX -> (ret=  4) 03 9f 07\nDec 21 07:00:01 pc kernel: x\n",
        "> [    1.000001] i915 0000:00:02.0: [drm:drm_dp_dpcd_read] AUX A/DDI\n> A/PHY A: 0x00700 "
        "AUX\n"
        "> -> (ret=  2) 03\n> 9f\n> [    1.000301] " AUX_A "0x00702 AUX -> (ret=  1) 07\n",
        "[    1.000001] " AUX_A "0x007=\n00 AUX -> (ret=3D  3) 03 9=\nf 07\n",
        "[    1.000001] " AUX_A "0x00700 AUX -> (ret=-110)\n[    1.100001] " AUX_A
        "0x00700 AUX -> (ret=  3) 03 9f 07\n",
        "[    1.000001] [drm:intel_dp_init_connector [i915]] eDP DPCD: 03 9f 07\n",
    };
    for (size_t i = 0; i < COUNT_OF(logs); i++) {
        expect_read(logs[i], NULL, "700: 03 9f 07");
    }
    expect_read("[drm] " AUX_A "Base DPCD: 12 0a 82 41 00 00 01 c0\n[drm] " AUX_A
                "DPCD: 14 0a 82 c1 00 00 01 c0\n"
                "[drm] " AUX_A
                "DP sink: OUI 00-1c-f8 dev-ID AB HW-rev 1.2 SW-rev 3.16 quirks 0x0000\n"
                "[drm] PCON ENCODER DSC DPCD: 01 02\n[drm] DSC DPCD: 01 21\n",
                NULL,
                "0: 12 0a 82 41 00 00 01 c0 60: 01 21 400: 00 1c f8 41 42 00 00 00 00 12 03 10 "
                "2200: 14 0a 82 c1 00 00 01 c0");
}

Test(dumps, a_log_with_several_channels_asks_which)
{
    const char *log = "[drm] bus 1: 0x00000 AUX -> (ret=1) 11\n[drm] eDP DPCD: 02\n[drm] bus 12: "
                      "0x00000 AUX -> (ret=1) 14\n";
    expect_refused(log, NULL, "'bus 1' (2 lines, eDP), 'bus 12' (1 line)");
    expect_refused(log, "bus", "Which is the panel's?");
    expect_refused(log, "bus 3", "no AUX channel has 'bus 3'");
    expect_read(log, "bus 1", "0: 11 700: 02");
    expect_read(log, "12", "0: 14");
}

Test(dumps, the_option_makes_a_generic_panel_a_laptops)
{
    scratch_write("two.txt", "[a]\n000: 14\n[b]\n000: 11 0a 82 41\n070: 01\n");
    outcome run = PANELSIM("show", "generic-edp", "--dpcd", "two.txt:b");
    assert_status(run, 0);
    assert_contains(run.out, "000: 11 0a 82 41 00 00 01");
    assert_contains(run.err, "assumed. 004: 00 00 01");
    assert_contains(run.err, "(PSR)");
    assert_status(PANELSIM("show", "generic-edp", "--dpcd", "two.txt:b", "--panel-out", "two.txt"),
                  2);
}
