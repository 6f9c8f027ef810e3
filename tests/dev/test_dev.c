/* ./dev, copied to an odd path, with stand-ins for the package and build tools. */
#include <sys/stat.h>

#include "support/program.h"

static void write_script(const char *name, const char *text)
{
    cr_assert_eq(chmod(scratch_write(name, text), 0755), 0);
}

static outcome dev(const char *absent, const char *command, const char *argument)
{
    static const char *const tools[] = {"bin/apt-get", "bin/cmake", "bin/ctest",
                                        "my tree/build/panelsim"};
    for (size_t i = 0; i < COUNT_OF(tools); i++) {
        write_script(tools[i], "#!/bin/sh\nprintf '[%s]' \"${0##*/}\" \"$@\"; echo\n");
    }
    write_script("bin/sudo", "#!/bin/sh\nexec \"$@\"\n");
    write_script("bin/dpkg-query",
                 "#!/bin/sh\nshift 3\nfor name; do\n"
                 "[ \"$name\" = \"$ABSENT\" ] || echo \"installed $name\"\ndone\n");
    write_script("my tree/dev", scratch_read(SOURCE_DIR "/dev", NULL));
    return run_program(WORDS(scratch_path("my tree/dev"), command, argument),
                       WORDS(scratch_format("PATH=%s:/usr/bin:/bin", scratch_path("bin")),
                             scratch_format("ABSENT=%s", absent)));
}

Test(dev, installs_only_what_is_missing_and_says_so)
{
    outcome run = dev("verilator", "run", "a b");
    assert_status(run, 0);
    assert_contains(run.err, "dev: installing verilator\n");
    assert_contains(run.err, "[--no-install-recommends][verilator]\n");
    assert_contains(run.err, "/my tree/build][--parallel]");
    cr_assert_str_eq(run.out, "[panelsim][run][a b]\n");
}

Test(dev, run_needs_fewer_packages_than_test)
{
    cr_assert_null(strstr(dev("libcriterion-dev", "run", NULL).err, "apt-get"));
    outcome run = dev("libcriterion-dev", "test", NULL);
    assert_contains(run.err, "dev: installing libcriterion-dev\n");
    assert_contains(run.out, "[ctest]");
}

Test(dev, an_unknown_command_is_bad_usage)
{
    outcome run = dev("", "tset", NULL);
    assert_status(run, 2);
    assert_contains(run.err, "unknown command 'tset'");
}
