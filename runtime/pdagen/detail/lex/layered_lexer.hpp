#ifndef PDAGEN_DETAIL_LAYERED_LEXER_HPP
#define PDAGEN_DETAIL_LAYERED_LEXER_HPP

#include "indentation.hpp"
#include "inputs.hpp"

#include <array>
#include <utility>

namespace pdagen::detail {

/// What `%indent` keeps track of.
struct Layout {
  Index brackets = 0, blocks = none;
  Byte at_line_start = 0; ///< No token has come since the last NEWLINE that was kept.
};

/// Equal for places in a text from which all goes on alike, and less for an earlier one.
using CutIdentity = std::array<Index, 8>;

/// A lexer with what lies between it and the parser: indentation, soft tokens that give way, and the skips that
/// conditions test. See "Note: lexers". A token that has no role in any of these costs one look-up more.
template <class Inner> class LayeredLexer {
public:
  using Position = const Byte*;
  struct State {
    Layout layout, before; ///< After the last token, and before it if it has a role.
    Position gap;          ///< Where the token before the last ended.
    ModeStack gap_modes;
    Index given_way; ///< How many soft tokens have, where the last token begins.
    bool misindented;
  };
  struct Saved {
    typename Inner::Saved inner;
    State state;
  };

  explicit LayeredLexer(const TokenSource& source)
      : inner_(lexer_of<Inner>(source)), roles_(source.scanner_tables.roles),
        end_token_(source.scanner_tables.terminal_count), newline_(source.scanner_tables.newline),
        indent_(source.scanner_tables.indent), dedent_(source.scanner_tables.dedent), text_(scanner().rewind()),
        lines_(text_) {}

  /// Goes back to the state before the first token, and gives where to advance from.
  Position rewind() {
    now_ = {};
    now_.layout.at_line_start = indent_ != none ? 1 : 0;
    return scanner().rewind();
  }
  Cursor<Position> start() { return advance(rewind()); }
  static Position finish(Cursor<Position> next) { return next.position; }
  template <Index> static Position finish(Cursor<Position> next) { return next.position; }

  PDAGEN_NOINLINE Cursor<Position> advance(Position p) {
    now_.gap = p;
    now_.gap_modes = scanner().modes();
    const Cursor<Position> next = whole_token(p);
    return PDAGEN_LIKELY(!has_role(next.token)) ? next : with_layers(next, 0);
  }

  Index begin_offset() const { return inner_.begin_offset(); }
  Index end_offset(Position end) const { return inner_.end_offset(end); }
  Saved save() const { return {inner_.save(), now_}; }
  void restore(const Saved& saved) {
    inner_.restore(saved.inner);
    now_ = saved.state;
  }
  LexicalFault fault() const { return now_.misindented ? LexicalFault::misindented : inner_.fault(); }
  Scanner& scanner() { return inner_.scanner(); }

  PDAGEN_INLINE bool is_soft(Index token) const { return (role_of(token) & Role::soft) != 0; }

  /// What comes in place of the last token, which is soft. It fails if nothing else matches there.
  PDAGEN_NOINLINE Cursor<Position> give_way() {
    now_.layout = now_.before;
    scanner().unread(begin());
    const Cursor<Position> next = scanner().give_way(begin(), now_.given_way + 1);
    if (next.token == skipped) return with_layers(whole_token(next.position), 0);
    return next.token > end_token_ ? Cursor<Position>{nullptr, none} : with_layers(next, now_.given_way + 1);
  }

  /// The bits of the tested skips that lie before the last token.
  Index skips() { return skips_between(gap_modes(), gap_offset(), begin_offset()); }
  // The same in two steps, for a token that is long past.
  Index gap_offset() const { return end_offset(now_.gap); }
  ModeStack gap_modes() const { return now_.gap_modes; }
  Index skips_between(ModeStack modes, Index gap, Index token_begin) {
    return gap == token_begin ? 0 : scanner().skips_between(modes, at_offset(gap), at_offset(token_begin));
  }

  CutIdentity identity(Cursor<Position> last) {
    const ModeStack modes = scanner().modes();
    const Index order = is_soft(last.token) ? now_.given_way : last.position == begin() ? 0 : none;
    return {begin_offset(), order,       last.token,           skips(),
            modes.mode,     modes.below, now_.layout.brackets, now_.layout.blocks};
  }

  /// What comes next where the text ends with this layout, which then moves on.
  Index closing_token(Layout& layout) const {
    if (indent_ == none) return end_token_;
    if (std::exchange(layout.at_line_start, Byte{1}) == 0) return newline_;
    return blocks_.close(layout.blocks) ? dedent_ : end_token_;
  }

  /// For recovery: as if the text had this token here.
  void supply(Index token) {
    scanner().supply(token);
    if (token == indent_) now_.layout.blocks = blocks_.with_extra_block(now_.layout.blocks);
    if (token == dedent_) now_.layout.blocks = blocks_.without_dedent(now_.layout.blocks);
    note(token);
  }

  /// For recovery: as if the text lacked the last token.
  void take_back(Cursor<Position> last) {
    if (last.token == dedent_) now_.layout.blocks = blocks_.with_extra_block(now_.layout.blocks);
    if (last.token == indent_) now_.layout.blocks = blocks_.without_dedent(now_.layout.blocks);
    if (last.position == begin()) return;
    if (role_of(last.token) != 0) now_.layout = now_.before;
    scanner().unread(begin());
  }

private:
  Position at_offset(Index offset) const { return text_ + (offset - end_offset(text_)); }
  Position begin() const { return at_offset(begin_offset()); }
  PDAGEN_INLINE Byte role_of(Index token) const { return roles_.size != 0 ? roles_[token] : Byte{0}; }
  PDAGEN_INLINE bool has_role(Index token) const {
    return (role_of(token) | now_.layout.at_line_start) != 0 || token >= end_token_;
  }

  PDAGEN_INLINE Cursor<Position> whole_token(Position p) {
    const Cursor<Position> next = inner_.advance(p);
    if (next.token >= end_token_) return next;
    const Position end = inner_.finish(next);
    return end != nullptr ? Cursor<Position>{end, next.token} : Cursor<Position>{next.position, end_token_ + 1};
  }

  PDAGEN_NOINLINE Cursor<Position> with_layers(Cursor<Position> next, Index given_way) {
    Layout& layout = now_.layout;
    for (; next.token == newline_ && (layout.brackets | layout.at_line_start) != 0; given_way = 0)
      next = whole_token(next.position);
    now_.misindented = false;
    if (const Index token = indent_ != none ? layout_token(next.token) : none; token != none) {
      scanner().unread(begin());
      return {begin(), token};
    }
    now_.before = layout;
    now_.given_way = given_way;
    if (next.token != end_token_) layout.at_line_start = 0;
    note(next.token);
    return next;
  }

  /// The token with no text that comes before this one, if any. This one is read again after it.
  Index layout_token(Index token) {
    Layout& layout = now_.layout;
    if (token == end_token_) {
      const Index closing = closing_token(layout);
      return closing != end_token_ ? closing : none;
    }
    if (layout.at_line_start == 0) return none;
    switch (blocks_.follow(layout.blocks, lines_.blanks_before(begin()))) {
    case Blocks::Change::indent: return indent_;
    case Blocks::Change::dedent: return dedent_;
    case Blocks::Change::mismatch: now_.misindented = true; return end_token_ + 1;
    case Blocks::Change::same: break;
    }
    return none;
  }

  void note(Index token) {
    const Byte role = role_of(token);
    if ((role & Role::newline) != 0) now_.layout.at_line_start = 1;
    if ((role & Role::closer) != 0 && now_.layout.brackets != 0)
      --now_.layout.brackets;
    else if ((role & Role::opener) != 0)
      ++now_.layout.brackets;
  }

  Inner inner_;
  Slice<Byte> roles_;
  Index end_token_, newline_, indent_, dedent_;
  Position text_; // Past a byte-order mark.
  LineStarts lines_;
  Blocks blocks_;
  State now_{};
};

} // namespace pdagen::detail

#endif
