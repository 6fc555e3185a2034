// write_lexers FILE [SEED COUNT]
//
// Writes one source file with direct-coded lexers in both styles: for the written cases, or for COUNT random ones.

#include "codegen/print/print_lexer.hpp"
#include "tests/lexer/random_lexicon.hpp"

#include <fmt/core.h>

#include <fstream>

using namespace pdagen::tool;

int main(int argc, char** argv) {
  if (argc != 2 && argc != 4) return 2;
  std::string lexers, calls, seeds;
  std::vector<lexer_tests::Case> cases;
  if (argc == 2) cases = lexer_tests::written_cases();
  for (std::size_t count = argc == 4 ? std::stoul(argv[3]) : 0; cases.size() < count;) {
    const auto seed = static_cast<unsigned>(std::stoul(argv[2]) * count + cases.size());
    cases.push_back(lexer_tests::random_case(seed));
    seeds += fmt::format("{}U, ", seed);
  }
  std::size_t number = 0;
  for (const lexer_tests::Case& lexicon : cases) {
    const TokenList tokens = declared_tokens(lexer_tests::read_lexicon(lexicon.declarations));
    const TokenAutomaton automaton = build_token_automaton(tokens);
    std::vector<std::string> token_names;
    for (unsigned token = 0; token != automaton.terminal_count + 2; ++token)
      token_names.push_back(std::to_string(token));
    for (const bool fused : {false, true}) {
      const std::size_t form_size = automaton.terminal_count % 2 == 0 ? 0 : 100; // For both ways to inline.
      const LexerLayout layout = lay_out_lexer(automaton, fused, form_size);
      const LexerParts parts{tokens, automaton, layout, token_names};
      CodeWriter code;
      print_lexer_tables(code, parts);
      print_lexer(code, parts);
      const std::string name = lexicon.name + (fused ? "_fused" : "_whole");
      lexers += fmt::format("namespace {} {{\n{}}}\n", name, code.text());
      calls += fmt::format("  if (number == {} && fused == {}) return run_lexer<{}::Lexer>(text, {}, first_few);\n",
                           number, fused, name, tokens.terminals.size());
    }
    ++number;
  }
  std::ofstream out(argv[1], std::ios::binary);
  out << "#include \"pdagen/detail/lex/scanner.hpp\"\n#include \"tests/lexer/tokens.hpp\"\n"
      << "namespace {\nusing namespace pdagen::detail;\n"
      << lexers << "}\n"
      << "namespace pdagen::tool::lexer_tests {\n"
      << "std::vector<unsigned> generated_seeds() { return {" << seeds << "}; }\n"
      << "CutTokens run_generated_lexer(std::size_t number, bool fused, std::string_view text) {\n"
      << "  const std::make_integer_sequence<Index, 6> first_few;\n"
      << calls << "  return {};\n}\n}\n";
  return out.flush() ? 0 : 1;
}
