#include "tests/engine/parsers.hpp"
#include "tests/support/corpus.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <pdagen/detail/errors/syntax_error.hpp>
#include <pdagen/format.hpp>

namespace pdagen::test {

void PrintTo(const CorpusEntry& entry, std::ostream* out) { *out << entry.grammar.source; }

namespace {

std::string place_of(const Error& error) { return fmt::format("{}:{}", error.line, error.column); }

/// Why the grammar gives no parser, with the place.
std::string refusal_of(const GrammarFile& grammar) {
  try {
    grammar.load();
    return "";
  } catch (const tool::Fault& fault) {
    const tool::Span span = fault.diagnostics().front().span;
    const Error place = detail::error_at(span.file->text, false, span.begin, 0);
    return fmt::format("{}:{}: {}", span.file->name, place_of(place), fault.what());
  }
}

std::string verdict_of(const std::vector<Error>& errors) {
  return errors.empty() ? "accepted" : errors[0].kind == Error::Kind::limit ? errors[0].message : "rejected";
}

/// Parses a copy of the exact size, so that a sanitizer sees a read beyond it.
std::string outcome(const Parser& parser, const std::string& text, bool accepted) {
  SCOPED_TRACE(testing::PrintToString(text));
  const std::vector<char> bytes(text.begin(), text.end());
  const Parsed parsed = parser.parse_tree({bytes.data(), bytes.size()}, {});
  EXPECT_EQ(verdict_of(parsed.errors), accepted ? "accepted" : "rejected");
  EXPECT_EQ(verdict_of(parser.recognize({bytes.data(), bytes.size()}, {}).errors()), verdict_of(parsed.errors));
  return parsed.root ? to_sexpr(*parsed.root) : place_of(parsed.errors.at(0));
}

void check_cost(const Parser& parser, const LongInput& input) {
  SCOPED_TRACE(input.pattern);
  const std::string text = input.text(), verdict = input.accepted ? "accepted" : "rejected";
  EXPECT_EQ(verdict_of(parser.recognize(text, {.max_steps = input.max_steps, .max_memory = input.max_memory}).errors()),
            verdict);
  if (!input.accepted) return;
  const Parsed parsed = parser.parse_tree(text, {.max_steps = input.max_steps});
  EXPECT_TRUE(parsed.root && parsed.root->text() == text);
}

void check(const Parser& parser, const CorpusEntry& entry) {
  SCOPED_TRACE(parser.name());
  const bool is_ll = parser.form == "ll";
  for (const std::string& text : entry.accept) outcome(parser, text, true);
  for (const std::string& text : entry.reject) outcome(parser, text, false);
  for (const auto& [text, place] : entry.errors) EXPECT_EQ(outcome(parser, text, false), place);
  for (const auto& [text, tree] : entry.trees) {
    const std::string found = outcome(parser, text, true);
    EXPECT_TRUE(found == tree || (entry.ambiguous && !is_ll)) << found << " is not\n" << tree;
  }
  if (parser.value) {
    for (const auto& [text, value] : entry.values) EXPECT_EQ(parser.value(text, {}), value) << text;
  }
  if (is_ll)
    for (const LongInput& input : entry.long_inputs) check_cost(parser, input);
}

using Corpus = testing::TestWithParam<CorpusEntry>;

TEST_P(Corpus, Holds) {
  const CorpusEntry& entry = GetParam();
  if (entry.refused) {
    const std::string refusal = refusal_of(entry.grammar);
    EXPECT_NE(refusal.find(*entry.refused), std::string::npos) << refusal;
    return;
  }
  const std::vector<Parser> parsers = parsers_of(entry.name, entry.grammar);
  EXPECT_NE(parsers.back().engine, "loaded") << "the entry was not compiled";
  for (const Parser& parser : parsers) check(parser, entry);
}

INSTANTIATE_TEST_SUITE_P(All, Corpus, testing::ValuesIn(corpus()), [](const auto& each) { return each.param.name; });

TEST(Limits, EndAParseInEveryEngine) {
  const CorpusEntry& entry = *std::ranges::find(corpus(), "growth_palindromes", &CorpusEntry::name);
  const std::string text(400, 'a');
  for (const Parser& parser : parsers_of(entry.name, entry.grammar)) {
    SCOPED_TRACE(parser.name());
    EXPECT_EQ(verdict_of(parser.recognize(text, {.max_steps = 100}).errors()), "the limit on steps was reached");
    // Memory runs out at many different places.
    for (std::size_t bytes = 0; bytes < 10'000; bytes += 97)
      EXPECT_EQ(verdict_of(parser.parse_tree(text, {.max_memory = bytes}).errors), "the limit on memory was reached");
  }
}

} // namespace
} // namespace pdagen::test
