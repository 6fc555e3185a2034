// What only a compiler or a sanitizer can tell about generated code.
#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

class Compiled : public Sandbox {};

TEST_F(Compiled, AMistakeInAnActionIsReportedInTheGrammarWithNoAbsolutePath) {
  write("in/g.pdg", "s <int>\n  : 'a' { return 1; }\n  | 'b' {\n      return unknown; }\n  ;\n");
  output_of("pdagen generate \"$PWD/in/g.pdg\" -o out && ! grep -rF \"$PWD\" out");
  EXPECT_TRUE(contains(run("$CXX -std=c++17 -fsyntax-only out/g.cpp").err, "g.pdg:4:14: error"));
}

TEST_F(Compiled, FullPathsLeadToTheGrammarAndBackToTheGeneratedFile) {
  write("in/g.pdg", "s <int> : 'a' { return 1; } ;");
  output_of("pdagen generate in/g.pdg -o out --full-paths");
  EXPECT_EQ(output_of(R"(sed -n 's/^#line [0-9]* //p' out/g.?pp | sort -u | sed "s|$(pwd -P)|HERE|")"),
            "\"HERE/in/g.pdg\"\n\"HERE/out/g.cpp\"\n\"HERE/out/g.hpp\"\n");
}

TEST_F(Compiled, ParsersOfOneNameAndNamespaceShareNoFunction) {
  for (const std::string letter : {"a", "b"}) {
    write(letter + "/g.pdg", "%namespace same; s : '" + letter + "' ;");
    write(letter + "/use.cpp", "#include \"g.hpp\"\nbool use() { return bool(same::recognize({})); }");
  }
  output_of("for d in a b; do pdagen generate $d/g.pdg -o $d && $CXX -std=c++17 -c $d/use.cpp -o $d.o || exit; done");
  EXPECT_EQ(output_of("nm -u a.o b.o | grep recognize | sort -u | wc -l"), "2\n");
  write("both.cpp", "#include \"a/g.hpp\"\n#include \"b/g.hpp\"\n");
  EXPECT_TRUE(contains(run("$CXX -std=c++17 -fsyntax-only both.cpp").err, "syntax"));
}

TEST_F(Compiled, AnAuthorsOwnNodeInTheParsersNamespaceKeepsItsName) {
  write("g.pdg", "%header { namespace g { struct Node { int n; }; } }\ns <Node> : 'a' { return Node{1}; } ;");
  write("use.cpp", "#include \"out/g.hpp\"\nnamespace g { int n(Node own, syntax::Node, Rule) { return own.n; } }");
  EXPECT_EQ(run("pdagen generate g.pdg -o out && $CXX -std=c++17 -fsyntax-only use.cpp").err, "");
}

TEST_F(Compiled, ValuesThatCannotBeHadAreFaultsOfTheGrammar) {
  const std::pair<const char*, const char*> cases[] = {
      {"s <int> : x=t { return x; } ;\nt : 'a' ;", "g.pdg:1:11: error: 't' has no value to bind"},
      {"s <int> : t t ;\nt <int> : 'a' { return 1; } ;", "g.pdg:1:11: error: this alternative needs an action"},
      {"s <int> : 'a' ;", "it has no value to pass on"},
      {"s : x='a' x='b' { } ;", "g.pdg:1:11: error: 'x' is bound twice"},
      {"s : x+='a' x+=t { } ;\nt <int> : 'a' { return 1; } ;", "'x' collects values of different types"},
      {"s : (x='a' | x=t) { } ;\nt <int> : 'a' { return 1; } ;", "'x' has another type in another alternative"},
      {"%namespace a::class; s : 'a' ;", "C++ or its library has taken 'class'"},
      {"s : class='a' { } ;", "'class' is taken in the C++ of an action"},
  };
  for (const auto& [grammar, message] : cases) {
    write("g.pdg", grammar);
    const Ran ran = run("pdagen generate g.pdg -o out");
    EXPECT_EQ(ran.status, 2) << grammar;
    EXPECT_TRUE(contains(ran.err, message));
  }
}

TEST_F(Compiled, TheHeaderAloneGivesSkipsTokensAndPlaces) {
  write("g.pdg", R"(%skip / +/;  %skip NOTE /#.*/;  %token NL /\n/;  %indent NL IN OUT;
s <int> : 'a' NL IN 'b' NL OUT { return 7; } ;)");
  write("main.cpp", R"(#include "out/g.cpp"
#include <iostream>
int main() {
  const std::string_view text = "a #x\n b";
  pdagen::Options options;
  options.keep_skipped = true;
  const auto result = g::parse(text, options);
  std::cout << *result << result.skipped_after({0, 1}).at(0).text << pdagen::LineIndex(text).locate(6).line;
  for (const g::Lexeme& lexeme : g::tokenize("a\n b$"))
    std::cout << ' ' << lexeme.offset << '+' << lexeme.length << (lexeme.token == g::Token::invalid ? "!" : "");
})");
  for (const std::string backend : {"descent", "table"})
    EXPECT_EQ(
        output_of("pdagen generate g.pdg -o out --backend " + backend + " && $CXX -std=c++17 main.cpp && ./a.out"),
        "7#x2 0+1 1+1 3+0 3+1 4+1! 5+0 5+0");
}

TEST_F(Compiled, AnOwnLexerExplainsBadTextAndLeavesSkipsInItsGaps) {
  write("g.pdg", "%skip BLANK / +/; %token A; s : (A ';')* ;");
  write("main.cpp", R"(#include "out/g.cpp"
#include <iostream>
int main() {
  const g::Token a = g::Token::A, end = g::Token::SEMICOLON, bad = g::Token::invalid;
  std::vector<g::Lexeme> tokens;
  for (const g::Token token : {a, bad, end, a, end, a, bad, end, a, end, a, bad, end})
    tokens.push_back({token, 2 * tokens.size(), 1});
  tokens[1].message = "one";
  tokens[11].message = "two";
  pdagen::Options options;
  options.recover = options.keep_skipped = true;
  const std::string_view text = "a ? ; a ; a ? ; a ; a ? ;";
  const auto result = g::recognize(text, tokens, options);
  for (const pdagen::Error& error : result.errors()) std::cout << error.message << '|';
  std::cout << g::recognize(text, tokens).error().message << result.skipped().size();
})");
  for (const std::string backend : {"descent", "table"})
    EXPECT_EQ(
        output_of("pdagen generate g.pdg -o out --backend " + backend + " && $CXX -std=c++17 main.cpp && ./a.out"),
        "one|unexpected text '?'; expected ';'|two|one12");
}

TEST_F(Compiled, SoftTokensLeaveNoTokenize) {
  write("g.pdg", "%token N /[a-z]+/; %soft 'a'; s : N 'a' ;");
  EXPECT_FALSE(contains(output_of("pdagen generate g.pdg -o out && cat out/g.hpp"), "tokenize"));
}

TEST_F(Compiled, EightThreadsParseAtOnceWithThreadSanitizerSilent) {
  write("g.pdg", R"(%skip / +/; %token N /\d+/; %left '-';
s <int> : e 'x' | '-' e 'y' | a 'y' ;
a <int> : e ;
e <int> : a=e '-' b=e { return a - b; } | n=N { return std::stoi(std::string(n.text)); } ;)");
  write("main.cpp", R"(#include "out/descent.cpp"
#include "out/table.cpp"
#include <atomic>
#include <thread>
int main() {
  std::atomic<int> right{0};
  std::vector<std::thread> threads;
  for (int i = 0; i < 8; ++i)
    threads.emplace_back([&, i] {
      pdagen::Options recover;
      recover.recover = true;
      const std::string text = std::to_string(i) + " - 1 y";
      for (int round = 0; round < 50; ++round)
        right += *descent::parse(text) == i - 1 && *table::parse(text) == i - 1 && descent::parse_tree(text) &&
                 table::parse_tree("1 - - y", recover).has_value() && !descent::recognize("1 1");
    });
  for (std::thread& thread : threads) thread.join();
  return right == 400 ? 0 : 1;
})");
  output_of("for b in descent table; do pdagen generate g.pdg -o out --backend $b --name $b; done");
  output_of("$CXX -std=c++17 -fsanitize=thread -pthread main.cpp -o main");
  // Older ThreadSanitizers cannot start under the wide address randomisation of newer kernels.
  const Ran ran = run("if setarch -R true 2> /dev/null; then setarch -R ./main; else ./main; fi");
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.err, "");
}

} // namespace
} // namespace pdagen::test
