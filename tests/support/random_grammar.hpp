#pragma once

#include "tests/support/earley.hpp"

namespace pdagen::test {

/// A small grammar over `a`, `b` and `c` with several sentences. Left recursion, cycles, empty phrases and ambiguity
/// are all common.
struct RandomGrammar {
  std::string file, source;
  /// The same grammar. The written rules are `A`, which is the start, to `D`; later letters stand for EBNF operators.
  PlainRules rules;
  std::map<std::string, char, std::less<>> letters; ///< By the names in the source.
  std::set<char> without_node, without_single_node; ///< Operators and `_rule`; `?rule`.
};

/// An even seed gives textbook notation, and an odd one native notation with EBNF and shaped trees.
RandomGrammar random_grammar(unsigned seed);

/// The seeds from 0 up to `count`, or up to the environment's `PDAGEN_TEST_SEEDS` for a longer run.
std::vector<unsigned> seeds(unsigned count);

/// All short texts, and longer ones that are sentences or nearly so.
std::set<std::string> texts_for(const RandomGrammar& grammar, unsigned seed);

} // namespace pdagen::test
