#include "attach/build_directory.h"

#include <ctype.h>
#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "paths/inputs.h"
#include "process/process.h"

static bool is_plain_character(char character)
{
    return isalnum((unsigned char)character) || strchr("_./-", character);
}

static bool is_plain(const char *path)
{
    for (const char *at = path; *at; at++) {
        if (!is_plain_character(*at)) {
            return false;
        }
    }
    return *path != '-';
}

static volatile sig_atomic_t interrupted;

static void note_interrupt(int number)
{
    interrupted = number;
}

/* Ctrl-C ends the tools at once, and us as soon as the folder is removed. */
static bool defer_interrupt(void)
{
    struct sigaction before;
    return sigaction(SIGINT, NULL, &before) == 0 && before.sa_handler == SIG_DFL &&
           signal(SIGINT, note_interrupt) != SIG_ERR;
}

bool directory_open(build_directory *self, pool *memory, const toolchain *tools,
                    panelsim_error *error)
{
    const char *parent = getenv("TMPDIR");
    if (!parent || *parent != '/' || !is_plain(parent)) {
        parent = "/tmp";
    }
    *self = (build_directory){.memory = memory, .tools = tools};
    self->folder = mkdtemp(pool_format(memory, "%s/panelsim-build-XXXXXX", parent));
    self->defers_interrupt = self->folder && defer_interrupt();
    return self->folder ||
           error_set(error, "cannot make a folder in %s: %s", parent, strerror(errno));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void directory_close(build_directory *self)
{
    if (!self->folder) {
        return;
    }
    input_ignore_under(self->folder);
    /* FTW_PHYS keeps it from following the links into the user's folders. */
    nftw(self->folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    if (self->defers_interrupt) {
        signal(SIGINT, SIG_DFL);
        if (interrupted) {
            raise(SIGINT);
        }
    }
}

const char *directory_path(const build_directory *self, const char *name)
{
    return pool_format(self->memory, "%s/%s", self->folder, name);
}

bool directory_write(const build_directory *self, const char *name, const char *text,
                     panelsim_error *error)
{
    const char *path = directory_path(self, name);
    FILE *file = fopen(path, "we");
    bool good = file && fputs(text, file) >= 0;
    good = file && fclose(file) == 0 && good;
    return good || error_set(error, "cannot write %s: %s", path, strerror(errno));
}

char *directory_read(const build_directory *self, const char *name)
{
    char *text = pool_read(self->memory, directory_path(self, name), NULL);
    return text ? text : pool_alloc(self->memory, 1);
}

/* A new name here, which directory_translate() turns into `original`. */
static const char *name_for(build_directory *self, const char *original, const char *name,
                            bool copy)
{
    char *link = pool_format(self->memory, "%s/%06zu%c%s", self->folder, self->links.count,
                             copy ? '_' : '-', name);
    for (char *at = link; *at; at++) {
        if (!is_plain_character(*at)) {
            *at = '_';
        }
    }
    pool_add(self->memory, &self->links, link);
    pool_add(self->memory, &self->originals, original);
    return link;
}

/* A copy is never written through a link, since their names differ after the number. */
static const char *known_name(const build_directory *self, const char *original, bool copy)
{
    for (size_t i = 0; i < self->originals.count; i++) {
        const char *name = last_part_of(self->links.items[i]);
        if (strcmp(self->originals.items[i], original) == 0 &&
            (name[strspn(name, "0123456789")] == '_') == copy) {
            return self->links.items[i];
        }
    }
    return NULL;
}

static const char *link_to(build_directory *self, const char *original, const char *name,
                           panelsim_error *error)
{
    const char *link = known_name(self, original, false);
    if (link) {
        return link;
    }
    link = name_for(self, original, name, false);
    char here[PATH_MAX] = "";
    if ((*original != '/' && !getcwd(here, sizeof here)) ||
        symlink(pool_format(self->memory, "%s/%s", here, original), link) != 0) {
        error_set(error, "cannot link to %s: %s", original, strerror(errno));
        return NULL;
    }
    return link;
}

const char *directory_copy_path(build_directory *self, const char *original)
{
    const char *known = known_name(self, original, true);
    return known ? known : name_for(self, original, last_part_of(original), true);
}

bool directory_write_copy(build_directory *self, const char *original, const char *text,
                          panelsim_error *error)
{
    const char *copy = directory_copy_path(self, original);
    /* So that what the design says while it runs gives the user's path too. */
    const char *place = is_plain(original) ? original : copy;
    return directory_write(self, last_part_of(copy),
                           pool_format(self->memory, "`line 1 \"%s\" 0\n%s", place, text), error);
}

const char *directory_plain_path(build_directory *self, const source_word *word,
                                 panelsim_error *error)
{
    if (is_plain(word->text)) {
        return word->text;
    }
    if (word->kind == SOURCE_FOLDER) {
        return link_to(self, word->text, "folder", error);
    }
    const char *name = last_part_of(word->text);
    if (!is_plain(name)) {
        return link_to(self, word->text, name, error);
    }
    const char *folder = link_to(self, folder_of(self->memory, word->text), "folder", error);
    return folder ? pool_format(self->memory, "%s/%s", folder, name) : NULL;
}

const char *directory_translate(const build_directory *self, const char *text)
{
    string_list pieces = {0};
    for (const char *at = text; (at = strstr(at, self->folder));) {
        size_t index = strtoul(at + strlen(self->folder) + 1, NULL, 10);
        if (index < self->links.count && starts_with(at, self->links.items[index])) {
            POOL_ADD(self->memory, &pieces,
                     pool_format(self->memory, "%.*s", (int)(at - text), text),
                     self->originals.items[index]);
            text = at + strlen(self->links.items[index]);
        }
        at++;
    }
    pool_add(self->memory, &pieces, text);
    return pool_join(self->memory, &pieces, "");
}

int directory_run(const build_directory *self, const string_list *command, const char *log,
                  panelsim_error *error)
{
    const char *path = directory_path(self, log);
    const char *const environment[] = {
        pool_format(self->memory, "VERILATOR_ROOT=%s", self->tools->verilator_root), NULL};
    return process_run(&(process_setup){.argv = command->items,
                                        .environment = environment,
                                        .output_path = path,
                                        .error_path = path},
                       error);
}
