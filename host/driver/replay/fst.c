#include "replay/fst.h"

#ifdef HAVE_FST_CODE

#include <fstapi.h>

#include "pool/memory.h"

typedef struct fst_reader {
    void *file;
    router *route;
    const tap **uses; /* by handle */
    bool *real;
    uint32_t *widths;
    uint32_t next_switch, switches; /* of $dumpoff and $dumpon */
    double start, span;             /* in ticks */
    uint32_t steps;
} fst_reader;

bool fst_is_built_in(void)
{
    return true;
}

void fst_write_header(const char *path, int descriptor)
{
    void *file = fstReaderOpen(path);
    FILE *out = file ? fdopen(descriptor, "w") : NULL;
    if (out) {
        fstReaderProcessHier(file, out);
        fclose(out);
    }
}

/* The identifier codes of that header are handles, in bijective base 94, low digit first. */
static uint64_t handle_of(const char *code)
{
    uint64_t handle = 0;
    for (size_t index = strlen(code); index-- > 0;) {
        handle = handle * 94 + (uint64_t)(code[index] - ' ');
    }
    return handle;
}

static void move_to(fst_reader *reader, uint64_t ticks)
{
    router *route = reader->route;
    bool sound = true;
    for (; reader->next_switch < reader->switches; reader->next_switch++) {
        uint64_t when = fstReaderGetDumpActivityChangeTime(reader->file, reader->next_switch);
        if (when > ticks) {
            break;
        }
        sound = sound && router_move(route, when > route->ticks ? when : route->ticks, 0);
        bool on = fstReaderGetDumpActivityChangeValue(reader->file, reader->next_switch);
        (on ? router_resume : router_pause)(route);
    }
    if (!sound || !router_move(route, ticks, 0)) {
        /* The FST code offers no other way out of its loop. */
        router_finish(route);
        _exit(EXIT_SUCCESS);
    }
    if (reader->steps++ % 1024 == 0) {
        route->fraction = ((double)ticks - reader->start) / reader->span;
    }
}

static void on_change(void *context, uint64_t ticks, fstHandle handle, const unsigned char *value)
{
    fst_reader *reader = context;
    if (ticks != reader->route->ticks || reader->steps == 0) {
        move_to(reader, ticks);
    }
    if (reader->real[handle]) {
        double number;
        memcpy(&number, value, sizeof number);
        router_number(reader->route, reader->uses[handle], number);
    } else {
        router_bits(reader->route, reader->uses[handle], (const char *)value,
                    reader->widths[handle]);
    }
}

static bool choose_signals(fst_reader *reader, const header *head)
{
    size_t handles = (size_t)fstReaderGetMaxHandle(reader->file) + 1;
    reader->uses = memory_alloc(handles, sizeof(tap *));
    reader->real = memory_alloc(handles, sizeof *reader->real);
    reader->widths = memory_alloc(handles, sizeof *reader->widths);
    fstReaderClrFacProcessMaskAll(reader->file);
    for (size_t index = 0; index < head->signal_count; index++) {
        const wiring_signal *signal = &head->signals[index];
        uint64_t handle = handle_of(head->codes[signal->net - 1]);
        if (handle >= handles) {
            return false;
        }
        if (reader->route->map->of_net[signal->net] && !reader->uses[handle]) {
            reader->uses[handle] = reader->route->map->of_net[signal->net];
            reader->real[handle] = signal->real;
            reader->widths[handle] = (uint32_t)wiring_width(signal);
            fstReaderSetFacProcessMask(reader->file, (fstHandle)handle);
        }
    }
    return true;
}

void fst_read_changes(const char *path, const header *head, router *route)
{
    fst_reader reader = {.file = fstReaderOpen(path), .route = route};
    bool sound = reader.file && choose_signals(&reader, head);
    if (sound) {
        uint64_t end = fstReaderGetEndTime(reader.file);
        reader.switches = fstReaderGetNumberDumpActivityChanges(reader.file);
        reader.start = (double)fstReaderGetStartTime(reader.file);
        reader.span = (double)end - reader.start + 1;
        fstReaderIterBlocksSetNativeDoublesOnCallback(reader.file, 1);
        sound = fstReaderIterBlocks(reader.file, on_change, &reader, NULL) &&
                !fstReaderGetFseekFailed(reader.file);
        move_to(&reader, end > route->ticks ? end : route->ticks);
    }
    if (!sound) {
        error_set(&route->error, "the FST data is corrupt");
    }
    free(reader.uses);
    free(reader.real);
    free(reader.widths);
}

#else

bool fst_is_built_in(void)
{
    return false;
}

void fst_write_header(const char *path, int descriptor)
{
    (void)path;
    (void)descriptor;
}

void fst_read_changes(const char *path, const header *head, router *route)
{
    (void)path;
    (void)head;
    (void)route;
}

#endif
