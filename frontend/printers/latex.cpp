#include "frontend/latex_commands.hpp"
#include "frontend/patterns.hpp"
#include "frontend/print.hpp"
#include "frontend/printers/spelling.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

namespace {

std::string escape_ascii(char c) {
  switch (c) {
  case '\\': return "\\textbackslash{}";
  case '^': return "\\textasciicircum{}";
  case '~': return "\\textasciitilde{}";
  case '<': return "\\textless{}";
  case '>': return "\\textgreater{}";
  case '|': return "\\textbar{}";
  case '"': return "\\texttt{\\symbol{34}}";
  case '`': return "\\textasciigrave{}";
  default: break;
  }
  if (std::string_view("{}$&#%_").find(c) != std::string_view::npos) return {'\\', c};
  // After \\ or \item, a bare bracket or star would be taken for an argument.
  if (c == '[' || c == ']' || c == '*') return {'{', c, '}'};
  return {c};
}

/// A Latin letter with one of the accents that every LaTeX font has.
std::optional<std::string> escape_accented(char32_t code) {
  constexpr std::u32string_view accents = U"\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327";
  constexpr std::string_view commands = "`'^~=u.\"rHvc";
  if (code == U'ß') return "\\ss{}";
  const std::u32string parts = decomposed(code);
  if (parts.size() != 2 || parts[0] >= 0x80 || accents.find(parts[1]) == std::u32string_view::npos) return std::nullopt;
  return fmt::format("\\{}{{{}}}", commands[accents.find(parts[1])], static_cast<char>(parts[0]));
}

std::string escape_other(char32_t code) {
  const std::string character = to_utf8(code);
  for (const LatexCommand& command : latex_commands)
    if (command.character == character) return fmt::format("\\ensuremath{{\\{}}}", command.name);
  return escape_accented(code).value_or(fmt::format("{{\\scriptsize U+{:04X}}}", static_cast<std::uint32_t>(code)));
}

} // namespace

std::string escape_latex(std::string_view text) {
  std::string escaped;
  for (Character next{}; !text.empty(); text.remove_prefix(next.size)) {
    next = first_character(text);
    if (next.code == '\n' || next.code == '\t')
      escaped += ' ';
    else
      escaped += next.code >= ' ' && next.code <= '~' ? escape_ascii(text.front()) : escape_other(next.code);
    if (text.starts_with("--") || text.starts_with("''")) escaped += "{}"; // They would join as one sign.
  }
  return escaped;
}

std::string latex_nonterminal(std::string_view name) {
  if (name.size() > 2 && name.starts_with('<') && name.ends_with('>'))
    return fmt::format("\\langle\\textit{{{}}}\\rangle", escape_latex(name.substr(1, name.size() - 2)));
  const std::string_view stem = name.substr(0, name.find_last_not_of('\'') + 1), primes = name.substr(stem.size());
  const Character first = first_character(stem);
  if (first.size == 1 && is_letter(first.code) && first.valid) {
    if (stem.size() == 1) return std::string(name);
    if (stem[1] == '_' && stem.size() > 2) {
      const bool plain = stem.find_first_not_of("0123456789abcdefghijklmnopqrstuvwxyz", 2) == std::string_view::npos;
      const std::string index = plain ? std::string(stem.substr(2)) : latex_terminal(stem.substr(2));
      return fmt::format("{}_{{{}}}{}", stem[0], index, primes);
    }
  }
  return fmt::format("\\textit{{{}}}{}", escape_latex(stem), primes);
}

std::string latex_terminal(std::string_view text) {
  const bool spaced = text.find_first_of(" \t\r\n") != std::string_view::npos;
  return fmt::format("\\texttt{{{}}}", escape_latex(spaced ? quote_literal(text) : text));
}

std::string print_latex(const Grammar& grammar, Spacing spacing) {
  constexpr std::size_t row_width = 60;
  const SymbolPrinter latex(grammar, Style::latex, spacing);
  std::string rows;
  const auto add_rule = [&](RuleId id) {
    const std::vector<Alternative>& alternatives = grammar.rules[id].alternatives;
    rows += fmt::format("{}  {} &\\to ", rows.empty() ? "" : " \\\\\n", latex.symbol(id));
    if (alternatives.empty()) rows += "\\emptyset";
    std::size_t width = 0;
    for (const Alternative& alternative : alternatives) {
      const std::size_t more = names_of(grammar, alternative.symbols).size();
      const bool wraps = width + more > row_width;
      if (width > 0) rows += wraps ? " \\\\\n    &\\quad\\mid " : " \\mid ";
      width = (wraps ? 0 : width) + more + 2;
      rows += latex.symbols(alternative.symbols);
    }
  };
  add_rule(grammar.start);
  for (const RuleId id : grammar.rules.ids())
    if (id != grammar.start && !grammar.rules[id].alternatives.empty()) add_rule(id);
  return "\\begin{align*}\n" + rows + "\n\\end{align*}\n";
}

std::string latex_document(std::string_view body, std::string_view preamble) {
  return fmt::format("\\documentclass{{article}}\n\\usepackage{{amsmath,amssymb,longtable}}\n\\allowdisplaybreaks\n"
                     "{}\\begin{{document}}\n{}\\end{{document}}\n",
                     preamble, body);
}

} // namespace pdagen::tool
