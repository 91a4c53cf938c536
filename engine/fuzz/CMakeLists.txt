# The whole build must have -fsanitize=fuzzer-no-link, which scripts/fuzz.js gives it.
foreach(name language fast_path)
  add_executable(fuzz_${name} ${name}.cpp ../testing/snapshot.cpp)
  target_link_libraries(fuzz_${name} PRIVATE windrose_debug windrose_registry)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
