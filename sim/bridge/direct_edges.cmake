# The panel's one short cut into Verilator's generated code. eval() spends longer finding out which
# clock has moved than the design takes to follow it, so model.cpp gets two functions:
#
#   find_triggers(root)          the clock edges since its last call, one bit each
#   run_clocked(root, triggers)  a copy of the function that runs the logic for those edges
#
# That is right while no clock is derived and no logic stands between the lanes and their first
# register; tests/rtl compares it with eval(), clock for clock. `result` is empty if the code has an
# unknown form, and model.cpp then uses eval().
function(direct_edges code result)
  set(${result} "" PARENT_SCOPE)
  # From 5.052 on, each region has a function of its own, which can be called as it is.
  if(code MATCHES "bool ([A-Za-z0-9_]+)___eval_nba\\([A-Za-z0-9_]+\\* vlSelf\\)")
    set(root ${CMAKE_MATCH_1})
    set(${result} "#define DIRECT_EDGES 1
static uint64_t find_triggers(${root} *vlSelf)
{ ${root}___eval_act(vlSelf); return std::exchange(vlSelf->__VnbaTriggered[0U], 0); }
static inline void run_clocked(${root} *vlSelf, uint64_t triggers)
{ vlSelf->__VnbaTriggered[0U] = triggers; ${root}___eval_nba(vlSelf); }
" PARENT_SCOPE)
    return()
  endif()

  if(NOT code MATCHES "void (([A-Za-z0-9_]+)___eval_triggers(_vec)?__act)\\(")
    return()
  endif()
  set(finder ${CMAKE_MATCH_1})
  set(root ${CMAKE_MATCH_2})

  # The function ends at the first empty line.
  string(FIND "${code}" "___eval_nba(${root}* vlSelf) {\n" start)
  if(start LESS 0)
    return()
  endif()
  string(SUBSTRING "${code}" ${start} -1 body)
  string(FIND "${body}" "{" start)
  string(FIND "${body}" "}\n\n" end)
  math(EXPR length "${end} + 1 - ${start}")
  string(SUBSTRING "${body}" ${start} ${length} body)

  # The triggers are an array of flags in 5.006, and one word in later versions.
  set(nba "(vlSelf->|vlSelfRef\\.)__VnbaTriggered[ \n]*")
  if(body MATCHES "${nba}\\.at\\(")
    string(REGEX REPLACE "${nba}\\.at\\(([0-9]+)U\\)" "(triggers >> \\2 & 1)" body "${body}")
    set(read "uint64_t triggers = 0;
      for (unsigned i = 0; i < sizeof vlSelf->__VactTriggered; i++)
        triggers |= uint64_t(vlSelf->__VactTriggered.at(i)) << i;
      return triggers")
  elseif(body MATCHES "${nba}(\\.word\\(0U\\)|\\[0U\\])")
    set(read "return vlSelf->__VactTriggered${CMAKE_MATCH_2}")
    string(REGEX REPLACE "${nba}(\\.word\\(0U\\)|\\[0U\\])" "triggers" body "${body}")
  endif()
  if(NOT read OR body MATCHES "__VnbaTriggered")
    return()
  endif()

  set(${result} "#define DIRECT_EDGES 1
static uint64_t find_triggers(${root} *vlSelf) { ${finder}(vlSelf); ${read}; }
__attribute__((always_inline)) static inline void run_clocked(${root} *vlSelf, uint64_t triggers)
${body}
" PARENT_SCOPE)
endfunction()
