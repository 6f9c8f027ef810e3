// Compiled once for each module; `build` writes design.h and ports.h. For a little-endian machine.
#include "block.h"

#include <design.h>

namespace
{

struct instance : block {
    VerilatedContext context;
    Vblock *top = nullptr;
};

void evaluate(block *self)
{
    static_cast<instance *>(self)->top->eval();
}

void close_block(block *self, const char *coverage_path)
{
    instance *made = static_cast<instance *>(self);
    Verilated::threadContextp(&made->context);
    if (coverage_path) {
        made->context.coveragep()->write(coverage_path);
    }
    delete made->top;
    delete made;
}

void add_port(block &to, const char *name, bool input, int width, void *storage, size_t size)
{
    to.ports[to.port_count++] = {name, input, width, static_cast<unsigned char *>(storage)};
    if (input) {
        memset(storage, 0, size);
    }
}

} // namespace

extern "C" block *block_open(int seed)
{
    instance *made = new instance();
    Verilated::threadContextp(&made->context);
    made->context.threads(1);
    made->context.randReset(2);
    made->context.randSeed(seed);
    made->top = new Vblock(&made->context, "");
    made->evaluate = evaluate;
    made->close = close_block;
    constexpr bool IN = true, OUT = false;
#define PORT(input, name, high) \
    add_port(*made, #name, input, high + 1, &made->top->name, sizeof made->top->name);
#include <ports.h>
    made->top->eval();
    return made;
}
