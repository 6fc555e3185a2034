#pragma once

#include "indent.hpp"

#include <string>
#include <vector>

/// The tokens of a program, with INDENT and DEDENT where its indentation changes.
std::vector<indent::Lexeme> cut_into_tokens(const std::string& text);
