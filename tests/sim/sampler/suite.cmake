# These tests watch the calls that the sampler makes; spy.c receives them.
foreach(call send set_level set_voltage declare declare_skew advance now panel_spec get_level
             next_output set_connection add_stand_in set_hookup declare_rates)
  target_link_options(test_${suite} PRIVATE -Wl,--wrap=panelsim_${call})
endforeach()
