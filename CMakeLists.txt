cmake_minimum_required(VERSION 3.20)

file(READ package.json package)
string(JSON version GET "${package}" version)
project(Windrose VERSION ${version} LANGUAGES CXX)

option(WINDROSE_WERROR "Treat compiler warnings as errors" OFF)
option(WINDROSE_TESTS "Build the unit tests (needs doctest)" OFF)
option(WINDROSE_FUZZ "Build the fuzzers (needs Clang)" OFF)
set(WINDROSE_HEADERS "" CACHE PATH "A folder that holds boost/, nlohmann/ and doctest/, if the system does not")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC 12 raises it falsely on "text" + std::string.
endif()
if(EMSCRIPTEN)
  # Nothing asks for a type at run time, and the types' names would add kilobytes to what the page downloads.
  add_compile_options(-fno-rtti -DEMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)
  add_link_options(-fno-rtti)
endif()
if(WINDROSE_WERROR)
  add_compile_options(-Werror)
endif()

# Declares the header-only library `target`, found by one of its headers.
function(windrose_headers target header)
  find_path(${target}_INCLUDE ${header} HINTS ${WINDROSE_HEADERS} NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  add_library(${target} INTERFACE)
  target_include_directories(${target} SYSTEM INTERFACE ${${target}_INCLUDE})
endfunction()

windrose_headers(multiprecision boost/multiprecision/cpp_int.hpp)
windrose_headers(json nlohmann/json.hpp)
target_compile_definitions(json INTERFACE JSON_NO_IO)

add_subdirectory(engine)
if(EMSCRIPTEN)
  add_subdirectory(wasm-glue)
endif()
