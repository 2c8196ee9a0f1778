# All that differs between systems and compilers. Only Linux is tested.

if(MSVC)
  add_compile_options(/W3 /utf-8)
  set(NO_EXCEPTIONS_OR_RTTI /EHs-c- /GR-)
else()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  add_compile_options(-Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers)
  add_compile_options(-ffunction-sections -fdata-sections)
  set(NO_EXCEPTIONS_OR_RTTI -fno-exceptions -fno-rtti)
endif()

if(APPLE)
  add_link_options(LINKER:-dead_strip)
elseif(NOT WIN32)
  # libgcc_s stays dynamic: the process must have one unwinder.
  add_link_options(-static-libstdc++ LINKER:--gc-sections,--as-needed,-z,noexecstack)
  if(LLD_DIRECTORY)
    add_link_options(-fuse-ld=lld "-B${LLD_DIRECTORY}")
  endif()
endif()

# Sets `result` to the sources under `directory`, less those in the folder of another system.
function(glob_sources result directory)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${directory}/*.cpp")
  string(TOLOWER "${CMAKE_SYSTEM_NAME}" system)
  set(own ${sources})
  list(FILTER own INCLUDE REGEX "/native/ext/src/system/${system}/")
  list(FILTER sources EXCLUDE REGEX "/native/ext/src/system/[^/]+/")
  set(${result} ${sources} ${own} PARENT_SCOPE)
endfunction()

# Exports Node-API's entry points alone, and leaves its functions for the host process to supply.
function(link_as_node_addon target)
  if(APPLE)
    target_link_options(${target} PRIVATE LINKER:-undefined,dynamic_lookup
      LINKER:-exported_symbol,_napi_register_module_v1 LINKER:-exported_symbol,_node_api_module_get_api_version_v1)
  elseif(WIN32)
    execute_process(COMMAND ${CMAKE_AR} /def:${CMAKE_JS_NODELIB_DEF} /out:${CMAKE_JS_NODELIB_TARGET}
      ${CMAKE_STATIC_LINKER_FLAGS})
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
