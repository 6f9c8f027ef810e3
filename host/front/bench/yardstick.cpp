#include "yardstick.h"

#include "Vyardstick.h"
#include "verilated.h"

uint32_t yardstick_run(uint32_t clocks)
{
    VerilatedContext context;
    context.threads(1);
    Vyardstick counter(&context);
    counter.clk_i = 0;
    counter.eval();
    const uint32_t first = counter.count_o;
    for (uint32_t i = 0; i < clocks; i++) {
        counter.clk_i = 1;
        counter.eval();
        counter.clk_i = 0;
        counter.eval();
    }
    counter.final();
    return counter.count_o - first;
}
