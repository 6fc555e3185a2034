#ifndef PDAGEN_DETAIL_INDENTATION_HPP
#define PDAGEN_DETAIL_INDENTATION_HPP

#include "../base.hpp"

#include <string_view>
#include <vector>

namespace pdagen::detail {

/// Every stack of open blocks so far, each as one number; `none` is the empty stack. Equal stacks are stored once.
class Blocks {
public:
  enum class Change { same, indent, dedent, mismatch };

  /// Takes a stack one step towards a line that begins with these blanks.
  Change follow(Index& stack, std::string_view blanks) {
    for (;;) {
      if (blanks == blanks_of(stack)) return Change::same;
      if (extends(blanks, blanks_of(stack))) {
        stack = push(stack, blanks, true);
        return Change::indent;
      }
      const Block top = blocks_[stack];
      if (extends(blanks, blanks_of(top.below))) {
        stack = push(top.below, blanks, top.has_dedent);
        return Change::mismatch;
      }
      stack = top.below;
      if (top.has_dedent) return Change::dedent;
    }
  }

  /// Closes blocks up to one that has a DEDENT, and tells whether there was one.
  bool close(Index& stack) const {
    while (stack != none) {
      const Block& top = blocks_[stack];
      stack = top.below;
      if (top.has_dedent) return true;
    }
    return false;
  }

  // Where recovery adds or drops an INDENT or a DEDENT, these keep the later ones in step with the parser.

  /// A block that is indented no further than the one around it, and so ends with that.
  Index with_extra_block(Index stack) { return push(stack, blanks_of(stack), true); }
  /// The innermost block then ends with no DEDENT.
  Index without_dedent(Index stack) {
    return stack == none ? none : push(blocks_[stack].below, blanks_of(stack), false);
  }

private:
  struct Block {
    std::string_view blanks;
    bool has_dedent;
    Index below, first_above, sibling;
  };

  static bool extends(std::string_view longer, std::string_view shorter) {
    return longer.size() > shorter.size() && longer.substr(0, shorter.size()) == shorter;
  }
  std::string_view blanks_of(Index stack) const { return stack == none ? std::string_view() : blocks_[stack].blanks; }

  Index push(Index below, std::string_view blanks, bool has_dedent) {
    Index& first = below == none ? first_at_bottom_ : blocks_[below].first_above;
    for (Index known = first; known != none; known = blocks_[known].sibling)
      if (blocks_[known].blanks == blanks && blocks_[known].has_dedent == has_dedent) return known;
    const Block added{blanks, has_dedent, below, none, first};
    first = static_cast<Index>(blocks_.size());
    blocks_.push_back(added);
    return static_cast<Index>(blocks_.size() - 1);
  }

  std::vector<Block> blocks_;
  Index first_at_bottom_ = none;
};

/// Finds the blanks and tabs that begin a token's line. Asked in the order of the text, it reads no byte twice.
class LineStarts {
public:
  explicit LineStarts(const Byte* text) : text_(text), asked_(text), line_(text) {}

  std::string_view blanks_before(const Byte* token) {
    if (token < asked_) asked_ = line_ = text_;
    const Byte* p = token;
    while (p != asked_ && p[-1] != '\n' && p[-1] != '\r') --p;
    if (p != asked_ || (p != text_ && (p[-1] == '\n' || p[-1] == '\r'))) line_ = p;
    asked_ = token;
    for (p = line_; p != token && (*p == ' ' || *p == '\t');) ++p;
    return {reinterpret_cast<const char*>(line_), static_cast<std::size_t>(p - line_)};
  }

private:
  const Byte *text_, *asked_, *line_;
};

} // namespace pdagen::detail

#endif
