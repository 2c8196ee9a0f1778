# Most of a source's compile time goes into LLVM's headers and the templates that its neighbours use too. Compiling the
# sources of a folder together, a few at a time, makes a clean build much faster. In return, two sources of one folder
# cannot use the same name for different things, even in an unnamed namespace.
function(compile_in_batches target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "/native/.*\\.cpp$")
  foreach(source IN LISTS sources)
    string(REGEX REPLACE "^.*/native/(.*)/[^/]*$" "\\1" folder "${source}")
    string(MAKE_C_IDENTIFIER "${folder}" folder)
    math(EXPR batch "(${count_${folder}} + 0) / 9")
    math(EXPR count_${folder} "${count_${folder}} + 1")
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}_${batch}")
  endforeach()
endfunction()
