// Verilator's runtime, and the part of the glue that is the same for every design.
#include <cstdio>

#include "design.h"

// Its own VL_FATAL_MT allocates, which a longjmp would leak; designs get the one below.
void runtime_fatal(const char *file, int line, const char *scope, const char *message);
#define VL_FATAL_MT runtime_fatal
// It opens the files of $readmem and $fopen with std::fopen.
namespace std
{
static FILE *design_fopen(const char *name, const char *mode);
}
using std::design_fopen; // Verilator 5.032 also calls it with no std::
#define fopen design_fopen
#include "verilated.cpp"
#undef fopen
#undef VL_FATAL_MT
#include "verilated_dpi.cpp"
#include "verilated_threads.cpp"

namespace
{

// Larger memories are left out of the signals.
constexpr int elements_max = 64;

thread_local Instance *current;

void end(design_ending ending, const std::string &what, const char *file, int line)
{
    if (current->ending >= ending) {
        return;
    }
    // A file with an awkward path was compiled through a link that is gone by now.
    if (file && std::strstr(file, "/panelsim-build-")) {
        file = std::strrchr(file, '/') + 1;
    }
    std::string place = file && *file ? " at " + (file + (":" + std::to_string(line))) : "";
    current->ending = ending;
    design_end_burst(&current->burst);
    std::snprintf(current->reason, sizeof current->reason, "%s%s", what.c_str(), place.c_str());
}

struct packed_range {
    int left, right;
};

// A variable has several packed ranges from Verilator 5.034 on, and one before.
template <typename Variable>
auto packed_range_of(const Variable &variable, int)
    -> decltype(variable.packedRanges(), packed_range{})
{
    const auto &ranges = variable.packedRanges();
    return ranges.size() == 1 ? packed_range{ranges[0].left(), ranges[0].right()}
                              : packed_range{int(variable.entBits()) - 1, 0};
}

template <typename Variable> packed_range packed_range_of(const Variable &variable, long)
{
    return {variable.left(0), variable.right(0)};
}

void add_variable(Instance &self, const std::string &name, const VerilatedVar &variable)
{
    bool real = variable.dims() == 0 && variable.entSize() == sizeof(double);
    bool array = variable.udims() == 1;
    if (variable.isParam() || variable.udims() > 1 || variable.vltype() < VLVT_UINT8 ||
        variable.vltype() == VLVT_STRING || (array && variable.elements(1) > elements_max)) {
        return;
    }
    packed_range range = packed_range_of(variable, 0);
    int bits = real ? 64 : std::abs(range.left - range.right) + 1;
    // An array of single bits has its one range given as if it were packed.
    if (design_storage_size(bits) != variable.entSize()) {
        return;
    }
    for (int i = 0; i < (array ? variable.elements(1) : 1); i++) {
        self.names.push_back(array ? name + "[" + std::to_string(variable.low(1) + i) + "]" : name);
        void *storage = static_cast<char *>(variable.datap()) + i * variable.entSize();
        self.table.push_back(
            {self.names.back().c_str(), storage, bits, 0, range.left, range.right, 0, real});
    }
}

void add_inner_signals(Instance &self)
{
    for (const auto &[scope_name, scope] : *self.context.scopeNameMap()) {
        if (!scope->varsp() || std::string{scope_name} == "TOP") {
            continue;
        }
        for (const auto &[name, variable] : *scope->varsp()) {
            add_variable(self, std::string{scope_name} + "." + name, variable);
        }
    }
}

user_design *create()
{
    auto *self = new Instance{};
    current = self;
    Verilated::threadContextp(&self->context);
    self->context.threads(1);
    self->context.randSeed(1);
    const char *arguments[] = {"panelsim"};
    self->context.commandArgs(1, arguments);
    design_create(*self);
    self->tick = 1;
    for (int power = -15; power < self->context.timeprecision(); power++) {
        self->tick *= 10;
    }
    add_inner_signals(*self);
    self->signals = self->table.data();
    self->signal_count = self->table.size();
    self->clock_uses = self->uses.data();
    self->clock_use_count = self->uses.size();
    return self;
}

void destroy(user_design *instance)
{
    auto *self = static_cast<Instance *>(instance);
    if (self->broken) {
        // It was left in mid-evaluation, where it cannot safely be taken apart.
        static auto *abandoned = new std::vector<Instance *>;
        static std::mutex guard;
        std::lock_guard<std::mutex> lock{guard};
        abandoned->push_back(self);
        return;
    }
    Verilated::threadContextp(&self->context);
    design_destroy(self);
    delete self;
}

void enter(user_design *instance, void (*work)(void *), void *context)
{
    current = static_cast<Instance *>(instance);
    Verilated::threadContextp(&current->context);
    if (!setjmp(current->escape)) {
        work(context);
    }
}

[[noreturn]] void escape()
{
    current->broken = true;
    std::longjmp(current->escape, 1);
}

// The linker gives the bounds of this library's code. Another library may be holding a lock.
extern "C" [[gnu::visibility("hidden")]] const char __ehdr_start[], __etext[];

void abandon(user_design *self, const void *address)
{
    if (!address || (address >= __ehdr_start && address < __etext)) {
        self->ending = DESIGN_STUCK;
        self->reason[0] = 0;
        escape();
    }
}

} // namespace

// $stop, $error and $fatal all arrive at vl_stop(); only what was printed first tells them apart.
int design_printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    std::string text = _vl_string_vprintf(format, arguments);
    va_end(arguments);
    size_t failure = text.find("Assertion failed in ");
    current->complaint = failure == std::string::npos ? "" : text.substr(failure);
    current->listener.print(current->listener.context, text.c_str());
    return 0;
}

FILE *std::design_fopen(const char *name, const char *mode)
{
    const design_listener &listener = current->listener;
    return std::fopen(*mode == 'r' ? listener.locate(listener.context, name) : name, mode);
}

void vl_warn(const char *file, int line, const char *, const char *message)
{
    if (std::strstr(message, "$readmem file not found")) {
        current->listener.memory_file_missing(current->listener.context, file);
    } else {
        design_printf("%%Warning: %s:%d: %s\n", file ? file : "", line, message);
    }
}

void vl_finish(const char *file, int line, const char *)
{
    end(DESIGN_FINISHED, "$finish", file, line);
}

void vl_stop(const char *file, int line, const char *)
{
    std::string text = current->complaint.substr(0, current->complaint.find('\n'));
    size_t colon = text.find(": ");
    if (text.empty()) {
        end(DESIGN_FINISHED, "$stop", file, line);
    } else {
        std::string said = colon == std::string::npos ? "" : " \"" + text.substr(colon + 2) + "\"";
        end(DESIGN_FAILED, "$error or $fatal" + said, file, line);
    }
}

void vl_fatal(const char *file, int line, const char *, const char *message)
{
    end(DESIGN_STUCK, std::string{"Verilator's \""} + message + "\"", file, line);
    escape();
}

void VL_FATAL_MT(const char *file, int line, const char *scope, const char *message)
{
    vl_fatal(file, line, scope, message);
}

// What the modules of rtl/vendor/common import.
extern "C" {

void panelsim_remark(int kind, const char *name, const char *place, const char *text)
{
    current->listener.remark(current->listener.context, design_remark(kind), name, place, text);
}

int panelsim_add_pll(const char *name, const char *place, double stated_ns, const char *stated_by,
                     double min_mhz, double max_mhz, int lock_cycles)
{
    design_pll parameters{name, place, 0, stated_ns, stated_by, min_mhz, max_mhz, lock_cycles};
    return current->listener.add_pll(current->listener.context, &parameters);
}

int panelsim_add_oscillator(const char *name, const char *place, double mhz)
{
    design_pll parameters{name, place, std::max(mhz, 1e-300), 0, ""};
    return current->listener.add_pll(current->listener.context, &parameters);
}

svBit panelsim_pll_edge(int number, svBit stop, int multiply, int divide)
{
    return current->listener.pll_edge(current->listener.context, number, stop, multiply, divide);
}
}

extern "C" __attribute__((visibility("default"))) const design_interface panelsim_model{
    create, destroy, enter, design_start, design_run_burst, design_conclude, abandon};
