#include "frontend/antlr/rules.hpp"

#include "frontend/limit_checks.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace pdagen::tool::antlr {
namespace {

using Kind = Element::Kind;
using syntax::Item;
using Alternatives = std::vector<syntax::Alternative>;

bool ends_with(const Alternative& alternative, const Name& rule) {
  return alternative.body.parts.size() > 1 && alternative.body.parts.back().is_name(rule.text);
}

class RuleTranslator {
public:
  RuleTranslator(const File& file, const Aliases& aliases, syntax::File& out, Omissions& omissions)
      : file_(file), aliases_(aliases), out_(out), omissions_(omissions) {}

  void run() {
    out_.ordered = true;
    list_tokens();
    for (const Rule& rule : file_.parser_rules) translate(rule);
    std::ranges::move(shared_rules_, std::back_inserter(out_.rules));
  }

private:
  static std::string key_of(const Item& token) { return (token.kind == Item::Kind::literal ? "'" : "") + token.text; }

  void list_tokens() {
    const auto list = [&](const Item& token) {
      const bool is_new = token_keys_.insert(key_of(token)).second;
      if (is_new) tokens_.push_back(token);
      return is_new;
    };
    for (const syntax::Token& token : out_.tokens)
      if (!token.name.text.empty()) list({.text = token.name.text, .span = token.name.span});
    for (const Rule& rule : file_.parser_rules)
      for (const Alternative& alternative : rule.alternatives) {
        alternative.body.for_each(Kind::literal, [&](const Element& literal) {
          if (!aliases_.contains(literal.text)) list(symbol(literal));
        });
        // With no lexer grammar, the tokens come from the user's lexer.
        alternative.body.for_each(Kind::name, [&](const Element& name) {
          if (file_.lexer_rules.empty() && is_token_name(name.text) && !name.is_end() && list(symbol(name)))
            out_.tokens.push_back({{name.text, name.span}});
        });
      }
  }

  void translate(const Rule& rule) {
    syntax::Rule made{.name = rule.name};
    rule_name_ = rule.name.text;
    for (const Alternative& written : rule.alternatives) {
      syntax::Alternative& alternative = made.alternatives.emplace_back(sequence(written.body));
      alternative.label = written.label;
      alternative.groups_right = written.groups_right && ends_with(written, rule.name);
    }
    out_.rules.push_back(std::move(made));
    std::ranges::move(std::exchange(own_rules_, {}), std::back_inserter(out_.rules));
  }

  syntax::Alternative sequence(const Element& element) {
    std::span<const Element> parts = element.kind == Kind::sequence ? std::span(element.parts) : std::span(&element, 1);
    syntax::Alternative made{.span = element.span, .at_end = !parts.empty() && parts.back().is_end()};
    for (const Element& part : parts.first(parts.size() - (made.at_end ? 1 : 0))) made.items.push_back(item(part));
    return made;
  }

  /// With the shorter way first: `x??` is `(%empty | x)`, `x*?` a rule `_lazy : %empty | x _lazy`, and `x+?` one that
  /// is `_lazy : x (%empty | _lazy)`.
  Item lazy(const Element& element) {
    const Span& span = element.span;
    const auto or_nothing = [&](std::vector<Item> items) {
      return Alternatives{{.span = span}, {.items = std::move(items), .span = span}};
    };
    const auto group = [&](Alternatives inside) {
      return Item{.kind = Item::Kind::group, .alternatives = std::move(inside), .span = span};
    };
    const Item round = item(element.parts.front());
    if (element.kind == Kind::optional) return group(or_nothing({round}));
    const Item self{.text = fmt::format("_{}_lazy_{}", rule_name_, ++lazy_loops_), .span = span};
    own_rules_.push_back(
        {.name = {self.text, span},
         .shape = NodeShape::never,
         .alternatives = element.kind == Kind::star
                             ? or_nothing({round, self})
                             : Alternatives{{.items = {round, group(or_nothing({self}))}, .span = span}}});
    return self;
  }

  Alternatives alternatives(const Element& element) {
    if (element.kind != Kind::choice) return {sequence(element)};
    Alternatives made;
    for (const Element& part : element.parts) made.push_back(sequence(part));
    return made;
  }

  /// A label names a field, if it is on one symbol or on a choice of single symbols.
  static void bind(Item& made, const Element& element) {
    const auto is_symbol = [](const syntax::Alternative& each) {
      return each.items.size() == 1 && each.items[0].alternatives.empty();
    };
    if (!element.label || !std::ranges::all_of(made.alternatives, is_symbol)) return;
    made.binding = element.label;
    made.appends = element.appends;
  }

  Item item(const Element& element) {
    Item made = unlabelled(element);
    bind(made, element);
    return made;
  }

  Item unlabelled(const Element& element) {
    if (element.lazy) return lazy(element);
    const auto around = [&](Item::Kind kind, const Element& inside) {
      Item made{.kind = kind, .alternatives = alternatives(inside), .span = element.span};
      if (&inside != &element && inside.kind == Kind::choice)
        bind(made, inside); // The operator stands for the brackets.
      return made;
    };
    switch (element.kind) {
    case Kind::name: return element.is_end() ? around(Item::Kind::group, element) : checked(symbol(element));
    case Kind::literal: return checked(symbol(element));
    case Kind::set: throw Fault(element.span, "a parser rule cannot hold a set of characters; give it a lexer rule");
    case Kind::any:
    case Kind::negation: return any_token(element);
    case Kind::optional: return around(Item::Kind::optional, element.parts.front());
    case Kind::star: return around(Item::Kind::star, element.parts.front());
    case Kind::plus: return around(Item::Kind::plus, element.parts.front());
    default: return around(Item::Kind::group, element);
    }
  }

  Item symbol(const Element& element) const {
    if (element.kind == Kind::name) return {.text = element.text, .span = element.span};
    if (const auto alias = aliases_.find(element.text); alias != aliases_.end())
      return {.text = alias->second, .span = element.span};
    const bool ignores_case = file_.ignores_case && std::ranges::any_of(code_points(element.text), is_letter);
    return {.kind = Item::Kind::literal, .text = element.text, .ignore_case = ignores_case, .span = element.span};
  }

  /// ANTLR allows a token that never reaches the parser. It becomes a rule with no alternatives.
  Item checked(Item token) {
    if (token.kind == Item::Kind::literal || !is_token_name(token.text) || token_keys_.contains(token.text))
      return token;
    if (shared_names_.insert(token.text).second) {
      omissions_.warn(token.span, fmt::format("{} never matches here, since {}", token.text, why_missing(token.text)));
      shared_rules_.push_back({{token.text, token.span}});
    }
    return token;
  }

  std::string why_missing(const std::string& name) const {
    std::vector<std::string> names;
    for (const Rule& rule : file_.lexer_rules) {
      if (rule.name.text == name) return rule.is_fragment ? "it is a fragment" : "the lexer does not pass it on";
      names.push_back(rule.name.text);
    }
    const bool declared = std::ranges::count(file_.tokens, name, &Name::text) != 0;
    return "no lexer rule gives it" + (declared ? "" : did_you_mean(name, names));
  }

  void exclude(const Element& element, std::set<std::string>& keys) const {
    const Element& bare = element.bare();
    if (bare.kind == Kind::choice)
      for (const Element& part : bare.parts) exclude(part, keys);
    else if (bare.kind == Kind::literal || (bare.kind == Kind::name && is_token_name(bare.text)))
      keys.insert(key_of(symbol(bare)));
    else
      throw Fault(bare.span, "in a parser rule, '~' takes only tokens");
  }

  /// `.` and `~x` are rules that list the tokens, one for each set.
  Item any_token(const Element& element) {
    std::set<std::string> excluded;
    if (element.kind == Kind::negation) exclude(element.parts.front(), excluded);
    const auto [entry, is_new] = token_sets_.try_emplace(excluded, "_any");
    if (is_new) {
      if (!excluded.empty()) entry->second = fmt::format("_any_but_{}", token_sets_.size());
      check_symbol_count(size_ += tokens_.size(), element.span.file, element.span.begin);
      syntax::Rule& rule = shared_rules_.emplace_back(syntax::Rule{{entry->second, element.span}, NodeShape::never});
      for (const Item& token : tokens_)
        if (!excluded.contains(key_of(token))) rule.alternatives.push_back({.items = {token}, .span = element.span});
    }
    return {.text = entry->second, .span = element.span};
  }

  const File& file_;
  const Aliases& aliases_;
  syntax::File& out_;
  Omissions& omissions_;
  std::vector<Item> tokens_; ///< Those that can reach the parser.
  std::set<std::string> token_keys_, shared_names_;
  std::map<std::set<std::string>, std::string> token_sets_; ///< The names of their rules, by what they leave out.
  std::vector<syntax::Rule> own_rules_, shared_rules_;      ///< Made for the present rule, and for all.
  std::string rule_name_;
  std::size_t lazy_loops_ = 0, size_ = 0;
};

} // namespace

void translate_rules(const File& file, const Aliases& aliases, syntax::File& out, Omissions& omissions) {
  RuleTranslator(file, aliases, out, omissions).run();
}

} // namespace pdagen::tool::antlr
