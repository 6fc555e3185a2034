#include "frontend/bison/reader.hpp"

#include "frontend/bison/parser.hpp"
#include "frontend/lower.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace pdagen::tool::bison {
namespace {

using syntax::Item;

bool is_name(const Item& item) { return item.kind == Item::Kind::name; }
bool is_string(const Item& item) { return text_of(item.span).starts_with('"'); }
bool is_error(const Item& item) { return is_name(item) && (item.text == "error" || item.text == "YYerror"); }

/// One text for each symbol. A name, a character and a string are three symbols even if their letters are the same.
std::string key_of(const Item& item) { return (is_name(item) ? "" : is_string(item) ? "\"" : "'") + item.text; }

/// Visits the symbols of the rules and of the precedence declarations.
template <class Visit> void for_each_mention(File& file, const Visit& visit) {
  for (syntax::PrecedenceLevel& level : file.precedence) std::ranges::for_each(level.members, visit);
  for (syntax::Rule& rule : file.rules)
    for (syntax::Alternative& alternative : rule.alternatives) {
      std::ranges::for_each(alternative.items, visit);
      std::ranges::for_each(alternative.precedence, visit);
    }
}

/// Native notation has one kind of literal. So beside `'+'`, the string `"+"` keeps its quotes as part of its text.
void part_strings_from_characters(File& file) {
  std::set<std::string> characters;
  const auto collect = [&](const Item& item) {
    if (!is_name(item) && !is_string(item)) characters.insert(item.text);
  };
  const auto part = [&](Item& item) {
    if (is_string(item) && characters.contains(item.text)) item.text = '"' + item.text + '"';
  };
  for_each_mention(file, collect);
  for (const TokenDeclaration& token : file.tokens) collect(token.symbol);
  for_each_mention(file, part);
  for (TokenDeclaration& token : file.tokens)
    if (token.alias) part(*token.alias);
}

void resolve_aliases(File& file) {
  std::map<std::string, Item> aliases;
  for (const TokenDeclaration& token : file.tokens)
    if (token.alias) aliases.emplace(key_of(*token.alias), token.symbol);
  for_each_mention(file, [&](Item& item) {
    const auto alias = aliases.find(key_of(item));
    if (alias == aliases.end()) return;
    const Span use = item.span;
    item = alias->second;
    if (is_name(item)) item.span = use;
  });
}

class Translator {
public:
  Translator(File file, Omissions& omissions) : file_(std::move(file)), omissions_(omissions) {}

  syntax::File run() {
    part_strings_from_characters(file_);
    resolve_aliases(file_);
    for (const Item& token : file_.ends) ends_.insert(key_of(token));
    for (const syntax::PrecedenceLevel& level : file_.precedence)
      for (const Item& member : level.members) ranked_.insert(key_of(member));
    for (syntax::Rule& rule : file_.rules) {
      Alternatives& alternatives = alternatives_of(rule.name);
      for (syntax::Alternative& alternative : rule.alternatives)
        if (translate(alternative)) alternatives.push_back(std::move(alternative));
    }
    for (const Item& name : file_.nonterminals)
      if (is_name(name) && used_.contains(name.text)) alternatives_of({name.text, name.span});
    translate_precedence();
    declare_tokens();
    out_.start = file_.start;
    out_.end = file_.end;
    return std::move(out_);
  }

private:
  using Alternatives = std::vector<syntax::Alternative>;

  /// Adds the rule if it is new.
  Alternatives& alternatives_of(const syntax::Name& name) {
    const auto [place, is_new] = places_.emplace(name.text, out_.rules.size());
    if (is_new) out_.rules.push_back({name});
    return out_.rules[place->second].alternatives;
  }

  /// The level of `error` can only serve a `%prec`.
  void translate_precedence() {
    const bool error_serves = std::ranges::any_of(after_prec_, is_error);
    for (syntax::PrecedenceLevel& level : file_.precedence) {
      if (!error_serves) std::erase_if(level.members, is_error);
      if (!level.members.empty()) out_.precedence.push_back(level);
    }
  }

  /// Tells whether the alternative stays.
  bool translate(syntax::Alternative& alternative) {
    after_prec_.insert(after_prec_.end(), alternative.precedence.begin(), alternative.precedence.end());
    if (const auto error = std::ranges::find_if(alternative.items, is_error); error != alternative.items.end()) {
      omissions_.note(error->span, "this alternative with 'error' is dropped; --recover needs none");
      return false;
    }
    const auto is_ranked = [&](const Item& item) { return ranked_.contains(key_of(item)); };
    if (alternative.precedence.empty()) {
      alternative.has_no_level = !file_.has_default_precedence && std::ranges::any_of(alternative.items, is_ranked);
    } else if (!is_ranked(alternative.precedence.front())) {
      omissions_.warn(alternative.precedence.front().span, "this has no precedence, so the alternative has none");
      alternative.precedence.clear();
      alternative.has_no_level = true;
    }
    for (Item& item : alternative.items) {
      used_.insert(key_of(item));
      if (!ends_.contains(key_of(item))) continue;
      item = {.kind = Item::Kind::group, .alternatives = {{.span = item.span, .at_end = true}}, .span = item.span};
    }
    return true;
  }

  void declare_tokens() {
    std::set<std::string> declared;
    const auto declare = [&](const Item& token, const std::optional<Item>& alias) {
      if (is_name(token) && !is_error(token) && !ends_.contains(token.text) && declared.insert(token.text).second)
        out_.tokens.push_back({.name = {token.text, token.span}, .literal = alias});
    };
    std::map<std::string, std::optional<Item>> aliases; // A later declaration of the token may bring it.
    for (const TokenDeclaration& token : file_.tokens)
      if (token.alias) aliases.emplace(key_of(token.symbol), token.alias);
    for (const TokenDeclaration& token : file_.tokens) declare(token.symbol, aliases[key_of(token.symbol)]);
    for (const syntax::PrecedenceLevel& level : out_.precedence)
      for (const Item& member : level.members)
        if (used_.contains(member.text)) declare(member, {});
    for (const Item& token : after_prec_)
      if (used_.contains(token.text)) declare(token, {});
    // Every Bison grammar has this token. With no named token at all, the parser would not take the user's lexer.
    if (used_.contains("YYUNDEF") || declared.empty()) declare({.text = "YYUNDEF"}, {});
  }

  File file_;
  Omissions& omissions_;
  syntax::File out_;
  std::map<std::string, std::size_t> places_; ///< Of the rules in `out_`.
  std::vector<Item> after_prec_;              ///< To stand there declares a token.
  std::set<std::string> ends_{"YYEOF"}, ranked_, used_;
};

} // namespace

Grammar read(const Source& source, const ReadOptions& /*options*/, Diagnostics& diagnostics) {
  Omissions omissions;
  Grammar grammar = lower(Translator(parse(source, omissions), omissions).run());
  omissions.report(diagnostics);
  return grammar;
}

} // namespace pdagen::tool::bison
