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

class Translator {
public:
  Translator(File file, Omissions& omissions) : file_(std::move(file)), omissions_(omissions) {}

  syntax::File run() {
    for (const TokenDeclaration& token : file_.tokens) {
      if (token.alias) aliases_.emplace(key_of(*token.alias), token.symbol);
      if (token.is_end) ends_.insert(key_of(token.symbol));
    }
    translate_precedence();
    std::map<std::string, std::size_t> places;
    for (syntax::Rule& rule : file_.rules) {
      const auto [place, is_new] = places.emplace(rule.name.text, out_.rules.size());
      if (is_new) out_.rules.push_back({rule.name});
      for (syntax::Alternative& alternative : rule.alternatives)
        if (translate(alternative)) out_.rules[place->second].alternatives.push_back(std::move(alternative));
    }
    declare_tokens();
    out_.start = file_.start;
    out_.end = file_.end;
    return std::move(out_);
  }

private:
  void resolve_alias(Item& item) const {
    const auto alias = aliases_.find(key_of(item));
    if (alias == aliases_.end()) return;
    const Span use = item.span;
    item = alias->second;
    if (is_name(item)) item.span = use;
  }

  void translate_precedence() {
    for (syntax::PrecedenceLevel& level : file_.precedence) {
      std::erase_if(level.members, is_error);
      for (Item& member : level.members) {
        resolve_alias(member);
        ranked_.insert(key_of(member));
      }
      if (!level.members.empty()) out_.precedence.push_back(level);
    }
  }

  /// Tells whether the alternative stays.
  bool translate(syntax::Alternative& alternative) {
    if (const auto error = std::ranges::find_if(alternative.items, is_error); error != alternative.items.end()) {
      omissions_.note(error->span, "this alternative with 'error' is dropped; --recover needs none");
      return false;
    }
    for (Item& item : alternative.items) {
      resolve_alias(item);
      used_.insert(key_of(item));
      if (!is_name(item) || !ends_.contains(item.text)) continue;
      item = {.kind = Item::Kind::group, .alternatives = {{.span = item.span, .at_end = true}}, .span = item.span};
    }
    if (alternative.precedence.empty()) return true;
    Item& named = alternative.precedence.front();
    resolve_alias(named);
    if (ranked_.contains(key_of(named))) return true;
    omissions_.warn(named.span, "this has no precedence, so its %prec is dropped and the last token's counts");
    alternative.precedence.clear();
    return true;
  }

  void declare_tokens() {
    std::set<std::string> declared;
    for (TokenDeclaration& token : file_.tokens) {
      if (!is_name(token.symbol) || is_error(token.symbol) || ends_.contains(token.symbol.text)) continue;
      if (token.alias && used_.contains("'" + token.alias->text)) token.alias.reset();
      if (declared.insert(token.symbol.text).second)
        out_.tokens.push_back({.name = {token.symbol.text, token.symbol.span}, .literal = token.alias});
    }
    for (const syntax::PrecedenceLevel& level : out_.precedence)
      for (const Item& member : level.members)
        if (is_name(member) && used_.contains(member.text) && declared.insert(member.text).second)
          out_.tokens.push_back({{member.text, member.span}});
    // Every Bison grammar has this token. With no named token at all, the parser would not take the user's lexer.
    if (used_.contains("YYUNDEF") ? declared.insert("YYUNDEF").second : declared.empty())
      out_.tokens.push_back({{"YYUNDEF"}});
  }

  File file_;
  Omissions& omissions_;
  syntax::File out_;
  std::map<std::string, Item> aliases_;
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
