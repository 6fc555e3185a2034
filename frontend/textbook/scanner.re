#include "frontend/textbook/scanner.hpp"

#include "frontend/latex_commands.hpp"
#include "frontend/limit_checks.hpp"
#include "frontend/textbook/latex.hpp"
#include "frontend/textbook/quotes.hpp"
#include "frontend/unicode.hpp"

#include <algorithm>
#include <map>

namespace pdagen::tool::textbook {

namespace {

using Kind = Atom::Kind;

/// For the last letter of each rule name that has primes, the most that it has.
using Primed = std::map<char, std::size_t>;

std::pair<char, std::size_t> split_primes(std::string_view word) {
  const std::size_t last = word.find_last_not_of('\'');
  return {last == std::string_view::npos ? '\0' : word[last], word.size() - (last + 1)};
}

Primed primed_names(const std::vector<Line>& lines) {
  Primed primed;
  for (const Line& line : lines)
    for (std::size_t i = 0; i < line.atoms.size(); ++i) {
      const std::size_t next = atom_at(line.atoms, i + 1).closes_angle() ? i + 2 : i + 1;
      if (!line.atoms[i].is_word() || (i > 0 && !atom_at(line.atoms, next).is_arrow())) continue;
      const auto [letter, count] = split_primes(line.atoms[i].text);
      primed[letter] = std::max(primed[letter], count);
    }
  return primed;
}

class Scanner {
public:
  /// Only the rule names tell `S'b'` from `S' b'`. Until they are known, a quote after a letter is a prime.
  Scanner(const Context& context, const std::string& text, bool latex, std::optional<Primed> primed)
      : context_(context), text_(text), latex_(latex), primed_(std::move(primed)) {}

  std::vector<Line> run() {
    while (step()) {}
    end_line();
    if (speaks() && plain_bar_ && escaped_bar_) context_.warn(*escaped_bar_, "this is read as |; write '|' if it is a terminal");
    return std::move(lines_);
  }

  bool met_doubtful_prime() const { return met_doubtful_prime_; }

private:
  bool speaks() const { return !latex_ && !primed_; } ///< Only once, and where places are those of the file.
  bool step() {
    const auto* const base = reinterpret_cast<const unsigned char*>(text_.c_str());
    const unsigned char *cursor = base + at_, *marker = cursor, *const limit = base + text_.size();
    begin_ = at_;
    const auto text = [&] {
      at_ = static_cast<std::size_t>(cursor - base);
      return std::string_view(text_).substr(begin_, at_ - begin_);
    };
    // The private-use characters are what Word's Symbol and Wingdings fonts leave when text is pasted.
    /*!re2c
      !include "scanning.inc";
      dash = [-\u2010-\u2015\u2212\u2500\u23AF\uFE63\uFF0D];
      tip = [>\uFF1E] | "&gt;";
      colon = [:\uFF1A];
      equals = [=\uFF1D];
      single_arrow = [→⟶➔➙➛➜➝➞➡⭢⮕↦⟼⇾⇨⇢⇀\uFFEB\U0001F806\U0001F812\U0001F852\U0001F862\U0001F86A\U0001F872\uF0AE\uF0E0\uF0E8];
      arrow = colon{0,2} (dash{1,4} (" "? tip | single_arrow | [›»≻⟩▶►▸]) | single_arrow) | "&rarr;" | "&#8594;";
      double_arrow = equals{1,2} tip | "="? [⇒⟹\uF0DE];
      bnf_arrow = (colon " "? colon | "∷") " "? equals "="? | "⩴";
      bar = [|∣│┃｜¦ǀ❘⏐⎪⎮⎜⎢丨︱︳\uF07C\uF0BD\uF0E7\uF0EA\uF0EF] | "\\|" | "\\mid";
      line_end = [\n\v\f\x1A\u0085\u2028\u2029];

      $                                             { return false; }
      line_end                                      { text(); return end_line(); }
      (space \ [\v\f])+ | "&nbsp;"                  { return space(text()); }
      invisible                                     { text(); return true; }
      [a-zA-Z0-9_]* [a-zA-Z0-9] | "_"               { return word(text()); }
      "_{" [a-zA-Z0-9]+ "}"                         { return word("_" + std::string(text().substr(2, text().size() - 3))); }
      "<sub>" [a-zA-Z0-9]+ "</sub>"                 { return word("_" + std::string(text().substr(5, text().size() - 11))); }
      [\u2080-\u2089\u2090-\u209C\u1D62-\u1D65\u2C7C]+ { return subscript(text()); }
      [\u2070\u00B9\u00B2\u00B3\u2074-\u2079]       { return word(text()); }
      "**" [A-Z] [0-9']* "**"                       { return word(text().substr(2, text().size() - 4)); }
      [\u2460-\u249B]                               { return circled_number(text()); }
      "&lt;" | "&gt;" | "&amp;"                     { return add(Kind::sign, text()[1] == 'l' ? "<" : text()[1] == 'g' ? ">" : "&"); }
      "''" [a-zA-Z0-9]+ "''"                        { return doubly_quoted(text()); }
      " ′"                                          { text(); return in_word() ? prime(1) : space(" ") && prime(1); }
      [′ʹʼˈ\u0374\uF0A2]                            { text(); return prime(1); }
      [″ʺ\uF0B2]                                    { text(); return prime(2); }
      "‴"                                           { text(); return prime(3); }
      ['‘’´`]                                       { return quote(text(), 1); }
      ["“”]                                         { return quote(text(), 2); }
      [„‚«「]                                       { return quote(text(), 0); }
      arrow                                         { return add_arrow(text(), "->"); }
      double_arrow                                  { return add_arrow(text(), "=>"); }
      bnf_arrow                                     { return add_arrow(text(), "::="); }
      bar                                           { return bar(text()); }
      "#" | "//" | "%" [ \t\n-] | "```" | "~~~"     { return comment_or_sign(text()); }
      "/*" | "(*"                                   { return block_comment_or_sign(text()); }
      "\\" [a-zA-Z]+                                { return command(text()); }
      "\uF065" | "&epsilon;" | "ℇ"                  { text(); return word("ε"); }
      "\uF06C" | "&lambda;"                         { text(); return word("λ"); }
      dash                                          { text(); return add(Kind::sign, "-"); }
      "∗"                                           { text(); return add(Kind::sign, "*"); }
      "。"                                          { text(); return add(Kind::sign, "."); }
      "、"                                          { text(); return add(Kind::sign, ","); }
      [\u2329\u3008‹]                               { text(); return add(Kind::sign, "⟨"); }
      [\u232A\u3009›]                               { text(); return add(Kind::sign, "⟩"); }
      [\uFB00-\uFB06\uFF01-\uFF5E\u210E\U0001D400-\U0001D7FF] { return styled(text()); }
      [^]                                           { return character(text()); }
      *                                             { return character(text()); }
    */
  }

  bool end_line() {
    Atoms& atoms = line_.atoms; // It keeps its room for the next line.
    if (!atoms.empty())
      lines_.push_back({{std::make_move_iterator(atoms.begin()), std::make_move_iterator(atoms.end())}, line_.indent});
    atoms.clear();
    line_.indent = 0;
    unclosed_ = {};
    gap_ = Atom::Gap::wide;
    return true;
  }

  bool space(std::string_view text) {
    const std::size_t width = count_characters(text) + 7 * static_cast<std::size_t>(std::ranges::count(text, '\t'));
    if (line_.atoms.empty()) line_.indent += width;
    gap_ = width > 1 || gap_ != Atom::Gap::none ? Atom::Gap::wide : Atom::Gap::space;
    return true;
  }

  Atom atom(Kind kind, std::string_view text) const {
    return {kind, gap_, static_cast<std::uint32_t>(begin_), static_cast<std::uint32_t>(at_), std::string(text)};
  }

  bool add(Kind kind, std::string_view text) {
    check_symbol_count(std::max(++count_, text.size()), context_.source, latex_ ? 0 : begin_);
    line_.atoms.push_back(atom(kind, text));
    gap_ = Atom::Gap::none;
    return true;
  }

  /// As a terminal, an arrow of one character stays what it is.
  bool add_arrow(std::string_view text, std::string_view plain) {
    const bool ascii = count_characters(text) == text.size() && text.find_first_of(" &") == std::string_view::npos;
    return add(Kind::arrow, ascii || count_characters(text) == 1 ? text : plain);
  }

  bool bar(std::string_view text) {
    if (text == "\\|" && !escaped_bar_) escaped_bar_ = atom(Kind::bar, text);
    plain_bar_ = plain_bar_ || text == "|";
    return add(Kind::bar, "|");
  }

  bool in_word() const { return gap_ == Atom::Gap::none && line_.atoms.back().is_word(); }

  bool word(std::string_view text) {
    if (!in_word()) return add(Kind::word, text);
    append_composed(line_.atoms.back().text, text);
    check_symbol_count(line_.atoms.back().text.size(), context_.source, latex_ ? 0 : begin_);
    line_.atoms.back().end = static_cast<std::uint32_t>(at_);
    return true;
  }

  bool character(std::string_view text) {
    return is_name_character(first_character(text).code) ? word(text) : add(Kind::sign, text);
  }

  /// Italic and wide letters and ligatures, as equation editors and PDF files have them.
  bool styled(std::string_view text) {
    for (const char32_t code : decomposed(first_character(text).code)) character(to_utf8(code));
    return true;
  }

  /// `①`, `⑴` and `⒈` are `(1)`, set apart as a label is.
  bool circled_number(std::string_view text) {
    gap_ = Atom::Gap::wide;
    add(Kind::sign, "(");
    add(Kind::word, std::to_string((first_character(text).code - U'①') % 20 + 1));
    add(Kind::sign, ")");
    gap_ = Atom::Gap::wide;
    return true;
  }

  /// `''a''`, unless those are the primes of two names.
  bool doubly_quoted(std::string_view text) {
    if (!in_word()) return add(Kind::quoted, text.substr(2, text.size() - 4));
    at_ = begin_ + 1;
    return quote(text.substr(0, 1), 1);
  }

  /// `A₁` is `A_1`. A terminal keeps its spelling, which tapes will have too.
  bool subscript(std::string_view text) {
    if (!in_word() || !is_capital(last_character(line_.atoms.back().text).code)) return word(text);
    word("_");
    for (const char32_t code : code_points(text)) word(to_utf8(decomposed(code).front()));
    return true;
  }

  bool prime(std::size_t count) { return in_word() ? word(std::string(count, '\'')) : add(Kind::sign, "'"); }

  bool quote(std::string_view text, std::size_t primes) {
    if (begin_ == code_span_end_) return true;
    const std::string_view rest = std::string_view(text_).substr(begin_);
    if (text == "`" && opens_code_span(rest)) return true;
    const bool after_letter = primes > 0 && in_word();
    const auto quoted = text == unclosed_ ? std::nullopt : read_quoted(after_letter ? rest.substr(0, 80) : rest);
    if (after_letter && !(quoted && opens_after_letter(quoted->text, primes))) return prime(primes);
    if (!quoted) return add(Kind::sign, unclosed_ = text);
    at_ = begin_ + quoted->size;
    return add(Kind::quoted, quoted->text);
  }

  /// Markdown puts whole rules in backticks.
  bool opens_code_span(std::string_view rest) {
    const std::size_t close = rest.find_first_of("`\n", 1);
    if (in_word() || close == std::string_view::npos || rest[close] != '`') return false;
    const std::string_view inside = rest.substr(1, close - 1);
    const std::size_t arrow = std::min({inside.find("->"), inside.find("→"), inside.find("::=")});
    if (arrow == std::string_view::npos || arrow == 0) return false;
    code_span_end_ = begin_ + close;
    return true;
  }

  bool opens_after_letter(std::string_view inside, std::size_t primes) {
    if (inside.empty() || is_capital(last_character(inside).code)) return false;
    if (inside.find(' ') != std::string_view::npos || (inside.size() > 1 && inside.find('|') != std::string_view::npos)) return false;
    if (inside.starts_with("->") || inside.starts_with("→") || inside.starts_with("::=")) return false;
    met_doubtful_prime_ = true;
    if (!primed_) return false;
    const auto [letter, count] = split_primes(line_.atoms.back().text);
    return count + primes > (*primed_)[letter];
  }

  bool comment_or_sign(std::string_view text) {
    at_ = line_.atoms.empty() ? std::min(text_.find('\n', begin_), text_.size()) : begin_ + 1;
    return line_.atoms.empty() || add(Kind::sign, text.substr(0, 1));
  }

  /// After the start of a line, only `/* ` with a space on both sides starts a comment.
  bool block_comment_or_sign(std::string_view text) {
    const bool first = line_.atoms.empty();
    const bool may_open = first || (text == "/*" && gap_ != Atom::Gap::none && text_[at_] == ' ');
    const std::size_t last_closer = text == "/*" ? last_c_closer_ : last_pascal_closer_;
    if (!may_open || last_closer == std::string::npos || last_closer < at_) {
      at_ = begin_ + 1;
      return add(Kind::sign, text.substr(0, 1));
    }
    at_ = text_.find(text == "/*" ? "*/" : "*)", at_) + 2;
    if (!first && speaks()) context_.note(atom(Kind::sign, ""), "this is skipped as a comment; quote '/*' if it is a terminal");
    return true;
  }

  bool command(std::string_view text) {
    if (latex_) return add(Kind::command, text);
    if (const auto known = character_of_command(text.substr(1))) return character(*known);
    at_ = begin_ + 1;
    return add(Kind::sign, "\\");
  }

  const Context& context_;
  const std::string& text_;
  bool latex_;
  std::optional<Primed> primed_;
  std::size_t begin_ = 0, at_ = 0, count_ = 0, code_span_end_ = std::string::npos;
  Atom::Gap gap_ = Atom::Gap::wide;
  Line line_;
  std::vector<Line> lines_;
  std::string_view unclosed_; ///< A quote that the rest of the line does not close.
  std::size_t last_c_closer_ = text_.rfind("*/"), last_pascal_closer_ = text_.rfind("*)");
  std::optional<Atom> escaped_bar_;
  bool met_doubtful_prime_ = false, plain_bar_ = false;
};

} // namespace

ScannedFile scan(const Context& context) {
  const bool latex = is_latex(context.source->text);
  PlainText plain = latex ? plain_text_of_latex(context.source->text) : PlainText{};
  const std::string& text = latex ? plain.text : context.source->text;
  Scanner first(context, text, latex, std::nullopt);
  std::vector<Line> lines = first.run();
  if (first.met_doubtful_prime()) lines = Scanner(context, text, latex, primed_names(lines)).run();
  if (!latex) return {std::move(lines)};
  for (Line& line : lines)
    for (Atom& atom : line.atoms) {
      atom.in_math = plain.in_math[atom.begin];
      atom.begin = plain.origins[atom.begin];
      atom.end = plain.origins[atom.end - 1] + 1;
    }
  return {std::move(lines), std::move(plain.marked), true};
}

} // namespace pdagen::tool::textbook
