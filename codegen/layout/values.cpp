#include "codegen/layout/values.hpp"

#include "codegen/layout/cpp_names.hpp"
#include "grammar/ebnf.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

using Count = Value::Count;
constexpr std::string_view implicit_name = "value";

/// Which symbols of an alternative get a name.
enum class Naming { nothing, as_bound, typed_rules, named_tokens };

class ValuePlanner {
public:
  explicit ValuePlanner(const Grammar& grammar) : grammar_(grammar) {
    plan_.outputs.resize(grammar.rules.size());
    for (const Rule& rule : grammar.rules)
      plan_.alternatives.add(std::vector<AlternativeValues>(rule.alternatives.size()));
  }

  ValuePlan run() && {
    name_types();
    for (const RuleId rule : grammar_.rules.ids())
      for (std::size_t i = 0; !is_operator(rule) && i < grammar_.rules[rule].alternatives.size(); ++i)
        plan_written(rule, i);
    for (const RuleId rule : grammar_.rules.ids())
      for (std::size_t i = 0; i < grammar_.rules[rule].alternatives.size(); ++i) add_unused_tokens(rule, i);
    for (const RuleId rule : grammar_.rules.ids()) plan_error(rule);
    return std::move(plan_);
  }

private:
  bool is_operator(Symbol symbol) const {
    return symbol.is_rule() && grammar_.rules[symbol.rule()].kind != RuleKind::written &&
           grammar_.rules[symbol.rule()].kind != RuleKind::characters;
  }
  bool is_count(RuleId rule) const { return grammar_.rules[rule].kind == RuleKind::counted; }
  bool is_typed(Symbol symbol) const {
    return symbol.is_rule() && !is_operator(symbol) && !plan_.outputs[symbol.rule()].empty();
  }
  bool is_named_token(Symbol symbol) const {
    return symbol.is_terminal() && !grammar_.terminals[symbol.terminal()].literal;
  }

  void name_types() {
    std::map<std::string, std::size_t> numbers;
    for (const RuleId rule : grammar_.rules.ids()) {
      const std::optional<Code>& type = grammar_.rules[rule].type;
      if (!type || type->text == "void") continue;
      const auto [found, is_new] = numbers.emplace(type->text, plan_.types.size());
      if (is_new) plan_.types.push_back(*type);
      plan_.outputs[rule] = {{.element = ValuePlan::type_alias(found->second)}};
    }
  }

  /// How many symbols that `naming` would name one phrase can hold side by side. A repetition counts once.
  std::size_t count_of(RuleId owner, const Sequence& symbols, Naming naming) const {
    std::size_t count = 0;
    for (const Symbol symbol : symbols) {
      std::size_t most = (naming == Naming::typed_rules ? is_typed(symbol) : is_named_token(symbol)) ? 1 : 0;
      if (is_operator(symbol) && symbol != owner) {
        const RuleId inner = is_count(symbol.rule()) ? counted_group(grammar_, symbol.rule()) : symbol.rule();
        for (const Alternative& each : grammar_.rules[inner].alternatives)
          most = std::max(most, count_of(inner, each.symbols, naming));
      }
      count += most;
    }
    return count;
  }

  void add_ranges(const Annotations& annotations) {
    for (const std::string& name : ranges_in(annotations)) plan_.ranges.emplace(name, plan_.ranges.size());
  }

  void plan_error(RuleId id) {
    const Rule& rule = grammar_.rules[id];
    if (!rule.on_error) return;
    if (is_typed(id) && !rule.on_error->action)
      throw Fault(rule.on_error->span, fmt::format("%error needs an action, since '{}' has a type", rule.name));
    plan_.recovers = true;
    plan_.has_work = plan_.has_work || rule.on_error->action;
    add_ranges(*rule.on_error);
  }

  void plan_written(RuleId rule, std::size_t number) {
    const Alternative& alternative = grammar_.rules[rule].alternatives[number];
    const bool has_action = alternative.annotations && alternative.annotations->action;
    plan_.has_work = plan_.has_work || has_action || is_typed(rule);
    notes_ = alternative.annotations.get();
    if (has_action) add_ranges(*notes_);
    const std::vector<Value> bound =
        named_values(plan_inputs(rule, number, has_action || is_typed(rule) ? Naming::as_bound : Naming::nothing));
    if (has_action || !is_typed(rule)) return;
    const std::size_t typed = count_of(rule, alternative.symbols, Naming::typed_rules);
    std::string& passed = plan_.alternatives[rule][number].passed;
    if (typed != 1 && bound.size() == 1) {
      passed = bound[0].name;
    } else if (typed == 1 || (typed == 0 && count_of(rule, alternative.symbols, Naming::named_tokens) == 1)) {
      plan_inputs(rule, number, typed == 1 ? Naming::typed_rules : Naming::named_tokens);
      passed = implicit_name;
    } else {
      throw Fault(alternative.annotations->span,
                  fmt::format("this alternative needs an action: '{}' has a type, and it has {} to pass on",
                              grammar_.rules[rule].name, typed == 0 ? "no value" : "more than one value"));
    }
  }

  const std::vector<Value>& plan_inputs(RuleId rule, std::size_t number, Naming naming) {
    const Alternative& alternative = grammar_.rules[rule].alternatives[number];
    std::vector<Value> inputs;
    for (std::size_t position = 0; position < alternative.symbols.size(); ++position) {
      const Symbol symbol = alternative.symbols[position];
      std::vector<Value> values;
      if (!is_operator(symbol))
        values = values_of_symbol(alternative, position, naming);
      else if (symbol != rule)
        values = is_count(symbol.rule()) ? plan_count(symbol.rule(), naming) : plan_operator(symbol.rule(), naming);
      for (Value& value : values) inputs.emplace_back(std::move(value)).position = position;
    }
    return plan_.alternatives[rule][number].inputs = std::move(inputs);
  }

  std::vector<Value> values_of_symbol(const Alternative& alternative, std::size_t position, Naming naming) {
    const Symbol symbol = alternative.symbols[position];
    Value value{.element =
                    is_typed(symbol) ? plan_.outputs[symbol.rule()][0].element : std::string(ValuePlan::token_type)};
    if ((naming == Naming::typed_rules && is_typed(symbol)) ||
        (naming == Naming::named_tokens && is_named_token(symbol))) {
      value.name = implicit_name;
      value.span = alternative.annotations->span;
    }
    if (naming == Naming::as_bound && alternative.annotations) {
      for (const Binding& binding : alternative.annotations->bindings) {
        if (binding.position != position || is_only_a_field(binding, symbol)) continue;
        check(binding, value.name);
        value = {.name = binding.name, .element = value.element, .appends = binding.appends, .span = binding.span};
      }
    }
    if (symbol.is_terminal() && !value.name.empty()) plan_.valued.insert(symbol.terminal());
    if (value.name.empty() && !is_typed(symbol)) return {};
    return {value};
  }

  /// A rule with no type gives no value, which is a mistake only if the action uses the name.
  bool is_only_a_field(const Binding& binding, Symbol symbol) const {
    if (!symbol.is_rule() || is_typed(symbol)) return false;
    if (std::ranges::any_of(notes_->mentions,
                            [&](const Mention& each) { return each.name == binding.name && !each.wants_range; }))
      throw Fault(binding.span, fmt::format("'{0}' has no value to bind; give it a type, as in {0} <int> : ...",
                                            name_of(grammar_, symbol)));
    return true;
  }

  void check(const Binding& binding, const std::string& earlier_name) const {
    if (!earlier_name.empty())
      throw Fault(binding.span, fmt::format("this symbol is already bound to '{}'", earlier_name));
    if (is_reserved(binding.name) || (grammar_.cpp.context && binding.name == "context"))
      throw Fault(binding.span,
                  fmt::format("'{}' is taken in the C++ of an action; choose another name", binding.name));
  }

  std::vector<Value> plan_operator(RuleId id, Naming naming) {
    const Rule& rule = grammar_.rules[id];
    std::vector<Value> outputs;
    std::map<std::string, std::size_t> sure_in; // How many alternatives always give each name.
    for (std::size_t i = 0; i < rule.alternatives.size(); ++i) {
      for (const Value& value : named_values(plan_inputs(id, i, naming))) {
        const auto earlier = std::ranges::find(outputs, value.name, &Value::name);
        if (earlier == outputs.end())
          outputs.push_back(value);
        else if (earlier->element != value.element || earlier->appends != value.appends)
          throw Fault(value.span,
                      fmt::format("'{}' has another type in another alternative of this group", value.name));
        sure_in[value.name] += value.count == Count::one ? 1 : 0;
      }
    }
    for (Value& output : outputs) {
      if (output.appends) continue;
      const bool is_group = rule.kind == RuleKind::group;
      output.count = is_group && sure_in[output.name] != rule.alternatives.size() ? Count::maybe : Count::one;
      if (!is_group)
        output.element =
            fmt::format("std::{}<{}>", rule.kind == RuleKind::optional ? "optional" : "vector", output.element);
    }
    return plan_.outputs[id] = outputs;
  }

  /// The count and each of its tails leave a list for each name in the group.
  std::vector<Value> plan_count(RuleId count, Naming naming) {
    const RuleId group = counted_group(grammar_, count);
    const std::vector<Value> round = plan_operator(group, naming);
    std::vector<Value> lists = round;
    for (Value& list : lists) list.count = Count::list;
    for (RuleId id = count; id != group; id = RuleId{index(id) + 1}) {
      plan_.outputs[id] = lists;
      const Sequence& symbols = grammar_.rules[id].alternatives.front().symbols;
      std::vector<Value>& inputs = plan_.alternatives[id].front().inputs = {};
      for (std::size_t position = 0; position < symbols.size(); ++position)
        if (symbols[position] != id)
          for (const Value& value : symbols[position] == group ? round : lists)
            inputs.emplace_back(value).position = position;
    }
    for (Value& list : lists) {
      if (list.appends) continue;
      list.element = list.type();
      list.count = Count::one;
    }
    return lists;
  }

  void add_unused_tokens(RuleId rule, std::size_t number) {
    const Sequence& symbols = grammar_.rules[rule].alternatives[number].symbols;
    std::vector<Value>& inputs = plan_.alternatives[rule][number].inputs;
    for (std::size_t position = 0; position < symbols.size(); ++position) {
      if (!symbols[position].is_terminal() || !plan_.valued.contains(symbols[position].terminal())) continue;
      const auto place = std::ranges::lower_bound(inputs, position, {}, &Value::position);
      if (place == inputs.end() || place->position != position)
        inputs.insert(place, {.element = std::string(ValuePlan::token_type), .position = position});
    }
  }

  const Grammar& grammar_;
  ValuePlan plan_;
  const Annotations* notes_ = nullptr; // Of the author's alternative at hand.
};

void choose_work(const Alternative& alternative, const std::vector<Value>& outputs, AlternativeValues& own) {
  const bool passes_in_place = !own.passed.empty() && own.inputs.size() == 1 && !own.inputs[0].appends &&
                               own.inputs[0].type() == outputs[0].type();
  if (passes_in_place) return;
  const bool has_action = alternative.annotations && alternative.annotations->action;
  own.has_function = has_action || !own.passed.empty();
  own.may_fail = has_action && tool::may_fail(*alternative.annotations->action);
  own.moves_values = own.has_function || !outputs.empty() || !own.inputs.empty();
}

} // namespace

std::string Value::type() const {
  return count == Count::one ? element
                             : fmt::format("std::{}<{}>", count == Count::maybe ? "optional" : "vector", element);
}

bool may_fail(const Code& action) { return action.text.find("ActionFailure") != std::string::npos; }

std::set<std::string> ranges_in(const Annotations& annotations) {
  std::set<std::string> names;
  for (const Mention& each : annotations.mentions)
    if (each.wants_range) names.insert(each.name);
  return names;
}

std::vector<Value> named_values(const std::vector<Value>& inputs) {
  std::vector<Value> named;
  for (const Value& input : inputs) {
    if (input.name.empty()) continue;
    const auto earlier = std::ranges::find(named, input.name, &Value::name);
    if (earlier == named.end())
      named.emplace_back(input).count = input.appends ? Count::list : input.count;
    else if (!earlier->appends || !input.appends)
      throw Fault(input.span,
                  fmt::format("'{0}' is bound twice; to collect several values, write {0}+= each time", input.name));
    else if (earlier->element != input.element)
      throw Fault(input.span, fmt::format("'{}' collects values of different types", input.name));
  }
  return named;
}

ValuePlan plan_values(const WrittenGrammar& written) {
  ValuePlan plan = ValuePlanner(written).run();
  for (const RuleId rule : written.rules.ids())
    for (std::size_t i = 0; i < plan.alternatives[rule].size(); ++i)
      choose_work(written.rules[rule].alternatives[i], plan.outputs[rule], plan.alternatives[rule][i]);
  return plan;
}

} // namespace pdagen::tool
