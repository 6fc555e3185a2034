#pragma once

#include "frontend/textbook/atoms.hpp"

namespace pdagen::tool::textbook {

/// Whether the rules in a file are written in LaTeX.
bool is_latex(const std::string& text);

struct PlainText {
  std::string text;
  std::vector<std::uint32_t> origins; ///< For each byte and for the end, its offset in the file.
  std::vector<bool> in_math;          ///< For each byte, whether it stands in `$...$` or `\(...\)`.
  Words marked;                       ///< The words that had a font of their own, as in `\mathbf{id}`.
};

/// What LaTeX would print: `$S &\to A_{1} \mid \varepsilon \\` becomes `S → A_1 ∣ ε`. Unknown commands stay.
PlainText plain_text_of_latex(const std::string& latex);

} // namespace pdagen::tool::textbook
