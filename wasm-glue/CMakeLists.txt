file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(cases|reroute).cpp$")
add_library(bindings OBJECT ${sources})
target_link_libraries(bindings PUBLIC windrose_debug)
target_compile_options(bindings PRIVATE -Oz)
# src/instance.ts fetches or reads the .wasm itself, so the web flavour of the loader serves Node and workers too.
target_link_options(bindings PUBLIC
  --bind --no-entry -sWASM_BIGINT -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
  -sINCOMING_MODULE_JS_API=instantiateWasm,onRuntimeInitialized -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=1MB
  -sALLOW_TABLE_GROWTH)
# The functions that are called most get the shortest numbers, which saves over a kilobyte. And a long function stays
# out of its only caller: V8 compiles a function whole at its first call, and again once it is hot, so a few huge ones
# would make a first run wait for code that it never uses.
target_link_options(bindings PUBLIC
  -sBINARYEN_EXTRA_PASSES=--reorder-functions,--one-caller-inline-max-function-size=200)

# Only the whole library has edits along the route, and the judge of cases. The page loads it when one is needed.
add_executable(engine cases.cpp reroute.cpp)
target_compile_options(engine PRIVATE -Oz)
target_link_libraries(engine PRIVATE bindings windrose_cases windrose_registry)

# The page's two engines, so that a visitor downloads only the one in use.
foreach(part IN ITEMS default guests)
  add_executable(engine_${part})
  target_link_libraries(engine_${part} PRIVATE bindings windrose_registry_${part})
  set_target_properties(engine_${part} PROPERTIES OUTPUT_NAME engine RUNTIME_OUTPUT_DIRECTORY ${part})
endforeach()

# The fast path's tests, for Node: only there can they run the code that it generates.
set(engine ${PROJECT_SOURCE_DIR}/engine)
file(GLOB fast_path_tests CONFIGURE_DEPENDS ${engine}/windy/fast/tests/*_test.cpp ${engine}/windy/fast/wasm/tests/*.cpp)
add_executable(generated_tests EXCLUDE_FROM_ALL
  ${fast_path_tests} ${engine}/testing/snapshot.cpp ${engine}/testing/test_run.cpp compiler.cpp)
set_target_properties(generated_tests PROPERTIES SUFFIX .js RUNTIME_OUTPUT_DIRECTORY tests)
file(GENERATE OUTPUT tests/package.json CONTENT [[{"type": "commonjs"}]])
target_include_directories(generated_tests SYSTEM PRIVATE ${WINDROSE_HEADERS})
target_link_libraries(generated_tests PRIVATE windrose_registry_default)
# With exceptions, Emscripten would spend a minute on building a second libc++. Without them a failed check cannot leave
# its case, so it ends the run, by the hook meant for a debugger.
target_compile_options(generated_tests PRIVATE -O1 -DDOCTEST_CONFIG_NO_EXCEPTIONS
  -DDOCTEST_CONFIG_NO_EXCEPTIONS_BUT_WITH_ALL_ASSERTS -DDOCTEST_CONFIG_NO_POSIX_SIGNALS
  "-DDOCTEST_IS_DEBUGGER_ACTIVE()=true" "-DDOCTEST_BREAK_INTO_DEBUGGER()=__builtin_trap()")
target_link_options(generated_tests PRIVATE
  -O1 -sENVIRONMENT=node -sEXIT_RUNTIME -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sALLOW_TABLE_GROWTH -sTOTAL_STACK=1MB)
