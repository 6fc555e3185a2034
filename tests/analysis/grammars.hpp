#pragma once

#include "analysis/sentence.hpp"
#include "frontend/read.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool::analysis_tests {

/// A text that ends in a semicolon is in native notation.
inline WrittenGrammar read(const std::string& text) {
  Diagnostics ignored;
  return read_grammar(text.ends_with(';') ? "g.pdg" : "g.cfg", text, {}, ignored);
}

inline Grammar resolved_of(const WrittenGrammar& written) {
  Diagnostics ignored;
  return resolve(written, ignored);
}

inline std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  while (times-- > 0) text += piece;
  return text;
}

} // namespace pdagen::tool::analysis_tests
