#include "frontend/bison/parser.hpp"

#include "frontend/bison/scanner.hpp"
#include "frontend/cpp_code.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace pdagen::tool::bison {
namespace {

using Kind = Word::Kind;
using syntax::Item;

/// They shape Bison's own output or messages, and say nothing of the language.
constexpr auto settings =
    std::to_array<std::string_view>({"%debug",      "%define",      "%defines",     "%error-verbose",
                                     "%expect",     "%expect-rr",   "%file-prefix", "%fixed-output-files",
                                     "%glr-parser", "%header",      "%language",    "%lex-param",
                                     "%locations",  "%name-prefix", "%no-lines",    "%nondeterministic-parser",
                                     "%output",     "%param",       "%parse-param", "%pure-parser",
                                     "%require",    "%skeleton",    "%token-table", "%type",
                                     "%verbose",    "%yacc"});
constexpr auto code_directives =
    std::to_array<std::string_view>({"%code", "%destructor", "%initial-action", "%printer", "%union"});
constexpr auto levels = std::to_array<std::pair<std::string_view, Associativity>>({
    {"%left", Associativity::left},
    {"%right", Associativity::right},
    {"%nonassoc", Associativity::nonassoc},
    {"%binary", Associativity::nonassoc},
    {"%precedence", Associativity::undeclared},
});

std::size_t past_c_code(const Span& open) { return read_braced_code(open.file, open.begin).span.end + 1; }

class Parser {
public:
  Parser(const Source& source, Omissions& omissions) : in_(source, scan, past_c_code), omissions_(omissions) {}

  File run() {
    while (!in_.accept("%%")) {
      if (in_.at("%{"))
        drop_code(in_.take_until(read_prologue(in_.source(), in_.here().begin).span.end + 2).span);
      else if (in_.at(Kind::directive))
        declaration();
      else if (!in_.accept(";"))
        in_.fail_expecting("a declaration, or the '%%' that comes before the rules");
    }
    while (!in_.at("%%") && !in_.at(Kind::end)) rule_part();
    file_.end = in_.here();
    if (in_.source()->text.find_first_not_of(" \t\n", file_.end.end) != std::string::npos) drop_code(file_.end);
    return std::move(file_);
  }

private:
  void drop_code(const Span& span) {
    omissions_.warn(span_of(span.file, span.begin, span.begin + 2), "this C code is dropped");
  }

  bool at_symbol() const { return in_.at(Kind::name) || in_.at(Kind::literal); }

  Item symbol() {
    if (!at_symbol()) in_.fail_expecting("a name or a literal");
    const bool is_literal = in_.at(Kind::literal);
    auto [text, span] = in_.take();
    if (is_literal) return {.kind = Item::Kind::literal, .text = read_literal(span), .span = span};
    return {.text = std::move(text), .span = span};
  }

  bool accept_tag() {
    if (!in_.at("<")) return false;
    in_.take_until(read_angled_type(in_.source(), in_.here().begin).span.end + 1);
    return true;
  }

  void declaration() {
    auto [name, span] = in_.take();
    std::ranges::replace(name, '_', '-');
    const auto* const level = std::ranges::find(levels, name, &decltype(levels)::value_type::first);
    if (level != levels.end()) return precedence(level->second);
    if (name == "%token" || name == "%term") return tokens();
    if (name == "%start") return start();
    if (name == "%nterm") return nonterminals();
    if (name == "%default-prec" || name == "%no-default-prec")
      file_.has_default_precedence = name == "%default-prec";
    else if (std::ranges::count(code_directives, name) != 0)
      drop_code(span);
    else if (std::ranges::count(settings, name) == 0)
      refuse_directive(name, span);
    while (true) {
      if (in_.at("{"))
        in_.take_code();
      else if (at_symbol() || in_.at(Kind::number) || in_.at("=") || in_.at(","))
        in_.take();
      else if (!accept_tag())
        return;
    }
  }

  [[noreturn]] static void refuse_directive(const std::string& name, const Span& span) {
    std::vector<std::string> known{"%token",           "%nterm", "%start", "%default-prec",
                                   "%no-default-prec", "%prec",  "%empty"};
    known.insert(known.end(), settings.begin(), settings.end());
    known.insert(known.end(), code_directives.begin(), code_directives.end());
    for (const auto& level : levels) known.emplace_back(level.first);
    if (std::ranges::count(known, name) != 0) throw Fault(span, fmt::format("{} belongs inside a rule", name));
    throw Fault(span, fmt::format("Bison has no declaration '{}'{}", name, did_you_mean(name, known)));
  }

  bool at_list_member() {
    while (accept_tag() || in_.accept(",")) {
    }
    return at_symbol();
  }

  Item numbered_symbol() {
    Item token = symbol();
    if (in_.at(Kind::number) && in_.take().text.find_first_not_of("0xX") == std::string::npos)
      file_.ends.push_back(token);
    return token;
  }

  void nonterminals() {
    while (at_list_member()) file_.nonterminals.push_back(symbol());
  }

  void tokens() {
    while (at_list_member()) {
      TokenDeclaration& token = file_.tokens.emplace_back(TokenDeclaration{numbered_symbol()});
      const bool translated = in_.accept("_(");
      if (translated || in_.text().starts_with('"')) token.alias = symbol();
      if (translated) in_.expect(")");
    }
  }

  void precedence(Associativity associativity) {
    syntax::PrecedenceLevel& level = file_.precedence.emplace_back(syntax::PrecedenceLevel{associativity});
    while (at_list_member()) level.members.push_back(numbered_symbol());
  }

  void start() {
    do {
      syntax::Name name = in_.expect(Kind::name, "the name of a rule");
      if (file_.start)
        omissions_.warn(name.span, "a parser has one start rule, so this one is dropped; --start chooses it");
      else
        file_.start = std::move(name);
    } while (in_.at(Kind::name));
  }

  /// The `;` after a rule may be left out, so only the `:` behind a name tells that it begins the next one.
  void rule_part() {
    if (at_symbol()) {
      Item item = symbol();
      skip_reference();
      if (item.kind == Item::Kind::name && in_.accept(":")) return open_rule({item.text, item.span});
      if (!open_) throw Fault(item.span, "expected a rule, which begins with a name and ':'");
      syntax::Alternative& alternative = current();
      alternative.span = {item.span.file, (alternative.items.empty() ? item.span : alternative.span).begin,
                          item.span.end};
      alternative.items.push_back(std::move(item));
    } else if (in_.at("|") && !file_.rules.empty()) {
      open_alternative(in_.take().span);
    } else if (in_.accept(";")) {
      open_ = false;
    } else if (!open_ || !annotation()) {
      if (!in_.at(Kind::directive)) in_.fail_expecting(open_ ? "a symbol, an action, '|' or ';'" : "a rule");
      open_ = false;
      declaration();
    }
  }

  void open_rule(const syntax::Name& name) {
    file_.rules.push_back({name});
    open_alternative(name.span);
  }
  void open_alternative(const Span& span) {
    file_.rules.back().alternatives.push_back({.span = span});
    open_ = true;
  }
  syntax::Alternative& current() { return file_.rules.back().alternatives.back(); }

  void skip_reference() {
    if (in_.text().starts_with('[') && in_.text().ends_with(']')) in_.take();
  }

  bool annotation() {
    const Span span = in_.here();
    if (in_.at("{") || in_.accept("=") || accept_tag()) {
      omissions_.warn(in_.take_code(), "this action is dropped");
      skip_reference();
    } else if (in_.accept("%?")) {
      omissions_.warn(in_.take_code(), "this predicate is dropped, so the parser may accept more than Bison's");
    } else if (in_.accept("%prec")) {
      if (!current().precedence.empty()) throw Fault(span, "the alternative already has a %prec");
      current().precedence.push_back(symbol());
    } else if (in_.accept("%dprec") || in_.accept("%merge")) {
      if (!accept_tag()) in_.expect(Kind::number, "a number or a <function>");
      omissions_.warn(span,
                      "%dprec and %merge are dropped; of alternatives that match the same text, the earlier wins");
    } else if (in_.accept("%expect") || in_.accept("%expect-rr")) {
      in_.expect(Kind::number, "a number");
    } else {
      return in_.accept("%empty");
    }
    return true;
  }

  WordStream in_;
  Omissions& omissions_;
  File file_;
  bool open_ = false; ///< Whether the last alternative can take more.
};

} // namespace

File parse(const Source& source, Omissions& omissions) { return Parser(source, omissions).run(); }

} // namespace pdagen::tool::bison
