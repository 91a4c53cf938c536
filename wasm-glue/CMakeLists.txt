file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(engine ${sources})
target_link_libraries(engine PRIVATE windrose_debug windrose_registry)
target_compile_options(engine PRIVATE -Oz)
# src/index.ts fetches or reads the .wasm itself, so the web flavour of the loader serves Node and workers too.
target_link_options(engine PRIVATE
  --bind --no-entry -sWASM_BIGINT -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
  -sINCOMING_MODULE_JS_API=instantiateWasm,onRuntimeInitialized -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=1MB)
