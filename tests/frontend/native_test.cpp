#include "frontend/unicode.hpp"
#include "grammar/limits.hpp"
#include "grammar/suggest.hpp"
#include "tests/support/reading.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool {
namespace {

void check_native(std::initializer_list<ReadingCase> cases) {
  for (const ReadingCase& each : cases)
    if (const std::string fault = mismatch(reading_of("g.pdg", each.text), each); !fault.empty())
      ADD_FAILURE() << fault;
}

/// The pattern's shape, with characters outside ASCII by their numbers.
std::string describe(const Pattern& pattern) {
  const auto character = [](char32_t code) {
    return code > ' ' && code < 0x7F ? to_utf8(code) : "<" + std::to_string(code) + ">";
  };
  std::string text;
  for (const auto [first, last] : pattern.ranges)
    text += character(first) + (first == last ? "" : "-" + character(last));
  for (const Pattern& part : pattern.parts)
    text += (pattern.kind == Pattern::Kind::choice && &part != &pattern.parts.front() ? "|" : "") + describe(part);
  switch (pattern.kind) {
  case Pattern::Kind::characters: return text.size() == 1 ? text : "[" + text + "]";
  case Pattern::Kind::group: return "(" + std::to_string(pattern.number) + ":" + text + ")";
  case Pattern::Kind::repetition:
    return text + "{" + std::to_string(pattern.min) + "," + (pattern.max ? std::to_string(*pattern.max) : "") +
           (pattern.lazy ? "}?" : "}");
  default: return text;
  }
}

Pattern pattern_of(const std::string& declarations) {
  return grammar_of("g.pdg", declarations + "; s : T ;").lexicon.rules.at(0).pattern;
}

TEST(Native, EbnfBecomesRules) {
  check_native({
      {"s : ('a' | 'b') 'c'? ;", "s -> _s_1 _s_2; _s_1 -> 'a' | 'b'; _s_2 -> 'c' | ε"},
      {"s : ('a' | 'b' s)* ;", "s -> _s_1; _s_1 -> _s_1 'a' | _s_1 'b' s | ε"},
      {"s : ('a' 'b')+ t ; t : 'c'+ ;",
       "s -> _s_1 t; _s_1 -> _s_1 _s_2 | _s_2; _s_2 -> 'a' 'b'; t -> _t_1; _t_1 -> _t_1 'c' | 'c'"},
      {"s : 'a'? _s ; _s : 'b'? _s_1 ; _s_1 : %empty ;",
       "s -> _s_2 _s; _s_2 -> 'a' | ε; _s -> _s_3 _s_1; _s_3 -> 'b' | ε; _s_1 -> ε"},
      {"%start b; a : ; ?b : a ;", "b -> a; a -> ε"},
      {"%token IF 'if'; s : 'if' IF \"if\" ;", "s -> IF IF IF"},
      {"%token IF 'if'i; s : 'IF'i 'if' ;", "s -> IF IF"},
      {"%token id /x/; s : 'a'id ;", "s -> 'a' id"},
      {"größe : '\\u{20AC}\\x41\\'' ;", "größe -> '€A''"},
      {"%start s;", "s ->"},
      {"s : t ; %nonterminal t;", "s -> t; t ->"},
  });
}

TEST(Native, CountsBecomeRules) {
  check_native({
      {"s : 'a'{2} t ; t : ;", "s -> _s_1 t; _s_1 -> _s_2 _s_2; _s_2 -> 'a'; t -> ε"},
      {"s : 'a'{1,3} t ; t : ;",
       "s -> _s_1 t; _s_1 -> _s_4 _s_2; _s_2 -> _s_4 _s_3 | ε; _s_3 -> _s_4 | ε; _s_4 -> 'a'; t -> ε"},
      {"s : ('a' | t){,2} ; t : ;", "s -> _s_1; _s_1 -> _s_3 _s_2 | ε; _s_2 -> _s_3 | ε; _s_3 -> 'a' | t; t -> ε"},
      {"s : 'a'{1,} t ; t : ;", "s -> _s_1 t; _s_1 -> _s_3 _s_2; _s_2 -> _s_2 _s_3 | ε; _s_3 -> 'a'; t -> ε"},
      {"s : 'a'{0} t ; t : ;", "s -> _s_1 t; _s_1 -> ε; _s_2 -> 'a'; t -> ε"},
      {"s : 'a'{3,2} ;", "fault", "1:8: error: the first count is larger than the second"},
      {"s : 'a'{1,2,3} ;", "fault", "a count is written {2}, {2,} or {2,5}"},
      {"s : 'a'*{2} ;", "fault", "to repeat a repetition"},
      {"s : 'a' |{2} ;", "fault", "1:10: error: there is no symbol here for this count"},
      {"s : 'a'{10001} ;", "limit", "1:9: error: a repetition count above 10000"},
  });
  std::string many = "s :";
  for (int i = 0; i < 30; ++i) many += " 'a'{0,10000}";
  check_native({{many + ";", "limit", "more than 2000000 symbols"}});
}

TEST(Native, WarnsOfBracesThatHoldNoCpp) {
  const auto messages = [](const std::string& braces) {
    return reading_of("g.pdg", "%header { s } %token D; s : n=D " + braces + " ;").messages;
  };
  for (const char* ebnf : {"{ ',' D }", "{D}", "{ ';' s }", R"({ ("+" | "-") D })", "{ D (',' D)* }", "{ typo ',' }",
                           "{ xs+=D }", "{ ',' { D } }"})
    EXPECT_NE(messages(ebnf).find("write ( ... )*"), std::string::npos) << ebnf;
  for (const char* count : {"{4}", "{ 2, 5 }", "{2..5}"})
    EXPECT_NE(messages(count).find("a count touches its symbol"), std::string::npos) << count;
  for (const char* cpp : {"{}", "{ /* ',' D */ }", "{ return ','; }", "{ n; }", "{ ABORT }", R"({ LOG("a", f(n), D) })",
                          "{ if (n) { LOG(n) } }", "{\n#include \"s\"\n}"})
    EXPECT_EQ(messages(cpp), "") << cpp;
}

TEST(Native, LegacyBytesInCodeAreAnErrorButInComments) {
  check_native(
      {{"s : { /* \xE9 */ } ;", "s -> ε"}, {"s : { f(\"\xE9\"); } ;", "fault", "1:10: error: this is not UTF-8"}});
}

TEST(Native, SoftTokensSkipsAndIndentation) {
  const Grammar grammar =
      grammar_of("g.pdg", R"(%soft 'b' NL; %skip NOTE '#'; %skip ' '; %skip BREAK '\r'; %skip NOTE '!';
      %indent NL IN OUT except '(' ')'; %token NL /\n/; s : 'a' 'b' NL IN OUT ;)");
  std::string soft;
  for (const TerminalId id : grammar.terminals.ids()) soft += grammar.terminals[id].soft ? name_of(grammar, id) : "";
  EXPECT_EQ(soft, "NL'b'");
  const Lexicon& lexicon = grammar.lexicon;
  EXPECT_EQ(lexicon.skip_names, (std::vector<std::string>{"NOTE", "BREAK"}));
  std::vector<std::optional<std::uint32_t>> names;
  for (std::size_t i = 0; i != 4; ++i) names.push_back(lexicon.rules.at(i).skip_name);
  EXPECT_EQ(names, (std::vector<std::optional<std::uint32_t>>{0, std::nullopt, 1, 0}));
  const auto& [newline, indent, dedent, openers, closers] = lexicon.indentation.value();
  EXPECT_EQ(names_of(grammar, Sequence{newline, indent, dedent, openers.at(0), closers.at(0)}), "NL IN OUT '(' ')'");
}

TEST(Native, FaultsOfTokens) {
  const std::string line = "%token NL /\\n/; s : ;\n";
  check_native({
      {"%token NAME /a/; %soft NAEM; s : ;", "fault",
       "1:24: error: %soft needs a token with a pattern, but 'NAEM' is "
       "not declared; did you mean 'NAME'?"},
      {"%soft s; s : ;", "fault", "'s' is a rule"},
      {"%token X; %soft X; s : X ;", "fault", "'X' has no pattern"},
      {"%skip X ' '; %soft X; s : ;", "fault", "'X' is a skip"},
      {"%soft; s : ;", "fault", "expected a name or a literal"},
      {"%skip X ' '; %token X 'x'; s : ;", "fault", "'X' is both a token and a skip"},
      {"%skip s ' '; s : ;", "fault", "'s' is both a skip and a rule"},
      {"%skip X ' '; s : X ;", "fault", "a rule cannot read a skip"},
      {"%token NL; %indent NL IN OUT; s : ;", "fault", "'NL' has no pattern"},
      {line + "%indent NL IN except '(' ')';", "fault",
       "2:15: error: expected a name for the token that closes a block"},
      {line + "%indent NL IN IN;", "fault", "2:15: error: %indent declares the token 'IN'"},
      {line + "%indent NL IN s;", "fault", "'s' is both a token and a rule"},
      {line + "%indent NL IN OUT except '(' ')' '[';", "fault", "2:34: error: this opener has no closer"},
      {line + "%indent NL IN OUT except '|' '|';", "fault", "'|' cannot be both an opener and a closer"},
      {line + "%indent NL IN OUT except '#' NL;", "fault", "NL cannot be both the line end and a bracket"},
      {line + "%indent NL IN OUT; %indent NL A B;", "fault", "%indent is given twice"},
      {"%mode A B A; s : ;", "fault", "1:11: error: mode A is listed twice"},
      {"%token T /a(?!b)c/; s : T ;", "fault", "1:12: error: a test of the next character must be the last thing"},
      {"%token T /(a(?!b))+/; s : T ;", "fault", "must be the last thing"},
      {"%pattern P /a|b(?=c)/; %token T /{P}c/; s : T ;", "fault", "must be the last thing"},
      {"%token T /a(?!bc)/; s : T ;", "fault", "only one character"},
      {"%token T /(?<=b)a/; s : T ;", "fault", "no lookbehind"},
      {"%token T /a?(?!b)/; s : T ;", "fault", "can match the empty text"},
      {"%token T /(a)/ until /b\\2/; s : T ;", "fault", "no group number 2"},
      {"%token T 'a' until /b*/; s : T ;", "fault", "this closer matches the empty text"},
      {"%token T 'a' until 'b'i; s : T ;", "fault", "write it as a pattern"},
  });
}

TEST(Native, Faults) {
  check_native({
      {"list : item+ ;\nitem : 'a' | '(' lsit ')' ;", "fault",
       "2:18: error: there is no rule or token 'lsit'; did you mean 'list'?"},
      {"s : a b ;", "fault", "'a'\n1:7: error: there is no rule or token 'b'"},
      {"%token DIGITS /[0-9]*/; s : DIGITS ;", "fault", "1:15: error: the token DIGITS can match the empty text"},
      {"%skip / */; s : ;", "fault", "the skipped / */ can match the empty text"},
      {"%tokne A 'a';", "fault", "did you mean '%token'?"},
      {"%token A 'a' push TGA; %mode TAG; s : A ;", "fault",
       "1:19: error: there is no mode 'TGA'; did you mean 'TAG'?"},
      {"%token A 'a' psuh TAG;", "fault", "did you mean 'push'?"},
      {"s : 'a'\nt : 'b' ;", "fault", "1:8: error: expected ';' after the rule 's'"},
      {"s : 'a' ;\ns : 'b' ;", "fault", "2:1: error: the rule 's' is defined twice; join the two with '|'\n1:1: note"},
      {"%token s 'a'; s : ;", "fault", "both a token and a rule"},
      {"s : ('a' ;", "fault", "1:5: error: this '(' is never closed"},
      {"s : 'a ;", "fault", "1:5: error: this literal is not closed"},
      {"s : '' ;", "fault", "a literal cannot be empty"},
      {"s : '\\q' ;", "fault", "1:6: error: \\q is not an escape"},
      {"s : '\\u{D800}' ;", "fault", "not the number of a Unicode character"},
      {"%skip / /; s : /a/ ;", "fault", "a pattern cannot stand in a rule"},
      {"s : 'a' { f(); ;", "fault", "1:9: error: this '{' is never closed"},
      {"s : 'a' { } 'b' ;", "fault", "symbols must come before"},
      {"s : ('a' { }) ;", "fault", "an action cannot stand inside a group"},
      {"s : x=('a' 'b') ;", "fault", "'x' would stand for several symbols"},
      {"%left NEG; s : 'a' %prec NGE ;", "fault", "did you mean 'NEG'?"},
      {"%left '+'; %right '+'; s : ;", "fault", "'+' is given a precedence twice"},
      {"%token A '\"'; %mode M; %token B '\"'; s : '\"' ;", "fault", "both A and B"},
      {"%pattern D /[0-9]/; s : D ;", "fault", "declare it with %token"},
      {"%pattern A /{B}/; %pattern B /x{A}/; s : ;", "fault", "holds itself"},
      {"%pattern DIGIT /0/; %token T /{DIGT}/; s : T ;", "fault",
       "1:32: error: there is no %pattern 'DIGT'; did you mean 'DIGIT'?"},
      {"%token T /[z-a]/; %token U /a{3,2}/; s : T ;", "fault",
       "backwards; write \\- for a hyphen\n1:30: error: the first count"},
      {"%token T /^a/; s : T ;", "fault", "no anchors"},
      {"%token T /\\p{Leter}/; s : T ;", "fault", "did you mean 'Letter'?"},
      {"%token T /(a)/ until '\\2'; s : T ;", "fault", "no group number 2"},
      {"%bytes; %token T /[é]/; s : T ;", "fault", "single bytes"},
      {"s -> a", "fault", "--notation textbook"},
      {"// nothing", "fault", "no rules"},
  });
}

TEST(Native, Limits) {
  const auto nested = [](std::size_t depth) { return std::string(depth, '(') + "s" + std::string(depth, ')'); };
  EXPECT_NE(reading_of("g.pdg", "s : " + nested(limits::nesting) + ";").rules, "limit");
  std::string doubling = "%pattern P0 /\\p{L}/;";
  for (int i = 1; i < 40; ++i)
    doubling +=
        "%pattern P" + std::to_string(i) + " /{P" + std::to_string(i - 1) + "}{P" + std::to_string(i - 1) + "}/;";
  check_native({
      {"s : " + nested(limits::nesting + 1) + ";", "limit", "nest more than"},
      {"%token T /" + nested(100'000) + "/;", "limit", "nest more than"},
      {"%token T /a{99999999999}/;", "limit", "repetition count"},
      {doubling, "limit", "with their names expanded"},
      {std::string(limits::grammar_symbols + 1, '|'), "limit", "symbols"},
      {std::string(limits::grammar_symbols / 4, '?'), "limit", "symbols"},
      {std::string(limits::grammar_file_bytes + 1, ' '), "limit", "MiB"},
  });
}

TEST(Native, Patterns) {
  const std::pair<std::string, std::string_view> cases[] = {
      {R"(%token T /a(b|(c))*?(?:d){2,3}/)", "a(1:b|(2:c)){0,}?d{2,3}"},
      {R"(%token T /[a-c\d_-]\.[/]\//)", "[-0-9_a-c].//"},
      {R"(%token T /./)", "[<0>-<9><11>-<55295><57344>-<1114111>]"},
      {R"(%token T /{D}(x)/; %pattern D /([01])+/)", "[0-1]{1,}(1:x)"},
      {R"(%token T 'kж'i)", "[Kk][<1046><1078>]"},
      {R"(%token T /σi/i)", "[<931><962>-<963>][Ii]"},
      {R"(%bytes; %token T /[^a]\xFFé/i)", "[<0>-@B-`b-<255>][<255>][<195>][<169>]"},
      {R"(%token T '\xFF'; %bytes)", "[<255>]"},
  };
  for (const auto& [declarations, shape] : cases) EXPECT_EQ(describe(pattern_of(declarations)), shape) << declarations;
  EXPECT_TRUE(describe(pattern_of(R"(%token T /\p{Lu}/)")).starts_with("[A-Z<192>-<214>"));
  EXPECT_TRUE(describe(pattern_of(R"(%token T /\P{L}/)")).starts_with("[<0>-@[-`{-<169>"));
}

TEST(Native, ClosersAndModes) {
  const Lexicon lexicon = grammar_of("g.pdg", R"(
    %token INDENT;
    %token LONG /\[(=*)\[/ until ']\1]' push TAG;
    %mode TAG;
    %skip '(*' nested '*)' pop;
    s : LONG INDENT 'x' ;)")
                              .lexicon;
  ASSERT_EQ(lexicon.rules.size(), 3U);
  const LexerRule &long_string = lexicon.rules[0], &comment = lexicon.rules[1], &literal = lexicon.rules[2];
  ASSERT_EQ(long_string.closer.value().segments.size(), 3U);
  EXPECT_EQ(long_string.closer->segments[1].group, 1U);
  EXPECT_EQ(long_string.mode_changes.at(0).mode, 1U);
  EXPECT_TRUE(comment.closer.value().nested && comment.mode == 1 && !comment.terminal);
  EXPECT_TRUE(literal.literal && literal.mode == 0);
}

TEST(Native, BindingsSitOnTheAlternativeThatHoldsTheSymbol) {
  const Grammar grammar = grammar_of("g.pdg", "s : a='a' b='b'? c+='c'+ (',' d+='d')* e=('e' | 'f') ;");
  std::string found;
  for (const Rule& rule : grammar.rules)
    for (const Alternative& alternative : rule.alternatives)
      for (const Binding& binding : alternative.annotations->bindings)
        found += rule.name + ":" + binding.name + (binding.appends ? "+=" : "=") +
                 name_of(grammar, alternative.symbols.at(binding.position)) + " ";
  EXPECT_EQ(found, "s:a='a' _s_1:b='b' _s_2:c+='c' _s_2:c+='c' _s_3:d+='d' _s_4:e='e' _s_4:e='f' ");
}

TEST(Native, CppIsSkippedWhateverItHolds) {
  const std::string code = " if (c == '}') { f(\"}\\\"\", R\"x(}\")x\", 1'000); } // }\n /* } */ ";
  const Grammar grammar =
      grammar_of("g.pdg", "%header {" + code +
                              "} %namespace a::b; %context <Env>; %left '+'; %right NEG;"
                              "s <std::map<int, std::array<int, (2 > 1)>>> : '+' s %prec NEG -> neg {" +
                              code + "} ;");
  const Rule& rule = grammar.rules[grammar.start];
  const Annotations& notes = *rule.alternatives.at(0).annotations;
  EXPECT_EQ(grammar.cpp.header.at(0).text, code);
  EXPECT_EQ(grammar.cpp.name_space.value().text, "a::b");
  EXPECT_EQ(grammar.cpp.context.value().text, "Env");
  EXPECT_EQ(rule.type.value().text, "std::map<int, std::array<int, (2 > 1)>>");
  EXPECT_EQ(notes.action.value().text, code);
  EXPECT_EQ(notes.label, "neg");
  EXPECT_EQ(notes.precedence, 1U);
  EXPECT_TRUE(grammar.precedence.at(0).members.at(0).terminal);
  EXPECT_FALSE(grammar.precedence.at(1).members.at(0).terminal);
}

TEST(Suggest, OnlyWhatIsClose) {
  const std::vector<std::string> names{"parse", "trace", "b"};
  EXPECT_EQ(edit_distance("kitten", "sitting"), 3U);
  EXPECT_EQ(did_you_mean("prase", names), "; did you mean 'parse'?");
  EXPECT_EQ(did_you_mean("a", names), "");
  EXPECT_EQ(did_you_mean("generate", names), "");
}

} // namespace
} // namespace pdagen::tool
