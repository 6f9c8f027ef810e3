# Gathers the files that Verilator wrote in FOLDER, whose names vary, into two with fixed names:
# what runs in every clock, and what runs once.
file(GLOB generated RELATIVE ${FOLDER} ${FOLDER}/V*.cpp)
set(hot "")
set(cold "")
foreach(name ${generated})
  if(name MATCHES "Slow|Syms|Dpi")
    string(APPEND cold "#include \"${name}\"\n")
  else()
    string(APPEND hot "#include \"${name}\"\n")
    file(READ ${FOLDER}/${name} code)
    if(code MATCHES "___eval_nba(\\([^;\n]*{\n([^\n]+\n)*)")
      set(clocked "${CMAKE_MATCH_1}")
    endif()
  endif()
endforeach()

# For model.cpp: the function that runs the clocked logic again, for one trigger known in advance.
if(clocked)
  string(REPLACE "vlSelf->__VnbaTriggered.at(" "Trigger == (" clocked "${clocked}")
  string(APPEND hot "template <unsigned Trigger> void run_clocked${clocked}\n")
endif()
file(WRITE ${FOLDER}/hot.h "${hot}")
file(WRITE ${FOLDER}/cold.cpp "${cold}")
