# conda-forge's GCC gives every binary a run path into the compiler's own folder, and a package must not look there.
# It keeps GCC's original rules beside its own, so the rule for linking is taken from those.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-file-name=builtin.specs
    OUTPUT_VARIABLE original_specs OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(IS_ABSOLUTE "${original_specs}")
    file(READ "${original_specs}" rules)
    string(REGEX MATCH "\\*link_command:.*" link_rule "${rules}")
    file(WRITE "${PROJECT_BINARY_DIR}/link.specs" "${link_rule}")
    add_link_options("-specs=${PROJECT_BINARY_DIR}/link.specs")
  endif()
endif()
