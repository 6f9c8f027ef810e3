// Compiled once for each model; models.cmake sets the MODEL_* macros.
#include "bridge/model.h"

#include <new>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

// The generated code itself, so that it can be inlined.
#include <hot.h>
#include <verilated_syms.h>

// hot.h defines this if direct_edges.cmake could make its short cut.
#ifndef DIRECT_EDGES
#define DIRECT_EDGES 0
#endif

namespace
{

template <typename Port> Port *storage(Port &port)
{
    return &port;
}

template <std::size_t Words> uint32_t *storage(VlWide<Words> &port)
{
    return port.data();
}

// Verilator finds its context through the thread, so that has to be ours while it builds or frees.
class context_scope
{
  public:
    explicit context_scope(VerilatedContext &context)
    {
        Verilated::threadContextp(&context);
    }
    ~context_scope()
    {
        Verilated::threadContextp(nullptr);
    }
};

#if DIRECT_EDGES
using root = std::remove_pointer_t<decltype(MODEL_CLASS::rootp)>;

template <uint64_t Triggers> void run_known(root *top, uint64_t)
{
    run_clocked(top, Triggers);
}

void run_any(root *top, uint64_t triggers)
{
    run_clocked(top, triggers);
}

// The usual edges get a function that holds only their logic. A clock that has a reset
// synchroniser sets two triggers.
template <uint64_t... Known> auto runner_for(uint64_t triggers) -> decltype(&run_any)
{
    auto *runner = run_any;
    ((runner = triggers == Known ? run_known<Known> : runner), ...);
    return runner;
}
#endif

// A change of clocks, in the form that the model can take most quickly.
class edge
{
  public:
    edge() = default;
    edge(MODEL_CLASS &top, std::initializer_list<uint8_t *> clocks, uint8_t level)
        : clocks_(clocks), level_(level)
    {
#if DIRECT_EDGES
        for (uint8_t step : {uint8_t(!level), level}) {
            set(step);
            triggers_ = find_triggers(top.rootp);
        }
        run_ = runner_for<1, 2, 3, 4, 8, 16, 32, 64, 128>(triggers_);
        set(0);
        find_triggers(top.rootp);
#else
        (void)top;
#endif
    }

    // Leaves the clocks low if `back` is set.
    void take(MODEL_CLASS &top, bool back) const
    {
#if DIRECT_EDGES
        (void)back;
        run_(top.rootp, triggers_);
#else
        set(level_);
        top.eval();
        if (back) {
            set(0);
            top.eval();
        }
#endif
    }

  private:
    void set(uint8_t level) const
    {
        for (uint8_t *clock : clocks_) {
            *clock = level;
        }
    }

    std::vector<uint8_t *> clocks_;
    uint8_t level_ = 0;
#if DIRECT_EDGES
    uint64_t triggers_ = 0;
    void (*run_)(root *, uint64_t) = run_any;
#endif
};

struct instance : rtl_model {
    MODEL_CLASS *top = nullptr;
    edge link, watched_link, bit_fall, bit_rise;
    VerilatedContext context;
};

instance &instance_of(rtl_model *self)
{
    return *static_cast<instance *>(self);
}

void evaluate(rtl_model *self)
{
    instance_of(self).top->eval();
}

void cycle(rtl_model *self, uint8_t *clock)
{
    *clock = 1;
    evaluate(self);
    *clock = 0;
#if DIRECT_EDGES
    find_triggers(instance_of(self).top->rootp); // nothing runs on a falling edge
#else
    evaluate(self);
#endif
}

#if MODEL_EDP

void learn_edges(instance &made)
{
    made.link = edge(*made.top, {made.ports.link_clk_i}, 1);
    made.watched_link = edge(*made.top, {made.ports.link_clk_i, made.edp.watch_clk_i}, 1);
}

// The probed model has the two clocks tied together, as hardware would.
void cycle_link(rtl_model *self)
{
    instance &made = instance_of(self);
    (MODEL_PLAIN && !*made.edp.watch_wanted_o ? made.link : made.watched_link)
        .take(*made.top, true);
}

constexpr void (*shift_in)(rtl_model *, const uint16_t *) = nullptr;

#else

void learn_edges(instance &made)
{
    made.link = edge(*made.top, {made.ports.link_clk_i}, 1);
    made.bit_fall = edge(*made.top, {made.lvds.bit_clk_i}, 0);
    made.bit_rise = edge(*made.top, {made.lvds.bit_clk_i}, 1);
}

void cycle_link(rtl_model *self)
{
    instance &made = instance_of(self);
    made.link.take(*made.top, true);
}

void shift_in(rtl_model *self, const uint16_t *slots)
{
    instance &made = instance_of(self);
    if (!DIRECT_EDGES && !*made.lvds.bit_clk_i) {
        made.bit_rise.take(*made.top, false);
    }
    for (int slot = 0; slot < MODEL_SERIAL_SLOTS; slot += 2) {
        *made.lvds.serial_i = slots[slot] & 0x3FF;
        made.bit_fall.take(*made.top, false);
        *made.lvds.serial_i = slots[slot + 1] & 0x3FF;
        made.bit_rise.take(*made.top, false);
    }
}

#endif

// A variable has several packed ranges from Verilator 5.034 on, and one before.
template <typename Variable>
auto packed_bits(const Variable &signal, int) -> decltype(int(signal.entBits()))
{
    return int(signal.entBits());
}

template <typename Variable> int packed_bits(const Variable &signal, long)
{
    return signal.packed().elements();
}

bool visit_signals(rtl_model *self, model_signal_visitor *visit, void *context)
{
    for (const auto &scope : *instance_of(self).context.scopeNameMap()) {
        const std::string path = scope.first;
        const std::size_t top = path.find("_panel");
        if (top == std::string::npos || !scope.second->varsp()) {
            continue;
        }
        const std::size_t below = path.find('.', top);
        const std::string prefix = below == std::string::npos ? "" : path.substr(below + 1) + ".";
        for (const auto &entry : *scope.second->varsp()) {
            const VerilatedVar &signal = entry.second;
            if (signal.udims() == 0 && !visit(context, (prefix + entry.first).c_str(),
                                              packed_bits(signal, 0), signal.datap())) {
                return false;
            }
        }
    }
    return true;
}

void destroy(rtl_model *self)
{
    instance *made = &instance_of(self);
    const context_scope scope(made->context);
    delete made->top;
    delete made;
}

} // namespace

rtl_model *MODEL_CONSTRUCTOR(void)
{
    instance *made = nullptr;
    try {
        made = new instance();
        const context_scope scope(made->context);
        made->context.threads(1);
        made->top = new MODEL_CLASS(&made->context, "");
        made->top->eval();
    } catch (const std::bad_alloc &) {
        delete made;
        return nullptr;
    }
#define BIND_COMMON(type, name) made->ports.name = storage(made->top->name);
#define BIND_OWN(type, name) made->MODEL_LINK.name = storage(made->top->name);
    COMMON_PORTS(BIND_COMMON)
    MODEL_PORTS(BIND_OWN)
    learn_edges(*made);
    made->cycle_link = cycle_link;
    made->shift_in = shift_in;
    made->evaluate = evaluate;
    made->cycle = cycle;
    made->visit_signals = visit_signals;
    made->destroy = destroy;
    return made;
}
