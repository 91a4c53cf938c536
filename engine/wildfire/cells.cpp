#include "wildfire/cells.hpp"

#include <algorithm>

#include "core/utf8.hpp"

namespace windrose::wildfire {

Cells::Cells(std::string_view text) {
  const auto loaded = makeMetered<Text>();
  loaded->cells.reserve(text.size());
  loaded->starts.push_back(0);
  bool inComment = false;
  while (!text.empty()) {
    const Decoded next = decodeFirst(text);
    text.remove_prefix(next.length);
    if (next.codePoint == '\n') {
      loaded->starts.push_back(static_cast<std::uint32_t>(loaded->cells.size()));
      inComment = false;
    } else if (next.codePoint == '#') {
      inComment = true;
    } else if (!inComment) {
      loaded->cells.push_back(next.codePoint);
    }
  }
  loaded->starts.push_back(static_cast<std::uint32_t>(loaded->cells.size()));
  chunks_.assign(loaded->cells.size() / kChunkSize + 1, makeMetered<Chunk>());
  text_ = loaded;
}

std::optional<Position> Cells::findLast(char32_t character) const {
  const std::size_t index = std::u32string_view(text_->cells.data(), text_->cells.size()).rfind(character);
  if (index == std::u32string_view::npos) return std::nullopt;
  const auto nextLine = std::upper_bound(text_->starts.begin(), text_->starts.end(), index);
  return Position{static_cast<std::int64_t>(index - nextLine[-1]) + 1, nextLine - text_->starts.begin()};
}

Mark Cells::markAt(Position at) const {
  if (const std::size_t index = indexOf(at); index != kOutside) return markOf(index);
  const Integer mark = outside_.get(at.point());
  return mark == kBlank ? Mark::None : static_cast<Mark>(mark.small());
}

void Cells::mark(Position at, Mark mark) {
  const std::size_t index = indexOf(at);
  if (index == kOutside) {
    outside_.put(at.point(), static_cast<std::int64_t>(mark));
    return;
  }
  std::shared_ptr<Chunk>& chunk = chunks_[index / kChunkSize];
  if (chunk.use_count() > 1) chunk = makeMetered<Chunk>(*chunk);
  (*chunk)[index % kChunkSize] = mark;
}

std::size_t Cells::footprint() const {
  return bytesOf(text_->cells) + bytesOf(text_->starts) + bytesOf(chunks_) + chunks_.size() * sizeof(Chunk) +
         outside_.footprint();
}

}  // namespace windrose::wildfire
