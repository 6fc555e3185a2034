// What the tool says of ranges, fields, %error and several start rules.

#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

class FrontEnd : public Sandbox {};

TEST_F(FrontEnd, MistakesAreNamedWithTheirPlace) {
  const std::pair<const char*, const char*> cases[] = {
      {"s : x='a' { use(@y); } ;", "1:17: error: this alternative binds no 'y'"},
      {"s : 'a' { use(@ x); } ;", "1:15: error: write @$"},
      {"s : x=t { use(x); } ; t : 'a' ;", "1:5: error: 't' has no value to bind"},
      {"s : 'a' | %error | %error ;", "1:20: error: 's' has %error twice"},
      {"s : 'a' %error ;", "1:9: error: %error must stand alone"},
      {"s : ('a' | %error) ;", "1:12: error: %error cannot stand inside a group"},
      {"s <int> : 'a' { return 1; } | %error ;", "1:31: error: %error needs an action"},
      {"%start s s; s : 'a' ;", "1:10: error: %start lists 's' twice"},
      {"%start s t; s : 'a' ; t : t 'a' ;", "1:23: error: the start rule t has no sentences"},
  };
  for (const auto& [source, message] : cases) {
    write("g.pdg", source);
    const Ran ran = run("pdagen generate g.pdg -o out");
    EXPECT_EQ(ran.status, 2) << source;
    EXPECT_TRUE(contains(ran.err, message));
  }
}

TEST_F(FrontEnd, JsonHasFieldsAndErrorCountsAsNoAlternative) {
  write("g.pdg", "s : %error | x='a' 'b' ;");
  EXPECT_EQ(output_of("pdagen parse g.pdg --text ab --format json"),
            R"({"ok":true,"tree":{"rule":"s","alt":1,"children":[{"token":"'a'","text":"a","offset":0,"field":"x"},)"
            R"({"token":"'b'","text":"b","offset":1}]}})"
            "\n");
  EXPECT_TRUE(contains(run("pdagen parse g.pdg --text a --format json --recover").out, R"("stands_for":"'b'")"));
}

TEST_F(FrontEnd, OperatorsThatLookAlikeKeepTheirOwnFields) {
  write("g.pdg", "s : 'a' x='b'? 'c' | 'a' y='b'? 'd' ;");
  EXPECT_TRUE(contains(output_of("pdagen parse g.pdg --text abd --format json"), R"("field":"y")"));
}

TEST_F(FrontEnd, AntlrsLabelsAreFields) {
  write("g.g4", "grammar g; s : op=('a' | 'b')+ xs+='c' both=('d' 'e') ;");
  EXPECT_TRUE(contains(output_of("pdagen import g.g4"), "s : (op='a' | op='b')+ xs+='c' ('d' 'e') ;"));
}

TEST_F(FrontEnd, ImportKeepsStartRulesAndErrorAndCheckFindsNothingUseless) {
  const std::string source = "%start s t;\n\ns\n  : 'a'\n  | %error { lost(@$); }\n  ;\n\nt : 'b' ;\n";
  write("g.pdg", source);
  EXPECT_EQ(output_of("pdagen import g.pdg"), source);
  EXPECT_EQ(run("pdagen check g.pdg --strict").err, "");
}

TEST_F(FrontEnd, AMissingCaseOrStartRuleDoesNotCompile) {
  write("g.pdg", "%start s t; s : 'a' -> one | 'b' u -> other ; t : 'c' ; u : 'd' ;");
  write("use.cpp",
        "#include \"g_views.hpp\"\n"
        "void use(g::view::S s) { s.visit([](g::view::S::One) {} MORE); (void)g::recognize<g::Rule::START>(\"\"); }");
  const std::string compile = "\"$CXX\" -std=c++17 -fsyntax-only -Iout use.cpp ",
                    more = "'-DMORE=,[](g::view::S::Other) {}' ";
  output_of("pdagen generate g.pdg -o out && " + compile + more + "-DSTART=t");
  const std::string said = run(compile + "-DMORE= -DSTART=u").err;
  EXPECT_TRUE(contains(said, "visit has no handler"));
  EXPECT_TRUE(contains(said, "S_Other"));
  EXPECT_TRUE(contains(said, "%start does not list this rule"));
}

} // namespace
} // namespace pdagen::test
