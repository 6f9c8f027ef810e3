// Compiled once for each model; models.cmake sets the MODEL_* macros.
#include "bridge/model.h"

#include <new>
#include <string>

#include MODEL_HEADER
#include <verilated_syms.h>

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

struct instance : model {
    VerilatedContext context;
    MODEL_CLASS *top = nullptr;
};

instance &instance_of(model *self)
{
    return *static_cast<instance *>(self);
}

void evaluate(model *self)
{
    instance_of(self).top->eval();
}

void cycle(model *self, uint8_t *clock)
{
    *clock = 1;
    evaluate(self);
    *clock = 0;
    evaluate(self);
}

bool visit_signals(model *self, model_signal_visitor *visit, void *context)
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
                                              signal.packed().elements(), signal.datap())) {
                return false;
            }
        }
    }
    return true;
}

void destroy(model *self)
{
    instance *made = &instance_of(self);
    const context_scope scope(made->context);
    delete made->top;
    delete made;
}

} // namespace

model *MODEL_CONSTRUCTOR(void)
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
    made->evaluate = evaluate;
    made->cycle = cycle;
    made->visit_signals = visit_signals;
    made->destroy = destroy;
    return made;
}
