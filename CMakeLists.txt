# `npm run build` configures this through cmake-js: see docs/building.md.
cmake_minimum_required(VERSION 3.20)
project(llvm-native CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/BackEnds.cmake)
include(cmake/Batches.cmake)
include(cmake/CondaGcc.cmake)
include(cmake/Platform.cmake)
include(cmake/StaticLLVM.cmake)

# The extension of LLVM-C. It knows nothing of Node.
glob_sources(extension_sources native/ext/src)
set(runtime_sources ${extension_sources})
list(FILTER runtime_sources INCLUDE REGEX "/native/ext/src/(system|.*/runtime)/")
list(REMOVE_ITEM extension_sources ${runtime_sources})
add_library(runtime OBJECT ${runtime_sources})
target_include_directories(runtime PRIVATE native/ext/include native/ext/src)
target_include_directories(runtime SYSTEM PRIVATE "${LLVM_PREFIX}/include")
target_compile_options(runtime PRIVATE ${NO_EXCEPTIONS_OR_RTTI})
add_library(extension OBJECT ${extension_sources})
target_include_directories(extension PUBLIC native/ext/include PRIVATE native/ext/src)
target_compile_definitions(extension PRIVATE LLVM_NATIVE_BUILDING)
target_compile_options(extension PRIVATE ${NO_EXCEPTIONS_OR_RTTI})
target_link_libraries(extension PUBLIC static_llvm INTERFACE $<TARGET_OBJECTS:runtime>)
compile_in_batches(extension)

file(READ package.json manifest)
string(JSON package_version GET "${manifest}" version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS package.json)
set_source_files_properties(native/ext/src/support/version.cpp
  PROPERTIES COMPILE_DEFINITIONS "LLVM_NATIVE_VERSION=\"${package_version}\"")

# The process that `runMain` gives a program. It takes the extension's parts that have no LLVM in them.
glob_sources(runner_sources native/runner)
add_executable(runner ${runner_sources} $<TARGET_OBJECTS:runtime>)
set_target_properties(runner PROPERTIES OUTPUT_NAME llvm-native-runner
  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")
target_include_directories(runner PRIVATE native/ext/include native/ext/src)
target_include_directories(runner SYSTEM PRIVATE "${LLVM_PREFIX}/include")
target_compile_options(runner PRIVATE ${NO_EXCEPTIONS_OR_RTTI})
target_link_libraries(runner PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
link_as_runner(runner)

# The Node-API addon.
if(CMAKE_JS_VERSION)
  glob_sources(addon_sources native/addon)
  add_library(addon MODULE ${addon_sources} ${CMAKE_JS_SRC})
  set_target_properties(addon PROPERTIES OUTPUT_NAME llvm-native PREFIX "" SUFFIX .node)
  target_include_directories(addon PRIVATE native/addon)
  target_include_directories(addon SYSTEM PRIVATE ${CMAKE_JS_INC})
  target_compile_definitions(addon PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS LLVM_NATIVE_STATIC)
  # A worker that is being terminated can no longer be thrown to, which must not end the process.
  target_compile_definitions(addon PRIVATE NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
  target_link_libraries(addon PRIVATE extension ${CMAKE_JS_LIB})
  compile_in_batches(addon)
  link_as_node_addon(addon)
  add_dependencies(addon runner)
endif()

# LLVM-C and the extension as one shared library, for bindings in other languages.
add_library(c_library SHARED EXCLUDE_FROM_ALL)
set_target_properties(c_library PROPERTIES OUTPUT_NAME llvm-native-c)
target_link_libraries(c_library PRIVATE extension)
add_dependencies(c_library runner)
add_back_end_exports("${PROJECT_SOURCE_DIR}/native/exports/c-library" "${PROJECT_BINARY_DIR}/exports/c-library")
export_only_listed(c_library "${PROJECT_BINARY_DIR}/exports/c-library")
