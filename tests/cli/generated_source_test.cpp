#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

using GeneratedSource = Sandbox;

TEST_F(GeneratedSource, ShowsTheParserFirstAndLeavesTablesToAnotherFile) {
  output_of(R"(pdagen generate "$SOURCE"/samples/calc*/calc.pdg -o out)");
  const std::string source = read("out/calc.cpp");
  EXPECT_LT(source.size(), 30'000U);
  EXPECT_LT(source.find("Next program(Next next)"), source.find("class Lexer {"));
  EXPECT_TRUE(contains(read("out/calc_tables.inc"), "constexpr std::uint16_t rows[]"));
}

TEST_F(GeneratedSource, NamesMarkersAndHelpersForWhatTheyAre) {
  write("g.pdg", "s : 'a' (e ';')* ;\ne : e '+' e | '-' e | 'x' -> name ;");
  output_of("pdagen generate g.pdg -o out");
  const std::string source = read("out/g.cpp");
  for (const char* marker : {"s_is_A_list", "s_list_is_empty", "e_is_e_PLUS_e", "e_is_MINUS_e", "e_is_name"})
    EXPECT_TRUE(contains(source, std::string("done(") + marker + ");"));
}

// A build rule that names only the source would otherwise leave an old object in place.
TEST_F(GeneratedSource, ChangesWheneverItsTablesDo) {
  write("g.pdg", "s : 'a' 'b' ;");
  output_of("pdagen generate g.pdg -o one --backend table");
  write("g.pdg", "s : 'a' 'b' 'b' ;");
  output_of("pdagen generate g.pdg -o two --backend table");
  EXPECT_NE(read("one/g.cpp"), read("two/g.cpp"));
}

TEST_F(GeneratedSource, HasWideRowsForALargeAutomaton) {
  write("g.pdg", R"(%token WORD /\p{L}{3}/; s : WORD ;)");
  write("main.cpp", R"(#include "out/g.cpp"
int main() { return g::recognize("éя𐐀") && !g::recognize("éя€") ? 0 : 1; })");
  output_of("pdagen generate g.pdg -o out && $CXX -std=c++17 main.cpp -o program && ./program");
  EXPECT_TRUE(contains(read("out/g_tables.inc"), "constexpr Index rows[]"));
}

} // namespace
} // namespace pdagen::test
