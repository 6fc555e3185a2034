#pragma once

#include "tests/engine/compiled/registry.hpp"
#include "tests/support/grammars.hpp"

#include <functional>

namespace pdagen::test {

/// One way to run a grammar.
struct Parser {
  std::string form, engine;
  std::function<Result<>(std::string_view, Options)> recognize;
  std::function<Parsed(std::string_view, Options)> parse_tree;
  std::function<std::string(std::string_view, Options)> value; ///< Empty unless it runs actions.

  std::string name() const { return engine + " in form " + form; }
};

/// The grammar loaded in each of its forms, then the parsers that were compiled under `name`. Descent code comes again
/// with so little stack that it hands phrases to the machine.
std::vector<Parser> parsers_of(const std::string& name, const GrammarFile& grammar);

} // namespace pdagen::test
