#include "frontend/textbook/latex.hpp"

#include "frontend/latex_commands.hpp"

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

/// Whether a line shows LaTeX before any plain arrow, after which a backslash may be part of a terminal.
bool starts_in_latex(const char* line, const char* end) {
  const auto *cursor = reinterpret_cast<const unsigned char*>(line), *marker = cursor;
  const auto* const limit = reinterpret_cast<const unsigned char*>(end);
  while (true) {
    const bool first = reinterpret_cast<const char*>(cursor) == line;
    /*!re2c
      !include "scanning.inc";
      arrow = "to" | "long"? "rightarrow" | "Rightarrow" | "Longrightarrow" | "rarr" | "xrightarrow" | "mapsto" | "implies" | "textrightarrow" | "Coloneqq";

      $                                        { return false; }
      "\n" | "->" | "→" | "#" | "//" | ['"] "\\"  { return false; }
      "\\" (arrow [^a-z] | "begin{" | "langle" | "[") | "&" " "* ("::=" | "->" | "→")  { return true; }
      "$\\" [a-zA-Z]{2}                         { return true; }
      " "* "$"+ " "* [a-zA-Z<]                 { if (first) return true; continue; }
      *                                        { continue; }
    */
  }
}

class Rewriter {
public:
  explicit Rewriter(const std::string& latex) : latex_(latex) {}

  PlainText run() {
    const auto* const base = reinterpret_cast<const unsigned char*>(latex_.c_str());
    const unsigned char *cursor = base, *marker = base, *const limit = base + latex_.size();
    while (true) {
      begin_ = static_cast<std::size_t>(cursor - base);
      const auto text = [&] { return std::string_view(latex_).substr(begin_, static_cast<std::size_t>(cursor - base) - begin_); };
      /*!re2c
        argument = "{" [^{}\n]* "}";
        option = "[" [^[\]\n]* "]";
        columns = "{" ([^{}\n] | argument)* "}";
        font = "\\" (("text" | "math") ("tt" | "bf" | "it" | "rm" | "sf" | "sc" | "sl" | "normal") | "text" | "mbox" | "emph"
                     | "underline" | "operatorname" | "boldsymbol" | "bm");
        silent = "left" | "right" | "middle" | [bB] "ig" "g"? [lrm]? | "nonumber" | "notag" | "displaystyle" | "noindent"
                 | "hline" | "centering" | "tt" | "bf" | "it" | "rm" | "sf" | "em" | "ensuremath" | "mathcal" | "mathbin" | "mathrel"
                 | "allowdisplaybreaks" | "maketitle" | "small" | "large" | "Large" | "sub"* "section" "*"? | "paragraph"
                 | [![\]] | "/";
        with_argument = "begin" | "end" | "label" | "tag" | "vspace" | "documentclass" | "usepackage";

        $                                                       { break; }
        "%" ("start" | "symbols" | "nonterminal") " "           { copy(text()); continue; }
        "%" [^\n]* | "{" | "}"                                  { continue; }
        "$"{1,2}                                                { in_math_ = !in_math_; continue; }
        "\\" [()]                                               { in_math_ = text().back() == '('; continue; }
        "\n"                                                    { in_math_ = false; copy(text()); continue; }
        "\\begin{" ("array" | "tabular" | "alignat" "*"?) "}" option? columns { continue; }
        "\\" with_argument "*"? option? argument                { continue; }
        "\\" silent | "\\" ("left" | "right") "."               { continue; }
        "\\\\" ("[" [-0-9.]+ [a-z]{2} "]")? | "\\" ("newline" | "par" | "cr" | "item" option?) { put("\n"); continue; }
        "\\" ("q"? "quad" | "hfill" | "hspace" "*"? argument)   { put("  "); continue; }
        "&" | "~" | "\\" [,;: ] | "\\enspace"                   { put(" "); continue; }
        "\\" [{}$&#%_]                                          { put(text().substr(1)); continue; }
        "\\" ("|" | [lr]? "vert" | "textbar")                   { put("|"); continue; }
        "\\texttt{" ("|" | "\\textbar" "{}"?) "}"               { put(" '|' "); continue; }
        "\\verb|" [^|"\n]+ "|"                                  { put("\"" + std::string(text().substr(6, text().size() - 7)) + "\""); continue; }
        "^" ("\\prime" | "{" ("\\prime" " "? | "'")+ "}")       { put(std::string(std::ranges::count(text(), '\\') + std::ranges::count(text(), '\''), '\'')); continue; }
        "_{" [0-9]+ "}" [0-9]                                   { --cursor; put("_" + std::string(argument_of(text())) + " "); continue; }
        "\\xrightarrow" argument                                { put("→"); continue; }
        "\\" ("bar" | "overline" | "hat" | "widehat" | "tilde" | "widetilde") "{" [a-zA-Z] "}" { accent(text()); continue; }
        font "{" [a-z]{2,} "}"                                  { mark(argument_of(text())); continue; }
        font                                                    { continue; }
        "\\" [a-zA-Z]+                                          { command(text()); continue; }
        *                                                       { copy(text()); continue; }
      */
    }
    plain_.origins.push_back(static_cast<std::uint32_t>(latex_.size()));
    return std::move(plain_);
  }

private:
  static std::string_view argument_of(std::string_view text) {
    const std::size_t open = text.find('{');
    return text.substr(open + 1, text.size() - open - 2);
  }

  void put(std::string_view text) {
    plain_.text += text;
    plain_.origins.resize(plain_.text.size(), static_cast<std::uint32_t>(begin_));
    plain_.in_math.resize(plain_.text.size(), in_math_);
  }

  /// Puts a part of the file, each byte with its own origin.
  void copy(std::string_view text) {
    for (const char& byte : text) {
      plain_.text += byte;
      plain_.origins.push_back(static_cast<std::uint32_t>(&byte - latex_.data()));
      plain_.in_math.push_back(in_math_);
    }
  }

  void mark(std::string_view word) {
    plain_.marked.emplace(word);
    copy(word);
  }

  void accent(std::string_view text) {
    put(argument_of(text));
    put(text.find("hat{") != std::string_view::npos ? "\u0302" : text.find("tilde{") != std::string_view::npos ? "\u0303" : "\u0304");
  }

  void command(std::string_view text) {
    static constexpr auto spelt_out = std::to_array<LatexCommand>({
        {"textbackslash", "\\ "}, {"backslash", "\\ "}, {"textasciicircum", "^"}, {"textasciitilde", "~"},
        {"textless", "<"}, {"textgreater", ">"}, {"lt", "<"}, {"gt", ">"}, {"lbrace", "{"}, {"rbrace", "}"},
        {"lbrack", "["}, {"rbrack", "]"}, {"colon", ":"}, {"coloneqq", ":="}, {"Coloneqq", "::="},
        {"textrightarrow", "→"}, {"rarr", "→"}, {"alt", "|"}, {"eps", "ε"}, {"textepsilon", "ε"},
    });
    const std::string_view name = text.substr(1);
    if (const auto character = character_of_command(name)) return put(*character);
    const auto* found = std::ranges::find(spelt_out, name, &LatexCommand::name);
    if (found != spelt_out.end()) return put(found->character);
    copy(text);
    if (latex_[begin_ + text.size()] == '{') put(" ");
  }

  const std::string& latex_;
  PlainText plain_;
  std::size_t begin_ = 0;
  bool in_math_ = false;
};

} // namespace

bool is_latex(const std::string& text) {
  if (text.find('\\') == std::string::npos && text.find('$') == std::string::npos) return false;
  for (const char* math : {"$\\epsilon$", "$\\varepsilon$", "$\\lambda$", "$\\mid$"})
    if (text.find(math) != std::string::npos) return true;
  for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1)
    if (starts_in_latex(&text[at], text.data() + text.size())) return true;
  return false;
}

PlainText plain_text_of_latex(const std::string& latex) { return Rewriter(latex).run(); }

} // namespace pdagen::tool::textbook
