#include "codegen/lexer/print_lexer.hpp"

#include "codegen/lexer/print_tables.hpp"

namespace pdagen::tool {

std::string print_lexer(const Grammar& /*grammar*/, const TokenAutomaton& automaton, const LexerStyle& style) {
  CodeWriter out;
  out.line("namespace lexing {");
  const std::vector<std::string> tables = print_tables(out, automaton, style);
  out.line("} // namespace lexing");
  out.open("constexpr ScannerTables scanner_tables =");
  out.list(tables);
  out.close("};");
  out.open("class Lexer : public Scanner");
  out.outdented("public:");
  out.line("explicit Lexer(std::string_view text) : Scanner(scanner_tables, text) {}");
  out.close("};");
  return out.text();
}

} // namespace pdagen::tool
