// Kept skips. Where every skip has a name, they and the tree must give back the text.

#include "tests/engine/parsers.hpp"
#include "tests/support/random_cuts.hpp"
#include "tests/support/random_grammar.hpp"

#include <gtest/gtest.h>

#include <random>

namespace pdagen::test {
namespace {

std::string listed(const std::vector<Skip>& skips) {
  std::string list;
  for (const Skip& skip : skips) list += std::string(skip.name) + '<' + std::string(skip.text) + '>';
  return list;
}

std::string text_of(Node<> root, const Result<>& result) {
  std::string text;
  const auto add = [&](const std::vector<Skip>& skips) {
    for (const Skip& skip : skips) text += skip.text;
  };
  pdagen::Span last;
  root.walk([&](Node<> node) {
    if (node.is_rule() || node.text().empty()) return;
    EXPECT_EQ(listed(result.skipped_before(node)), listed(result.skipped_after(last)));
    add(result.skipped_before(node));
    text += node.text();
    last = node.span();
  });
  add(result.skipped_after(last));
  return text;
}

/// Tells whether it is a sentence.
bool expect_whole_text(const Parser& parser, const std::string& text) {
  SCOPED_TRACE(parser.name() + " on '" + text + "'");
  const Options options{.recover = true, .keep_skipped = true};
  const Parsed parsed = parser.parse_tree(text, options);
  const Result<> verdict = parser.recognize(text, options);
  EXPECT_EQ(listed(verdict.skipped()), listed(parsed.skipped));
  if (parsed.root) {
    EXPECT_EQ(text_of(*parsed.root, verdict), text);
  }
  return parsed.errors.empty();
}

TEST(Skips, GiveBackTheTextOfRandomGrammarsWithSoftTokens) {
  unsigned accepted = 0;
  for (const unsigned seed : seeds(40)) {
    const GrammarFile file = native(random_soft_grammar(seed).source);
    SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + file.source);
    const std::vector<Parser> parsers = parsers_of("soft_" + std::to_string(seed), file);
    std::mt19937 random(seed);
    for (int i = 0; i < 60; ++i) {
      std::string text(random() % 9, ' ');
      for (char& c : text) c = "aaab,,  \n"[random() % 9];
      for (const Parser& parser : parsers) accepted += expect_whole_text(parser, text) ? 1 : 0;
      ASSERT_FALSE(HasFailure());
    }
  }
  EXPECT_GT(accepted, 200U);
}

// `#` begins a comment but in a string, where it is text, and in a tag, where it is a skip of its own.
constexpr const char* layered_language = R"(
%skip BLANK / +/;  %skip NOTE /#[a-z ]*/;  %skip BLOCK '(*' nested '*)';
%token NL /\n/;  %token N /[a-z]+/;  %token PATH /\/[^\/\n]+\//;  %soft 'if' PATH;
%token QUOTE '"' push TEXT;  %token LESS '<' push TAG;
%indent NL IN OUT except '(' ')';
%mode TEXT;  %token WORDS /[^"]+/;  %token UNQUOTE '"' pop;
%mode TAG;  %skip SPACE /[ \n]+/;  %skip HASH '#';  %token KEY /[a-z]+/;  %token MORE '>' pop;
s : stmt* ;
stmt : e NL | 'if' e ':' NL IN stmt+ OUT | '!' mirror NL ;
mirror : N mirror N | N ;
e : atom ('/' atom)* ;
atom : N | PATH | '(' e ')' | QUOTE WORDS? UNQUOTE | LESS KEY* MORE ;)";

TEST(Skips, FollowModesCutsIndentationAndWrongGuesses) {
  const tool::LoadedParser parser = native(layered_language).load();
  const std::pair<const char*, const char*> cases[] = {
      {"\"# a\"#b", "NOTE<#b>"},
      {"<a#b\n>#c", "HASH<#>SPACE<\n>NOTE<#c>"},
      {"/(*a*)b/", ""},
      {"a/(*a*)b/c", "BLOCK<(*a*)>"},
      {"#a\nif(*b*)(x\n):\n y\n\n#c\nz", "NOTE<#a>NL<\n>BLOCK<(*b*)>NL<\n>BLANK< >NL<\n>NOTE<#c>NL<\n>"},
      {"!a(*1*)b(*2(*3*)*)c", "BLOCK<(*1*)>BLOCK<(*2(*3*)*)>"},
      {"\xEF\xBB\xBF#a", "NOTE<#a>"},
  };
  for (const auto& [text, skips] : cases) {
    const auto result = parser.parse_tree(text, {.keep_skipped = true});
    EXPECT_TRUE(result) << text;
    EXPECT_EQ(listed(result.skipped()), skips) << text;
    EXPECT_TRUE(parser.parse_tree(text).skipped().empty());
  }
}

TEST(Skips, GiveBackTheTextAfterRandomEdits) {
  const std::vector<Parser> parsers = parsers_of("", native(layered_language));
  const std::string original = "# a\nif <a # b\n c> / \"# x\": #b\n  ! a (* c *) b c\n\n  (a /\n b) / c / d\n/x y/ \n";
  const std::string insertions[] = {"\"", "<", ">", "(", ")", "(*", "*)", "#", "\n", " ", "/", "if", "$", "a"};
  unsigned accepted = 0;
  for (const unsigned seed : seeds(1500)) {
    std::mt19937 random(seed);
    std::string text = original;
    for (auto edits = random() % 4; edits-- > 0;) {
      const std::size_t at = random() % (text.size() + 1), length = random() % 3;
      text.replace(at, length, random() % 2 == 0 ? "" : insertions[random() % std::size(insertions)]);
    }
    if (seed % 5 == 0) text.resize(random() % text.size());
    accepted += expect_whole_text(parsers[seed % parsers.size()], text) ? 1 : 0;
    ASSERT_FALSE(HasFailure());
  }
  EXPECT_GT(accepted, 300U);
}

TEST(Skips, AreOnlyThoseWithANameAndNoneOfARejectedText) {
  const tool::LoadedParser parser = native(R"(
%skip / +/;  %skip NOTE /#.*/;  %token NL /\n/;  %indent NL IN OUT;
s : stmt* ;  stmt : 'a' NL (IN stmt+ OUT)? ;)")
                                        .load();
  const auto result = parser.parse_tree("a #1\n  a\n#2\n\n#3\na\n#4", {.keep_skipped = true});
  EXPECT_EQ(listed(result.skipped()), "NOTE<#1>NOTE<#2>NOTE<#3>NOTE<#4>");
  EXPECT_EQ(listed(result.skipped_before(result->root().children()[1])), "NOTE<#2>NOTE<#3>");
  EXPECT_EQ(listed(result.skipped_after({0, 1})), "NOTE<#1>");
  EXPECT_TRUE(parser.recognize("a #1\na a", {.keep_skipped = true}).skipped().empty());
}

TEST(Skips, EndWithAPrefixAndStayOutOfAnErrorNodeThatIsTheRoot) {
  const tool::LoadedParser parser = native("%skip BLANK ' '; %token A 'a'; %token B 'ab'; %soft B; ?s : A ;").load();
  EXPECT_EQ(listed(parser.recognize("  a b", {.keep_skipped = true, .prefix = true}).skipped()), "BLANK< >BLANK< >");
  const auto mended = parser.parse_tree(" a b ", {.recover = true, .keep_skipped = true});
  EXPECT_EQ(text_of(mended->root(), mended), " a b ");
}

TEST(Skips, CountTowardsTheLimitOnMemory) {
  const tool::LoadedParser parser = native("%skip BLANK ' '; s : 'a' ;").load();
  const Result<> result = parser.recognize('a' + std::string(9000, ' '), {.max_memory = 99'000, .keep_skipped = true});
  EXPECT_EQ(result.error().kind, Error::Kind::limit);
  EXPECT_TRUE(result.skipped().empty());
}

} // namespace
} // namespace pdagen::test
