#ifndef PDAGEN_SKIP_HPP
#define PDAGEN_SKIP_HPP

#include "location.hpp"

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

/// Text that a `%skip` with a name has matched, such as a comment: see `Options::keep_skipped`.
struct Skip {
  std::string_view name; ///< It lasts as long as the parser.
  Span span;
  std::string_view text; ///< Part of the input.
  Span gap;              ///< All that lies between the tokens on either side. Those with no text do not count.
};

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
