#include "debug/start.hpp"

namespace windrose::debug {
namespace {

class RefusedMachine final : public Machine {
 public:
  explicit RefusedMachine(const Refusal& refusal) : Machine({}) { endAtOnce({refusal.exit, refusal.reason}); }

  [[nodiscard]] std::unique_ptr<Machine> clone() const override { return std::make_unique<RefusedMachine>(*this); }
  [[nodiscard]] std::size_t footprint() const override { return 0; }
  [[nodiscard]] std::size_t pointerCount() const override { return 0; }
  [[nodiscard]] PointerView pointer(std::size_t /*index*/) const override { return {}; }
  [[nodiscard]] MemoryView memory(std::size_t /*pointerIndex*/, Range /*range*/) const override { return {}; }
  [[nodiscard]] CellView cell(const Point& /*at*/) const override { return {}; }

 private:
  Stop run(Host& /*host*/, Progress& /*progress*/, std::uint64_t /*until*/) override { return Stop::Ended; }
};

}  // namespace

Loaded startRun(const Language& language, std::string_view source, const Settings& settings) {
  LoadResult result = loadSource(language, source, settings);
  const auto* refusal = std::get_if<Refusal>(&result);
  Loaded loaded = refusal != nullptr ? Loaded{std::make_unique<RefusedMachine>(*refusal), refusalMessage(*refusal, "")}
                                     : std::move(std::get<Loaded>(result));
  // A step limit of 0 has run out already.
  const Input input;
  std::string unused;
  Host host{input, unused, unused};
  loaded.machine->advance(host, 0);
  return loaded;
}

}  // namespace windrose::debug
