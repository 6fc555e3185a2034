// What a course works out by hand, held against the parser and the sets that it is built from, on random grammars.

#include "analysis/cyk.hpp"
#include "analysis/facts.hpp"
#include "analysis/promises.hpp"
#include "analysis/pushdown.hpp"
#include "tests/support/corpus.hpp"
#include "tests/support/random_grammar.hpp"
#include "transforms/steps/apply_steps.hpp"

#include <gtest/gtest.h>
#include <pdagen/detail/output/write_derivation.hpp>
#include <pdagen/format.hpp>

#include <sstream>

namespace pdagen::test {
namespace {

using namespace tool;

GrammarFile grammar_for(unsigned seed) {
  const RandomGrammar made = random_grammar(seed);
  return {made.file, made.source};
}

Sentence tape_of(const Grammar& grammar, std::string_view text) {
  Sentence tape;
  for (const char letter : text) {
    const auto found = std::ranges::find(grammar.terminals, std::string(1, letter), &Terminal::literal);
    tape.push_back(TerminalId{static_cast<Index>(found - grammar.terminals.begin())});
  }
  return tape;
}

/// Finds where each symbol can be popped for good, from each position, which ends with left recursion too.
bool empties_its_stack(const Pushdown& automaton, const Sentence& tape) {
  std::map<std::pair<Symbol, std::size_t>, std::set<std::size_t>> ends;
  for (bool grew = true; std::exchange(grew, false);) {
    for (const Pushdown::Move& move : automaton.moves) {
      for (std::size_t from = 0; from <= tape.size(); ++from) {
        if (move.read && (from == tape.size() || tape[from] != *move.read)) continue;
        std::set<std::size_t> reached{from + (move.read ? 1 : 0)};
        for (const Symbol symbol : move.push)
          for (const std::size_t at : std::exchange(reached, {}))
            reached.insert(ends[{symbol, at}].begin(), ends[{symbol, at}].end());
        for (const std::size_t end : reached) grew = ends[{move.pop, from}].insert(end).second || grew;
      }
    }
  }
  return ends[{automaton.grammar.start, 0}].contains(tape.size());
}

WrittenGrammar after_step(WrittenGrammar grammar, const std::string& step) {
  Diagnostics ignored;
  apply_steps(grammar, {&step, 1}, {}, ignored);
  return grammar;
}

TEST(Definitions, TheAutomatonOfEachFormAndTheCykTableAcceptTheLanguage) {
  for (const unsigned seed : seeds(30)) {
    const GrammarFile file = grammar_for(seed);
    SCOPED_TRACE(file.source);
    const WrittenGrammar written = file.read(), chomsky = after_step(written, "cnf");
    const LoadedParser parser = file.load();
    Diagnostics ignored;
    std::vector<Pushdown> automata;
    for (const Form form : {Form::as_is, Form::ll, Form::gnf, Form::weak_gnf})
      if (Pushdown each = build_pushdown(written, form, ignored); each.moves.size() < 60) automata.push_back(each);
    for (const std::string& text : texts_for(random_grammar(seed), seed)) {
      if (text.size() > 3) continue;
      const bool accepted = static_cast<bool>(parser.recognize(text));
      const Sentence tape = tape_of(written, text);
      for (const Pushdown& automaton : automata) EXPECT_EQ(empties_its_stack(automaton, tape), accepted) << text;
      if (tape.empty()) continue;
      EXPECT_EQ(std::ranges::count(fill_cyk_table(chomsky, tape).back()[0], chomsky.start) != 0, accepted) << text;
    }
  }
}

TEST(Definitions, WeakGreibachFormParsesTheCorpus) {
  for (const CorpusEntry& entry : corpus()) {
    if (entry.refused) continue;
    SCOPED_TRACE(entry.name);
    const LoadedParser parser = entry.grammar.load(Form::weak_gnf);
    for (const std::string& text : entry.accept) EXPECT_TRUE(parser.recognize(text)) << text;
    for (const std::string& text : entry.reject) EXPECT_FALSE(parser.recognize(text)) << text;
    for (const auto& [text, tree] : entry.trees) {
      const auto parsed = parser.parse_tree(text);
      EXPECT_TRUE(parsed && (entry.ambiguous || to_sexpr(parsed->root()) == tree)) << text;
    }
  }
}

TEST(Definitions, TheRoundsEndAtFirstAndFollowAndAddEachMemberOnce) {
  for (const unsigned seed : seeds(60)) {
    const WrittenGrammar written = grammar_for(seed).read();
    const Facts facts = find_facts(written);
    const SetRounds working = work_out_sets(written);
    std::vector<RuleId> nullable;
    const auto sum_of = [&](const Rounds& rounds) {
      IdVector<RuleId, TerminalSet> sets(written.rules.size());
      for (const auto& round : rounds) {
        for (const Addition& each : round) {
          EXPECT_FALSE(sets[each.set].overlaps(each.terminals));
          sets[each.set].insert(each.terminals);
          if (each.epsilon) nullable.push_back(each.set);
        }
      }
      return sets;
    };
    EXPECT_TRUE(sum_of(working.first) == facts.first && sum_of(working.follow) == facts.follow) << seed;
    std::ranges::sort(nullable);
    EXPECT_EQ(nullable, facts.nullable()) << seed;
  }
}

TEST(Definitions, WhatAStepLeavesMeetsItsRequirement) {
  for (const unsigned seed : seeds(20)) {
    const GrammarFile file = grammar_for(seed);
    for (const std::string& step : promising_steps())
      EXPECT_FALSE(find_breach(after_step(file.read(), step), step)) << step << '\n' << file.source;
  }
  const WrittenGrammar formless = textbook("S -> A | ε | SaS | SbS | B\nA -> S\nB -> bB\nC -> c").read();
  for (const std::string& step : promising_steps()) EXPECT_TRUE(find_breach(formless, step)) << step;
}

/// Whether an alternative of the outermost nonterminal on that side leads from one form to the next.
bool is_one_step(const PlainRules& rules, const std::string& from, const std::string& to, bool rightmost) {
  const std::size_t at = rightmost ? from.find_last_not_of("abc") : from.find_first_not_of("abc");
  return at != std::string::npos && std::ranges::any_of(rules.at(from[at]), [&](const std::string& alternative) {
           return std::string(from).replace(at, 1, alternative) == to;
         });
}

TEST(Definitions, EachLineOfADerivationFollowsByOneRule) {
  const PlainRules rules{{'S', {"SaA", "AB"}}, {'A', {"bSb", ""}}, {'B', {"cB", ""}}};
  const LoadedParser parser = textbook("S -> SaA | AB\nA -> bSb | ε\nB -> cB | ε").load(Form::weak_gnf);
  for (const std::string text : {"", "a", "bcabca", "bbcabbccabb"}) {
    const auto tree = parser.parse_tree(text);
    ASSERT_TRUE(tree) << text;
    for (const bool rightmost : {false, true}) {
      detail::Output out;
      detail::write_derivation(out, tree->root(), rightmost, '\n');
      std::istringstream lines(out.take());
      std::string form;
      std::getline(lines, form);
      EXPECT_EQ(form, "S");
      for (std::string line; std::getline(lines, line); form = line) {
        std::erase_if(line, [](char c) { return std::string_view("SABabc").find(c) == std::string_view::npos; });
        EXPECT_TRUE(is_one_step(rules, form, line, rightmost)) << form << " to " << line;
      }
      EXPECT_EQ(form, text);
    }
  }
}

} // namespace
} // namespace pdagen::test
