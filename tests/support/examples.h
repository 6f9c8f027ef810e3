/* Running what the manual tells a user to run, and what the examples should show. */
#ifndef SUPPORT_EXAMPLES_H
#define SUPPORT_EXAMPLES_H

#include "support/program.h"

/* Commands for the examples in a small mode, which tests share so that each is compiled once. */
#define SMALL_MODE(h_total) \
    "-GH_ACTIVE=64", ("-GH_TOTAL=" #h_total), "-GV_ACTIVE=48", "-GV_TOTAL=56"
#define SMALL_BOARD \
    "attach", "generic-lvds", "docs/examples/board/board_top.sv", "-Idocs/examples", SMALL_MODE(80)
#define SMALL_EDP_TX "attach", "generic-edp", "docs/examples/edp_tx.sv", SMALL_MODE(112)

/* Makes the scratch folder look like the top of a checkout after a build, and has `attach` keep its
 * compiled designs in the build tree, where all tests share them. */
void enter_checkout(void);

/* Copies the files of tests/host/attach/designs/buttons.sv to the scratch folder, for a test to
 * edit. It needs enter_checkout(). */
void copy_buttons(void);
#define BUTTONS "attach", "generic-lvds", "buttons.sv", "--clock", "pclk=2MHz"

/* The one command on a page ("docs/attach.md") that holds `part`, with its continuation lines. */
const char *quoted_command(const char *page, const char *part);

outcome run_shell(const char *command);

/* What docs/examples/test_card.sv draws in that frame, on a link of `bpc` bits. */
panelsim_picture test_card(int width, int height, int frame, int bpc);

#endif
