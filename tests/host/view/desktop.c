#include "desktop.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "process/process.h"

enum {
    SCREEN_WIDTH = 1024,
    SCREEN_HEIGHT = 768,
    POLL_US = 20000,
    PATIENCE_SECONDS = 90,
    WORDS_MAX = 40
};

/* Words of the header of an XWD file, which is how Xvfb shares its screen. */
enum { XWD_HEADER_SIZE = 0, XWD_COLOURS = 19, XWD_COLOUR_SIZE = 12 };

static pid_t server, program;
static const char *environment[2];
static const char *window;
static const uint8_t *screen;

void desktop_poll(double since, const char *awaited)
{
    cr_assert_lt(wall_seconds() - since, PATIENCE_SECONDS, "never came true: %s\n%s", awaited,
                 scratch_read("err", NULL));
    usleep(POLL_US);
}

static void map_screen(void)
{
    int file = open(scratch_path("Xvfb_screen0"), O_RDONLY);
    cr_assert_geq(file, 0);
    const uint32_t *header =
        mmap(NULL, (size_t)lseek(file, 0, SEEK_END), PROT_READ, MAP_SHARED, file, 0);
    close(file);
    cr_assert_neq(header, MAP_FAILED);
    screen = (const uint8_t *)header + ntohl(header[XWD_HEADER_SIZE]) +
             XWD_COLOUR_SIZE * ntohl(header[XWD_COLOURS]);
}

/* timeout(1) ends the server even if the test crashes. */
static void start_server(void)
{
    int output;
    panelsim_error error;
    process_setup setup = {.argv =
                               WORDS("timeout", "300", "Xvfb", "-displayfd", "1", "-screen", "0",
                                     scratch_format("%dx%dx24", SCREEN_WIDTH, SCREEN_HEIGHT),
                                     "-fbdir", scratch_folder(), "-nolisten", "tcp", "-noreset",
                                     "-nocursor", "-extension", "GLX"),
                           .error_path = scratch_path("server.log"),
                           .output_pipe = &output};
    server = process_start(&setup, &error);
    cr_assert_gt(server, 0, "%s", error.message);
    char number[16] = "";
    FILE *stream = fdopen(output, "r");
    cr_assert_not_null(fgets(number, sizeof number, stream), "%s",
                       scratch_read("server.log", NULL));
    fclose(stream);
    environment[0] = scratch_format("DISPLAY=:%.*s", (int)strcspn(number, "\n"), number);
    map_screen();
}

static void join(const char **words, const char *const *first, const char *const *second)
{
    int count = 0;
    for (; *first; first++) {
        words[count++] = *first;
    }
    for (; *second; second++) {
        cr_assert_lt(count, WORDS_MAX - 1);
        words[count++] = *second;
    }
    words[count] = NULL;
}

const char *desktop_do(const char *const *arguments)
{
    const char *words[WORDS_MAX];
    join(words, WORDS("xdotool"), arguments);
    return run_program(words, environment).out;
}

static void start_program(const char *const *words)
{
    start_server();
    panelsim_error error;
    process_setup setup = {.argv = words,
                           .directory = scratch_folder(),
                           .environment = WORDS(environment[0], "SDL_VIDEODRIVER=x11"),
                           .output_path = scratch_write("out", ""),
                           .error_path = scratch_write("err", "")};
    program = process_start(&setup, &error);
    cr_assert_gt(program, 0, "%s", error.message);
}

void desktop_start(const char *const *arguments)
{
    const char *words[WORDS_MAX];
    join(words, WORDS(PANELSIM_PROGRAM), arguments);
    start_program(words);
}

void desktop_resize(int width, int height)
{
    desktop_do(WORDS("windowmove", window, "0", "0", "windowsize", window,
                     scratch_format("%d", width), scratch_format("%d", height), "windowfocus",
                     window));
}

static void await_window(void)
{
    desktop_point(SCREEN_WIDTH - 1, SCREEN_HEIGHT - 1);
    const char *found;
    AWAIT(*(found = desktop_do(WORDS("search", "--onlyvisible", "--name", "^panelsim: "))));
    window = scratch_format("%.*s", (int)strcspn(found, "\n"), found);
    desktop_resize(WINDOW_WIDTH, WINDOW_HEIGHT);
}

void desktop_open(const char *const *arguments)
{
    desktop_start(arguments);
    await_window();
}

void desktop_open_program(const char *const *argv)
{
    start_program(argv);
    await_window();
}

outcome desktop_wait(void)
{
    int status;
    AWAIT(process_poll(program, &status));
    program = 0;
    return (outcome){status, scratch_read("out", NULL), scratch_read("err", NULL)};
}

void desktop_signal(int number)
{
    kill(program, number);
}

void desktop_close(void)
{
    if (program > 0) {
        kill(program, SIGKILL);
        process_wait(program);
    }
    if (server > 0) {
        kill(server, SIGTERM);
        process_wait(server);
    }
    program = server = 0;
}

void desktop_keys(const char *const *keys)
{
    const char *words[WORDS_MAX];
    join(words, WORDS("key"), keys);
    desktop_do(words);
}

void desktop_point(int x, int y)
{
    desktop_do(WORDS("mousemove", scratch_format("%d", x), scratch_format("%d", y)));
}

const char *desktop_title(void)
{
    return desktop_do(WORDS("getwindowname", window));
}

uint32_t desktop_pixel(int x, int y)
{
    uint32_t colour;
    memcpy(&colour, screen + sizeof colour * (size_t)(y * SCREEN_WIDTH + x), sizeof colour);
    return colour & 0xFFFFFF;
}

int desktop_count(int x, int y, int width, int height, uint32_t colour)
{
    int count = 0;
    for (int i = 0; i < width * height; i++) {
        count += desktop_pixel(x + i % width, y + i / width) == colour;
    }
    return count;
}
