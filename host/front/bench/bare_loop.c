#include "bench/bare_loop.h"

#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "console/interrupt.h"

static const char runtime_text[] = "#include \"verilated.cpp\"\n"
                                   "#include \"verilated_threads.cpp\"\n";

static const char main_text[] = "int main(int, char **argv) {\n"
                                "    VerilatedContext context;\n"
                                "    context.threads(1);\n"
                                "    Vbare top{&context};\n"
                                "    long long clocks = atoll(argv[1]), done = 0;\n"
                                "    for (; done < clocks; done++) {\n"
                                "        top.rst_n = done >= 16;\n"
                                "        top.clk = 0;\n"
                                "        top.eval();\n"
                                "        top.clk = 1;\n"
                                "        top.eval();\n"
                                "    }\n"
                                "    top.final();\n"
                                "    printf(\"%lld\\n\", done);\n"
                                "}\n";

static bool run_tool(bare_loop *self, const string_list *command, panelsim_error *error)
{
    int status = directory_run(&self->directory, command, "log", error);
    return status == 0 ||
           (status > 0 &&
            error_set(error, "%s failed on the bare loop, with status %d:\n%s", command->items[0],
                      status, directory_read(&self->directory, "log")));
}

static string_list compiler_command(bare_loop *self, const char *source, const char *output)
{
    string_list command = {0};
    const char *include = pool_format(&self->memory, "%s/include", self->tools.verilator_root);
    POOL_ADD(
        &self->memory, &command, self->tools.compiler, "-std=gnu++20", "-O3", "-w", "-pthread",
        "-DVL_TIME_CONTEXT", "-I", include, "-I", pool_format(&self->memory, "%s/vltstd", include),
        directory_path(&self->directory, source), "-o", directory_path(&self->directory, output));
    return command;
}

static bool prepare(bare_loop *self, panelsim_error *error)
{
    self->open =
        self->open || (toolchain_find(&self->tools, &self->memory, error) &&
                       directory_open(&self->directory, &self->memory, &self->tools, error));
    if (self->open && !self->has_runtime) {
        string_list command = compiler_command(self, "runtime.cc", "runtime.o");
        pool_add(&self->memory, &command, "-c");
        self->has_runtime = directory_write(&self->directory, "runtime.cc", runtime_text, error) &&
                            run_tool(self, &command, error);
    }
    return self->has_runtime;
}

static bool verilate_example(bare_loop *self, const char *example, const char *folder,
                             panelsim_error *error)
{
    char path[PATH_MAX];
    if (!panelsim_data_path("examples", path, sizeof path, error)) {
        return false;
    }
    const source_word word = {.kind = SOURCE_FOLDER,
                              .text = pool_format(&self->memory, "%s", path)};
    const char *examples = directory_plain_path(&self->directory, &word, error);
    if (!examples) {
        return false;
    }
    string_list command = {0};
    POOL_ADD(&self->memory, &command, self->tools.verilator, "--cc", "-O3", "--x-assign", "fast",
             "--x-initial", "fast", "--no-skip-identical", "--prefix", "Vbare", "--Mdir", folder,
             "-y", examples, pool_format(&self->memory, "%s/%s.sv", examples, example));
    return run_tool(self, &command, error);
}

/* One unit is the quickest to compile, and lets the compiler inline the most. */
static bool compile_example(bare_loop *self, const char *folder, panelsim_error *error)
{
    glob_t found = {0};
    string_list lines = {0};
    glob(pool_format(&self->memory, "%s/Vbare*.cpp", folder), 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        pool_add(&self->memory, &lines,
                 pool_format(&self->memory, "#include \"%s\"\n", found.gl_pathv[i]));
    }
    globfree(&found);
    pool_add(&self->memory, &lines, main_text);
    string_list command = compiler_command(self, "main.cc", "bare");
    POOL_ADD(&self->memory, &command, directory_path(&self->directory, "runtime.o"), "-latomic");
    return directory_write(&self->directory, "main.cc", pool_join(&self->memory, &lines, ""),
                           error) &&
           run_tool(self, &command, error);
}

bool bare_loop_build(bare_loop *self, const char *example, double *seconds, panelsim_error *error)
{
    self->example = NULL;
    if (!prepare(self, error)) {
        return false;
    }
    const char *folder = directory_path(&self->directory, example);
    double start = wall_seconds();
    if (verilate_example(self, example, folder, error) && compile_example(self, folder, error)) {
        self->example = example;
    }
    *seconds = wall_seconds() - start;
    return self->example != NULL;
}

bool bare_loop_run(bare_loop *self, const char *example, int64_t clocks, double *seconds,
                   panelsim_error *error)
{
    bool built = self->example && strcmp(self->example, example) == 0;
    if (!built && !bare_loop_build(self, example, seconds, error)) {
        return false;
    }
    string_list command = {0};
    POOL_ADD(&self->memory, &command, directory_path(&self->directory, "bare"),
             pool_format(&self->memory, "%lld", (long long)clocks));
    double start = wall_seconds();
    bool ran = run_tool(self, &command, error);
    *seconds = wall_seconds() - start;
    return ran && (strtoll(directory_read(&self->directory, "log"), NULL, 10) == clocks ||
                   error_set(error, "the bare loop has lost count"));
}

void bare_loop_close(bare_loop *self)
{
    if (self->open) {
        directory_close(&self->directory);
    }
    pool_free(&self->memory);
}
