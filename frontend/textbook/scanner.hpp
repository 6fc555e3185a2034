#pragma once

#include "frontend/textbook/atoms.hpp"

namespace pdagen::tool::textbook {

struct Line {
  Atoms atoms; ///< At least one.
  std::size_t indent = 0;
};

struct ScannedFile {
  std::vector<Line> lines; ///< Without those that are blank or comments.
  Words marked;            ///< The words that LaTeX or Markdown gave a font of their own.
  bool latex = false;
};

/// Throws LimitReached.
ScannedFile scan(const Context& context);

} // namespace pdagen::tool::textbook
