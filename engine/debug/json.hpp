#pragma once

// The debugger's descriptions as JSON; wasm-glue/src/debug-types.ts gives their shapes.

#include "core/json.hpp"
#include "debug/session.hpp"
#include "debug/timetable.hpp"
#include "debug/trace.hpp"

namespace windrose::debug {

Json describeOutcome(const Outcome& outcome, const EventFormatter& formatter);
Json describeFamily(const Family& family, const EventFormatter& formatter);
Json describeVisits(const Visits& visits, bool details, const EventFormatter& formatter);
/// All but the arrivals, which can be too many to send as text.
Json describeTrace(const Trace& trace, const EventFormatter& formatter);
Json describeTimetable(const Timetable& timetable, const EventFormatter& formatter);
/// Trails, the events of the last tick, and the hint if the pointers are lost.
Json describeRecent(Session& session);
/// Sets `changed` on the slots of `described` that the last tick changed.
void markChanges(Json& described, Session& session, std::size_t pointerIndex);

}  // namespace windrose::debug
