#include "analysis/check.hpp"
#include "analysis/lost_tokens.hpp"
#include "tests/support/reading.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool {
namespace {

/// The findings of `check` that name `%soft`, without their remedies.
std::string collisions_in(const std::string& grammar) {
  Diagnostics ignored;
  std::string text;
  for (const Diagnostic& finding : check_grammar(grammar_of("g.pdg", grammar), false, ignored).shown)
    if (finding.message.find("%soft") != std::string::npos)
      text += (finding.severity == Severity::warning ? "warning: " : "note: ") +
              finding.message.substr(0, finding.message.find("remedy"));
  return text;
}

const std::string with_names = "%skip / +/; %token N /[a-z]+/; ";
const std::string generic_types = with_names + "s : t | N '>>' N ; t : N ('<' t '>')? ;";
const std::string divisions = with_names + R"(%token RE /\/[^\/]+\//; e : e '/' p | p ; p : N | RE ;)";

TEST(Collisions, ComeWithASentenceThatIsRejected) {
  const std::array<std::string, 2> cases[] = {
      {generic_types, "note: token '>>' takes a text that could be meant as '>' '>'\nrejected: a < a < a >>\n"},
      {divisions, "warning: token RE takes a text that could be meant as '/' N '/'\nrejected: a /a/ a\n"},
      {R"(%token F /\d+\.\d*/; %token I /\d+/; s : F | I '..' I ;)",
       "warning: token F takes a text that could be meant as I '..'\nrejected: 1..1\n"},
      {R"(%skip / /; %token NEG /-\d+/; %token I /\d+/; s : '-' I | NEG | I '-' I ;)",
       "note: token NEG takes a text that could be meant as '-' I\nrejected: 1 -1\n"},
      {R"(%skip / /; %token I /\d+/; %token KEY /\w+/; s : KEY '=' I ;)",
       "note: token I takes a text that could be meant as KEY\nrejected: 1 = 1\n"},
      {with_names + "%token DOC '<<' until '!'; s : DOC | N '<' '<' N ;",
       "note: token DOC takes a text that could be meant as '<' '<'\nrejected: a << a\n"},
      {with_names + "s : N '=' ('true' | 'false' | 'null') ;",
       "note: words such as 'true' are reserved, and so are never N\nrejected: true = true\n"},
  };
  for (const auto& [grammar, findings] : cases) EXPECT_EQ(collisions_in(grammar), findings) << grammar;
}

TEST(Collisions, AreNotThoseThatNoSentenceMeets) {
  for (const std::string& grammar :
       {generic_types + "%soft '>>';", divisions + "%soft RE;", with_names + "s : N ('>' | '>>' | '>=' | '=') N ;",
        with_names + "s : (N | 'if')+ ;", std::string("%skip / /; s : 'else' 'if' | 'elseif' 'x' ;")})
    EXPECT_EQ(collisions_in(grammar), "") << grammar;
}

std::string hint_for(const std::string& grammar, std::string_view text, std::size_t offset,
                     const std::string& expected) {
  const WrittenGrammar written = grammar_of("g.pdg", grammar);
  return LostTokenHints(written).explain(text, {.offset = offset, .expected = {expected}});
}

TEST(LostTokenHints, NameAllThatMustBeSoft) {
  EXPECT_EQ(
      hint_for(generic_types, "a<b<c>>", 5, "'>'"),
      "the expected '>' also matches there, but loses to '>>'; in a .pdg grammar, `%soft '>>';` lets that give way");
  const std::string shifts = "s : '>' '>>' '>>>' ;";
  EXPECT_NE(hint_for(shifts, ">>>", 0, "'>'").find("`%soft '>>>' '>>';`"), std::string::npos);
  EXPECT_NE(hint_for(shifts + "%soft '>>>';", ">>>", 0, "'>'").find("`%soft '>>';`"), std::string::npos);
  EXPECT_NE(hint_for(with_names + "s : N 'if'i ;", "if", 0, "N").find("`%soft 'if'i;`"), std::string::npos);
  const std::string tags = "%token O '<' push T; %mode T; %token C '>>' pop; %token G '>'; s : O G C ;";
  EXPECT_NE(hint_for(tags, "<>>", 1, "G").find("`%soft C;`"), std::string::npos);
}

TEST(LostTokenHints, AreNotGivenWhereNothingWasLost) {
  EXPECT_EQ(hint_for(generic_types, "a<b<c>>", 5, "'<'"), "");
  EXPECT_EQ(hint_for(with_names + "s : 'if' N ;", "iffy", 0, "'if'"), "");
  EXPECT_EQ(hint_for(generic_types, "a<", 2, "N"), "");
}

} // namespace
} // namespace pdagen::tool
