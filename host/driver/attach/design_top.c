#include "attach/design_files.h"
#include "attach/ports.h"
#include "base/ascii.h"

/* The user's modules and entities that nothing else instantiates. */
static bool *find_candidates(const hdl_library *library)
{
    bool *candidate = pool_alloc(library->memory, library->unit_count);
    for (size_t i = 0; i < library->unit_count; i++) {
        const hdl_unit *unit = library->units[i];
        candidate[i] = unit->kind <= HDL_ENTITY && unit->file->origin <= HDL_INCLUDED &&
                       hdl_library_find(library, unit->name, unit->file->vhdl) == unit;
    }
    for (size_t i = 0; i < library->unit_count; i++) {
        const hdl_unit *parent = library->units[i];
        for (size_t j = 0; j < parent->instance_count; j++) {
            const hdl_unit *child =
                hdl_library_find(library, parent->instances[j].module->text, parent->file->vhdl);
            for (size_t k = 0; child && k < library->unit_count; k++) {
                candidate[k] &= library->units[k] != child || ascii_same(child->name, parent->name);
            }
        }
    }
    return candidate;
}

/* First the ports that the constraints name; then, in a project, the size of the hierarchy. A
 * module without ports is a bench. */
static size_t score_of(const design_files *self, const hdl_unit *unit)
{
    const hdl_library *library = &self->library;
    size_t ports = 0, constrained = 0, size = 0;
    for (size_t i = 0; i < unit->declaration_count; i++) {
        const hdl_declaration *next = &unit->declarations[i];
        bool named = false;
        for (constraint_kind kind = 0; next->direction && kind <= CONSTRAINT_PIN; kind++) {
            named |= constraints_find(&self->input->constraints, kind, next->name) != NULL;
        }
        ports += next->direction != NULL;
        constrained += named;
    }
    const bool *reached =
        self->input->has_project && ports ? hdl_library_reach(library, unit) : NULL;
    for (size_t i = 0; reached && i < library->unit_count; i++) {
        size += reached[i];
    }
    return constrained * (library->unit_count + 1) + size;
}

bool design_choose_top(design_files *design, panelsim_error *error)
{
    const hdl_library *library = &design->library;
    pool *memory = library->memory;
    const char *given = design->input->top;
    if (given) {
        design->top = hdl_library_find(library, given, false);
        if (!design->top && design->input->has_project) {
            design->top = hdl_library_find(library, given, true);
        }
        design->top_name = design->top ? design->top->name : given;
        return true;
    }
    const bool *candidate = find_candidates(library);
    string_list names = {0};
    const hdl_unit *best = NULL;
    size_t best_score = 0;
    bool any_vhdl = false;
    for (size_t i = 0; i < library->unit_count; i++) {
        any_vhdl |= library->units[i]->kind == HDL_ENTITY;
        if (candidate[i]) {
            size_t score = score_of(design, library->units[i]);
            best = !names.count || score > best_score ? library->units[i]
                   : score == best_score              ? NULL
                                                      : best;
            best_score = score > best_score ? score : best_score;
            pool_add(memory, &names, library->units[i]->name);
        }
    }
    if (!best) {
        return !any_vhdl || ports_check_one_top(&names, memory, error);
    }
    design->top = best;
    /* Macros can mislead our outline, so a plain case is left to Verilator. */
    design->top_name =
        names.count > 1 || any_vhdl || design->input->has_project ? best->name : NULL;
    if (names.count > 1) {
        pool_add(memory, design->notes,
                 pool_format(memory, "Guessed the top: --top %s (nothing instantiates %s)",
                             best->name, pool_join(memory, &names, ", ")));
    }
    return true;
}
