// Between runtime.cpp, which is compiled once, and design.cpp, which is compiled for each design.
#ifndef GLUE_DESIGN_H
#define GLUE_DESIGN_H

#include <csetjmp>
#include <deque>
#include <string>
#include <vector>

#include "model.h"
#include "verilated.h"

struct Instance : user_design {
    VerilatedContext context;
    VerilatedModel *top = nullptr;
    void *root = nullptr;
    std::vector<design_signal> table;
    std::vector<design_clock_use> uses;
    std::deque<std::string> names;
    std::string complaint; // what the design printed last, if that was an error
    std::jmp_buf escape;
    bool broken = false;
};

void design_create(Instance &self);
void design_destroy(user_design *self);
void design_start(user_design *self);
void design_run_burst(user_design *self);
void design_conclude(user_design *self);

#endif
