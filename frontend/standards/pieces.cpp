#include "frontend/standards/pieces.hpp"

#include "frontend/decode.hpp"
#include "frontend/limit_checks.hpp"
#include "frontend/patterns.hpp"

#include <fmt/core.h>

namespace pdagen::tool::standards {

PieceStream::PieceStream(std::span<const Piece> pieces, const Piece& head, std::size_t& size)
    : pieces_(pieces), end_{Piece::Kind::end, (pieces.empty() ? head : pieces.back()).span}, taken_end_(head.span.end),
      size_(&size) {
  end_.span.begin = end_.span.end;
}

const Piece& PieceStream::take() {
  const Piece& piece = peek();
  require_decoded(piece.span);
  if (piece.kind == Piece::Kind::unclosed)
    throw Fault(piece.span, piece.text().ends_with('*')
                                ? "this comment is never closed"
                                : fmt::format("this {} is not closed on its line", piece.text()));
  spend(1);
  taken_end_ = piece.span.end;
  ++at_;
  return piece;
}

bool PieceStream::accept(std::string_view sign) {
  if (!at(sign)) return false;
  take();
  return true;
}

void PieceStream::close(const Piece& opener, std::string_view closer) {
  if (at(Piece::Kind::end)) throw Fault(opener.span, fmt::format("this '{}' is never closed", opener.text()));
  if (!accept(closer)) fail_expecting(fmt::format("'{}'", closer));
}

void PieceStream::spend(std::size_t symbols) { check_symbol_count(*size_ += symbols, end_.span.file, taken_end_); }

void PieceStream::fail_expecting(std::string_view what) {
  const Piece& found = take();
  throw Fault(found.span,
              fmt::format("expected {}, found {}", what,
                          found.kind == Piece::Kind::end ? "the end of the rule" : quote_literal(found.text())));
}

} // namespace pdagen::tool::standards
