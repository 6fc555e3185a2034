#ifndef PDAGEN_DETAIL_INPUTS_HPP
#define PDAGEN_DETAIL_INPUTS_HPP

#include "../../lexeme.hpp"
#include "scanner.hpp"

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace pdagen::detail {

/// A token and its place. `fault` matters only for bad text.
struct Piece {
  Index token, begin, end;
  LexicalFault fault;
  Index skips = 0; ///< The bits of the tested skips that lie before it.
};

/// What recovery has done to a piece.
enum class Origin { text, made_up, passed_over };

/// A text, and where its tokens come from.
struct TokenSource {
  std::string_view text;
  const ScannerTables& scanner_tables;
  const Piece* tape = nullptr;        ///< If they are already cut. The last of them is the end of input.
  const TextSupply* supply = nullptr; ///< If the text may grow. Only a Scanner can follow that.
  const char* const* explanations = nullptr;

  /// What the user's own lexer has said of bad text, or null.
  const char* explanation(LexicalFault fault) const {
    const int number = static_cast<int>(fault) - static_cast<int>(LexicalFault::first_explained);
    return number >= 0 ? explanations[number] : nullptr;
  }
};

/// The lexer of "Note: lexers" for tokens that are already cut.
class TapeLexer {
public:
  using Position = const Piece*;
  using Saved = Position;

  explicit TapeLexer(const Piece* tape) : last_(tape) {}

  Cursor<Position> start() { return {last_, last_->token}; }
  static Position finish(Cursor<Position> next) { return next.position; }
  template <Index> static Position finish(Cursor<Position> next) { return next.position; }
  Cursor<Position> advance(Position finished) {
    last_ = finished + 1;
    return start();
  }
  Index begin_offset() const { return last_->begin; }
  static Index end_offset(Position finished) { return finished->end; }
  Index skips() const { return last_->skips; }
  Saved save() const { return last_; }
  void restore(Saved saved) { last_ = saved; }

private:
  Position last_;
};

template <class Lexer> Lexer lexer_of(const TokenSource& source) {
  if constexpr (std::is_same_v<Lexer, TapeLexer>)
    return Lexer(source.tape);
  else if constexpr (std::is_constructible_v<Lexer, const TokenSource&>)
    return Lexer(source);
  else if constexpr (std::is_same_v<Lexer, Scanner>)
    return Lexer(source.scanner_tables, source.text, source.supply);
  else
    return Lexer(source.text);
}

/// For a mistake in the calling program, which without exceptions ends it, as in the standard library.
template <class Exception> [[noreturn]] PDAGEN_COLD void refuse_call(const std::string& message) {
#if PDAGEN_EXCEPTIONS
  throw Exception(message);
#else
  static_cast<void>(std::fputs((message + '\n').c_str(), stderr));
  std::abort();
#endif
}

/// What the user's own lexer has given, as a TokenSource views it.
struct OwnTape {
  std::vector<Piece> pieces;
  std::vector<const char*> explanations;
};

template <class Token>
OwnTape tape_of(std::string_view text, const std::vector<Lexeme<Token>>& lexemes, Index end_token) {
  std::vector<Piece> tape;
  std::vector<const char*> explanations;
  tape.reserve(lexemes.size() + 1);
  std::size_t end = 0;
  for (const Lexeme<Token>& lexeme : lexemes) {
    if (lexeme.offset < end || lexeme.offset > text.size() || lexeme.length > text.size() - lexeme.offset)
      refuse_call<std::invalid_argument>("pdagen: token " + std::to_string(tape.size()) +
                                         " lies outside the text or begins before the end of the one before it");
    end = lexeme.offset + lexeme.length;
    const auto token = static_cast<Index>(lexeme.token);
    tape.push_back(
        {token < end_token ? token : end_token + 1, static_cast<Index>(lexeme.offset), static_cast<Index>(end), {}});
    if (token < end_token || lexeme.message == nullptr) continue;
    tape.back().fault =
        static_cast<LexicalFault>(static_cast<std::size_t>(LexicalFault::first_explained) + explanations.size());
    explanations.push_back(lexeme.message);
  }
  tape.push_back({end_token, static_cast<Index>(text.size()), static_cast<Index>(text.size()), {}});
  return {std::move(tape), std::move(explanations)};
}

} // namespace pdagen::detail

#endif
