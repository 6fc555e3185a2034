// The frontier by itself: that it is exact, and that its work and memory do not grow with an ambiguous list.

#include "plan/plan.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/repeated.hpp"

#include <gtest/gtest.h>
#include <pdagen/detail/errors/recovery.hpp>

#include <random>

namespace pdagen::test {
namespace {

using detail::Frontier;
using detail::Index;

struct ErrorFinder {
  explicit ErrorFinder(const GrammarFile& file, tool::Form form = tool::Form::ll)
      : plan(make_plan(file.read(), file.form(form))), tables(plan.tables.view()), scanner(plan.automaton.tables()) {}

  Index token_of(char letter) const { return detail::TokenReader({{&letter, 1}, scanner}).piece().token; }

  /// The offset of each error, or nothing if a limit is reached.
  std::vector<std::size_t> offsets(std::string_view text, const Options& options) const {
    detail::Budget budget(options);
    std::vector<Error> errors;
    const char* limit = budget.attempt([&] {
      if (options.recover)
        EXPECT_TRUE(detail::Recovery(tables, {text, scanner}, budget).run(errors, options.max_errors));
      else
        errors.push_back(first_error(tables, {text, scanner}, budget).value_or(Error{}));
    });
    std::vector<std::size_t> found;
    if (limit == nullptr)
      for (const Error& error : errors) found.push_back(error.offset);
    return found;
  }

  tool::Plan plan;
  detail::Tables tables;
  detail::ScannerTables scanner;
};

/// Two texts grow apart at random and are then merged, as cuts are. With little memory, garbage is collected often.
void check_random_walk(const RandomGrammar& grammar, const ErrorFinder& finder, unsigned seed) {
  std::mt19937 random(seed);
  detail::Budget budget({.max_memory = 4096});
  Frontier frontier(finder.tables, budget);
  budget.give_back(std::size_t{1} << 30);
  std::vector<Frontier::Stacks> stacks{frontier.start()};
  std::vector<std::vector<Earley>> judges{{Earley(grammar.rules, "A")}};
  for (int step = 0; step < 50; ++step) {
    if (stacks.size() == 1 && judges[0].size() < 3 && random() % 8 == 0) {
      stacks.push_back(stacks[0]);
      judges.push_back(judges[0]);
    } else if (stacks.size() == 2 && random() % 6 == 0) {
      frontier.merge(stacks[0], stacks[1]);
      judges[0].insert(judges[0].end(), judges[1].begin(), judges[1].end());
      stacks.pop_back();
      judges.pop_back();
    }
    const std::size_t side = random() % stacks.size();
    std::string expected;
    for (const char letter : {'a', 'b', 'c'}) {
      const bool fits = std::ranges::any_of(judges[side], [&](Earley& e) { return e.expected().contains(letter); });
      ASSERT_EQ(frontier.can_take(stacks[side], finder.token_of(letter), 0), fits) << "step " << step;
      if (fits) expected += letter;
    }
    ASSERT_EQ(frontier.can_take(stacks[side], finder.tables.end_token(), 0),
              std::ranges::any_of(judges[side], [](Earley& each) { return each.accepts(); }));
    if (expected.empty()) continue;
    const char letter = expected[random() % expected.size()];
    std::vector<Earley> left;
    for (Earley& each : judges[side])
      if (each.take(letter)) left.push_back(std::move(each));
    judges[side] = std::move(left);
    ASSERT_TRUE(frontier.advance(stacks[side], finder.token_of(letter), 0, stacks[side]));
    frontier.collect_garbage(stacks.data(), stacks.size());
  }
}

TEST(Frontier, AgreesWithEarleyOnLongTextsThatPartAndMeet) {
  for (const unsigned seed : seeds(60)) {
    const RandomGrammar grammar = random_grammar(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + grammar.source);
    const GrammarFile file{grammar.file, grammar.source};
    for (const tool::Form form : file.forms())
      if (!HasFailure()) check_random_walk(grammar, ErrorFinder(file, form), seed);
  }
}

TEST(Frontier, NeedsLittleWorkAndNoMemoryForEachEntryOfAnAmbiguousList) {
  const std::pair<const char*, const char*> lists[] = {
      {"s : part* ; part : ('[' 'a' ']')? entry+ ; entry : 'a' '=' 'a' ';' ;", "a=a;"},
      {"s : s s | 'a' '=' 'a' ';' ;", "a=a;"},
      {"s : batch* ; batch : x+ 'g'* ; x : 'a' ';'? | '(' x* ')' ';'? | ';' ;", "a;(aa;);"},
      {"s : x* ; x : 'i' x | 'i' x 'e' x | 'a' ;", "iiaea"},
      {R"(%token NL /\n/; %soft NL; %skip /\n/; s : NL* ('a' NL+)* ;)", "\n"},
      {R"(%token NL /\n/; %soft NL; %skip /\n/; s : ('a' end | end)* ; end : NL+ ;)", "a\n\n\n"},
  };
  for (const auto& [source, entry] : lists) {
    SCOPED_TRACE(source);
    const ErrorFinder finder(native(source));
    const std::string list = repeated(entry, 20'000);
    const std::vector<std::size_t> at_its_end{list.size()};
    EXPECT_EQ(finder.offsets(list + '?', {.max_steps = 20 * list.size(), .max_memory = 200'000}), at_its_end);
    EXPECT_EQ(finder.offsets(list + '?', {.recover = true, .max_steps = 20 * list.size()}), at_its_end);
    // No edit mends this, so open phrases are closed.
    EXPECT_EQ(finder.offsets(list + std::string(5, '?'), {.recover = true, .max_steps = 600 * list.size()}),
              at_its_end);
  }
}

TEST(Frontier, IsLinearWhereOneStackGrowsAsAnotherShrinks) {
  const ErrorFinder finder(textbook("S -> aSb | C\nC -> bCc | ε"));
  const std::string text = repeated("a", 20'000) + repeated("b", 20'000);
  EXPECT_EQ(finder.offsets(text + 'a', {.max_steps = 200 * text.size()}), std::vector{text.size()});
}

TEST(Recovery, ReadsOnOnlyOnceForEditsThatComeToTheSame) {
  std::string source = "s : (name '=' name ';')* ; name : 'a'";
  for (int keyword = 0; keyword < 200; ++keyword) source += " | 'k" + std::to_string(keyword) + "'";
  const std::string text = repeated(repeated("a=a;", 1000) + "a=;", 10);
  const Options options{.recover = true, .max_steps = 10 * text.size()};
  EXPECT_EQ(ErrorFinder(native(source + " ;")).offsets(text, options).size(), 10U);
}

} // namespace
} // namespace pdagen::test
