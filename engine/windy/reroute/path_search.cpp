#include "windy/reroute/path_search.hpp"

#include <algorithm>
#include <climits>
#include <queue>

#include "windy/reroute/algorithms.hpp"

namespace windrose::windy::reroute {
namespace {

// Costs, where to cross a cell is 1.
constexpr int kArrowCost = 8, kDiagonalCost = 2, kJumpCost = 12, kQuoteCost = 8, kDisplaceCost = 30, kAskewTextCost = 5;
/// When the length is given, no course is shorter than another. A reward for each tick makes the search go deep.
constexpr int kTickReward = 4;

int distance(Spot a, Spot b) { return std::max(std::abs(a.x - b.x), std::abs(a.y - b.y)); }
bool isDiagonal(Heading wind) { return wind.dx != 0 && wind.dy != 0; }

struct Node {
  AbstractIp ip;
  int parent = kNone;
  /// What the parent's cell holds on this course.
  char32_t glyph = U' ';
  bool inserted = false;
  bool owesText = false;
  int ticks = 1;
  int cost = 0;
  /// The corners of a box around this cell and all before it.
  Spot least, most;
};

/// What a course may still do on a cell, in rising order.
enum class Room : std::uint8_t { None, Cross, Write };

class PathSearch {
 public:
  PathSearch(const Canvas& canvas, const Plan& plan, const Connector& connector, const InsertedText* text,
             Liberties liberties, int& work)
      : canvas_(canvas), plan_(plan), connector_(connector), text_(text), liberties_(liberties), work_(work) {}

  Search run() {
    const AbstractIp start = connector_.from.landing();
    if (isWalledIn()) return {{}, obstacle_};
    nodes_.push_back({.ip = start, .owesText = text_ != nullptr, .least = start.at, .most = start.at});
    offerLast();
    while (!open_.empty() && work_ > 0) {
      const int index = open_.top().second;
      open_.pop();
      --work_;
      if (isGoal(nodes_[index])) return {pathTo(index), {}};
      expand(index);
    }
    return {{}, obstacle_};
  }

 private:
  /// Whether no cell from which an IP could reach the anchor is open. To search would then try the whole canvas.
  bool isWalledIn() {
    if (!connector_.to) return false;
    for (const Heading wind : kHeadings) {
      if (!connector_.anyWind && wind != connector_.to->wind) continue;
      for (int jump = 0; jump <= int{liberties_.jumps && !connector_.to->stringMode}; ++jump) {
        const Spot before = AbstractIp{connector_.to->at, wind}.moved(-connector_.to->speed - jump).at;
        if (!canvas_.contains(before)) continue;
        if (!canvas_[before].fixed) return false;
        if (!obstacle_) obstacle_ = before;
      }
    }
    return true;
  }

  [[nodiscard]] bool isGoal(const Node& node) const {
    return !node.owesText && connector_.ticks.value_or(node.ticks) == node.ticks &&
           arrives(node.ip, connector_, canvas_, plan_);
  }

  Room roomAt(int index) {
    const Spot at = nodes_[index].ip.at;
    if (!canvas_.contains(at)) return Room::None;
    const Tile& tile = canvas_[at];
    if (tile.fixed || (!liberties_.displace && (tile.glyph != U' ' || tile.inserted))) {
      const int remaining = connector_.to ? distance(at, connector_.to->at) : 1;
      if (remaining < nearestObstacle_ && (remaining > 0 || !obstacle_)) obstacle_ = at;
      if (remaining > 0) nearestObstacle_ = std::min(nearestObstacle_, remaining);
      return Room::None;
    }
    Room room = tile.users > 0 && !liberties_.displace ? Room::Cross : Room::Write;
    int walked = 0;
    for (const Node* node = &nodes_[index]; node->parent != kNone; node = &nodes_[node->parent], ++walked) {
      const Node& earlier = nodes_[node->parent];
      if (at.x < earlier.least.x || at.x > earlier.most.x || at.y < earlier.least.y || at.y > earlier.most.y) break;
      if (earlier.ip.at == at) room = std::min(room, node->glyph == U' ' && !node->inserted ? Room::Cross : Room::None);
    }
    work_ -= walked / 64;
    return room;
  }

  /// Adds the node that follows `parent` if its cell holds `glyph`, and gives its index.
  int extend(int parent, char32_t glyph, int price, bool inserted = false) {
    Node node = nodes_[parent];
    const Tile& tile = canvas_[node.ip.at];
    const bool takesTile = tile.users > 0 && (glyph != U' ' || inserted || tile.glyph != U' ' || tile.inserted);
    // Cells before the text count double, so that it comes as early as it can.
    node.cost += (node.owesText && !inserted ? 2 : 1) + (glyph == tile.former && !inserted ? 0 : price);
    if (takesTile) node.cost += kDisplaceCost * (1 + tile.disputes);
    node.ip = moveOn(node.ip, inserted ? Op::Nop : decode(glyph, Version::V2), 0).landing();
    node.parent = parent;
    node.glyph = glyph;
    node.inserted = inserted;
    ++node.ticks;
    node.least = {std::min(node.least.x, node.ip.at.x), std::min(node.least.y, node.ip.at.y)};
    node.most = {std::max(node.most.x, node.ip.at.x), std::max(node.most.y, node.ip.at.y)};
    nodes_.push_back(node);
    return static_cast<int>(nodes_.size()) - 1;
  }

  /// Queues the newest node, unless it can lead nowhere.
  void offerLast() {
    const Node& node = nodes_.back();
    const AbstractIp& ip = node.ip;
    const int cells = connector_.to ? distance(ip.at, connector_.to->at) : 0;
    const int ticksLeft = connector_.ticks ? *connector_.ticks - node.ticks : 0;
    const bool isLate = connector_.ticks && cells > ticksLeft * (ip.speed + int{liberties_.jumps});
    if (isLate || (connector_.to && !canvas_.contains(ip.at))) return nodes_.pop_back();
    const bool isAimed = !connector_.to || ip.moved(cells).at == connector_.to->at;
    const int estimate =
        (connector_.ticks ? kTickReward * ticksLeft : cells / ip.speed) + (isAimed ? 0 : kArrowCost / 2);
    open_.emplace(-node.cost - estimate, static_cast<int>(nodes_.size()) - 1);
  }

  /// Tells apart the nodes that can go on in different ways. Speed is the same for all, so its bits are free.
  [[nodiscard]] std::uint64_t keyOf(const Node& node, Heading wind) const {
    const int cell = node.ip.at.y * canvas_.width() + node.ip.at.x;
    const int rest = ((wind.dy + 1) * 3 + wind.dx + 2) * 4 + int{node.ip.stringMode} * 2 + int{node.owesText};
    return static_cast<std::uint64_t>(connector_.ticks ? node.ticks : 0) << 32 |
           static_cast<std::uint64_t>(cell << 6 | rest);
  }

  void expand(int index) {
    const Node node = nodes_[index];
    const Room room = roomAt(index);
    if (room == Room::None || !expanded_.insert(keyOf(node, node.ip.wind))) return;
    const auto offer = [&](char32_t glyph, int price) {
      extend(index, glyph, price);
      offerLast();
    };
    if (!node.ip.stringMode || !connector_.to) offer(U' ', 0);
    if (room != Room::Write) return;
    if (node.owesText && node.ip.stringMode == connector_.from.ip.stringMode) layText(index);
    if (connector_.from.ip.stringMode) offer(U'"', kQuoteCost);
    if (node.ip.stringMode) return;
    if (liberties_.jumps) offer(U'#', kJumpCost);

    // After an arrow it does not matter how the IP came, so each cell's arrows are tried once.
    if (!expanded_.insert(keyOf(node, {}))) return;
    const char32_t former = canvas_[node.ip.at].former;
    for (std::size_t way = 0; way < kHeadings.size(); ++way) {
      const OpInfo& arrow = kOps[way];
      const bool wasHere = decode(former, Version::V2) == arrow.op;
      if (isDiagonal(kHeadings[way]) && !liberties_.diagonals) continue;
      const char32_t glyph = (plan_.prefersAscii && !arrow.aliases.empty() ? arrow.aliases : arrow.glyphs).front();
      if (kHeadings[way] == node.ip.wind && wasHere) continue;
      offer(wasHere ? former : glyph, kArrowCost + (isDiagonal(kHeadings[way]) ? kDiagonalCost : 0));
    }
  }

  void layText(int index) {
    const Heading wind = nodes_[index].ip.wind;
    if (!contains(text_->winds, wind)) return;
    const int askew = wind == connector_.from.ip.wind ? 0 : wind == kEast ? 1 : isDiagonal(wind) ? 3 : 2;
    const std::size_t kept = nodes_.size();
    for (std::size_t laid = 0; laid < text_->glyphs.size(); --work_) {
      const Room room = roomAt(index);
      const bool isCrossing = room != Room::None && canvas_[nodes_[index].ip.at].users > 0 && laid > 0;
      if (isCrossing && text_->mayHaveGaps && canvas_[nodes_[index].ip.at].glyph == U' ') {
        index = extend(index, U' ', 0);
      } else if (room == Room::Write) {
        index = extend(index, text_->glyphs[laid], laid == 0 ? askew * kAskewTextCost : 0, true);
        ++laid;
      } else {
        return nodes_.resize(kept);
      }
    }
    nodes_.back().owesText = false;
    offerLast();
  }

  [[nodiscard]] Path pathTo(int index) const {
    Path path;
    for (const Node* node = &nodes_[index]; node->parent != kNone; node = &nodes_[node->parent]) {
      const AbstractIp& ip = nodes_[node->parent].ip;
      path.push_back({ip.at, ip.wind, node->glyph, node->inserted});
    }
    std::reverse(path.begin(), path.end());
    return path;
  }

  const Canvas& canvas_;
  const Plan& plan_;
  const Connector& connector_;
  const InsertedText* text_;
  Liberties liberties_;
  int& work_;
  std::vector<Node> nodes_;
  /// The negated estimate of a whole course's cost, and its last node.
  std::priority_queue<std::pair<int, int>> open_;
  KeySet expanded_;
  std::optional<Spot> obstacle_;
  int nearestObstacle_ = INT_MAX;
};

}  // namespace

Search searchPath(const Canvas& canvas, const Plan& plan, const Connector& connector, const InsertedText* text,
                  Liberties liberties, int& work) {
  return PathSearch(canvas, plan, connector, text, liberties, work).run();
}

bool arrives(const AbstractIp& ip, const Connector& connector, const Canvas& canvas, const Plan& plan) {
  if (connector.to)
    return ip.at == connector.to->at && ip.stringMode == connector.to->stringMode &&
           (connector.anyWind || ip.wind == connector.to->wind);
  if (canvas.contains(ip.at)) return false;
  return noneOf(plan.accesses, [&](const Access& access) { return access.writesAheadOf(ip); });
}

}  // namespace windrose::windy::reroute
