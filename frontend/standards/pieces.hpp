#pragma once

#include "frontend/source.hpp"

#include <span>

namespace pdagen::tool::standards {

/// A lexeme of ABNF or EBNF.
struct Piece {
  enum class Kind {
    end,
    name,
    number,
    string,     ///< With its quotes.
    code,       ///< `%x41-5A` or `#x41`.
    characters, ///< A class, with its brackets.
    prose,      ///< With its angle brackets or question marks.
    sign,
    unclosed, ///< The opener of a string or a comment.
  };
  Kind kind;
  Span span;
  bool glued = false; ///< It touches the piece before it.
  bool starts_line = false;

  std::string_view text() const { return text_of(span); }
  bool is(std::string_view sign) const { return kind == Kind::sign && text() == sign; }
};

/// The pieces of a rule's body, and a place in them.
class PieceStream {
public:
  /// `head` is the piece before them. `size` counts the symbols of the whole file, with repetitions written out.
  PieceStream(std::span<const Piece> pieces, const Piece& head, std::size_t& size);

  const Piece& peek(std::size_t ahead = 0) const { return at_ + ahead < pieces_.size() ? pieces_[at_ + ahead] : end_; }
  bool at(Piece::Kind kind) const { return peek().kind == kind; }
  bool at(std::string_view sign) const { return peek().is(sign); }
  /// From the start of `first` to the end of the last piece taken.
  Span since(const Span& first) const { return {first.file, first.begin, std::max(first.begin, taken_end_)}; }

  /// Throws Fault for a piece that is not closed or not decoded.
  const Piece& take();
  bool accept(std::string_view sign);
  /// Takes the closer of `opener`. Throws Fault.
  void close(const Piece& opener, std::string_view closer);
  /// Throws LimitReached if the grammar is too large with so many more symbols.
  void spend(std::size_t symbols);
  [[noreturn]] void fail_expecting(std::string_view what);

private:
  std::span<const Piece> pieces_;
  Piece end_;
  std::size_t at_ = 0;
  std::uint32_t taken_end_;
  std::size_t* size_;
};

} // namespace pdagen::tool::standards
