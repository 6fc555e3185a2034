#include "frontend/lower.hpp"

#include "frontend/patterns.hpp"
#include "frontend/token_table.hpp"
#include "grammar/limits.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <set>
#include <unordered_map>

namespace pdagen::tool {

namespace {

using syntax::Item;
using Bindings = std::vector<Binding>;

bool is_one_item(const std::vector<syntax::Alternative>& alternatives) {
  return alternatives.size() == 1 && alternatives.front().items.size() == 1 && alternatives.front().conditions.empty();
}

/// How many rules follow that of a count for the rounds that may be left out.
std::uint32_t tails_of(const Bounds& bounds) {
  if (!bounds.max) return 1;
  return *bounds.max - bounds.min - (bounds.min == 0 && bounds.max != 0U ? 1 : 0);
}

/// Gives every `+` an operand of one item and every count a group, and counts the rules that the EBNF in these
/// alternatives will need.
std::uint32_t prepare_helpers(std::vector<syntax::Alternative>& alternatives) {
  std::uint32_t count = 0;
  for (syntax::Alternative& alternative : alternatives)
    for (Item& item : alternative.items) {
      if (item.kind == Item::Kind::name || item.kind == Item::Kind::literal) continue;
      const bool is_count = item.kind == Item::Kind::counted;
      if (is_count || (item.kind == Item::Kind::plus && !is_one_item(item.alternatives))) {
        syntax::Alternative operand{.span = item.span};
        operand.items.push_back({.kind = Item::Kind::group, .span = item.span});
        operand.items.front().alternatives.swap(item.alternatives);
        item.alternatives.push_back(std::move(operand));
      }
      count += 1 + (is_count ? tails_of(item.bounds) : 0) + prepare_helpers(item.alternatives);
    }
  return count;
}

void add_bound_names(const syntax::Alternative& alternative, std::vector<std::string>& names) {
  for (const Item& item : alternative.items) {
    if (item.binding) names.push_back(item.binding->text);
    for (const syntax::Alternative& inner : item.alternatives) add_bound_names(inner, names);
  }
}

RuleKind kind_of(const Item& item) {
  switch (item.kind) {
  case Item::Kind::optional: return RuleKind::optional;
  case Item::Kind::star: return RuleKind::star;
  case Item::Kind::plus: return RuleKind::plus;
  default: return RuleKind::group;
  }
}

Alternative after_recursion(RuleId rule, Alternative alternative) {
  Annotations moved = *alternative.annotations;
  for (Binding& binding : moved.bindings) ++binding.position;
  for (Condition& condition : moved.conditions) ++condition.position;
  alternative.symbols.insert(alternative.symbols.begin(), rule);
  alternative.annotations = std::make_shared<const Annotations>(std::move(moved));
  return alternative;
}

class Lowering {
public:
  explicit Lowering(syntax::File file) : file_(std::move(file)) {}

  Grammar run() {
    grammar_.notation = Notation::native;
    grammar_.lexicon = std::move(file_.lexicon);
    grammar_.cpp = std::move(file_.cpp);
    for (syntax::Token& token : file_.tokens) tokens_.declare(std::move(token));
    if (file_.indentation) tokens_.declare_indentation(*file_.indentation);
    if (file_.rules.empty()) {
      if (!file_.start) throw Fault(file_.end, "the grammar has no rules");
      file_.rules.push_back({*file_.start});
    }
    number_rules();
    number_precedence();
    for (const syntax::Rule& rule : file_.rules) lower_rule(rule);
    tokens_.finish(file_);
    lower_precedence();
    lower_descriptions();
    choose_start();
    errors_.throw_if_any();
    return std::move(grammar_);
  }

private:
  void number_rules() {
    std::uint32_t next = 0;
    std::unordered_map<std::string, Span> places;
    for (syntax::Rule& rule : file_.rules) {
      const auto& [name, span] = rule.name;
      if (const auto [first, is_new] = places.emplace(name, span); !is_new)
        errors_.add_repeat(span, fmt::format("the rule '{}' is defined twice; join the two with '|'", name),
                           first->second);
      if (const auto token = tokens_.find({.text = name}))
        errors_.add_repeat(span, fmt::format("'{}' is both a token and a rule", name), grammar_.terminals[*token].span);
      if (const auto skip = tokens_.find_skip(name))
        errors_.add_repeat(span, fmt::format("'{}' is both a skip and a rule", name), *skip);
      rules_.emplace(name, RuleId{next});
      next += 1 + prepare_helpers(rule.alternatives);
    }
  }

  /// One text for all the ways to name a member of a precedence level.
  std::string precedence_key(const Item& item) const {
    const auto token = tokens_.find(item);
    if (token && !grammar_.terminals[*token].name.empty()) return grammar_.terminals[*token].name;
    return item.kind == Item::Kind::name ? item.text : quote_literal(item.text, grammar_.lexicon.bytes);
  }

  void number_precedence() {
    for (std::uint32_t level = 0; level < file_.precedence.size(); ++level)
      for (const Item& member : file_.precedence[level].members) {
        const std::string key = precedence_key(member);
        if (rules_.contains(key))
          errors_.add(member.span, fmt::format("'{}' is a rule; precedence belongs to tokens and %prec names", key));
        if (const auto [first, is_new] = levels_.emplace(key, Level{level, member.span}); !is_new)
          errors_.add_repeat(member.span, fmt::format("{} is given a precedence twice", key), first->second.span);
      }
  }

  void lower_descriptions() {
    for (const auto& [item, text] : file_.descriptions) {
      const std::optional<TerminalId> token = tokens_.find(item);
      const bool is_rule = item.kind == Item::Kind::name && rules_.contains(item.text);
      if (!token && !is_rule) {
        errors_.add(item.span, fmt::format("there is no rule or token '{}' to describe{}", item.text,
                                           did_you_mean(item.text, names(true))));
        continue;
      }
      std::string& description =
          token ? grammar_.terminals[*token].description : grammar_.rules[rules_.at(item.text)].description;
      if (!std::exchange(description, text.text).empty())
        errors_.add(item.span, fmt::format("'{}' is described twice", item.text));
    }
  }

  void lower_precedence() {
    for (const syntax::PrecedenceLevel& written : file_.precedence) {
      PrecedenceLevel& level = grammar_.precedence.emplace_back(PrecedenceLevel{written.associativity});
      for (const Item& member : written.members)
        level.members.push_back({tokens_.find(member), precedence_key(member), member.span});
    }
  }

  std::optional<std::uint32_t> level_of(const Item& item) {
    const std::string key = precedence_key(item);
    if (const auto found = levels_.find(key); found != levels_.end()) return found->second.number;
    std::vector<std::string> known;
    for (const auto& entry : levels_)
      if (!entry.first.starts_with('\'')) known.push_back(entry.first);
    errors_.add(item.span, fmt::format("{} is in no %left, %right or %nonassoc line{}", key, did_you_mean(key, known)));
    return std::nullopt;
  }

  void choose_start() {
    if (!file_.start) return;
    std::vector<syntax::Name> starts{*file_.start};
    starts.insert(starts.end(), file_.further_starts.begin(), file_.further_starts.end());
    for (const auto& [name, span] : starts) {
      const auto found = rules_.find(name);
      if (found == rules_.end())
        errors_.add(span, fmt::format("there is no rule '{}' to start from{}", name, did_you_mean(name, names(false))));
      else if (std::exchange(grammar_.rules[found->second].is_start, starts.size() > 1))
        errors_.add(span, fmt::format("%start lists '{}' twice", name));
      else if (name == starts[0].text)
        grammar_.start = found->second;
    }
  }

  std::vector<std::string> names(bool with_tokens) const {
    std::vector<std::string> all;
    for (const syntax::Rule& rule : file_.rules) all.push_back(rule.name.text);
    for (const Terminal& terminal : grammar_.terminals)
      if (with_tokens && !terminal.name.empty()) all.push_back(terminal.name);
    return all;
  }

  void lower_rule(const syntax::Rule& rule) {
    const std::string& name = rule.name.text;
    helper_stem_ = name.starts_with('_') ? name : "_" + name;
    helper_number_ = 0;
    ordered_ = rule.ordered || file_.ordered;
    const RuleId id =
        grammar_.rules.add({name, {}, RuleKind::written, rule.shape, rule.type, rule.name.span, ordered_});
    for (const syntax::Alternative& alternative : rule.alternatives) {
      if (alternative.groups_right && !ordered_)
        errors_.add(alternative.span, fmt::format("%right on an alternative needs `{} %ordered : ...`", name));
      Alternative lowered = lower_alternative(alternative, {});
      check_ranges(alternative);
      if (!alternative.is_error)
        grammar_.rules[id].alternatives.push_back(std::move(lowered));
      else if (const auto first = std::exchange(grammar_.rules[id].on_error, lowered.annotations))
        errors_.add_repeat(alternative.span, fmt::format("'{}' has %error twice", name), first->span);
    }
  }

  void check_ranges(const syntax::Alternative& alternative) {
    std::vector<std::string> bound;
    add_bound_names(alternative, bound);
    for (const auto& [name, wants_range, span] : alternative.mentions)
      if (wants_range && !name.empty() && std::ranges::count(bound, name) == 0)
        errors_.add(span, fmt::format("this alternative binds no '{}'{}", name, did_you_mean(name, bound)));
  }

  /// `outer` holds the bindings on the groups and operators around the alternative.
  Alternative lower_alternative(const syntax::Alternative& written, const Bindings& outer) {
    Annotations annotations{.span = written.span,
                            .label = written.label,
                            .action = written.action,
                            .at_end = written.at_end,
                            .groups_right = written.groups_right,
                            .mentions = written.mentions};
    if (!written.precedence.empty()) annotations.precedence = level_of(written.precedence.front());
    if (written.has_no_level) annotations.precedence = no_level;
    if (!outer.empty() && written.items.size() > 1)
      errors_.add(outer.back().span,
                  fmt::format("'{0}' would stand for several symbols; bind one inside the group, as in (',' {0}=item)",
                              outer.back().name));
    Sequence symbols;
    for (const Item& item : written.items) {
      Bindings bindings = written.items.size() == 1 ? outer : Bindings{};
      if (item.binding) bindings.push_back({0, item.binding->text, item.appends, item.binding->span});
      if (item.kind != Item::Kind::name && item.kind != Item::Kind::literal) {
        symbols.emplace_back(item.kind == Item::Kind::counted ? lower_count(item, bindings)
                                                              : lower_helper(item, bindings));
        continue;
      }
      for (Binding& binding : bindings) {
        binding.position = symbols.size();
        annotations.bindings.push_back(std::move(binding));
      }
      symbols.push_back(item.kind == Item::Kind::name ? resolve(item) : tokens_.use_literal(item));
    }
    for (const syntax::Condition& condition : written.conditions)
      annotations.conditions.push_back(lower_condition(condition));
    return {std::move(symbols), std::make_shared<const Annotations>(std::move(annotations))};
  }

  Condition lower_condition(const syntax::Condition& written) {
    Condition condition{written.position, written.negated};
    for (const Item& member : written.members) {
      if (member.kind == Item::Kind::literal)
        condition.terminals.insert(tokens_.use_literal(member));
      else if (tokens_.find_skip(member.text))
        condition.skips |= bit_of_skip(member);
      else if (rules_.contains(member.text))
        errors_.add(member.span, fmt::format("'{}' is a rule; a condition tests a token or a named skip", member.text));
      else if (const Symbol token = resolve(member); token.is_terminal())
        condition.terminals.insert(token.terminal());
    }
    return condition;
  }

  std::uint32_t bit_of_skip(const Item& name) {
    const std::vector<std::string>& names = grammar_.lexicon.skip_names;
    std::vector<std::uint32_t>& tested = grammar_.lexicon.tested_skips;
    const auto number = static_cast<std::uint32_t>(std::ranges::find(names, name.text) - names.begin());
    const auto bit = static_cast<std::size_t>(std::ranges::find(tested, number) - tested.begin());
    if (bit == limits::tested_skips)
      throw LimitReached(name.span, fmt::format("conditions can test at most {} named skips", limits::tested_skips));
    if (bit == tested.size()) tested.push_back(number);
    return std::uint32_t{1} << bit;
  }

  RuleId add_helper(RuleKind kind, const Span& span) {
    return grammar_.rules.add({helper_name(), {}, kind, NodeShape::never, std::nullopt, span, ordered_});
  }

  /// Each round that may be left out holds the later ones, so that a text has one tree and each decision is easy.
  RuleId lower_count(const Item& item, const Bindings& bindings) {
    const RuleId head = add_helper(RuleKind::counted, item.span);
    for (std::uint32_t i = 0; i < tails_of(item.bounds); ++i)
      add_helper(item.bounds.max ? RuleKind::counted : RuleKind::star, item.span);
    const RuleId operand = lower_helper(item.alternatives.front().items.front(), bindings);
    const auto notes = std::make_shared<const Annotations>(Annotations{item.span});
    Bounds left = item.bounds;
    for (RuleId id = head; id != operand; id = RuleId{index(id) + 1}) {
      Rule& rule = grammar_.rules[id];
      rule.bounds = left;
      if (rule.kind == RuleKind::star) {
        rule.alternatives = {{{id, operand}, notes}, {{}, notes}};
        continue;
      }
      const bool may_stop = left.min == 0 && left.max > 0U;
      const std::uint32_t rounds = may_stop ? 1 : left.min;
      Sequence symbols(rounds, operand);
      left = {0, left.max ? std::optional(*left.max - rounds) : std::nullopt};
      if (left.max != 0U) symbols.emplace_back(RuleId{index(id) + 1});
      rule.alternatives.push_back({std::move(symbols), notes});
      if (may_stop) rule.alternatives.push_back({{}, notes});
    }
    return head;
  }

  RuleId lower_helper(const Item& item, const Bindings& bindings) {
    const RuleKind kind = kind_of(item);
    const RuleId id = add_helper(kind, item.span);
    std::vector<Alternative> alternatives;
    for (const syntax::Alternative& written : item.alternatives) {
      Alternative body = lower_alternative(written, bindings);
      if (kind == RuleKind::star || kind == RuleKind::plus) alternatives.push_back(after_recursion(id, body));
      if (kind != RuleKind::star) alternatives.push_back(std::move(body));
    }
    if (kind == RuleKind::optional || kind == RuleKind::star)
      alternatives.push_back({{}, std::make_shared<const Annotations>(Annotations{item.span})});
    grammar_.rules[id].alternatives = std::move(alternatives);
    return id;
  }

  std::string helper_name() {
    while (true) {
      std::string name = fmt::format("{}_{}", helper_stem_, ++helper_number_);
      const bool written =
          rules_.contains(name) || levels_.contains(name) || tokens_.find({.text = name}) || tokens_.find_skip(name);
      if (!written && helper_names_.insert(name).second) return name;
    }
  }

  Symbol resolve(const Item& name) {
    if (const auto rule = rules_.find(name.text); rule != rules_.end()) return rule->second;
    if (const auto token = tokens_.find(name)) return *token;
    if (!errors_.full() && undefined_.insert(name.text).second)
      errors_.add(name.span, fmt::format("there is no rule or token '{}'{}", name.text, hint_for(name.text)));
    return RuleId{};
  }

  std::string hint_for(const std::string& name) const {
    for (const NamedPattern& piece : grammar_.lexicon.named_patterns)
      if (piece.name == name) return "; a %pattern is only a piece of other patterns, so declare it with %token";
    if (tokens_.find_skip(name)) return fmt::format("; a rule cannot read a skip, but &{0} and !{0} test for it", name);
    return did_you_mean(name, names(true));
  }

  struct Level {
    std::uint32_t number;
    Span span;
  };

  syntax::File file_;
  Grammar grammar_;
  Errors errors_;
  TokenTable tokens_{grammar_, errors_};
  std::unordered_map<std::string, RuleId> rules_;
  std::map<std::string, Level> levels_;
  std::set<std::string> helper_names_, undefined_;
  std::string helper_stem_;
  std::size_t helper_number_ = 0;
  bool ordered_ = false; ///< The rule at hand, and so its groups and operators.
};

} // namespace

Grammar lower(syntax::File file) { return Lowering(std::move(file)).run(); }

} // namespace pdagen::tool
