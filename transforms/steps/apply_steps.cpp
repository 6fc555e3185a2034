#include "transforms/steps/apply_steps.hpp"

#include "grammar/suggest.hpp"
#include "transforms/passes/remove_useless.hpp"
#include "transforms/steps/fragments.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

std::string_view argument_of(std::string_view call) {
  return call.find('=') == std::string_view::npos ? "" : call.substr(call.find('=') + 1);
}

void check_argument(const StepDefinition& step, std::string_view call) {
  const std::string_view argument = argument_of(call);
  if (!step.operand.empty()) {
    if (argument.empty()) throw Fault({}, fmt::format("step {0} is written {0}={1}", step.name, step.operand));
    return;
  }
  if (call == step.name || std::ranges::count(step.variants, argument) != 0) return;
  std::string ways(step.name);
  for (const std::string_view variant : step.variants) ways += fmt::format(" or {}={}", step.name, variant);
  throw Fault({}, fmt::format("step {} does not take '={}'; write {}", step.name, argument, ways));
}

std::string advice_for(const StepDefinition& step, std::string_view argument) {
  if (step.operand.empty() && argument == "substitution")
    return fmt::format("use {}=left-corner, whose size is polynomial, or raise --max-size", step.name);
  if (step.operand.empty() && argument == "classic") return "use cnf, whose size is quadratic, or raise --max-size";
  return fmt::format("{}{}raise --max-size", step.instead, step.instead.empty() ? "" : ", or ");
}

/// All of these speak of alternatives as the author wrote them.
void drop_annotations(Grammar& grammar, Diagnostics& diagnostics) {
  std::optional<Span> action, label, end, order;
  for (Rule& rule : grammar.rules) {
    if (rule.type && !action) action = rule.type->span;
    rule.type.reset();
    rule.on_error.reset();
    if (std::exchange(rule.is_start, false) && &rule != &grammar.rules[grammar.start])
      diagnostics.warn(rule.span,
                       fmt::format("{} is no longer a start rule, since steps keep one language", rule.name));
    if (std::exchange(rule.ordered, false) && !order) order = rule.span;
    for (Alternative& alternative : rule.alternatives) {
      const std::shared_ptr<const Annotations> notes = std::move(alternative.annotations);
      if (notes && notes->action && !action) action = notes->action->span;
      if (notes && !notes->label.empty() && !label) label = notes->span;
      if (notes && (notes->at_end || !notes->conditions.empty()) && !end) end = notes->span;
    }
  }
  if (order)
    diagnostics.warn(*order, "the order of alternatives and their operators is dropped, since steps rewrite them");
  if (action) diagnostics.warn(*action, "actions and their types are dropped, since steps rewrite alternatives");
  if (label) diagnostics.warn(*label, "the names of alternatives are dropped, since steps rewrite alternatives");
  if (end)
    diagnostics.warn(
        *end,
        "steps cannot keep a condition or a demand for the end of the input, so the result may have more sentences");
  const auto declared =
      std::ranges::find_if(grammar.precedence, [](const auto& each) { return !each.members.empty(); });
  if (declared != grammar.precedence.end())
    diagnostics.warn(declared->members[0].span,
                     "precedence declarations are dropped, since steps rewrite alternatives; "
                     "the result has the sentences and ambiguity of the rules alone");
  grammar.precedence.clear();
}

} // namespace

const StepDefinition& step_called(std::string_view call) {
  const std::string_view name = call.substr(0, call.find('='));
  std::vector<std::string> names;
  for (const StepDefinition& step : all_steps()) {
    names.emplace_back(step.name);
    if (step.name != name) continue;
    check_argument(step, call);
    return step;
  }
  const std::string suggestion = did_you_mean(name, names);
  throw Fault({}, fmt::format("unknown step '{}'{}", name,
                              suggestion.empty() ? "; 'pdagen help transform' lists them" : suggestion));
}

void apply_steps(Grammar& grammar, std::span<const std::string> calls, const StepOptions& options,
                 Diagnostics& diagnostics) {
  std::optional<Explainer> explainer;
  if (options.explanation != nullptr) explainer.emplace(grammar, *options.explanation);
  if (!calls.empty()) drop_annotations(grammar, diagnostics);
  const std::size_t max_size = options.max_size.value_or(default_max_size(grammar));
  for (const std::string& call : calls) {
    const StepDefinition& step = step_called(call);
    PassContext pass(grammar, max_size, "step " + call, advice_for(step, argument_of(call)),
                     explainer ? &*explainer : nullptr);
    if (explainer) explainer->begin_step(call);
    const auto run = [&] {
      step.run(grammar, pass, argument_of(call));
      remove_ruleless(grammar, pass);
    };
    if (step.serves_fragments)
      keeping_undefined(grammar, run);
    else
      run();
    pass.budget.require(size_of(grammar));
    if (explainer) explainer->end_step();
    // A rule for an EBNF operator need not have that operator's shape any more.
    for (Rule& rule : grammar.rules)
      if (rule.kind != RuleKind::written) rule.kind = RuleKind::derived;
  }
}

} // namespace pdagen::tool
