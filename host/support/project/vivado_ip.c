#include "project/vivado_ip.h"

#include <jansson.h>

#include "base/ascii.h"
#include "base/units.h"
#include "project/xml.h"

enum { WIZARD_OUTPUTS = 7, ILA_PROBES_MAX = 1024 };

typedef struct ip_reader {
    pool *memory;
    const char *path;
    string_list settings; /* each name is followed by its value */
    string_list ports, parameters, connections;
    bool good;
    panelsim_error *error;
} ip_reader;

static bool read_xml(ip_reader *self, vivado_ip *ip, const char *text)
{
    const xml_element *root = xml_read(self->memory, self->path, text, self->error);
    if (!root) {
        return false;
    }
    const xml_element *name = xml_find(root, "instanceName", NULL);
    ip->name = name ? name->text : "";
    ip->kind = xml_attribute(xml_find(root, "componentRef", NULL), "name");
    XML_EACH(value, root, "configurableElementValue")
    {
        const char *key = xml_attribute(value, "referenceId");
        if (starts_with(key, "PARAM_VALUE.") || starts_with(key, "MODELPARAM_VALUE.")) {
            POOL_ADD(self->memory, &self->settings, strchr(key, '.') + 1, value->text);
        }
    }
    return true;
}

static const char *copy_of(pool *memory, const json_t *string)
{
    return pool_format(memory, "%s", json_is_string(string) ? json_string_value(string) : "");
}

static bool read_json_form(ip_reader *self, vivado_ip *ip, const char *text)
{
    static const char *const groups[] = {"component_parameters", "model_parameters"};
    json_error_t damage;
    json_t *root = json_loads(text, 0, &damage);
    if (!root) {
        return error_set(self->error, "%s:%d: the JSON is damaged: %s", self->path, damage.line,
                         damage.text);
    }
    const json_t *instance = json_object_get(root, "ip_inst");
    string_list reference = pool_split(
        self->memory, copy_of(self->memory, json_object_get(instance, "component_reference")), ":");
    ip->name = copy_of(self->memory, json_object_get(instance, "xci_name"));
    ip->kind = reference.count > 2 ? reference.items[2] : "";
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        json_t *group = json_object_get(json_object_get(instance, "parameters"), groups[i]);
        for (void *at = json_object_iter(group); at; at = json_object_iter_next(group, at)) {
            const json_t *first = json_array_get(json_object_iter_value(at), 0);
            POOL_ADD(self->memory, &self->settings,
                     pool_format(self->memory, "%s", json_object_iter_key(at)),
                     copy_of(self->memory, json_object_get(first, "value")));
        }
    }
    json_decref(root);
    return true;
}

static const char *setting(const ip_reader *self, const char *name, const char *otherwise)
{
    for (size_t i = 0; i < self->settings.count; i += 2) {
        if (strcmp(self->settings.items[i], name) == 0) {
            return self->settings.items[i + 1];
        }
    }
    return otherwise;
}

static bool is_on(const ip_reader *self, const char *name)
{
    return ascii_same(setting(self, name, ""), "true");
}

static void refuse(ip_reader *self, const char *name, const char *value, const char *wanted)
{
    self->good = self->good && error_set(self->error, "%s: %s is '%.40s', which is not %s",
                                         self->path, name, value, wanted);
}

/* What goes into the Verilog is checked first, so that it cannot be read as code. */
static const char *checked_name(ip_reader *self, const char *key, const char *name)
{
    bool plain = *name && !ascii_digit(*name);
    for (const char *at = name; *at; at++) {
        plain &= ascii_word(*at);
    }
    if (!plain) {
        refuse(self, key, name, "a name");
    }
    return name;
}

static const char *add_port(ip_reader *self, const char *direction, const char *key,
                            const char *usual, const char *suffix)
{
    const char *name = pool_format(self->memory, "\\%s%s ",
                                   checked_name(self, key, setting(self, key, usual)), suffix);
    pool_add(self->memory, &self->ports, pool_format(self->memory, "%s %s", direction, name));
    return name;
}

static void connect_pin(ip_reader *self, const char *pin, const char *net)
{
    pool_add(self->memory, &self->connections, pool_format(self->memory, ".%s(%s)", pin, net));
}

/* The wizard keeps the figures under MMCM_ even when it uses a PLL. */
static void add_figure(ip_reader *self, const char *parameter, const char *name,
                       const char *otherwise)
{
    const char *key = pool_format(self->memory, "MMCM_%s", name);
    const char *value =
        setting(self, pool_format(self->memory, "C_%s", key), setting(self, key, otherwise));
    double number = 0;
    const char *rest = units_scan_number(value, 0, &number);
    if (!rest || *rest || !isfinite(number)) {
        refuse(self, key, value, "a number");
    }
    pool_add(self->memory, &self->parameters,
             pool_format(self->memory, ".%s(%.12g)", parameter, number));
}

static void add_outputs(ip_reader *self, bool pll)
{
    pool *memory = self->memory;
    for (int i = 0; i < WIZARD_OUTPUTS - pll; i++) {
        if (i == 0 || is_on(self, pool_format(memory, "CLKOUT%d_USED", i + 1))) {
            const char *pin = pool_format(memory, "CLKOUT%d", i);
            const char *divide = pool_format(memory, "%s_DIVIDE%s", pin, i ? "" : "_F");
            const char *phase = pool_format(memory, "%s_PHASE", pin);
            const char *duty = pool_format(memory, "%s_DUTY_CYCLE", pin);
            add_figure(self, pll ? pool_format(memory, "%s_DIVIDE", pin) : divide, divide, "");
            add_figure(self, phase, phase, "0");
            add_figure(self, duty, duty, "0.5");
            connect_pin(self, pin,
                        add_port(self, "output", pool_format(memory, "CLK_OUT%d_PORT", i + 1),
                                 pool_format(memory, "clk_out%d", i + 1), ""));
        }
    }
}

static const char *reset_of(ip_reader *self)
{
    bool low = ascii_same(setting(self, "RESET_TYPE", ""), "ACTIVE_LOW");
    return is_on(self, "USE_RESET")
               ? pool_format(self->memory, "%s%s", low ? "!" : "",
                             add_port(self, "input", "RESET_PORT", low ? "resetn" : "reset", ""))
               : "1'b0";
}

static const char *clocking_wizard(ip_reader *self, const char *name)
{
    static const char *const unmodelled[] = {"USE_DYN_RECONFIG", "USE_DYN_PHASE_SHIFT",
                                             "USE_INCLK_SWITCHOVER", "USE_SPREAD_SPECTRUM"};
    for (size_t i = 0; i < COUNT_OF(unmodelled); i++) {
        if (is_on(self, unmodelled[i])) {
            refuse(self, unmodelled[i], "true",
                   "modelled. Give the Verilog that Vivado generates for this IP instead");
        }
    }
    const char *primitive = setting(self, "PRIMITIVE", "");
    bool pll =
        ascii_same(primitive, "PLL") ||
        (ascii_same(primitive, "Auto") && ascii_same(setting(self, "AUTO_PRIMITIVE", ""), "PLL"));
    add_figure(self, "CLKIN1_PERIOD", "CLKIN1_PERIOD", "");
    add_figure(self, "DIVCLK_DIVIDE", "DIVCLK_DIVIDE", "");
    add_figure(self, pll ? "CLKFBOUT_MULT" : "CLKFBOUT_MULT_F", "CLKFBOUT_MULT_F", "");
    add_outputs(self, pll);
    connect_pin(self, "RST", reset_of(self));
    connect_pin(self, "PWRDWN",
                is_on(self, "USE_POWER_DOWN")
                    ? add_port(self, "input", "POWER_DOWN_PORT", "power_down", "")
                    : "1'b0");
    if (is_on(self, "USE_LOCKED")) {
        connect_pin(self, "LOCKED", add_port(self, "output", "LOCKED_PORT", "locked", ""));
    }
    bool pair = starts_with(setting(self, "PRIM_SOURCE", ""), "Differential");
    connect_pin(self, "CLKIN1",
                add_port(self, "input", "PRIMARY_PORT", "clk_in1", pair ? "_p" : ""));
    if (pair) {
        add_port(self, "input", "PRIMARY_PORT", "clk_in1", "_n");
    }
    bool outside = starts_with(setting(self, "FEEDBACK_SOURCE", ""), "FDBK_O");
    connect_pin(self, "CLKFBIN",
                outside ? add_port(self, "input", "CLKFB_IN_PORT", "clkfb_in", "") : "feedback");
    connect_pin(self, "CLKFBOUT",
                outside ? add_port(self, "output", "CLKFB_OUT_PORT", "clkfb_out", "") : "feedback");
    return pool_format(
        self->memory, "module \\%s (%s); wire feedback; %s #(%s) generator (%s); endmodule\n", name,
        pool_join(self->memory, &self->ports, ", "), pll ? "PLLE2_BASE" : "MMCME2_BASE",
        pool_join(self->memory, &self->parameters, ", "),
        pool_join(self->memory, &self->connections, ", "));
}

/* A logic analyser only listens, so its ports are all that the design needs of it. */
static const char *logic_analyser(ip_reader *self, const char *name)
{
    long long count = 0;
    const char *value = setting(self, "C_NUM_OF_PROBES", "1");
    if (!units_parse_integer(value, 0, ILA_PROBES_MAX, &count, NULL)) {
        refuse(self, "C_NUM_OF_PROBES", value, "a number of probes");
    }
    pool_add(self->memory, &self->ports, "clk");
    for (long long i = 0; self->good && i < count; i++) {
        pool_add(self->memory, &self->ports, pool_format(self->memory, "probe%lld", i));
    }
    return pool_format(self->memory, "module \\%s (input %s); endmodule\n", name,
                       pool_join(self->memory, &self->ports, ", "));
}

bool vivado_ip_parse(vivado_ip *ip, pool *memory, const char *path, const char *text,
                     panelsim_error *error)
{
    ip_reader self = {.memory = memory, .path = path, .good = true, .error = error};
    *ip = (vivado_ip){.name = "", .kind = ""};
    if (!(*ascii_skip_blanks(text) == '{' ? read_json_form : read_xml)(&self, ip, text)) {
        return false;
    }
    if (!*ip->kind) {
        return error_set(error, "%s does not say which IP it describes", path);
    }
    checked_name(&self, "the IP's name", ip->name);
    ip->verilog = strcmp(ip->kind, "clk_wiz") == 0 ? clocking_wizard(&self, ip->name)
                  : strcmp(ip->kind, "ila") == 0   ? logic_analyser(&self, ip->name)
                                                   : NULL;
    return self.good;
}
