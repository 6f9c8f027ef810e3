#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "process/process.h"
#include "support/program.h"

Test(process, arguments_reach_the_child_untouched)
{
    outcome run = PROGRAM("printf", "[%s]", "a b", "$HOME", "'; exit 3", "");
    assert_status(run, 0);
    cr_assert_str_eq(run.out, "[a b][$HOME]['; exit 3][]");
}

Test(process, the_environment_can_be_changed)
{
    setenv("KEPT", "1", 1);
    setenv("GONE", "2", 1);
    setenv("GONE_NOT", "3", 1);
    outcome run =
        run_program(WORDS("printenv", "KEPT", "GONE", "GONE_NOT", "NEW"), WORDS("GONE", "NEW=4"));
    cr_assert_str_eq(run.out, "1\n3\n4\n");
}

Test(process, a_missing_program_is_named)
{
    panelsim_error error;
    cr_assert_eq(process_run(&(process_setup){.argv = WORDS("no-such-program")}, &error), -1);
    assert_contains(error.message, "cannot start no-such-program");
}

Test(process, output_can_be_read_through_a_pipe)
{
    int output;
    pid_t child =
        process_start(&(process_setup){.argv = WORDS("echo", "hi"), .output_pipe = &output}, NULL);
    char text[8] = "";
    cr_assert_eq(read(output, text, sizeof text - 1), 3);
    cr_assert_str_eq(text, "hi\n");
    cr_assert_eq(process_wait(child), 0);
}

Test(process, a_signal_shows_in_the_status)
{
    pid_t child =
        process_start(&(process_setup){.argv = WORDS("sleep", "60"), .own_group = true}, NULL);
    int status;
    cr_assert_gt(child, 0);
    cr_assert_not(process_poll(child, &status));
    kill(-child, SIGTERM);
    cr_assert_eq(process_wait(child), 128 + SIGTERM);
}
