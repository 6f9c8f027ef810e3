/* Constraints files, projects and .xci files. The first line is the file's ending. */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"
#include "project/locate.h"
#include "project/project.h"
#include "project/vivado_ip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *input = fuzz_string(data, size);
    pool memory = {0};
    const char *text = input + strcspn(input, "\n");
    const char *path =
        pool_format(&memory, "/nonexistent/a%.*s", (int)strcspn(input, "/\n"), input);
    panelsim_error error = {""};
    constraints all = {0};
    project found = {.constraints = &all};
    vivado_ip ip;
    bool good = has_ending(path, ".xci") ? vivado_ip_parse(&ip, &memory, path, text, &error)
                : project_is_file(path)  ? project_parse(&found, &memory, path, text, &error)
                                         : constraints_parse(&all, &memory, path, text, &error);
    REQUIRE(good || error.message[0] != '\0');
    for (size_t i = 0; i < all.count; i++) {
        REQUIRE(all.items[i].line > 0);
        REQUIRE(all.items[i].kind != CONSTRAINT_CLOCK || all.items[i].hz > 0);
    }
    (void)constraints_find(&all, CONSTRAINT_CLOCK, "clk[0]");
    pool_free(&memory);
    free(input);
    return 0;
}
