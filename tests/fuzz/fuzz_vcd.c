/* A whole replay: the VCD reader, the guessed wiring, the sampler and the panel. */
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* FST starts with one of these bytes, and its reader is GTKWave's. */
    if (size == 0 || data[0] == 0x00 || data[0] == 0xFE) {
        return 0;
    }
    int file = memfd_create("capture", MFD_CLOEXEC);
    REQUIRE(file >= 0 && write(file, data, size) == (ssize_t)size);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", file);

    panelsim_error error = {""};
    const run_request request = {.capture = path, .threads = 1};
    panelsim_spec *spec =
        fuzz_spec(memmem(data, size, "lane0", 5) ? PANELSIM_EDP : PANELSIM_LVDS, false);
    driver *replay = replay_create(&request, spec, &fuzz_host, &error);
    REQUIRE(replay || error.message[0]);
    if (replay) {
        panelsim_panel *panel = fuzz_open(spec);
        REQUIRE(replay->drive(replay, panel, &fuzz_host, &error) || error.message[0]);
        fuzz_close(panel);
        replay->destroy(replay);
    }
    panelsim_spec_free(spec);
    close(file);
    return 0;
}
