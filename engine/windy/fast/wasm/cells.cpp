#include "windy/fast/wasm/cells.hpp"

#include "core/grid_layout.hpp"
#include "windy/fast/wasm/frame.hpp"

namespace windrose::windy::fast::wasm {
namespace {

constexpr int kX = 0, kY = 1;
constexpr int kLast = Page::kSide - 1;

class CellFinder {
 public:
  CellFinder(const Instruction& step, Locals& locals, Code& code)
      : locals_(locals),
        code_(code),
        isPut_(step.kind == Kind::Put),
        at_{locals.of(step.a), locals.of(step.b)},
        along_(locals.isConstant(step.a) ? kY : kX),
        staysOnLine_(locals.isConstant(step.a) || locals.isConstant(step.b)),
        line_(locals.lines < frame.lines.size() ? &frame.lines[locals.lines++] : nullptr) {}

  /// Sets `address` to that of the cell, `value` to its word, which is that of a small value, and for a Put `page` to
  /// its page. If the page stores no such cell it jumps to `missing`.
  void find(Code::Label missing) {
    code_.beginBlock(kCellFound);
    if (line_ != nullptr) findInLine();
    checkMarks();
    findPage();
    findInPage(missing);
    if (line_ != nullptr) keepLine();
    code_.end();
    code_.set(locals_.value, locals_.address.load(Size::I64));
    slowIf(locals_.value.narrow() & 1);
  }

 private:
  void slowIf(const Expression& condition) { code_.jumpIf(condition, kSlowPath); }

  [[nodiscard]] Expression offset(int axis) const { return at_[axis].narrow() & kLast; }
  [[nodiscard]] Expression lineStart() const { return at_[along_] & -Page::kSide; }
  [[nodiscard]] Expression width() const { return locals_.page.load(Size::Short, GridLayout::kWidth); }
  [[nodiscard]] Expression index() const { return locals_.page.load(Size::I32, GridLayout::kIndex + kBegin); }

  /// The bytes from the line's first cell to this one.
  [[nodiscard]] Expression bytesAlong() const {
    return along_ == kX ? offset(kX) << 3 : offset(kY) * Expression::at(Size::I32, &line_->stride);
  }

  [[nodiscard]] Expression isInBounds(int axis) const {
    const Span& span = frame.bounds[isPut_ ? 1 : 0][axis];
    return Expression::at(Size::I64, &span.length).isAbove(at_[axis] - Expression::at(Size::I64, &span.start));
  }

  void findInLine() {
    code_.beginBlock(kDone);
    code_.jumpIf(lineStart().differsFrom(Expression::at(Size::I64, &line_->start)), kDone);
    if (!staysOnLine_) code_.jumpIf(at_[kY].differsFrom(Expression::at(Size::I64, &line_->across)), kDone);
    code_.set(locals_.address, Expression::at(Size::I32, &line_->cells) + bytesAlong());
    if (isPut_) code_.set(locals_.page, Expression::at(Size::I32, &line_->page));
    code_.jump(kCellFound);
    code_.end();
  }

  void checkMarks() {
    code_.beginIf(isInBounds(kY));
    code_.beginIf(isInBounds(kX));
    const Expression place = (at_[kY].narrow() & (MarkFilter::kHeight - 1)) * MarkFilter::kWidth +
                             (at_[kX].narrow() & (MarkFilter::kWidth - 1));
    slowIf((Expression::at(Size::I32, &frame.filter) + place).load(Size::Byte) &
           (isPut_ ? MarkFilter::kAny : MarkFilter::kVariable));
    code_.end();
    code_.end();
  }

  void findPage() {
    const Expression pageColumn = at_[kX] >> Page::kShift;
    const Expression pageRow = at_[kY] >> Page::kShift;
    const Expression hash = pageColumn.narrow() + pageRow.narrow() * GridLayout::kRowFactor;
    const Expression& entry = locals_.address;
    code_.set(entry, (hash & Expression::at(Size::I32, &frame.cacheMask)) * GridLayout::kEntrySize +
                         Expression::at(Size::I32, &frame.cache));
    slowIf(entry.load(Size::I64, GridLayout::kColumn).differsFrom(pageColumn));
    slowIf(entry.load(Size::I64, GridLayout::kRow).differsFrom(pageRow));
    code_.set(locals_.page, entry.load(Size::I32, isPut_ ? GridLayout::kWritable : GridLayout::kPage));
    if (isPut_) slowIf(locals_.page.equals(0));
  }

  void findInPage(Code::Label missing) {
    // Of the pages that are not tables, only the empty one has no index. Lists and packed pages are left to the runner.
    code_.beginIf(width().equals(0));
    code_.jumpIf(index().equals(locals_.page.load(Size::I32, GridLayout::kIndex + kEnd)), missing);
    code_.jump(kSlowPath);
    code_.end();

    const Expression& address = locals_.address;
    code_.set(address, index());
    code_.set(locals_.column, (address + (offset(kX) << 1)).load(Size::Byte, kX));
    code_.set(locals_.row, (address + (offset(kY) << 1)).load(Size::Byte, kY));
    code_.jumpIf((locals_.column | locals_.row) < 0, missing);
    code_.set(address, locals_.page.load(Size::I32, GridLayout::kCells + kBegin) +
                           ((locals_.row * width() + locals_.column) << 3));
  }

  /// Keeps the line if no mark can be on it, and if the table has all its cells, in which case the last is number 63.
  void keepLine() {
    code_.jumpIf(isInBounds(along_ == kX ? kY : kX), kCellFound);
    code_.jumpIf(index().load(Size::Byte, 2 * kLast + along_).differsFrom(kLast), kCellFound);
    code_.storeAt(&line_->start, lineStart());
    if (!staysOnLine_) code_.storeAt(&line_->across, at_[kY]);
    if (along_ == kY) code_.storeAt(&line_->stride, width() << 3);
    code_.storeAt(&line_->cells, locals_.address - bytesAlong());
    if (isPut_) code_.storeAt(&line_->page, locals_.page);
  }

  Locals& locals_;
  Code& code_;
  const bool isPut_;
  const std::array<Expression, 2> at_;
  /// The axis along which the program is likely to move, and whether the other coordinate is a constant.
  const int along_;
  const bool staysOnLine_;
  Line* const line_;
};

}  // namespace

void writeGet(const Instruction& step, Locals& locals, Code& code) {
  code.set(locals.value, Expression::constant(Type::I64, 2 * kBlank));
  code.beginBlock(kCellRead);
  CellFinder(step, locals, code).find(kCellRead);
  code.end();
  code.set(locals.value, locals.value >> 1);
}

void writePut(const Instruction& step, Locals& locals, Code& code) {
  CellFinder(step, locals, code).find(kSlowPath);
  // A page counts its cells that are not blank, and is removed with the last.
  const Expression stored = locals.of(step.c);
  const Expression& used = locals.row;
  code.set(used, locals.value.equals(2 * kBlank) - stored.equals(kBlank));
  code.beginIf(used);
  code.set(used, used + locals.page.load(Size::I32, GridLayout::kUsed));
  code.jumpIf(used.equals(0), kSlowPath);
  code.store(locals.page, GridLayout::kUsed, used);
  code.end();
  code.store(locals.address, 0, stored << 1);
}

}  // namespace windrose::windy::fast::wasm
