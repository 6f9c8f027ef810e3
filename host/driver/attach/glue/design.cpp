// The part of the glue that knows the design's class, and the inner loop. It is compiled in one
// unit with the design, after DESIGN_TIMED and the definitions of attach/shortcuts.c.
#include "design.h"

#include "Vdesign.h"
#include "Vdesign___024root.h"

#if DESIGN_TIMED
#include "verilated_timing.cpp"
#endif

#include "direct_eval.h"

static Vdesign &top_of(user_design *self)
{
    return *static_cast<Vdesign *>(static_cast<Instance *>(self)->top);
}

void design_create(Instance &self)
{
    auto *top = new Vdesign{&self.context, ""};
    self.top = top;
    self.root = top->rootp;
    self.timed = DESIGN_TIMED;
#define PORT(name, member, byte, ...) \
    {name, reinterpret_cast<char *>(&top->member) + byte, __VA_ARGS__},
    self.table = {
#include "ports.inc"
    };
    self.name = DESIGN_NAME;
#define MEMBER(name) &top->rootp->name
    self.uses = {DESIGN_CLOCK_USES};
}

void design_destroy(user_design *self)
{
    delete &top_of(self);
}

void design_start(user_design *self)
{
    top_of(self).eval();
}

void design_conclude(user_design *self)
{
    top_of(self).final();
}

namespace
{

// A burst of a design with delays needs a limit of its own, as it may have no clock of ours.
constexpr int timed_steps_max = 1024;

[[gnu::noinline]] void evaluate_plainly(Instance &self)
{
    top_of(&self).eval();
}

inline void evaluate(Instance &self, int64_t now)
{
    bool shortcuts = self.burst.takes_shortcuts;
    if (DESIGN_TIMED || DESIGN_READS_TIME || !shortcuts) {
        // A division by a constant is much faster, and most designs count picoseconds.
        self.context.time(self.tick == 1000 ? now / 1000 : now / self.tick);
    }
    __atomic_store_n(&self.burst.activity, IN_DESIGN, __ATOMIC_RELAXED);
#if DESIGN_DIRECT
    if (__builtin_expect(shortcuts, 1)) {
        evaluate_directly(static_cast<Vdesign___024root *>(self.root));
    } else
#endif
    {
        evaluate_plainly(self);
    }
    __atomic_store_n(&self.burst.activity, IN_LOOP, __ATOMIC_RELAXED);
}

inline int64_t next_delay_end(Instance &self, int64_t now)
{
    int64_t next;
    bool pending = top_of(&self).eventsPending() &&
                   !__builtin_mul_overflow(top_of(&self).nextTimeSlot(), self.tick, &next);
    return pending ? std::max(next, now) : INT64_MAX;
}

inline uint64_t read_word(const design_recording &recording, size_t word)
{
    uint64_t value = recording.constants[word];
    const design_tap *tap = recording.ends[word - 1], *end = recording.ends[word];
    do {
        value ^= tap[0].bits[*tap[0].byte] ^ tap[1].bits[*tap[1].byte];
        tap += 2;
    } while (tap != end);
    return value;
}

// The other core has read this memory last. Unless it is claimed early, the design's own stores
// wait behind that of the sample.
inline uint64_t *claim_sample(const design_recording &recording)
{
#ifdef __x86_64__
    asm("prefetchw 1024(%0)" : : "r"(recording.next));
#else
    __builtin_prefetch(recording.next + 128, 1);
#endif
    return recording.next;
}

// These two return whether the room for samples has run out.
inline bool record_change(design_recording &recording, int64_t now)
{
    uint64_t value = read_word(recording, 1), *sample = claim_sample(recording);
    uint64_t *next = sample + 2 * (value != recording.held[1]);
    sample[0] = now;
    sample[1] = value;
    recording.next = next;
    recording.held[1] = value;
    return next == recording.end;
}

inline bool record_edge(design_recording &recording, int64_t now)
{
    size_t words = recording.words;
    if ((*recording.clock & recording.clock_mask) == recording.clock_low) {
        recording.was_low = true;
        recording.held[1] = read_word(recording, 1);
        for (size_t word = 2; __builtin_expect(word < words, 0); word++) {
            recording.held[word] = read_word(recording, word);
        }
    } else if (recording.was_low) {
        uint64_t *sample = claim_sample(recording);
        recording.was_low = false;
        recording.next = sample + words;
        sample[0] = now;
        sample[1] = recording.held[1];
        for (size_t word = 2; __builtin_expect(word < words, 0); word++) {
            sample[word] = recording.held[word];
        }
        return sample + words == recording.end;
    }
    return false;
}

inline bool watch_differs(const design_recording &recording)
{
    for (size_t left = recording.watch_count; left; left--) {
        const design_watch &watch = recording.watches[left - 1];
        if (*watch.byte != watch.seen) {
            return true;
        }
    }
    return false;
}

} // namespace

#if DESIGN_IS_SMALL
[[gnu::flatten]]
#endif
void design_run_burst(user_design *design)
{
    auto &self = *static_cast<Instance *>(design);
    design_burst &burst = self.burst;
    design_recording &recording = burst.recording;
    const design_edge *edge = burst.edge;
    int64_t now = burst.now;
    bool at_edge = burst.base + edge->offset == now;
    for (int step = 1;; step++) {
        if (at_edge) {
            do {
                *edge->byte = (*edge->byte & edge->keep) | edge->set;
            } while (!edge++->last);
        }
        evaluate(self, now);
        bool full = recording.clock ? record_edge(recording, now) : record_change(recording, now);

        int64_t next = burst.base + edge->offset;
        at_edge = true;
        if (DESIGN_TIMED) {
            burst.delay_end = next_delay_end(self, now);
            at_edge = next <= burst.delay_end;
            next = std::min(next, burst.delay_end);
            full |= step == timed_steps_max;
        }
        if (full || next >= burst.until || watch_differs(recording)) {
            break;
        }
        burst.now = now = next;
    }
    burst.edge = edge;
}
