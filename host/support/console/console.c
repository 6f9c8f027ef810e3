#include "console/console.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/escape.h"
#include "console/interrupt.h"

static const double TERMINAL_QUIET_START = 0.5, TERMINAL_INTERVAL = 0.2, LOG_INTERVAL = 5;

static double progress_due;
static bool progress_shown;

static bool is_terminal(FILE *stream)
{
    const char *kind = getenv("TERM");
    return isatty(fileno(stream)) && !(kind && strcmp(kind, "dumb") == 0);
}

bool console_has_color(FILE *stream)
{
    const char *no_color = getenv("NO_COLOR");
    return is_terminal(stream) && !(no_color && *no_color);
}

void console_progress_clear(void)
{
    if (progress_shown) {
        fputs("\r\033[K", stderr);
        fflush(stderr);
        progress_shown = false;
    }
}

static void print_line(const char *prefix, const char *text)
{
    console_progress_clear();
    fputs(prefix, stderr);
    escape_plain(stderr, text);
    fputc('\n', stderr);
}

void console_note(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&text, format, arguments) >= 0) {
        print_line("", text);
        free(text);
    }
    va_end(arguments);
}

int console_error(const panelsim_error *error)
{
    print_line("panelsim: ", error->message);
    return STATUS_ERROR;
}

bool console_progress_due(void)
{
    double now = wall_seconds();
    if (progress_due == 0) {
        progress_due = now + (is_terminal(stderr) ? TERMINAL_QUIET_START : LOG_INTERVAL);
    }
    return now >= progress_due;
}

void console_progress(const char *text)
{
    if (!is_terminal(stderr)) {
        print_line("", text);
        progress_due = wall_seconds() + LOG_INTERVAL;
        return;
    }
    /* A line that wraps could not be taken off again. */
    struct winsize size = {0};
    char line[256] = "";
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    size_t columns = size.ws_col ? size.ws_col : 80;
    text_append(line, columns < sizeof line ? columns : sizeof line, "%s", text);
    fputc('\r', stderr);
    escape_plain(stderr, line);
    fputs("\033[K", stderr);
    fflush(stderr);
    progress_shown = true;
    progress_due = wall_seconds() + TERMINAL_INTERVAL;
}

bool console_close_output(panelsim_error *error)
{
    struct stat status;
    bool written = fflush(stdout) == 0 && !ferror(stdout);
    return written || (fstat(STDOUT_FILENO, &status) == 0 && S_ISFIFO(status.st_mode)) ||
           error_set(error, "cannot write to standard output");
}
