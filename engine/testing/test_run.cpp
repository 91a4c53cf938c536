#include "testing/test_run.hpp"

#include "registry/registry.hpp"
#include "testing/snapshot.hpp"

namespace windrose {

TestRun::TestRun(std::string_view language, std::string_view source, Settings settings) {
  const Language& found = *findLanguage(language);
  settings.dialect = found.findDialect(settings.dialect)->id;
  LoadResult result = loadSource(found, source, settings);
  if (const auto* refusal = std::get_if<Refusal>(&result)) FAIL(refusalMessage(*refusal, ""));
  machine = std::move(std::get<Loaded>(result).machine);
  err = std::get<Loaded>(result).notes;
}

TestRun::TestRun(const TestRun& other)
    : machine(other.machine->clone()), input(other.input), out(other.out), err(other.err) {}

Stop TestRun::advance(std::uint64_t ticks, const Watch* watch) {
  Host host{input, out, err, watch};
  const std::uint64_t goal = machine->tick() + ticks;
  Stop stop = Stop::Budget;
  do {
    stop = machine->advance(host, goal - machine->tick());
  } while (stop == Stop::Budget && machine->tick() < goal);
  return stop;
}

TestRun& TestRun::finish(std::string_view lastInput) {
  input.append(lastInput);
  input.close();
  REQUIRE(advance(100'000'000) == Stop::Ended);
  return *this;
}

int TestRun::exit() const { return machine->ending() ? static_cast<int>(machine->ending()->exit) : -1; }

std::string TestRun::snapshot() const { return snapshotOf(*machine, out, err); }

}  // namespace windrose
