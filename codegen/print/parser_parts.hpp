#pragma once

#include "codegen/generate.hpp"
#include "codegen/layout/cpp_names.hpp"
#include "codegen/layout/descent_layout.hpp"
#include "codegen/layout/descent_names.hpp"
#include "codegen/layout/lexer_layout.hpp"
#include "codegen/layout/values.hpp"

namespace pdagen::tool {

struct DescentParts {
  DescentLayout layout;
  DescentNames names;
};

/// What the printers of a parser's files share.
struct ParserParts {
  const WrittenGrammar& written;
  const FormGrammar& form;
  const Plan& plan;
  const ValuePlan& values;
  const CppNames& names;
  const GenerateOptions& options;
  /// If some token has no pattern: the automaton for those that have one.
  const std::optional<TokenAutomaton>& tokenizer;
  const LexerLayout& lexer;
  const std::optional<DescentParts>& descent; ///< None for the table back end.

  /// Where tokens are soft, only a parse can tell the cut. A lexer of the user's own gets a first one all the same.
  bool can_tokenize() const { return tokenizer || std::ranges::none_of(written.terminals, &Terminal::soft); }
};

} // namespace pdagen::tool
