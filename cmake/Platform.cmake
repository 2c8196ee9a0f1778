# All that differs between systems and compilers. docs/platforms.md says which of it has been run.

# The folders of native/ext/src/system that each system takes.
set(SYSTEM_FOLDERS_Linux posix linux)
set(SYSTEM_FOLDERS_Darwin posix portable darwin)
set(SYSTEM_FOLDERS_Windows portable windows)
if(NOT SYSTEM_FOLDERS_${CMAKE_SYSTEM_NAME})
  message(FATAL_ERROR "native/ext/src/system has no code for ${CMAKE_SYSTEM_NAME}.")
endif()
if(WIN32 AND NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  message(FATAL_ERROR "On Windows, the compiler must be clang-cl: the sources have GNU attributes and assembly.")
endif()

if(MSVC)
  add_compile_options(/W3 /utf-8 /Gy /Gw /bigobj)
  add_compile_definitions(NOMINMAX _CRT_SECURE_NO_WARNINGS _CRT_NONSTDC_NO_WARNINGS)
  set(NO_EXCEPTIONS_OR_RTTI /EHs-c- /GR-)
else()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  add_compile_options(-Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers)
  add_compile_options(-ffunction-sections -fdata-sections)
  set(NO_EXCEPTIONS_OR_RTTI -fno-exceptions -fno-rtti)
endif()

if(APPLE)
  add_link_options(LINKER:-dead_strip)
elseif(WIN32)
  # Generated code gets 128-bit division and its like from compiler-rt, as Microsoft's libraries have none of them.
  execute_process(COMMAND "${CMAKE_CXX_COMPILER}" /clang:--rtlib=compiler-rt /clang:-print-libgcc-file-name
    OUTPUT_VARIABLE builtins OUTPUT_STRIP_TRAILING_WHITESPACE)
  file(TO_CMAKE_PATH "${builtins}" builtins)
  get_filename_component(folder "${builtins}" DIRECTORY)
  get_filename_component(name "${builtins}" NAME)
  find_library(BUILTINS_ARCHIVE NAMES "${name}" clang_rt.builtins-x86_64 HINTS "${folder}" "${folder}/../windows" REQUIRED)
  link_libraries("${BUILTINS_ARCHIVE}")
else()
  # libgcc_s stays dynamic: the process must have one unwinder.
  add_link_options(-static-libstdc++ LINKER:--gc-sections,--as-needed,-z,noexecstack)
  if(LLD_DIRECTORY)
    add_link_options(-fuse-ld=lld "-B${LLD_DIRECTORY}")
  endif()
endif()

# Sets `result` to the sources under `directory`, less those in the folder of another system.
function(glob_sources result directory)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${directory}/*.cpp")
  list(JOIN SYSTEM_FOLDERS_${CMAKE_SYSTEM_NAME} "|" folders)
  set(own ${sources})
  list(FILTER own INCLUDE REGEX "/native/ext/src/system/(${folders})/")
  list(FILTER sources EXCLUDE REGEX "/native/ext/src/system/[^/]+/")
  set(${result} ${sources} ${own} PARENT_SCOPE)
endfunction()

function(link_as_runner target)
  if(WIN32)
    # A program cannot raise its own limit here, so it starts with what checked code needs.
    target_link_options(${target} PRIVATE /STACK:33554432)
    target_sources(${target} PRIVATE "${PROJECT_SOURCE_DIR}/native/runner/utf8.manifest")
  endif()
endfunction()

# Exports Node-API's entry points alone, and leaves its functions for the host process to supply. On macOS and Windows
# they are bound only when they are called, because the runner loads the addon too, to link and to try bitcode.
function(link_as_node_addon target)
  if(APPLE)
    target_link_options(${target} PRIVATE LINKER:-undefined,dynamic_lookup LINKER:-no_fixup_chains
      LINKER:-exported_symbol,_napi_register_module_v1 LINKER:-exported_symbol,_node_api_module_get_api_version_v1)
  elseif(WIN32)
    execute_process(COMMAND ${CMAKE_AR} /machine:x64 /def:${CMAKE_JS_NODELIB_DEF} /out:${CMAKE_JS_NODELIB_TARGET}
      ${CMAKE_STATIC_LINKER_FLAGS} COMMAND_ERROR_IS_FATAL ANY)
    target_link_options(${target} PRIVATE /DELAYLOAD:NODE.EXE)
    target_link_libraries(${target} PRIVATE delayimp)
  else()
    set(script "${PROJECT_SOURCE_DIR}/cmake/addon.map")
    # -z now: a function that nothing defines fails the load, not its first call.
    # -z nodelete: LLVM's handlers and thread-local destructors outlive the worker that loaded it.
    target_link_options(${target} PRIVATE "LINKER:--version-script=${script},--undefined-version,-z,now,-z,nodelete")
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "${script}")
  endif()
endfunction()

# Exports the functions in `list`.map, .exp or .def and no others. One that is not defined fails the link.
function(export_only_listed target list)
  if(APPLE)
    set(file "${list}.exp")
    target_link_options(${target} PRIVATE "LINKER:-exported_symbols_list,${file}")
  elseif(WIN32)
    set(file "${list}.def")
    target_sources(${target} PRIVATE "${file}")
  else()
    set(file "${list}.map")
    # A version script takes nothing out of an archive: the glob does.
    target_link_options(${target} PRIVATE
      "LINKER:--version-script=${file},--no-undefined-version,--undefined-glob=LLVM*,-z,defs")
  endif()
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "${file}")
endfunction()
