# tap.c stands between the reference source and the panel.
target_link_options(test_verdicts PRIVATE -Wl,--wrap=panelsim_send)
