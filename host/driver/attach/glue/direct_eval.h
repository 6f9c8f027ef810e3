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
#if DESIGN_TRIGGERS_ARE_WORDS
    root->__VicoTriggered.set(0, true);
#else
    root->__VicoTriggered.at(0) = true;
#endif
    Vdesign___024root___eval_ico(root);
#endif
    // Verilator's own loop tells a long chain of derived clocks from one that never settles.
    for (int round = 0; round < 8; round++) {
        Vdesign___024root___eval_triggers__act(root);
#if DESIGN_TRIGGERS_ARE_WORDS
        root->__VnbaTriggered = root->__VactTriggered;
        bool any = root->__VactTriggered.any();
#else
        bool any = false;
#pragma GCC unroll 64
        for (size_t i = 0; i < sizeof root->__VactTriggered; i++) {
            any |= root->__VnbaTriggered.at(i) = root->__VactTriggered.at(i);
        }
#endif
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

#elif DESIGN_HAS_REGIONS

// From Verilator 5.052 on, the loop over these is in its runtime, behind virtual calls.
void Vdesign___024root___eval_sample(Vdesign___024root *root);
bool Vdesign___024root___eval_ico(Vdesign___024root *root, CData first);
bool Vdesign___024root___eval_act(Vdesign___024root *root);
bool Vdesign___024root___eval_inact(Vdesign___024root *root);
bool Vdesign___024root___eval_nba(Vdesign___024root *root);
bool Vdesign___024root___eval_obs(Vdesign___024root *root);
bool Vdesign___024root___eval_react(Vdesign___024root *root);
void Vdesign___024root___eval_postponed(Vdesign___024root *root);

static inline void count_round(int &rounds)
{
    if (VL_UNLIKELY(++rounds > 10000)) {
        VL_FATAL_MT("", 0, "", "The design's logic did not converge.");
    }
}

static inline void evaluate_directly(Vdesign___024root *root)
{
    int rounds = 0;
    Vdesign___024root___eval_sample(root);
    while (Vdesign___024root___eval_ico(root, rounds == 0)) {
        count_round(rounds);
    }
    // A region runs only when those before it have nothing left to do.
    while (Vdesign___024root___eval_act(root) || Vdesign___024root___eval_inact(root) ||
           Vdesign___024root___eval_nba(root) || Vdesign___024root___eval_obs(root) ||
           Vdesign___024root___eval_react(root)) {
        count_round(rounds);
    }
    Vdesign___024root___eval_postponed(root);
}

#else

static inline void evaluate_directly(Vdesign___024root *root)
{
    Vdesign___024root___eval(root);
}

#endif
#endif
