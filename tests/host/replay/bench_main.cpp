#include "Vbench.h"

int main()
{
    VerilatedContext context;
    context.threads(1);
    context.traceEverOn(true);
    Vbench bench(&context);
    for (bench.eval(); bench.eventsPending(); bench.eval()) {
        context.time(bench.nextTimeSlot());
    }
    bench.final();
}
