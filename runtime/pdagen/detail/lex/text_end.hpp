#ifndef PDAGEN_DETAIL_TEXT_END_HPP
#define PDAGEN_DETAIL_TEXT_END_HPP

#include "../base.hpp"
#include "../function_ref.hpp"

namespace pdagen::detail {

/// Waits until a text has grown in place by whole characters, and gives its new end, or null if it stays as it is. The
/// argument is null, or tells how far all since the last token is skipped text, and then the lexer may be asked of
/// that.
using TextSupply = FunctionRef<const Byte*(const Byte* gap_end)>;

/// Where a text ends. With a supply that is only for now, and a lexer asks for more just where that could change its
/// answer.
struct TextEnd {
  const Byte*& at;
  const TextSupply* supply = nullptr;

  bool moves_on(const Byte* gap_end = nullptr) const {
    const Byte* const later = supply != nullptr ? (*supply)(gap_end) : nullptr;
    if (later != nullptr) at = later;
    return later != nullptr;
  }
  /// Whether the text ends there for good.
  bool is_at(const Byte* p) const { return p == at && !moves_on(); }
};

} // namespace pdagen::detail

#endif
