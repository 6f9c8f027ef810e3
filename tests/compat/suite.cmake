# A program that was built without the sanitizers cannot load libraries that were built with them.
set_tests_properties(${suite} PROPERTIES LABELS packaging DISABLED ${PANELSIM_SANITIZE})
