#pragma once

// The debugger's descriptions as JSON; wasm-glue/src/debug-types.ts gives their shapes.

#include "core/json.hpp"
#include "debug/session.hpp"

namespace windrose::debug {

Json describeOutcome(const Outcome& outcome, const EventFormatter& formatter);
Json describeFamily(const Family& family, const EventFormatter& formatter);
/// Trails, the events of the last tick, and the hint if the pointers are lost.
Json describeRecent(Session& session);
/// Sets `changed` on the slots of `described` that the last tick changed.
void markChanges(Json& described, Session& session, std::size_t pointerIndex);

}  // namespace windrose::debug
