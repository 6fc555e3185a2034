#include "automata/token_texts.hpp"
#include "automata/unmatchable.hpp"
#include "tests/lexer/random_lexicon.hpp"
#include "tests/lexer/scan.hpp"
#include "tests/support/reading.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace pdagen::tool::lexer_tests {
namespace {

std::string warnings_of(const std::string& source, std::size_t most_examples = 0) {
  const Grammar grammar = grammar_of("g.pdg", source);
  std::string text;
  for (const Diagnostic& found : find_unmatchable_tokens(grammar, automaton_of(grammar), most_examples))
    text += (text.empty() ? "" : "\n") + found.message;
  return text;
}

TEST(UnmatchableTokens, AreThoseThatWinOnNoText) {
  const std::array<std::string, 2> cases[] = {
      {"%token N /[a-z]+/; %token DO /do/; %token AB /[ab]+/; %token W /\\w+/; s : 'if' AB ;",
       "token AB can never match\ntoken DO can never match"},
      {"%pattern D /\\d/; %token N /{D}+/; %token D /{D}/; s : N ;", ""},
      {"%pattern D /\\d/; %token N /{D}+/; %token D /{D}/; s : N D ;", "token D can never match"},
      {"%token ANY /[^,]+/; %skip / +/; s : ANY ;", "this skip can never match"},
      {"%token FLAG /on|no/; s : 'on' 'no' FLAG ;", "token FLAG can never match"},
      {"%token FLAG /on|no|n/; s : 'on' 'no' FLAG ;", ""},
      {"%token FLAG /on|no/i; s : 'on'i 'no'i FLAG ;", "token FLAG can never match"},
      {"%token FLAG /on|no/i; s : 'on' 'no' FLAG ;", ""},
      {"%token N /[a-z]+/; %token LAST /a\\z/; s : N LAST ;", ""},
      {"%token N /[a-z]+/; %token AB /[ab]+/; %soft N; s : N AB ;", ""},
      {"%token N /[a-z]+/; %token AB /[ab]+/; %token A /a/; %soft N; s : N AB A ;", "token A can never match"},
      {"%token FLAG /on|no/; %soft 'on'; s : 'on' 'no' FLAG ;", ""},
      {"%token CALL /[a-z]+(?=!)/; %token N /[a-z]+/; s : CALL '!' N ;", ""},
  };
  for (const auto& [source, warnings] : cases) EXPECT_EQ(warnings_of(source), warnings) << source;
}

TEST(TokenTexts, AreFoundForShadowedTokensAndForClosersThatArePatterns) {
  TokenTexts texts = find_token_texts(automaton_of(
      read_lexicon(R"(%token W /\w+/; %token INT /\d+/; %token DOC /<([A-Z])/ until /\n *\1(\z|\r?\n)/; %soft W;)")));
  EXPECT_EQ(texts[0].at(0), "a");
  EXPECT_EQ(texts[1].at(0), "1");
  EXPECT_EQ(texts[2].at(0), "<A\nA\n");
  EXPECT_EQ(find_token_texts(automaton_of(read_lexicon("%token FLAG /on/; %soft 'on';")))[0].at(0), "on");
}

TEST(UnmatchableTokens, ShowALostTextOnOneLine) {
  EXPECT_NE(warnings_of("%skip /\\s+/; %token NL /\\n/; s : NL ;", 1).find("as '\\n' is skipped"), std::string::npos);
}

TEST(UnmatchableTokens, AreThoseThatTheirModeKeepsOutOfReach) {
  const std::string tags = "%token O '<' push T; %token USERS; %mode T; %token N /[a-z]+/; %token C '>' pop;";
  const std::string equals = "token '=' can never match here: the lexer is in mode T, and the token belongs to mode "
                             "DEFAULT";
  const std::array<std::string, 2> cases[] = {
      {tags + "a : O N ('=' N)? C ;", equals},
      {tags + "a : '=' O N ('=' N)? C ;", equals},
      {tags + "a : O USERS (N | '=')* C ;", equals},
      {tags + "a : O N C N ;", "token N can never match here: the lexer is in mode DEFAULT, and the token belongs to "
                               "mode T"},
      {tags + "a : (O N C '=')* ; unused : O '=' ;", ""},
      {tags + "a : (N | '=') O (N | '=')* C ;", ""},
      {tags + "a : gap O gap '=' ; gap : USERS? ;", equals},
      {"%skip '<' push T; %mode T; %token N /[a-z]+/; %skip '>' pop; a : N '=' N ;", ""},
      {"%more '<' set T; %mode T; %token N '>' set DEFAULT; a : N '=' ;", ""},
      {"%token O '<' push T; %mode T; %token Q '!' set U; %mode U; %token C '>' pop; a : O Q C '=' ;", ""},
      {tags + "%mode DEFAULT; %token NL '\\n'; %indent NL IN OUT; a : IN O N OUT NL ;", ""},
      {"%token NL '\\n' set T; %indent NL IN OUT; %mode T; %token N 'n'; a : N ;", ""},
      {"%token A 'a'; %mode T; %token B 'b' push U; %token C 'c'; %mode U; %skip ' '; a : A B ;",
       "nothing enters mode T, so B, C can never match\nnothing enters mode U, so its patterns can never match"},
  };
  for (const auto& [source, warnings] : cases) EXPECT_EQ(warnings_of(source), warnings) << source;
}

TEST(UnmatchableTokens, AreOnlyCountedPastTheFirstFew) {
  std::string source = "%token N /[a-z]+/;";
  for (char letter = 'a'; letter != 'k'; ++letter) source += fmt::format("%token T{0} /{0}+/;", letter);
  const Grammar grammar = grammar_of("g.pdg", source + "s : N ;");
  Diagnostics diagnostics;
  warn_of_unmatchable_tokens(grammar, automaton_of(grammar), diagnostics);
  ASSERT_EQ(diagnostics.all().size(), 4U);
  EXPECT_NE(diagnostics.all().back().message.find("7 more"), std::string::npos);
}

// The one alternative of each grammar is a row of tokens that the lexer has just given.
TEST(UnmatchableTokens, AreNeverAmongTheTokensOfARandomText) {
  std::mt19937 random(1);
  for (unsigned seed = 1; seed <= 300; ++seed) {
    const Case lexicon = random_case(seed);
    Grammar grammar = read_lexicon(lexicon.declarations);
    const TokenAutomaton automaton = automaton_of(grammar);
    for (int round = 0; round != 10; ++round) {
      Sequence row;
      for (const CutToken& cut : scan(automaton, random_input(lexicon, automaton, random)))
        if (cut[0] < automaton.terminal_count) row.emplace_back(TerminalId{cut[0]});
      grammar.rules[grammar.start].alternatives = {{row}};
      for (const Diagnostic& found : find_unmatchable_tokens(grammar, automaton, 0)) {
        if (found.message.starts_with("this pattern")) continue;
        for (const Symbol token : row)
          ASSERT_EQ(found.message.find(" " + name_of(grammar, token) + " can never"), std::string::npos)
              << found.message << '\n'
              << lexicon.declarations;
      }
    }
  }
}

} // namespace
} // namespace pdagen::tool::lexer_tests
