#include "analysis/set_rounds.hpp"

#include "grammar/limits.hpp"

namespace pdagen::tool {
namespace {

class SetWorker {
public:
  explicit SetWorker(const Grammar& grammar) : grammar_(grammar) {}

  SetRounds run() {
    SetRounds rounds;
    grow(first_, rounds.first, &SetWorker::add_first);
    Addition end{.set = grammar_.start, .rule = grammar_.start};
    end.terminals.insert(grammar_.end_of_input());
    follow_[grammar_.start].terminals = end.terminals;
    round_ = {end};
    grow(follow_, rounds.follow, &SetWorker::add_follow);
    return rounds;
  }

private:
  struct Set {
    TerminalSet terminals;
    bool epsilon = false;
  };
  using Sets = IdVector<RuleId, Set>;

  void grow(Sets& sets, Rounds& rounds, void (SetWorker::*add_by)(RuleId, std::size_t)) {
    do {
      if (!round_.empty()) rounds.push_back(std::exchange(round_, {}));
      next_ = sets;
      for (const RuleId rule : grammar_.rules.ids())
        for (std::size_t i = 0; i < grammar_.rules[rule].alternatives.size(); ++i) (this->*add_by)(rule, i);
      sets = next_;
    } while (!round_.empty());
  }

  TerminalSet first_of(Symbol symbol) const {
    if (symbol.is_rule()) return first_[symbol.rule()].terminals;
    TerminalSet itself;
    itself.insert(symbol.terminal());
    return itself;
  }
  bool vanishes(Symbol symbol) const { return symbol.is_rule() && first_[symbol.rule()].epsilon; }

  void offer(Addition addition) {
    Set& set = next_[addition.set];
    addition.terminals.erase(set.terminals);
    work_ += 1 + addition.terminals.members().size();
    if (work_ > limits::explanation_symbols)
      throw LimitReached({}, "the working of FIRST and FOLLOW is too long to show; leave out --explain");
    if (!set.terminals.insert(addition.terminals) && (!addition.epsilon || std::exchange(set.epsilon, true))) return;
    round_.push_back(std::move(addition));
  }

  void add_first(RuleId rule, std::size_t alternative) {
    for (const Symbol symbol : grammar_.rules[rule].alternatives[alternative].symbols) {
      offer({rule, first_of(symbol), false, rule, alternative, symbol});
      if (!vanishes(symbol)) return;
    }
    offer({rule, {}, true, rule, alternative});
  }

  void add_follow(RuleId rule, std::size_t alternative) {
    const Sequence& symbols = grammar_.rules[rule].alternatives[alternative].symbols;
    for (auto at = symbols.begin(); at != symbols.end(); ++at) {
      if (!at->is_rule()) continue;
      auto next = at + 1;
      for (; next != symbols.end(); ++next) {
        offer({at->rule(), first_of(*next), false, rule, alternative, *next});
        if (!vanishes(*next)) break;
      }
      if (next == symbols.end()) offer({at->rule(), follow_[rule].terminals, false, rule, alternative});
    }
  }

  const Grammar& grammar_;
  Sets first_{grammar_.rules.size()}, follow_{grammar_.rules.size()}, next_;
  std::vector<Addition> round_;
  std::size_t work_ = 0;
};

} // namespace

SetRounds work_out_sets(const WrittenGrammar& written) { return SetWorker(written).run(); }

} // namespace pdagen::tool
