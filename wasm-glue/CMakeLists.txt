file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(cases|reroute).cpp$")
add_library(bindings OBJECT ${sources})
target_link_libraries(bindings PUBLIC windrose_debug)
target_compile_options(bindings PRIVATE -Oz)
# src/instance.ts fetches or reads the .wasm itself, so the web flavour of the loader serves Node and workers too.
target_link_options(bindings PUBLIC
  --bind --no-entry -sWASM_BIGINT -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
  -sINCOMING_MODULE_JS_API=instantiateWasm,onRuntimeInitialized -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=1MB)

# Only the whole library has edits along the route, and the judge of cases. The page loads it when one is needed.
add_executable(engine cases.cpp reroute.cpp)
target_compile_options(engine PRIVATE -Oz)
target_link_libraries(engine PRIVATE bindings windrose_cases windrose_registry)

# The page's two engines, so that a visitor downloads only the one in use.
foreach(part IN ITEMS default guests)
  add_executable(engine_${part})
  target_link_libraries(engine_${part} PRIVATE bindings windrose_registry_${part})
  # The functions that are called most get the shortest numbers, which saves over a kilobyte.
  target_link_options(engine_${part} PRIVATE -sBINARYEN_EXTRA_PASSES=--reorder-functions)
  set_target_properties(engine_${part} PROPERTIES OUTPUT_NAME engine RUNTIME_OUTPUT_DIRECTORY ${part})
endforeach()
