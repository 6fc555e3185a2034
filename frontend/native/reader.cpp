#include "frontend/native/reader.hpp"

#include "frontend/native/doubtful_actions.hpp"
#include "frontend/native/pattern_reader.hpp"
#include "frontend/native/rule_reader.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <set>

namespace pdagen::tool::native {

namespace {

using Kind = Lexeme::Kind;

std::string spelling_of(const Lexeme& lexeme) { return std::string(lexeme.text) + (lexeme.ignore_case ? "i" : ""); }

class Reader {
public:
  explicit Reader(const Source& source) : in_(source), patterns_{source, in_.bytes()} {}

  syntax::File read(Diagnostics& diagnostics) {
    warn_of_doubtful_actions(in_, diagnostics);
    find_named_patterns();
    while (!in_.at(Kind::end)) {
      if (in_.at(Kind::directive))
        directive();
      else if (!in_.accept(";"))
        file_.rules.push_back(read_rule(in_));
    }
    errors_.throw_if_any();
    file_.lexicon.characters = file_.lexicon.characters || in_.has_classes;
    file_.end = in_.here();
    return std::move(file_);
  }

private:
  /// A `%pattern` may be used before it is declared.
  void find_named_patterns() {
    const std::vector<Lexeme>& all = in_.all();
    for (std::size_t i = 2; i < all.size(); ++i) {
      if (all[i - 2].text != "%pattern" || (all[i].kind != Kind::pattern && all[i].kind != Kind::literal)) continue;
      const std::string_view name = all[i - 1].text;
      if (const auto [first, is_new] = patterns_.named.emplace(name, all[i]); !is_new)
        errors_.add_repeat(place_of(in_.source(), name), fmt::format("the %pattern '{}' is defined twice", name),
                           place_of(in_.source(), first->first));
    }
  }

  void directive() {
    using Read = void (*)(Reader&);
    static const std::map<std::string_view, Read> directives{
        {"%bytes", [](Reader& r) { r.file_.lexicon.bytes = true; }},
        {"%characters", [](Reader& r) { r.characters(); }},
        {"%context", [](Reader& r) { r.file_.cpp.context = r.in_.code(Kind::type, "a type in angle brackets"); }},
        {"%describe", [](Reader& r) { r.description(); }},
        {"%header", [](Reader& r) { r.file_.cpp.header.push_back(r.in_.code(Kind::code, "C++ in braces")); }},
        {"%indent", [](Reader& r) { r.indentation(); }},
        {"%left", [](Reader& r) { r.precedence(Associativity::left); }},
        {"%mode", [](Reader& r) { r.mode(); }},
        {"%more", [](Reader& r) { r.more(); }},
        {"%namespace", [](Reader& r) { r.name_space(); }},
        {"%nonassoc", [](Reader& r) { r.precedence(Associativity::nonassoc); }},
        {"%nonterminal", [](Reader& r) { r.rule_without_alternatives(); }},
        {"%ordered", [](Reader& r) { r.file_.ordered = true; }},
        {"%pattern", [](Reader& r) { r.named_pattern(); }},
        {"%precedence", [](Reader& r) { r.precedence(Associativity::undeclared); }},
        {"%right", [](Reader& r) { r.precedence(Associativity::right); }},
        {"%skip", [](Reader& r) { r.skip(); }},
        {"%soft", [](Reader& r) { std::ranges::move(r.symbols(), std::back_inserter(r.file_.soft)); }},
        {"%source", [](Reader& r) { r.file_.cpp.source.push_back(r.in_.code(Kind::code, "C++ in braces")); }},
        {"%start", [](Reader& r) { r.start(); }},
        {"%token", [](Reader& r) { r.token(); }},
    };
    const Span span = in_.here();
    const std::string_view name = in_.take().text;
    const auto found = directives.find(name);
    if (found == directives.end()) {
      if (name == "%prec" || name == "%empty" || name == "%end" || name == "%error")
        throw Fault(span, fmt::format("{} belongs inside a rule", name));
      std::vector<std::string> known;
      known.reserve(directives.size());
      for (const auto& entry : directives) known.emplace_back(entry.first);
      throw Fault(span, fmt::format("there is no directive '{}'{}", name, did_you_mean(name, known)));
    }
    if (name == "%start" || name == "%namespace" || name == "%context" || name == "%indent")
      if (const auto [first, is_new] = said_once_.emplace(name, span); !is_new)
        errors_.add_repeat(span, fmt::format("{} is given twice", name), first->second);
    found->second(*this);
    if (name != "%header" && name != "%source") in_.expect_semicolon(name);
  }

  bool at_symbol() const { return (in_.at(Kind::name) && !in_.at_rule()) || in_.at(Kind::literal); }

  std::vector<syntax::Item> symbols() {
    std::vector<syntax::Item> items;
    do items.push_back(in_.symbol("a name or a literal"));
    while (at_symbol());
    return items;
  }

  void precedence(Associativity associativity) { file_.precedence.push_back({associativity, symbols()}); }

  void start() {
    file_.start = in_.name("the name of a rule");
    while (in_.at(Kind::name) && !in_.at_rule()) file_.further_starts.push_back(in_.name("the name of a rule"));
  }

  void characters() {
    if (in_.has_tokens()) errors_.add(in_.here(), "a grammar of %characters cannot declare tokens or skips");
    file_.lexicon.characters = true;
  }

  void indentation() {
    const auto new_token = [&](std::string_view what) {
      if (in_.at("except") || in_.at_rule()) in_.fail_expecting(what);
      return in_.name(what);
    };
    syntax::Indentation read{in_.symbol("the token that ends a line"),
                             new_token("a name for the token that opens a block"),
                             new_token("a name for the token that closes a block")};
    if (!in_.at_rule() && in_.accept("except")) read.brackets = symbols();
    if (read.brackets.size() % 2 != 0)
      errors_.add(read.brackets.back().span, "this opener has no closer; `except` takes pairs, as in '(' ')' '[' ']'");
    file_.indentation = std::move(read);
  }

  void mode() {
    std::vector<std::string>& known = file_.lexicon.modes;
    modes_.clear();
    do {
      const auto [name, span] = in_.name("the name of a mode");
      const auto number = static_cast<std::uint32_t>(std::ranges::find(known, name) - known.begin());
      if (number == known.size()) known.push_back(name);
      if (std::ranges::count(modes_, number) != 0) errors_.add(span, fmt::format("mode {} is listed twice", name));
      modes_.push_back(number);
    } while (in_.at(Kind::name) && !in_.at_rule());
  }

  void description() {
    syntax::Item symbol = in_.symbol("a token or a rule to describe");
    if (!in_.at(Kind::literal)) in_.fail_expecting("the description, in quotes");
    file_.descriptions.emplace_back(std::move(symbol), in_.symbol("a description"));
  }

  void name_space() {
    const Span span = in_.here();
    const Lexeme& name = in_.at(Kind::name) ? in_.take() : in_.expect(Kind::qualified_name, "a C++ namespace");
    file_.cpp.name_space = Code{std::string(name.text), span};
  }

  void rule_without_alternatives() {
    syntax::Rule rule{in_.name("the name of a rule")};
    if (rule.name.text.starts_with('_')) rule.shape = NodeShape::never;
    file_.rules.push_back(std::move(rule));
  }

  const Lexeme& take_pattern() {
    return in_.at(Kind::literal) ? in_.take() : in_.expect(Kind::pattern, "a /pattern/ or a 'literal'");
  }

  /// A fault in a pattern does not stop the reading. One in a named piece is reported once, however often it is used.
  std::optional<ReadPattern> checked(const Lexeme& lexeme) {
    try {
      return read_pattern(lexeme, patterns_);
    } catch (const LimitReached&) {
      throw;
    } catch (const Fault& fault) {
      if (faulty_places_.insert(fault.diagnostics().front().span.begin).second) errors_.add(fault);
      if (errors_.full()) errors_.throw_if_any();
      return std::nullopt;
    }
  }

  void named_pattern() {
    std::string name = in_.name("the name of a pattern").text;
    const Lexeme& lexeme = take_pattern();
    checked(lexeme);
    file_.lexicon.named_patterns.push_back({std::move(name), spelling_of(lexeme)});
  }

  void token() {
    syntax::Name name = in_.name("the name of a token");
    if (in_.at(Kind::pattern) || in_.at(Kind::literal)) return lexer_rule({std::move(name)});
    external_token(std::move(name));
    while (in_.at(Kind::name) && !in_.at_rule()) external_token(in_.name("the name of a token"));
  }

  void external_token(syntax::Name name) {
    syntax::Token& token = file_.tokens.emplace_back(syntax::Token{std::move(name)});
    if (!in_.accept("=")) return;
    if (!in_.at(Kind::literal)) in_.fail_expecting("the token's alias, as a 'literal'");
    token.literal = in_.symbol("a literal");
  }

  void skip() {
    syntax::Token token;
    if (in_.at(Kind::name) && !in_.at_rule()) token.skip_name = in_.name("the name of a skip");
    lexer_rule(std::move(token));
  }

  void more() {
    lexer_rule({});
    file_.tokens.back().rule->more = true;
  }

  void lexer_rule(syntax::Token token) {
    const Span start = in_.here();
    const Lexeme& lexeme = in_.peek();
    if (in_.at(Kind::literal))
      token.literal = in_.symbol("a literal");
    else
      take_pattern();
    std::optional<ReadPattern> read = checked(lexeme);
    LexerRule rule{.spelling = spelling_of(lexeme),
                   .literal = token.literal.has_value(),
                   .mode = modes_.front(),
                   .span = in_.since(start)};
    if (in_.at("until") || in_.at("nested")) {
      rule.closer = closer(read);
      token.literal.reset();
    }
    token.mode_changes = mode_changes();
    token.further_modes.assign(modes_.begin() + 1, modes_.end());
    if (read) rule.pattern = std::move(read->pattern);
    token.rule = std::move(rule);
    file_.tokens.push_back(std::move(token));
  }

  /// Behind a faulty opener, it is only passed over.
  Closer closer(const std::optional<ReadPattern>& opener) {
    const bool nested = in_.take().text == "nested";
    if (in_.at(Kind::literal) && in_.peek().ignore_case)
      throw Fault(in_.here(), "a literal closer cannot ignore case; write it as a pattern, /.../i");
    const Lexeme& lexeme = take_pattern();
    if (!opener) return {};
    if (lexeme.kind == Kind::literal)
      return {read_closer(in_.source(), lexeme.text, in_.bytes(), opener->groups), nested};
    return {{}, nested, read_closer_pattern(lexeme, patterns_, opener->groups), spelling_of(lexeme)};
  }

  std::vector<syntax::ModeChange> mode_changes() {
    std::vector<syntax::ModeChange> changes;
    while (in_.at(Kind::name) && !in_.at_rule()) {
      const auto [word, span] = in_.name("a name");
      if (word == "pop")
        changes.push_back({ModeChange::Kind::pop});
      else if (word == "push" || word == "set")
        changes.push_back(
            {word == "push" ? ModeChange::Kind::push : ModeChange::Kind::set, in_.name("the name of a mode")});
      else
        throw Fault(span,
                    fmt::format("expected a closer, a mode change or ';', found '{}'{}", word,
                                did_you_mean(word, std::vector<std::string>{"until", "nested", "push", "pop", "set"})));
    }
    return changes;
  }

  LexemeStream in_;
  PatternContext patterns_;
  syntax::File file_;
  Errors errors_;
  std::vector<std::uint32_t> modes_ = {0}; ///< Those that the next declaration belongs to.
  std::map<std::string_view, Span> said_once_;
  std::set<std::uint32_t> faulty_places_;
};

} // namespace

syntax::File read(const Source& source, Diagnostics& diagnostics) { return Reader(source).read(diagnostics); }

} // namespace pdagen::tool::native
