#pragma once

#include "tests/lexer/cases.hpp"

namespace pdagen::tool::lexer_tests {

/// A small lexicon with a random choice of all features. Its pieces are texts of its own rules, whole and cut short.
Case random_case(unsigned seed);

} // namespace pdagen::tool::lexer_tests
