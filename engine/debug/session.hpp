#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/language.hpp"

namespace windrose::debug {

/// A program with its streams, from loading to its end. A source that is refused is a session that has ended at tick 0.
class Session {
 public:
  Session(const Language& language, std::string_view source, const Settings& settings);

  /// Runs at most `ticks` ticks.
  Stop advance(std::uint64_t ticks);

  [[nodiscard]] Input& input() { return input_; }
  /// What has been written since the last call.
  std::string takeOutput() { return std::exchange(out_, {}); }
  std::string takeErrors() { return std::exchange(err_, {}); }

  /// Null if the source was refused.
  [[nodiscard]] const Machine* machine() const { return machine_.get(); }
  [[nodiscard]] std::uint64_t tick() const { return machine_ ? machine_->tick() : 0; }
  [[nodiscard]] const std::optional<Ending>& ending() const { return machine_ ? machine_->ending() : refused_; }

 private:
  std::unique_ptr<Machine> machine_;
  std::optional<Ending> refused_;
  Input input_;
  std::string out_;
  std::string err_;
};

}  // namespace windrose::debug
