/* Stands in for libFuzzer's main() in ordinary builds. */
#include <stdio.h>
#include <stdlib.h>

#include "base/textfile.h"
#include "fuzz.h"

int main(int count, char **arguments)
{
    for (int i = 1; i < count; i++) {
        panelsim_error error;
        size_t size;
        uint8_t *data = textfile_read_bytes(arguments[i], &size, &error);
        if (!data) {
            fprintf(stderr, "%s\n", error.message);
            return 2;
        }
        LLVMFuzzerTestOneInput(data, size);
        free(data);
    }
    if (count < 2) {
        fprintf(stderr, "Usage: %s FILE...\n", arguments[0]);
    }
    return count < 2 ? 2 : 0;
}
