# Defines `static_llvm`: the headers and archives of LLVM and lld under LLVM_PREFIX.
# LLVM's own CMake package is of no use here, as it fails unless every tool is installed.

if(NOT EXISTS "${LLVM_PREFIX}/include/llvm-c/Core.h")
  message(FATAL_ERROR "LLVM_PREFIX (\"${LLVM_PREFIX}\") must name an installation of LLVM 22. `npm run build` sets it.")
endif()

set(archive "${LLVM_PREFIX}/lib/${CMAKE_STATIC_LIBRARY_PREFIX}")
set(suffix "${CMAKE_STATIC_LIBRARY_SUFFIX}")
file(GLOB llvm_archives "${archive}LLVM*${suffix}")
list(FILTER llvm_archives EXCLUDE REGEX "LLVM(-C|BOLT|Exegesis|Fuzz|TableGen|Testing|WindowsManifest)[^/]*$")
foreach(part COFF ELF MachO Wasm Common)
  list(PREPEND llvm_archives "${archive}lld${part}${suffix}")
endforeach()

find_library(ZLIB_ARCHIVE NAMES libz.a zlibstatic z zlib HINTS ${SUPPORT_ARCHIVE_DIRECTORY} REQUIRED)
find_library(ZSTD_ARCHIVE NAMES libzstd.a libzstd_static zstd_static zstd HINTS ${SUPPORT_ARCHIVE_DIRECTORY} REQUIRED)
# Only LLVM's interpreter uses libffi, and only where LLVM was configured with it.
file(STRINGS "${archive}LLVMInterpreter${suffix}" uses_ffi LIMIT_COUNT 1 REGEX "ffi_prep_cif")
if(uses_ffi)
  find_library(FFI_ARCHIVE NAMES libffi_pic.a libffi.a ffi HINTS ${SUPPORT_ARCHIVE_DIRECTORY} REQUIRED)
endif()
find_package(Threads REQUIRED)

add_library(static_llvm INTERFACE)
target_include_directories(static_llvm SYSTEM INTERFACE "${LLVM_PREFIX}/include")
target_compile_definitions(static_llvm INTERFACE LLVM_BUILD_STATIC)
if(NOT APPLE AND NOT WIN32)
  set(llvm_archives -Wl,--start-group ${llvm_archives} -Wl,--end-group)
endif()
target_link_libraries(static_llvm INTERFACE
  ${llvm_archives} ${ZLIB_ARCHIVE} ${ZSTD_ARCHIVE} Threads::Threads ${CMAKE_DL_LIBS})
if(FFI_ARCHIVE)
  target_link_libraries(static_llvm INTERFACE ${FFI_ARCHIVE})
endif()
if(WIN32)
  target_link_libraries(static_llvm INTERFACE advapi32 ntdll ole32 psapi shell32 uuid ws2_32)
  file(STRINGS "${LLVM_PREFIX}/include/llvm/Config/llvm-config.h" uses_dia REGEX "LLVM_ENABLE_DIA_SDK 1")
  if(uses_dia)
    find_library(DIA_ARCHIVE diaguids HINTS "$ENV{VSINSTALLDIR}/DIA SDK/lib/amd64" REQUIRED)
    target_link_libraries(static_llvm INTERFACE ${DIA_ARCHIVE})
  endif()
endif()
