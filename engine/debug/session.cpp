#include "debug/session.hpp"

namespace windrose::debug {

Session::Session(const Language& language, std::string_view source, const Settings& settings) {
  LoadResult result = loadSource(language, source, settings);
  if (auto* loaded = std::get_if<Loaded>(&result)) {
    machine_ = std::move(loaded->machine);
    err_ = std::move(loaded->notes);
    advance(0);  // A step limit of 0 has run out already.
  } else {
    const Refusal& refusal = std::get<Refusal>(result);
    refused_ = Ending{refusal.exit, refusal.reason};
    err_ = refusalMessage(refusal, "");
  }
}

Stop Session::advance(std::uint64_t ticks) {
  Host host{input_, out_, err_};
  return machine_ ? machine_->advance(host, ticks) : Stop::Ended;
}

}  // namespace windrose::debug
