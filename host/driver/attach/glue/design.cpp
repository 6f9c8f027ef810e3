// The part of the glue that knows the design's class. It is compiled in one unit with the design,
// after DESIGN_TIMED, DESIGN_READS_TIME and DESIGN_DIRECT are defined.
#include "design.h"

#include "Vdesign.h"

#if DESIGN_TIMED
#include "verilated_timing.cpp"
#endif

class Vdesign___024root;
void Vdesign___024root___eval(Vdesign___024root *root);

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
}

void design_destroy(user_design *self)
{
    delete &top_of(self);
}

void design_start(user_design *self)
{
    top_of(self).eval();
}

int64_t design_evaluate(user_design *self, int64_t now)
{
    auto &instance = *static_cast<Instance *>(self);
    if (DESIGN_TIMED || DESIGN_READS_TIME) {
        instance.context.time(now / instance.tick);
    }
#if DESIGN_DIRECT
    // eval() adds only the bookkeeping of threads, which costs as much as a small design does.
    Vdesign___024root___eval(static_cast<Vdesign___024root *>(instance.root));
#else
    top_of(self).eval();
#endif
#if DESIGN_TIMED
    int64_t next;
    if (top_of(self).eventsPending() &&
        !__builtin_mul_overflow(top_of(self).nextTimeSlot(), instance.tick, &next)) {
        return std::max(next, now);
    }
#endif
    return INT64_MAX;
}

void design_conclude(user_design *self)
{
    top_of(self).final();
}
