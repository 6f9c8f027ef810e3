# The same test in cocotb's Makefile flow: make SIM=icarus, or SIM=verilator.
SIM ?= icarus
COCOTB_TOPLEVEL = sprite_bench
COCOTB_TEST_MODULES = test_sprite

VERILOG_SOURCES = $(wildcard ../regression/rtl/*.sv) sprite_bench.sv
VERILOG_SOURCES += $(shell python -m panelsim sources)
COMPILE_ARGS += $(shell python -m panelsim build-args $(SIM))
SIM_ARGS += $(shell python -m panelsim run-args $(SIM))

include $(shell cocotb-config --makefiles)/Makefile.sim
