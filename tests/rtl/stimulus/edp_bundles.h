/* The members of the structs in rtl/edp/edp_pkg.sv, each as the lowest bit and the width that
 * set_field() and get_field() take. */
#ifndef RTL_STIMULUS_EDP_BUNDLES_H
#define RTL_STIMULUS_EDP_BUNDLES_H

/* edp_events_t */
#define EVENT_VBID 0, 8
#define EVENT_MVID 8, 8
#define EVENT_COPY 16, 8
#define EVENT_MSA 24, 8
#define EVENT_PACKET_START 32, 1
#define EVENT_MSA_END 33, 1
#define EVENT_MSA_START 34, 1
#define EVENT_STRAY 35, 1
#define EVENT_TRAINING 36, 1
#define EVENT_RESEED 37, 1
#define EVENT_CROWDED 38, 1
#define EVENT_LINE_END 39, 1
#define EVENT_LINE_START 40, 1
#define EVENT_VALID 41, 1

/* edp_format_t */
#define FORMAT_WIDTH 0, 16
#define FORMAT_HEIGHT 16, 16
#define FORMAT_DEEP 32, 1
#define FORMAT_KNOWN 33, 1

#define expect_field(port, member, wanted) \
    bench_same(get_field(port, member), wanted, port " " #member, __FILE__, __LINE__)

#endif
