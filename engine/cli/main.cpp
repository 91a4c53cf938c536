#include "cli/options.hpp"
#include "cli/run.hpp"

int main(int argc, char** argv) {
  const auto parsed = windrose::cli::parseCommandLine(argc, argv);
  const auto* options = std::get_if<windrose::cli::Options>(&parsed);
  return options != nullptr ? windrose::cli::run(*options) : *std::get_if<int>(&parsed);
}
