#include "replay/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/error.h"
#include "process/process.h"

#define PATIENCE_MS 50

/* The FST code calls exit(), which must not flush our files a second time. */
static void leave_at_once(void)
{
    _exit(EXIT_FAILURE);
}

static void prepare_child(void)
{
    atexit(leave_at_once);
    signal(SIGINT, SIG_IGN);
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE};
    for (size_t index = 0; index < COUNT_OF(fatal); index++) {
        signal(fatal[index], SIG_DFL);
    }
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
}

bool child_start(child *reader, size_t block_count, void (*work)(child *self, void *context),
                 void *context, panelsim_error *error)
{
    *reader = (child){.id = -1, .socket = -1, .block_count = block_count};
    void *blocks = mmap(NULL, block_count * sizeof(change_block), PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    reader->blocks = blocks == MAP_FAILED ? NULL : blocks;
    int ends[2] = {-1, -1};
    if (reader->blocks && socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0) {
        reader->id = fork();
    }
    int cause = errno;
    if (reader->id == 0) {
        close(ends[0]);
        reader->socket = ends[1];
        prepare_child();
        work(reader, context);
        _exit(EXIT_SUCCESS);
    }
    reader->socket = ends[0];
    if (ends[1] >= 0) {
        close(ends[1]);
    }
    if (reader->id < 0) {
        child_stop(reader);
        return error_set(error, "cannot start a process to read it: %s", strerror(cause));
    }
    return true;
}

void child_stop(child *reader)
{
    if (reader->id > 0) {
        kill(reader->id, SIGKILL);
        process_wait(reader->id);
    }
    if (reader->socket >= 0) {
        close(reader->socket);
    }
    if (reader->blocks) {
        munmap(reader->blocks, reader->block_count * sizeof(change_block));
    }
}

/* One byte on the socket stands for one block, either way. */
static bool send_turn(const child *side)
{
    return TEMP_FAILURE_RETRY(send(side->socket, "", 1, MSG_NOSIGNAL)) == 1;
}

static bool await_turn(const child *side)
{
    char turn;
    return TEMP_FAILURE_RETRY(recv(side->socket, &turn, 1, 0)) == 1;
}

static change_block *pass_to_parent(void *context, change_block *full)
{
    child *self = context;
    (void)full;
    self->passed++;
    if (!send_turn(self) || (self->passed >= self->block_count && !await_turn(self))) {
        _exit(EXIT_SUCCESS);
    }
    return &self->blocks[self->passed % self->block_count];
}

block_outlet child_outlet(child *self)
{
    return (block_outlet){pass_to_parent, self, self->blocks};
}

child_news child_take(child *reader, change_block **block)
{
    if (poll(&(struct pollfd){reader->socket, POLLIN, 0}, 1, PATIENCE_MS) <= 0) {
        return CHILD_BUSY;
    }
    *block = &reader->blocks[reader->passed % reader->block_count];
    return await_turn(reader) && (*block)->count <= BLOCK_CHANGES ? CHILD_BLOCK : CHILD_GONE;
}

void child_release(child *reader)
{
    reader->passed++;
    send_turn(reader);
}
