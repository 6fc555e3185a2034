#ifndef PDAGEN_DETAIL_WRITE_LATEX_HPP
#define PDAGEN_DETAIL_WRITE_LATEX_HPP

#include "../../tree.hpp"
#include "output.hpp"

namespace pdagen::detail {

/// What stands before and after the trees of one document. A tree that is too large for the page shrinks.
inline constexpr std::string_view latex_trees_opening = R"(\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{tikz-qtree}
\tikzset{sibling distance=10pt}
\newsavebox{\treebox}
\newenvironment{parsetree}{\begin{lrbox}{\treebox}\begin{tikzpicture}}{\end{tikzpicture}\end{lrbox}%
  \ifdim\wd\treebox>\linewidth\sbox{\treebox}{\resizebox{\linewidth}{!}{\usebox{\treebox}}}\fi
  \ifdim\ht\treebox>.9\textheight\sbox{\treebox}{\resizebox{!}{.9\textheight}{\usebox{\treebox}}}\fi
  \begin{center}\usebox{\treebox}\end{center}}
\begin{document}
)",
                                  latex_trees_closing = "\\end{document}\n";

/// The command in math mode for a Greek letter or a sign that courses use, or nothing.
inline std::string_view latex_command_for(char32_t code) {
  constexpr std::u32string_view codes = U"\xAC\xB7\xD7\xF7\x2190\x2191\x2192\x2194\x21D2\x2200\x2203\x2205\x2212\x2217"
                                        U"\x2227\x2228\x2229\x222A\x2260\x2264\x2265\x22A3\x22A4\x22A5";
  std::string_view names = R"(\neg \cdot \times \div \gets \uparrow \to \leftrightarrow \Rightarrow \forall \exists )"
                           R"(\emptyset - * \wedge \vee \cap \cup \ne \le \ge \dashv \top \bot )"
                           R"(\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu )"
                           R"(\xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega )";
  std::size_t place = code >= 0x3B1 && code <= 0x3C9 ? codes.size() + (code - 0x3B1) : codes.find(code);
  if (place == std::u32string_view::npos) return {};
  while (place-- > 0) names.remove_prefix(names.find(' ') + 1);
  return names.substr(0, names.find(' '));
}

/// For the typewriter font, which has all of ASCII in its place. What LaTeX lacks is shown by its number.
inline void write_latex_text(Output& out, std::string_view text) {
  for (std::size_t at = 0; at < text.size(); at += character_at(text, at).length) {
    const char32_t code = character_at(text, at).code;
    const bool is_accented = code >= 0xC0 && code <= 0xFF && (code | 0x20U) != 0xF0 && (code | 0x20U) != 0xFE;
    if (const std::string_view command = latex_command_for(code); !command.empty())
      out << '$' << command << '$';
    else if (code < 0x80 && std::string_view(R"( "#$%&'<>[\]^_`{|}~)").find(text[at]) != std::string_view::npos)
      out << "\\symbol{" << std::size_t{code == '\'' ? 13 : code == '`' ? 18 : code} << '}';
    else if (code < 0x80 || is_accented)
      out << text.substr(at, character_at(text, at).length);
    else
      out << "{\\scriptsize " << hex_escape("U+", code, code > 0xFFFF ? 5 : 4) << '}';
  }
}

/// A rule's name, with an index lowered and primes raised, or the beginning of a token's text.
inline std::string latex_label(Node<> node) {
  constexpr std::size_t longest = 40;
  const std::string text = visible(node.is_token() ? node.text() : node.name());
  std::size_t end = 0;
  while (end < (std::min)(text.size(), longest)) end += character_at(text, end).length;
  Output out;
  const std::string_view stem = std::string_view(text).substr(0, text.find_last_not_of('\'') + 1);
  const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  if (node.is_token()) {
    write_latex_text(out << "\\texttt{", text.empty() ? visible(node.name()) : text.substr(0, end));
    out << (end < text.size() ? "\\ldots}" : "}");
  } else if (!stem.empty() && is_letter(stem[0]) && (stem.size() == 1 || (stem.size() > 2 && stem[1] == '_'))) {
    out << '$' << stem[0] << text.substr(stem.size());
    if (stem.size() > 2) write_latex_text(out << "_{\\mbox{\\scriptsize\\ttfamily ", stem.substr(2));
    out << (stem.size() > 2 ? "}}$" : "$");
  } else {
    const bool in_brackets = text.size() > 2 && text.front() == '<' && text.back() == '>';
    write_latex_text(out << (in_brackets ? "$\\langle$" : "") << "\\textsl{\\ttfamily ",
                     in_brackets ? text.substr(1, text.size() - 2) : text);
    out << (in_brackets ? "}$\\rangle$" : "}");
  }
  return out.take();
}

/// Whether the drawing stays within TeX's limits on lengths, nesting and memory.
inline bool latex_can_draw(Node<> root) {
  constexpr std::size_t most_letters = 1500, most_levels = 40;
  std::size_t letters = 0, depth = 0, deepest = 0;
  const auto enter = [&](Node<> node) {
    letters += 2 + (std::min)((node.is_token() ? node.text() : node.name()).size(), std::size_t{40});
    deepest = (std::max)(deepest, ++depth);
  };
  root.walk(enter, [&](Node<>) { --depth; });
  return letters <= most_letters && deepest <= most_levels;
}

/// A drawing for the package tikz-qtree, or else a line for each node, indented afresh every 32 levels.
inline void write_latex_tree(Output& out, Node<> root) {
  const bool drawn = latex_can_draw(root) && root.is_rule();
  std::size_t depth = 0;
  const auto enter = [&](Node<> node) {
    const bool is_empty = node.is_rule() && node.children().empty();
    if (drawn) {
      out << '\n' << std::string(2 * depth, ' ') << (node.is_rule() ? "[.{" : "{") << latex_label(node) << '}';
      out << (is_empty ? " {$\\varepsilon$}" : "");
    } else {
      out << "\\noindent\\hspace*{" << depth % 32 << "em}";
      if (depth >= 32) out << "{\\tiny+" << depth / 32 * 32 << "} ";
      out << latex_label(node) << (is_empty ? " $\\varepsilon$\\par\n" : "\\par\n");
    }
    ++depth;
  };
  if (drawn) out << "\\begin{parsetree}\n\\Tree";
  root.walk(enter, [&](Node<> node) {
    --depth;
    if (drawn && node.is_rule()) out << " ]";
  });
  out << (drawn ? "\n\\end{parsetree}\n" : "\\bigskip\n");
}

} // namespace pdagen::detail

#endif
