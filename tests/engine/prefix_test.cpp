// The longest prefix, against trying every prefix; and which errors more text might mend.

#include "plan/plan.hpp"
#include "tests/engine/parsers.hpp"
#include "tests/engine/word_languages.hpp"
#include "tests/support/random_cuts.hpp"
#include "tests/support/random_grammar.hpp"

#include <gtest/gtest.h>
#include <pdagen/detail/lex/token_reader.hpp>
#include <pdagen/detail/parse/driver.hpp>
#include <pdagen/format.hpp>

namespace pdagen::test {
namespace {

using End = std::optional<std::size_t>;
constexpr Options as_prefix{.prefix = true};

/// The tree must be that of the prefix alone, and the error that of the whole text.
void check_prefix(const std::vector<Parser>& parsers, const std::string& text, End end) {
  for (const Parser& parser : parsers) {
    SCOPED_TRACE(parser.name() + " on '" + text + "'");
    const Result<> verdict = parser.recognize(text, as_prefix);
    const Parsed parsed = parser.parse_tree(text, as_prefix);
    ASSERT_EQ(verdict ? End(verdict.end()) : std::nullopt, end);
    ASSERT_EQ(parsed.root ? End(parsed.end) : std::nullopt, end);
    if (!end) {
      EXPECT_EQ(to_json(verdict.error()), to_json(parser.recognize(text, {}).error()));
    } else if (const Parsed alone = parser.parse_tree(std::string_view(text).substr(0, *end), {}); alone.root) {
      EXPECT_EQ(to_json(*parsed.root), to_json(*alone.root));
    }
  }
}

TEST(Prefix, IsTheLongestThatThePlainParserAccepts) {
  unsigned proper = 0;
  for (const unsigned seed : seeds(16)) {
    const RandomGrammar grammar = random_grammar(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + grammar.source);
    const std::vector<Parser> parsers = parsers_of(name_of_seed(seed), {grammar.file, grammar.source});
    const std::set<std::string> texts = texts_for(grammar, seed);
    std::vector<std::string> pool(texts.begin(), texts.end());
    std::erase_if(pool, [](const std::string& text) { return text.size() > 7; });
    std::mt19937 random(seed);
    for (unsigned i = 0; i < 30; ++i) {
      std::string text = pool[random() % pool.size()];
      text += random() % 4 == 0 ? "?" : pool[random() % pool.size()];
      End end;
      for (std::size_t size = 0; size <= text.size(); ++size)
        if (parsers[0].recognize(text.substr(0, size), {})) end = size;
      proper += end && *end != 0 && *end != text.size() ? 1 : 0;
      check_prefix(parsers, text, end);
      ASSERT_FALSE(HasFailure());
    }
  }
  EXPECT_GT(proper, 50U);
}

TEST(Prefix, IsTheLongestOfEveryCut) {
  unsigned proper = 0;
  for (const unsigned seed : seeds(60)) {
    const SoftGrammar grammar = random_soft_grammar(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + grammar.source);
    const std::vector<Parser> parsers = parsers_of("soft_" + std::to_string(seed), native(grammar.source));
    std::mt19937 random(seed);
    for (unsigned i = 0; i < 40; ++i) {
      std::string text(random() % 8, ' ');
      for (char& c : text) c = "aaab,, \n"[random() % 8];
      const End end = end_of_longest_prefix(grammar, text);
      proper += end && *end != 0 && *end != text.size() ? 1 : 0;
      check_prefix(parsers, text, end);
      ASSERT_FALSE(HasFailure());
    }
  }
  EXPECT_GT(proper, 200U);
}

/// Tries the text up to each token's end, and up to the next one's beginning.
End by_every_token(const tool::LoadedParser& parser, const detail::ScannerTables& tables, const std::string& text) {
  End longest;
  detail::TokenReader reader({text, tables});
  for (std::size_t end = 0;; reader.next()) {
    const detail::Piece piece = reader.piece();
    if (parser.recognize(text.substr(0, end)) || parser.recognize(text.substr(0, piece.begin))) longest = end;
    if (piece.token >= tables.terminal_count) return longest;
    if (piece.begin != piece.end) end = piece.end;
  }
}

TEST(Prefix, EndsAtATokenWhateverTheLexerDoes) {
  for (const WordLanguage& language : word_languages()) {
    if (language.grammar.find("%soft") != std::string::npos) continue;
    SCOPED_TRACE(language.grammar);
    const GrammarFile file = native(language.grammar);
    const tool::LoadedParser parser = file.load();
    const std::vector<Parser> parsers = parsers_of("", file);
    const tool::TokenAutomaton automaton = build_token_automaton(tokens_of_text(file.read()));
    for (const unsigned seed : seeds(300)) {
      std::mt19937 random(seed);
      const std::string text = language.text(random, 6);
      check_prefix(parsers, text, by_every_token(parser, automaton.tables(), text));
      ASSERT_FALSE(HasFailure());
    }
  }
}

TEST(Prefix, OfTokensThatAreAlreadyCutMayEndWithOneThatHasNoText) {
  const GrammarFile file = native("%token W; %token STOP; s : (W+ STOP STOP?)+ ;");
  const tool::Plan plan = make_plan(file.read(), file.form(tool::Form::ll));
  const detail::Tables tables = plan.tables.view();
  const detail::ScannerTables scanner_tables = plan.automaton.tables();
  const std::string_view text = "a b  c";
  const std::vector<detail::Piece> tape =
      detail::tape_of<unsigned>(text, {{0, 0, 1}, {0, 2, 1}, {1, 3, 0}, {1, 4, 0}, {0, 5, 1}}, tables.end_token())
          .pieces;
  const auto tree = detail::Driver<detail::Pass, detail::OnTape<detail::TapeLexer>>(
                        tables, {text, scanner_tables, tape.data()}, as_prefix)
                        .parse_tree<AnySyntax>();
  EXPECT_EQ(to_sexpr(tree->root()), R"((s "a" "b" "" ""))");
  EXPECT_EQ(tree.end(), 4U);
}

TEST(Prefix, TakesLinearlyManyStepsThroughDeepNesting) {
  const tool::LoadedParser parser = native("%right '^'; e : 'a' | e '^' e | '(' e ')' ;").load();
  std::string text = "a^(";
  for (int i = 0; i < 50'000; ++i) text += "a^";
  EXPECT_EQ(parser.recognize(text, {.max_steps = 10'000'000, .prefix = true}).end(), 1U);
  EXPECT_EQ(parser.recognize(text.substr(3), {.max_steps = 10'000'000, .prefix = true}).end(), text.size() - 4);
  EXPECT_EQ(parser.recognize(text, {.max_steps = 1'000, .prefix = true}).error().kind, Error::Kind::limit);
  const tool::LoadedParser indented =
      native("%token NL /\\n/; %indent NL IN OUT; %right '^'; s : e NL (IN s OUT)? ; e : 'a' | e '^' e ;").load();
  EXPECT_EQ(indented.recognize(text.substr(3), {.max_steps = 10'000'000, .prefix = true}).end(), text.size() - 4);
}

TEST(Prefix, RecoveryMendsTheWholeTextOnlyIfThereIsNone) {
  const tool::LoadedParser parser = native("s : '(' 'a'* ')' ;").load();
  EXPECT_EQ(parser.parse_tree("(a)a)", {.recover = true, .prefix = true}).end(), 3U);
  const auto mended = parser.parse_tree("(a(aaa)", {.recover = true, .prefix = true});
  EXPECT_TRUE(!mended && mended.has_value());
}

TEST(Incomplete, IsAnErrorAtTheEndOrInATokenThatReachesIt) {
  const tool::LoadedParser parser = native(R"(
%skip / +/;  %skip '{' nested '}';  %skip /\/\*([^*]|\*+[^*\/])*\*+\//;
%token NL /\n/;  %token N /[a-z]+/;  %token S /"[^"\n]*"/;  %indent NL IN OUT except '(' ')';
s : (e NL | e ':' NL IN s OUT)+ ;
e : N | S | '(' e ')' | e ('/' | '*') e ;)")
                                        .load();
  for (const bool recover : {false, true}) {
    for (const char* text :
         {"", "a /", "(a\n", "a:\n", "a:\n b:", "a * \"b", "\"", "a {{} b\n", "a /* b\n c", "\"\xC3"})
      EXPECT_TRUE(parser.recognize(text, {.recover = recover}).error().incomplete) << text;
    for (const char* text : {")", "a /\n", "a b", "a $", "\"b\n", "a b \"c", "a b /* c", "a:\n  b\n c", "a \xC3"})
      EXPECT_FALSE(parser.recognize(text, {.recover = recover}).error().incomplete) << text;
  }
  EXPECT_TRUE(to_json(parser.recognize("(").error()).ends_with(R"(,"incomplete":true})"));
}

} // namespace
} // namespace pdagen::test
