# libFuzzer steers by the coverage of what it is linked to. Tracing comparisons too would halve its speed, and finds
# little where an instruction is one character.
foreach(library windrose_core windrose_debug ${languages})
  target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endforeach()

foreach(name language fast_path)
  add_executable(fuzz_${name} ${name}.cpp ../testing/snapshot.cpp)
  target_link_libraries(fuzz_${name} PRIVATE windrose_debug windrose_registry)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
