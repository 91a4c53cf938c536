# Each folder is one library of all its sources, linked to the folders it may import from.
function(windrose_folder name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/engine/${name}/(.*/)?tests/")
  add_library(windrose_${name} STATIC ${sources})
  target_include_directories(windrose_${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(windrose_${name} PUBLIC ${ARGN})
endfunction()

windrose_folder(core multiprecision json)
windrose_folder(debug windrose_core)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS registry/languages.def)
file(STRINGS registry/languages.def languages REGEX "^WINDROSE_LANGUAGE")
list(TRANSFORM languages REPLACE "WINDROSE_LANGUAGE\\((.*)\\)" "\\1")
foreach(language IN LISTS languages)
  windrose_folder(${language} windrose_core)
endforeach()
list(TRANSFORM languages PREPEND windrose_)
if(EMSCRIPTEN)
  # Only the default language is worth a larger download for its last bit of speed.
  list(SUBLIST languages 1 -1 guests)
  set_property(TARGET ${guests} APPEND PROPERTY COMPILE_OPTIONS -Os)
endif()

# The page has to download the engine, so in WebAssembly the code that no run spends its time in is compiled for size.
# A source that is not listed is compiled for speed.
set(cold_sources
  cases/case.cpp cases/outline.cpp cases/wording.cpp
  core/json.cpp core/language.cpp core/limits.cpp
  debug/*.cpp
  wierd/analysis.cpp wierd/language.cpp wierd/reachability.cpp
  wildfire/analysis.cpp wildfire/language.cpp
  windmill/analysis.cpp windmill/compiler.cpp windmill/expression.cpp windmill/language.cpp windmill/lexer.cpp
  windmill/program.cpp
  windy/analysis/*.cpp windy/chores/*.cpp windy/drift.cpp windy/language.cpp windy/messages.cpp
  windy/metrics.cpp windy/turn.cpp
  windy/fast/assembler.cpp windy/fast/trace.cpp windy/fast/tracer.cpp
  windy/fast/wasm/cells.cpp windy/fast/wasm/code.cpp windy/fast/wasm/generator.cpp windy/fast/wasm/instructions.cpp
  windy/fast/wasm/loop_nest.cpp windy/fast/wasm/module_cache.cpp)
foreach(entry IN LISTS cold_sources)
  file(GLOB sources CONFIGURE_DEPENDS ${entry})
  if(NOT sources)
    message(FATAL_ERROR "cold_sources lists ${entry}, but there is no such file")
  elseif(EMSCRIPTEN)
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -Oz)
  endif()
endforeach()
if(EMSCRIPTEN)
  # A breakpoint's condition may be tested in every lap of a loop, and -Oz would inline none of that.
  set_source_files_properties(debug/breakpoint_matcher.cpp PROPERTIES COMPILE_OPTIONS -Os)
  # Runs do spend time in these, but they have no tight loop that would gain from being unrolled or copied.
  set_source_files_properties(
    core/big/decimal.cpp core/integer.cpp windy/limit_checks.cpp windy/machine.cpp
    windy/fast/assumptions.cpp windy/fast/executor.cpp windy/fast/lockstep_steps.cpp windy/fast/stack_ops.cpp
    PROPERTIES COMPILE_OPTIONS -Os)
endif()

# Under Spectre mitigations many processors mispredict nearly every jump through a table, which makes an interpreter's
# switch three times as slow as a tree of comparisons. Elsewhere the tree loses little.
target_compile_options(windrose_windy PRIVATE -fno-jump-tables)
set_property(SOURCE debug/breakpoint_matcher.cpp APPEND PROPERTY COMPILE_OPTIONS -fno-jump-tables)

windrose_folder(registry ${languages})
set_source_files_properties(registry/registry.cpp PROPERTIES COMPILE_DEFINITIONS WINDROSE_VERSION="${PROJECT_VERSION}")
windrose_folder(cases windrose_registry)

# A registry of only some languages, for one of the page's engines. Its own list shadows registry/languages.def.
function(windrose_partial_registry part)
  list(TRANSFORM ARGN REPLACE "windrose_(.*)" "WINDROSE_LANGUAGE(\\1)\n" OUTPUT_VARIABLE lines)
  string(CONCAT lines ${lines})
  file(GENERATE OUTPUT ${part}/registry/languages.def CONTENT "${lines}")
  add_library(windrose_registry_${part} STATIC registry/registry.cpp)
  target_include_directories(windrose_registry_${part} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${part})
  target_link_libraries(windrose_registry_${part} PUBLIC ${ARGN})
endfunction()

if(EMSCRIPTEN)
  list(GET languages 0 default)
  windrose_partial_registry(default ${default})
  windrose_partial_registry(guests ${guests})
endif()

add_subdirectory(cli)
if(WINDROSE_FUZZ)
  add_subdirectory(fuzz)
endif()

if(WINDROSE_TESTS)
  windrose_headers(doctest doctest/doctest.h)
  file(GLOB_RECURSE tests CONFIGURE_DEPENDS *_test.cpp testing/*.cpp)
  add_executable(engine_tests ${tests})
  set_source_files_properties(windy/tests/route_law_test.cpp PROPERTIES COMPILE_DEFINITIONS WINDROSE_ROOT="${PROJECT_SOURCE_DIR}")
  # The code under test stays optimised; optimising the tests themselves only slows the build.
  target_compile_options(engine_tests PRIVATE -O0)
  target_link_libraries(engine_tests PRIVATE windrose_debug windrose_registry doctest)
endif()
