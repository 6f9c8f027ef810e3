/* A whole replay of a kernel log: its reader, and the rules that judge it. */
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fuzz.h"
#include "replay/log_replay.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    capture_file file = {.log = true, .copy = memfd_create("log", MFD_CLOEXEC)};
    REQUIRE(file.copy >= 0 && write(file.copy, data, size) == (ssize_t)size);
    snprintf(file.path, sizeof file.path, "/dev/fd/%d", file.copy);

    panelsim_error error = {""};
    const run_request request = {.capture = "dmesg.txt"};
    panelsim_spec *spec = fuzz_spec(PANELSIM_EDP, size % 2);
    driver *replay = log_replay_create(&request, &file, NULL, spec, &fuzz_host, &error);
    REQUIRE(replay || error.message[0]);
    if (replay) {
        panelsim_panel *panel = fuzz_open(spec);
        REQUIRE(replay->drive(replay, panel, &fuzz_host, &error));
        fuzz_close(panel);
        replay->destroy(replay);
    }
    panelsim_spec_free(spec);
    capture_file_close(&file);
    return 0;
}
