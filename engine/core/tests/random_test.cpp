#include "core/random.hpp"

#include <doctest/doctest.h>

TEST_CASE("seed 0 starts with the reference's first word") { CHECK(windrose::Random(0).next() == 0xA79A3B6C); }
