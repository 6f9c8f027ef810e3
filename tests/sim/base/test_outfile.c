#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/outfile.h"
#include "support/program.h"

Test(outfile, a_failed_write_keeps_the_old_file_and_leaves_no_other)
{
    const char *path = scratch_write("folder/out", "old");
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, before.rlim_max});
    panelsim_error error;
    bool saved = outfile_save(path, "too much", 8, &error);
    setrlimit(RLIMIT_FSIZE, &before);
    cr_assert_not(saved);
    assert_contains(error.message, scratch_format("cannot write %s: File too large", path));
    cr_assert_str_eq(scratch_read(path, NULL), "old");
    cr_assert_str_eq(PROGRAM("ls", "-A", "folder").out, "out\n");
}

Test(outfile, a_link_and_the_permissions_survive)
{
    const char *path = scratch_write("out", "old");
    cr_assert_eq(chmod(path, 0600), 0);
    cr_assert_eq(symlink("out", scratch_path("link")), 0);
    cr_assert(outfile_save(scratch_path("link"), "new", 3, NULL));
    cr_assert_str_eq(scratch_read(path, NULL), "new");
    struct stat status;
    cr_assert(stat(path, &status) == 0 && (status.st_mode & 0777) == 0600);
}
