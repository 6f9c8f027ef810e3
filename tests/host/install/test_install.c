/* The installed tree and the Debian package, each used from somewhere else. */
#include <stdlib.h>

#include "support/examples.h"

/* It is moved after installation, so nothing in it can depend on where it was put. */
static void install(void)
{
    assert_status(PROGRAM("cmake", "--install", BUILD_DIR, "--prefix", "first"), 0);
    assert_status(PROGRAM("mv", "first", "usr"), 0);
    setenv("PKG_CONFIG_PATH", scratch_path("usr/lib/pkgconfig"), 1);
}

static void check_program(void)
{
    setenv("PANELSIM_CACHE", BUILD_DIR "/test-cache", 1);
    cr_assert_null(strstr(PROGRAM("ldd", "usr/bin/panelsim").out, BUILD_DIR));
    cr_assert_str_eq(PROGRAM("find", "usr", "-type", "l", "-lname", "*/*").out, "");
    assert_status(run_shell("usr/bin/panelsim run generic-lvds --video-only --frames 2 "
                            "--mode '20 32 36 40 48 24 26 28 30' --png run.png --wave pins.fst "
                            "--wave-pins && usr/bin/panelsim replay generic-lvds pins.fst "
                            "--png replay.png"),
                  0);
    assert_same_picture(read_png("replay.png"), read_png("run.png"));
    assert_status(run_shell("usr/bin/panelsim attach generic-lvds "
                            "usr/share/panelsim/examples/lvds_tx.sv -GH_ACTIVE=32 -GH_TOTAL=48 "
                            "-GV_ACTIVE=24 -GV_TOTAL=30 --png attach.png"),
                  0);
    assert_same_picture(read_png("attach.png"), test_card(32, 24, 1, 6));
}

Test(install, the_program_runs_replays_and_attaches, .init = install)
{
    check_program();
    cr_assert(scratch_exists("usr/share/man/man1/panelsim.1"));
    cr_assert(scratch_exists("usr/share/bash-completion/completions/panelsim"));
}

Test(install, so_does_the_one_in_the_debian_package)
{
    assert_status(PROGRAM("cpack", "--config", (BUILD_DIR "/CPackConfig.cmake"), "-B", "."), 0);
    outcome needs = run_shell("dpkg -x panelsim_*.deb . && dpkg -f panelsim_*.deb Depends");
    assert_status(needs, 0);
    static const char *const packages[] = {"verilator", "g++", "libsdl2-2.0", "libjansson",
                                           "fonts"};
    for (size_t i = 0; i < COUNT_OF(packages); i++) {
        assert_contains(needs.out, packages[i]);
    }
    check_program();
}

Test(install, the_c_example_builds_with_pkg_config_and_shows_its_picture, .init = install)
{
    assert_status(run_shell("mkdir docs && cp -r usr/share/panelsim/examples docs"), 0);
    assert_status(run_shell(quoted_command("docs/library.md", "docs/examples/link_training.c $(")),
                  0);
    cr_assert_null(strstr(PROGRAM("./link_training").out, "WARN"));
    size_t size;
    const uint8_t *file = (const uint8_t *)scratch_read("link_training.ppm", &size);
    static const char header[] = "P6\n1920 1080\n255\n";
    cr_assert_eq(size, strlen(header) + 3 * 1920 * 1080);
    const uint8_t *pixel = file + strlen(header);
    int wrong = 0;
    for (int y = 0; y < 1080; y++) {
        for (int x = 0; x < 1920; x++, pixel += 3) {
            wrong += pixel[0] != x / 8 || pixel[1] != y / 5 || pixel[2] != (x ^ y) % 256;
        }
    }
    cr_assert_eq(wrong, 0);

    outcome run = PROGRAM("./link_training", "b140han03.3", "panel.bad_lane=1");
    assert_status(run, 1);
    assert_contains(run.err, "equalisation");
}

Test(install, a_cmake_project_in_cxx_finds_the_library, .init = install)
{
    scratch_write("user/CMakeLists.txt",
                  "cmake_minimum_required(VERSION 3.16)\nproject(user CXX)\n"
                  "find_package(panelsim 0.1 REQUIRED)\nadd_executable(user user.cpp)\n"
                  "target_compile_options(user PRIVATE -Wall -Wextra -pedantic -Werror)\n"
                  "target_link_libraries(user panelsim::panelsim panelsim::dpi)\n");
    scratch_write("user/user.cpp",
                  "#include <panelsim.h>\nint main() { return "
                  "!panelsim_open(panelsim_spec_load(\"generic-edp\", 0), 0); }\n");
    assert_status(run_shell("cmake -S user -B out -DCMAKE_PREFIX_PATH=\"$PWD/usr\" && "
                            "cmake --build out && out/user"),
                  0);
}

Test(install, the_libraries_load_no_sdl)
{
    assert_contains(PROGRAM("ldd", (PANELSIM_PROGRAM)).out, "libSDL2");
    outcome run = PROGRAM("ldd", (BUILD_DIR "/libpanelsim.so"), (BUILD_DIR "/libpanelsim-dpi.so"),
                          (BUILD_DIR "/panelsim.vpi"));
    assert_status(run, 0);
    cr_assert(!strstr(run.out, "SDL") && !strstr(run.out, "libX11"), "%s", run.out);
}

Test(install, each_header_stands_alone_in_c11_and_cxx, .init = install)
{
    assert_status(
        run_shell("for header in usr/include/*.h usr/include/panelsim/*.h; do "
                  "flags='-Wall -Wextra -pedantic -Werror -fsyntax-only -Iusr/include'; "
                  "cc -std=c11 $flags -x c $header; c++ -std=c++11 $flags -x c++ $header; "
                  "done"),
        0);
}

Test(install, the_libraries_export_only_their_own_names, .init = install)
{
    outcome all = run_shell("nm -Dj --defined-only usr/lib/libpanelsim.so.0 "
                            "usr/lib/libpanelsim-dpi.so.0 | tee names");
    assert_contains(all.out, "panelsim_open");
    assert_contains(all.out, "panelsim_dpi_open");
    cr_assert_str_eq(PROGRAM("grep", "-vE", "^(panelsim_|PANELSIM_0|usr/|$)", "names").out, "");
}

Test(install, icarus_finds_the_installed_module, .init = install)
{
    assert_status(
        run_shell("examples=usr/share/panelsim/examples; iverilog -g2012 -Y .sv "
                  "-y \"$(pkg-config --variable=benchdir panelsim)\" -y $examples "
                  "$examples/lvds_bench.sv && "
                  "vvp -M \"$(pkg-config --variable=vpidir panelsim)\" -m panelsim a.out"),
        0);
    assert_same_picture(read_png("bench.png"), test_card(96, 64, 1, 6));
}
