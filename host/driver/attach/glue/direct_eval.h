// An evaluation through the functions that Verilator generates, rather than through eval(). The
// macros come from attach/shortcuts.c, which has made sure that this does the same.
#ifndef GLUE_DIRECT_EVAL_H
#define GLUE_DIRECT_EVAL_H

void Vdesign___024root___eval(Vdesign___024root *root);

#if DESIGN_SIMPLE_SCHEDULE

void Vdesign___024root___eval_ico(Vdesign___024root *root);
void Vdesign___024root___eval_triggers__act(Vdesign___024root *root);
void Vdesign___024root___eval_nba(Vdesign___024root *root);

[[gnu::noinline]] static void evaluate_the_rest(Vdesign___024root *root)
{
    Vdesign___024root___eval(root);
}

static inline void evaluate_directly(Vdesign___024root *root)
{
#if DESIGN_HAS_INPUT_LOGIC
    root->__VicoTriggered.at(0) = true;
    Vdesign___024root___eval_ico(root);
#endif
    // Verilator's own loop tells a long chain of derived clocks from one that never settles.
    for (int round = 0; round < 8; round++) {
        Vdesign___024root___eval_triggers__act(root);
        bool any = false;
#pragma GCC unroll 64
        for (size_t i = 0; i < sizeof root->__VactTriggered; i++) {
            any |= root->__VnbaTriggered.at(i) = root->__VactTriggered.at(i);
        }
        if (!any) {
            return;
        }
        Vdesign___024root___eval_nba(root);
        if (DESIGN_TRIGGERS_ARE_OURS) {
            return;
        }
    }
    evaluate_the_rest(root);
}

#else

static inline void evaluate_directly(Vdesign___024root *root)
{
    Vdesign___024root___eval(root);
}

#endif
#endif
