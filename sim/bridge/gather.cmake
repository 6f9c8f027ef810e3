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
  endif()
endforeach()
file(WRITE ${FOLDER}/hot.h "${hot}")
file(WRITE ${FOLDER}/cold.cpp "${cold}")
