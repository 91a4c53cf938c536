#pragma once

// The engine's descriptions as JSON; wasm-glue/src/types.ts gives their shapes. Integers travel as decimal strings,
// since a JSON number would round them.

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "core/language.hpp"

namespace windrose {

using Json = nlohmann::json;

void to_json(Json& json, const Heading& heading);
void to_json(Json& json, const Point& point);
void to_json(Json& json, const Ending& ending);
void to_json(Json& json, const MemoryView& memory);
void to_json(Json& json, const Language& language);
/// All but the route, which can be too long to send as text.
void to_json(Json& json, const Analysis& analysis);
Json describeComposed(const Composed& composed);

/// A window on the pointers, each with `slots` slots of its memory around the one in use.
Json describePointers(const Machine& machine, Range range, std::size_t slots);
/// The cells of a rectangle that the run has changed, placed from its corner.
Json describeChanges(const Machine& machine, const Point& corner, int width, int height);

/// Bytes that are not UTF-8, which a message may quote from a source, become U+FFFD.
std::string toText(const Json& json);

}  // namespace windrose
