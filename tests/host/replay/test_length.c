#include <sys/resource.h>

#include "recording.h"

/* In kilobytes: the most that any program of this test has used so far. */
static long peak_memory_after(int frames)
{
    FILE *out = fopen(scratch_path("c.vcd"), "w");
    write_recording(out, (dialect){.more_frames = frames - FRAMES});
    fclose(out);
    assert_replayed(replay_with("c.vcd", NULL), frames);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return usage.ru_maxrss;
}

/* The longer file has 12 MB more. */
Test(length, ten_times_the_capture_takes_no_more_memory)
{
    long shorter = peak_memory_after(60);
    cr_assert_lt(peak_memory_after(600), shorter + 3000);
}
