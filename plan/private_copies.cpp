#include "plan/private_copies.hpp"

#include "grammar/analysis.hpp"
#include "plan/lookahead.hpp"

namespace pdagen::tool {
namespace {

constexpr std::size_t most_symbols_a_copy = 16, most_copied_symbols = 400;

class Copier {
public:
  Copier(FormGrammar& form, Predictions& predictions)
      : form_(form), predictions_(predictions), nullable_(nullable_rules(form)), originals_(form.rules.size()),
        ends_with_(originals_), uses_(originals_) {
    for (const RuleId rule : form.rules.ids())
      for (const Alternative& alternative : form.rules[rule].alternatives)
        for (std::span rest = alternative.symbols; !rest.empty(); rest = rest.subspan(1)) {
          if (!rest[0].is_rule()) continue;
          ++uses_[rest[0].rule()];
          if (can_vanish(nullable_, rest.subspan(1))) ends_with_[index(rule)].push_back(index(rest[0].rule()));
        }
    for (const RuleId rule : form.rules.ids()) ends_in_doubt_.push_back(guesses_its_end(rule));
    ends_in_doubt_ = reaching(ends_with_, std::move(ends_in_doubt_));
  }

  void run() {
    for (RuleId user{0}; index(user) != originals_; user = RuleId{index(user) + 1})
      for (std::size_t i = 0; i != form_.rules[user].alternatives.size(); ++i) {
        Sequence symbols = form_.rules[user].alternatives[i].symbols;
        for (std::span rest = symbols; !rest.empty(); rest = rest.subspan(1))
          if (rest[0].is_rule() && !can_vanish(nullable_, rest.subspan(1))) rest[0] = copy_of(rest[0].rule());
        form_.rules[user].alternatives[i].symbols = std::move(symbols);
      }
    look_further(form_, predictions_, originals_);
  }

private:
  bool guesses_its_end(RuleId rule) const {
    const auto ends = [&](std::uint32_t i) { return can_vanish(nullable_, form_.rules[rule].alternatives[i].symbols); };
    return std::ranges::any_of(predictions_[rule], [&](const Case& each) {
      return each.candidates.size() > 1 && std::ranges::any_of(each.candidates, ends) && each.needs_search();
    });
  }

  /// With the rules that it ends in doubt with. It stays itself if those are too large.
  RuleId copy_of(RuleId root) {
    if (!ends_in_doubt_[index(root)] || uses_[root] < 2) return root;
    std::vector<RuleId> family{root};
    std::size_t size = 0;
    for (std::size_t i = 0; i != family.size(); ++i) {
      for (const Alternative& alternative : form_.rules[family[i]].alternatives) size += size_of(alternative.symbols);
      if (size > most_symbols_a_copy || copied_ + size > most_copied_symbols) return root;
      for (const std::uint32_t last : ends_with_[index(family[i])])
        if (ends_in_doubt_[last] && std::ranges::count(family, RuleId{last}) == 0) family.push_back(RuleId{last});
    }
    copied_ += size;
    const std::uint32_t first = form_.rules.size();
    for (const RuleId original : family) {
      Rule copy = form_.rules[original];
      for (Alternative& alternative : copy.alternatives)
        for (Symbol& symbol : alternative.symbols)
          if (const auto found = std::ranges::find(family, symbol, [](RuleId rule) { return Symbol(rule); });
              found != family.end())
            symbol = RuleId{first + static_cast<std::uint32_t>(found - family.begin())};
      form_.rules.add(std::move(copy));
      std::vector<Case> cases;
      for (const Case& each : predictions_[original]) cases.push_back({each.terminals, each.candidates});
      predictions_.add(std::move(cases));
    }
    return RuleId{first};
  }

  FormGrammar& form_;
  Predictions& predictions_;
  RuleSet nullable_;
  std::uint32_t originals_;
  Graph ends_with_;
  std::vector<bool> ends_in_doubt_;
  IdVector<RuleId, std::size_t> uses_;
  std::size_t copied_ = 0;
};

} // namespace

void add_private_copies(FormGrammar& form, Predictions& predictions) {
  if (form.prefers_going_on) Copier(form, predictions).run();
}

} // namespace pdagen::tool
