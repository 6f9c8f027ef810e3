# Reads the ports of the module `top` from RTLIL, and writes a wrapper that needs two pins and the
# clocks. One shift register feeds the inputs, and the outputs are folded into another.
$1 == "module" { inside = $2 == "\\" top }

inside && $1 == "wire" && $(NF - 2) ~ /^(input|output)$/ {
    name = substr($NF, 2)
    width = $2 == "width" ? $3 : 1
    if (name ~ /^(link_|watch_)?clk_i$/) {
        signal = "clk"
    } else if (name ~ /clk_i$/) {
        signal = substr(name, 1, length(name) - 2)
        clocks = clocks ", input " signal
    } else {
        side = $(NF - 2) "s"
        signal = side "[" used[side] + 0 "+:" width "]"
        used[side] += width
    }
    connections = connections (connections ? ",\n" : "") "    ." name "(" signal ")"
}

END {
    print "module wrapper (input clk" clocks ", input in, output out);"
    print "  reg [" used["inputs"] ":0] inputs;"
    print "  reg [" used["outputs"] - 1 ":0] folded;"
    print "  wire [" used["outputs"] - 1 ":0] outputs;"
    print "  always @(posedge clk) inputs <= {inputs, in};"
    print "  always @(posedge clk) folded <= (folded << 1) ^ outputs;"
    print "  assign out = folded[" used["outputs"] - 1 "];"
    print "  " top " u_block (\n" connections "\n  );"
    print "endmodule"
}
