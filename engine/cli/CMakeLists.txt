file(GLOB sources CONFIGURE_DEPENDS *.cpp authoring/*.cpp debugger/*.cpp links/*.cpp)
add_executable(windy ${sources})
target_link_libraries(windy PRIVATE windrose_cases windrose_debug windrose_registry)

if(EMSCRIPTEN)
  target_sources(windy PRIVATE system/wasi.cpp)
  # Every run has to load the module, and none spends its time in these.
  list(FILTER sources INCLUDE REGEX "/engine/cli/(authoring|links)/")
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -Oz)
  set_target_properties(windy PROPERTIES SUFFIX .wasm)
  target_link_options(windy PRIVATE
    -sSTANDALONE_WASM -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=2MB -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=1MB)
else()
  target_sources(windy PRIVATE system/posix.cpp)
  # Loading the C++ library would take longer than most runs do, and tie the command to this system's version of it.
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" can_link_statically)
  if(can_link_statically AND NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
    target_link_options(windy PRIVATE -static-libstdc++ -static-libgcc)
  endif()
  install(TARGETS windy)
endif()
