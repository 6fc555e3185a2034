#include "cli/print_profile.hpp"

#include "analysis/authors_names.hpp"
#include "analysis/check.hpp"
#include "cli/progress.hpp"
#include "cli/results.hpp"

#include <fmt/core.h>
#include <pdagen/detail/errors/syntax_error.hpp>
#include <pdagen/detail/parse/tape.hpp>
#include <pdagen/detail/program/program.hpp>

namespace pdagen::tool {
namespace {

constexpr std::size_t most_profiled_decisions = 20;

class Profile final : public detail::Meter {
public:
  Profile(const WrittenGrammar& written, const LoadedParser& parser)
      : written_(written), parser_(parser), names_(written) {}

  void looked_ahead(Index production, Index offset, Index tokens) override {
    charge(production, offset, tokens).tokens += tokens;
  }
  void took_back(Index production, Index offset, std::size_t steps) override {
    Cost& cost = charge(production, offset, steps);
    cost.steps += steps;
    ++cost.wrong_guesses;
  }

  /// While the text is still there.
  void end_input(const console::Input& input) {
    bytes_ += input.text.size();
    for (auto& [decision, cost] : costs_) {
      if (!cost.worst_offset) continue;
      const Index offset = *std::exchange(cost.worst_offset, std::nullopt);
      const Error at = input.in_file(detail::error_at(input.text, written_.lexicon.bytes, offset, 0));
      cost.worst_place = fmt::format("{}:{}:{}: {}", input.name, at.line, at.column,
                                     detail::excerpt_of(input.text.substr(offset), written_.lexicon.bytes));
    }
  }

  void write(detail::Output& out) const {
    if (costs_.empty()) {
      out << "No decision looked past the next token or took back a guess in " << counted(bytes_, "byte") << ".\n";
      return;
    }
    std::vector<std::pair<Origin, Cost>> sorted(costs_.begin(), costs_.end());
    std::ranges::stable_sort(sorted, std::greater(), [](const auto& each) { return each.second.total(); });
    std::uint64_t total = 0;
    for (const auto& [decision, cost] : sorted) total += cost.total();
    out << fmt::format("In {}, {} cost {} of looking ahead and of searching.\n", counted(bytes_, "byte"),
                       counted(sorted.size(), "decision"), counted(total, "step"));
    for (const auto& [decision, cost] : std::span(sorted).first(std::min(sorted.size(), most_profiled_decisions))) {
      out << fmt::format("\n{:5.1f}%  {}\n", 100.0 * static_cast<double>(cost.total()) / static_cast<double>(total),
                         words_for(decision));
      out << fmt::format("        looked ahead by {}; took back {} in {} wrong {}\n", counted(cost.tokens, "token"),
                         counted(cost.steps, "step"), cost.wrong_guesses,
                         cost.wrong_guesses == 1 ? "guess" : "guesses");
      out << fmt::format("        most, {}, at {}\n", counted(cost.worst, "step"), cost.worst_place);
    }
    if (sorted.size() > most_profiled_decisions)
      out << fmt::format("\n{} more cost less.\n", sorted.size() - most_profiled_decisions);
  }

private:
  using Origin = std::optional<RuleId>; ///< None for the cuts of soft tokens, which no one wrote.
  struct Cost {
    std::uint64_t tokens = 0, steps = 0, wrong_guesses = 0;
    std::uint64_t worst = 0;
    std::optional<Index> worst_offset; ///< If it is in the present input.
    std::string worst_place;

    std::uint64_t total() const { return tokens + steps; }
  };

  Cost& charge(Index production, Index offset, std::uint64_t amount) {
    if (production >= by_production_.size()) by_production_.resize(production + 1);
    Cost*& cost = by_production_[production];
    if (cost == nullptr) {
      const Rule& rule = parser_.rule_of(production);
      cost = &costs_[rule.kind == RuleKind::cut ? Origin() : names_.origin_of(rule)];
    }
    if (amount > cost->worst) {
      cost->worst = amount;
      cost->worst_offset = offset;
    }
    return *cost;
  }

  std::string words_for(Origin origin) const {
    if (!origin) return "whether a soft token gives way";
    const Span& span = written_.rules[*origin].span;
    if (!span.file) return names_.of(*origin);
    const Error at = detail::error_at(span.file->text, false, span.begin, 0);
    return fmt::format("{}:{}:{}: {}", span.file->name, at.line, at.column, names_.of(*origin));
  }

  const WrittenGrammar& written_;
  const LoadedParser& parser_;
  AuthorsNames names_;
  std::map<Origin, Cost> costs_;
  std::vector<Cost*> by_production_;
  std::uint64_t bytes_ = 0;
};

} // namespace

Option profile_option() {
  return {"profile", "", "Print which decisions cost most on the inputs, and where, in place of trees."};
}

Status print_profile(const Arguments& arguments, const console::Job& job, const WrittenGrammar& written,
                     const LoadedParser& parser) {
  Results results(arguments);
  Profile profile(written, parser);
  const Status status = console::for_each_input(job, written.lexicon.bytes, results.out(), [&](const auto& input) {
    if (input.is_undecided()) return console::report_errors(job, input, input.verdict->errors(), results.out());
    const Result<> result =
        with_progress("Parsing", [&] { return parser.recognize(input.text, job.options, &profile); });
    profile.end_input(input);
    return console::report_errors(job, input, result.errors(), results.out());
  });
  profile.write(results.out());
  results.finish();
  return status;
}

} // namespace pdagen::tool
