/* Runs a top's own tests on another form of it. */
#ifndef RTL_BENCH_VARIANT_H
#define RTL_BENCH_VARIANT_H

/* `rtl` is a folder laid out like rtl/. `replacement`, if not NULL, is a file whose module takes
 * the place of one there. `tests` is a pattern of test names. Fails the test if any of them fails.
 */
void run_top_variant(const char *top, const char *rtl, const char *replacement, const char *tests);

#endif
