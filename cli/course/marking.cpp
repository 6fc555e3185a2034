#include "cli/course/marking.hpp"

#include "analysis/check.hpp"
#include "analysis/compare.hpp"
#include "analysis/tapes.hpp"
#include "cli/load_grammar.hpp"
#include "cli/progress.hpp"
#include "cli/report.hpp"
#include "frontend/print.hpp"
#include "transforms/steps/apply_steps.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

std::uint64_t length_to_compare(const Arguments& arguments) {
  const std::optional<std::uint64_t> most = arguments.number("length");
  if (!most) throw wrong_call("compare needs --length N, the most tokens that a sentence may have");
  return *most;
}

std::vector<std::string> required_steps(const Arguments& arguments) {
  std::vector<std::string> steps;
  const std::optional<std::string> list = arguments.value("require");
  const std::vector<std::string> known = promising_steps();
  for (std::size_t at = 0, end = 0; list && end != std::string::npos; at = end + 1) {
    end = list->find(',', at);
    const std::string call = list->substr(at, end - at), name = call.substr(0, call.find('='));
    if (std::ranges::count(known, name) == 0) throw unknown_word("step to --require", name, known);
    steps.emplace_back(step_called(call).name);
  }
  return steps;
}

Mark no_mark(Status status) {
  if (status == Status::limit) return {"undecided", status, "", "A limit was reached.\n"};
  return {"unreadable", status, "", "It cannot be read as a grammar.\n"};
}

} // namespace

std::string describe_breach(const Grammar& grammar, const Breach& breach) {
  const SymbolPrinter printer(grammar, style_of(grammar));
  const Rule& rule = grammar.rules[breach.rule];
  const std::string subject =
      breach.alternative ? printer.production(breach.rule, rule.alternatives[*breach.alternative].symbols) : rule.name;
  return detail::visible(fmt::format("{} {}", subject, breach.reason));
}

Examiner::Examiner(const Arguments& arguments, Diagnostics& diagnostics)
    : arguments_(arguments), length_(length_to_compare(arguments)), required_(required_steps(arguments)),
      model_(load_grammar(arguments.operands.front(), arguments, diagnostics)),
      resolved_(resolve(model_, diagnostics)) {}

Mark Examiner::examine(const std::string& path, Diagnostics& diagnostics) const {
  const WrittenGrammar answer = load_grammar(path, arguments_, diagnostics);
  for (const std::string& step : required_) {
    const std::optional<Breach> breach = find_breach(answer, step);
    if (!breach) continue;
    const std::string why = describe_breach(answer, *breach);
    return {"wrong-form", Status::rejected, why, fmt::format("It lacks what {} promises: {}.\n", step, why)};
  }
  Grammar resolved = resolve(answer, diagnostics);
  report_collected(diagnostics);
  const auto [difference, complete] =
      with_progress("Comparing", [&] { return compare_languages(resolved_, std::move(resolved), length_); });
  if (!difference)
    return {"same", Status::success, "",
            fmt::format("The grammars have the same sentences up to length {}{}.\n", length_,
                        complete ? ", and no longer ones" : "")};
  const std::string sentence = TapeWriter(difference->in_first ? model_ : answer).shown(difference->sentence);
  const std::string& owner = difference->in_first ? arguments_.operands.front() : path;
  return {"differs", Status::rejected, sentence,
          fmt::format("Only {} has this sentence of {}:\n{}\n", detail::visible(console::shown_path(owner)),
                      counted(difference->sentence.size(), "token"), detail::visible(sentence))};
}

Mark Examiner::mark(const std::string& path) const {
  Diagnostics diagnostics;
  std::vector<Diagnostic> errors;
  const auto placeless = [&](std::string_view message) {
    return Diagnostic{Severity::error, {}, fmt::format("{}: {}", console::shown_path(path), message)};
  };
  Mark found = no_mark(Status::limit);
  try {
    found = examine(path, diagnostics);
  } catch (const Fault& fault) {
    errors = fault.diagnostics();
    if (!errors.front().span.file) errors.front() = placeless(fault.what());
    if (dynamic_cast<const LimitReached*>(&fault) == nullptr) found = no_mark(Status::fault);
  } catch (const console::Failure& failure) {
    errors = {{Severity::error, {}, failure.what()}};
    found = no_mark(failure.status);
  } catch (const std::bad_alloc&) {
    errors = {placeless("memory ran out")};
  }
  report_collected(diagnostics);
  report(errors);
  return found;
}

} // namespace pdagen::tool
