/* The top-level ports of rtl/lvds_panel.sv and rtl/edp_full_panel.sv, as pointers into a model. A
 * port of more than 64 bits is an array of 32-bit words, the lowest first. The bridge's compiler
 * checks each name and type against what Verilator made. */
#ifndef BRIDGE_PORTS_H
#define BRIDGE_PORTS_H

#include <stdint.h>

#define COMMON_PORTS(X)            \
    X(uint8_t, link_clk_i)         \
    X(uint8_t, side_clk_i)         \
    X(uint8_t, rst_ni)             \
    X(uint8_t, cfg_frc_i)          \
    X(uint32_t, cfg_lock_clocks_i) \
    X(uint32_t, cfg_timeout_i)     \
    X(uint8_t, cfg_edid_blocks_i)  \
    X(uint8_t, edid_load_i)        \
    X(uint16_t, edid_address_i)    \
    X(uint8_t, edid_data_i)        \
    X(uint32_t, received_o)        \
    X(uint32_t, driven_o)          \
    X(uint8_t, shown_o)            \
    X(uint8_t, marks_o)            \
    X(uint8_t, count_o)            \
    X(uint16_t, width_o)           \
    X(uint16_t, height_o)          \
    X(uint32_t, stamp_o)           \
    X(uint32_t, line_period_o)     \
    X(uint32_t, end_period_o)      \
    X(uint16_t, end_ticks_o)       \
    X(uint32_t, start_period_o)    \
    X(uint16_t, start_ticks_o)     \
    X(uint8_t, locked_o)

#define LVDS_PORTS(X)                \
    X(uint8_t, bit_clk_i)            \
    X(uint8_t, side_rst_ni)          \
    X(uint8_t, cfg_mapping_i)        \
    X(uint8_t, cfg_dual_i)           \
    X(uint8_t, cfg_mirror_i)         \
    X(uint8_t, cfg_serial_i)         \
    X(uint8_t, cfg_end_lines_i)      \
    X(uint16_t, cfg_timeout_lines_i) \
    X(uint16_t, serial_i)            \
    X(uint32_t, words_a_i)           \
    X(uint32_t, words_b_i)           \
    X(uint8_t, scl_i)                \
    X(uint8_t, sda_i)                \
    X(uint8_t, sda_o)                \
    X(uint8_t, shift_o)              \
    X(uint8_t, clock_word_a_o)       \
    X(uint8_t, clock_word_b_o)       \
    X(uint8_t, de_glitch_o)          \
    X(uint8_t, de_differs_o)         \
    X(uint8_t, ddc_start_o)          \
    X(uint8_t, ddc_stop_o)           \
    X(uint8_t, ddc_byte_o)           \
    X(uint8_t, ddc_data_o)           \
    X(uint8_t, ddc_acked_o)          \
    X(uint8_t, ddc_cut_o)

#define EDP_PORTS(X)                  \
    X(uint8_t, watch_clk_i)           \
    X(uint8_t, watch_wanted_o)        \
    X(uint8_t, slow_clk_i)            \
    X(uint8_t, cfg_revision_i)        \
    X(uint8_t, cfg_edp_revision_i)    \
    X(uint8_t, cfg_max_rate_i)        \
    X(uint8_t, cfg_lanes_i)           \
    X(uint8_t, cfg_enhanced_i)        \
    X(uint8_t, cfg_tps3_i)            \
    X(uint8_t, cfg_assr_i)            \
    X(uint8_t, cfg_no_aux_training_i) \
    X(uint8_t, cfg_aux_backlight_i)   \
    X(uint8_t, cfg_bytes_i)           \
    X(uint8_t, cfg_black_video_i)     \
    X(uint8_t, cfg_half_i)            \
    X(uint32_t, cfg_hpd_delay_i)      \
    X(uint8_t, cfg_bad_lanes_i)       \
    X(uint8_t, cfg_min_swing_i)       \
    X(uint8_t, cfg_min_emphasis_i)    \
    X(uint8_t, cfg_defers_i)          \
    X(uint8_t, cfg_i2c_defers_i)      \
    X(uint8_t, cfg_nacks_i)           \
    X(uint8_t, cfg_i2c_limit_i)       \
    X(uint32_t, cfg_glitch_at_i)      \
    X(uint32_t, cfg_glitch_for_i)     \
    X(uint32_t, cfg_unplug_at_i)      \
    X(uint32_t, cfg_unplug_for_i)     \
    X(uint8_t, dpcd_load_i)           \
    X(uint32_t, lanes_i)              \
    X(uint8_t, signal_i)              \
    X(uint8_t, real_rate_i)           \
    X(uint8_t, aux_i)                 \
    X(uint8_t, aux_o)                 \
    X(uint8_t, hpd_o)                 \
    X(uint8_t, self_test_i)           \
    X(uint8_t, testing_o)             \
    X(uint8_t, test_rgb_o)            \
    X(uint8_t, healthy_o)             \
    X(uint8_t, recovered_o)           \
    X(uint8_t, equalised_o)           \
    X(uint8_t, aligned_o)             \
    X(uint8_t, inverted_o)            \
    X(uint32_t, delays_o)             \
    X(uint8_t, lanes_o)               \
    X(uint8_t, link_up_o)             \
    X(uint8_t, synced_o)              \
    X(uint8_t, video_o)               \
    X(uint8_t, vbid_o)                \
    X(uint8_t, mvid_o)                \
    X(uint8_t, enhanced_o)            \
    X(uint8_t, found_seed_o)          \
    X(uint8_t, seed_sure_o)           \
    X(uint8_t, deep_o)                \
    X(uint16_t, sent_o)               \
    X(uint8_t, msa_taken_o)           \
    X(uint8_t, msa_length_o)          \
    X(uint32_t, msa_a_o)              \
    X(uint32_t, msa_b_o)              \
    X(uint32_t, msa_c_o)              \
    X(uint32_t, msa_d_o)              \
    X(uint16_t, stray_symbol_o)       \
    X(uint16_t, strobes_o)            \
    X(uint8_t, packet_strobes_o)      \
    X(uint32_t, packet_word_o)        \
    X(uint32_t, packet_stamp_o)       \
    X(uint8_t, ready_o)               \
    X(uint8_t, side_busy_o)           \
    X(uint8_t, rate_o)                \
    X(uint8_t, lane_set_o)            \
    X(uint8_t, training_o)            \
    X(uint8_t, edp_set_o)             \
    X(uint8_t, asleep_o)              \
    X(uint8_t, display_o)             \
    X(uint8_t, light_mode_o)          \
    X(uint16_t, brightness_o)         \
    X(uint8_t, request_start_o)       \
    X(uint8_t, request_zeros_o)       \
    X(uint16_t, request_period_o)     \
    X(uint8_t, request_byte_o)        \
    X(uint8_t, request_data_o)        \
    X(uint8_t, request_done_o)        \
    X(uint8_t, request_broken_o)      \
    X(uint8_t, replying_o)            \
    X(uint8_t, reply_byte_o)          \
    X(uint8_t, reply_data_o)

#define PORT_POINTER(type, name) type *name;

typedef struct common_ports {
    COMMON_PORTS(PORT_POINTER)
} common_ports;

typedef struct lvds_ports {
    LVDS_PORTS(PORT_POINTER)
} lvds_ports;

typedef struct edp_ports {
    EDP_PORTS(PORT_POINTER)
} edp_ports;

/* The bits of marks_o, as rtl/common/video_pkg.sv has them. */
enum {
    MARK_FRAME_END = 1 << 0,
    MARK_ABORT = 1 << 1,
    MARK_TICK = 1 << 2,
    MARK_FRAME_START = 1 << 3,
    MARK_USABLE = 1 << 4,
    MARK_LINE_START = 1 << 5,
    MARK_LINE_END = 1 << 6
};

/* The bits of strobes_o. */
enum {
    STROBE_BAD_COPY = 1 << 0,
    STROBE_PACKET = 1 << 1,
    STROBE_CROWDED = 1 << 2,
    STROBE_STRAY = 1 << 3,
    STROBE_TRAINING = 1 << 4,
    STROBE_MSA = 1 << 5,
    STROBE_RESEED = 1 << 6,
    STROBE_ZEROS = 1 << 7,
    STROBE_SYMBOL_ERRORS = 0xF << 8,
    STROBE_LANES_DIFFER = 0xF << 12
};

/* The bits of packet_strobes_o. */
enum {
    PACKET_STARTED = 1 << 0,
    PACKET_WORD = 1 << 1,
    PACKET_BAD = 1 << 2,
    PACKET_ENDED = 1 << 3,
    PACKET_RAGGED = 1 << 4,
    PACKET_LOST = 1 << 5
};

#endif
