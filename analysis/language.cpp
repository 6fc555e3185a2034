#include "analysis/language.hpp"

#include "grammar/limits.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

WordSets::Set Language::Cell::of_length(std::uint64_t length) const {
  const auto found = std::ranges::lower_bound(phrases, length, {}, &std::pair<Index, WordSets::Set>::first);
  return found != phrases.end() && found->first == length ? found->second : WordSets::nothing;
}

Language::Language(const Grammar& resolved, WordSets& sets)
    : sets_(sets), start_(index(resolved.start)), end_(resolved.end_of_input()) {
  const Shortest shortest(resolved);
  for (const RuleId rule : resolved.rules.ids())
    cells_.push_back({Cell::Kind::sum, {}, shortest.length(rule), shortest.context_length(rule)});
  for (const TerminalId terminal : resolved.terminals.ids()) add_constant(1, sets.single(terminal));
  for (const RuleId rule : resolved.rules.ids()) {
    for (const Alternative& alternative : resolved.rules[rule].alternatives) {
      const Index cell = add_alternative(resolved, shortest, rule, alternative.symbols);
      cells_[index(rule)].parts.push_back(cell);
    }
  }
  for (const Cell& cell : cells_) widest_context_ = std::max(widest_context_, cell.context);
  order_ = find_components(same_round_needs());
}

Index Language::add_constant(Index length, WordSets::Set set) {
  cells_.push_back({Cell::Kind::constant, {}, length, 0, {{length, set}}});
  return static_cast<Index>(cells_.size() - 1);
}

Index Language::add_alternative(const Grammar& resolved, const Shortest& shortest, RuleId rule,
                                const Sequence& symbols) {
  const std::uint64_t whole = shortest.length(symbols);
  if (whole == Shortest::too_long) return add_constant(0, WordSets::nothing);
  Index rest = none;
  for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol) {
    if (symbol->is_marker()) continue;
    const Index first = symbol->is_rule() ? index(symbol->rule())
                        : symbol->is_terminal()
                            ? resolved.rules.size() + index(symbol->terminal())
                            : add_constant(0, sets_.empty_word_unless(resolved.guards[symbol->guard()].forbidden));
    if (rest != none) {
      const std::uint64_t length = cells_[first].shortest + cells_[rest].shortest;
      cells_.push_back({Cell::Kind::product, {first, rest}, length, shortest.context_length(rule) + whole - length});
    }
    rest = rest == none ? first : static_cast<Index>(cells_.size() - 1);
  }
  return rest != none ? rest : add_constant(0, sets_.empty_word());
}

/// A part with a shorter context elsewhere is ahead, and has had what is needed here since an earlier round.
Graph Language::same_round_needs() const {
  Graph needs(cells_.size());
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    const Cell& cell = cells_[i];
    for (const Index part : cell.parts) {
      const std::uint64_t beside = cell.kind == Cell::Kind::product ? cell.shortest - cells_[part].shortest : 0;
      if (cells_[part].context == cell.context + beside) needs[i].push_back(part);
    }
  }
  return needs;
}

bool Language::update(Cell& cell) {
  if (cell.kind == Cell::Kind::constant || cell.context + cell.shortest > length_) return false;
  const auto length = static_cast<Index>(length_ - cell.context);
  terms_.clear();
  const auto add = [&](WordSets::Set term) {
    sets_.budget().step();
    if (term != WordSets::nothing) terms_.push_back(term);
  };
  if (cell.kind == Cell::Kind::sum) {
    for (const Index part : cell.parts) add(cells_[part].of_length(length));
  } else {
    for (const auto& [first_length, first] : cells_[cell.parts[0]].phrases)
      if (first_length <= length) add(sets_.product(first, cells_[cell.parts[1]].of_length(length - first_length)));
  }
  const WordSets::Set found = sets_.sum(terms_), before = cell.of_length(length);
  if (found == before) return false;
  if (before == WordSets::nothing) {
    sets_.budget().borrow(2 * sizeof cell.phrases.front());
    cell.phrases.emplace_back();
  }
  cell.phrases.back() = {length, found};
  longest_phrase_ = std::max<std::uint64_t>(longest_phrase_, length);
  return true;
}

WordSets::Set Language::next_length() {
  if (length_ > limits::sentence_length) throw OverLimit{"the limit on the length of sentences was reached"};
  for (const std::vector<Index>& members : order_.members) {
    for (bool grew = true; grew;) {
      grew = false;
      for (const Index cell : members) grew = (update(cells_[cell]) && order_.on_cycle[cell]) || grew;
    }
  }
  return sets_.product(cells_[start_].of_length(length_++), sets_.single(end_));
}

void with_language_budget(const std::function<void(Budget&, std::uint64_t&)>& body) {
  std::uint64_t finished = 0;
  try {
    Budget budget = budget_of(limits::language_work, limits::language_bytes);
    body(budget, finished);
  } catch (const OverLimit& limit) {
    throw LimitReached({}, fmt::format("{} at sentences of {} tokens; all shorter ones are done, so use a --length "
                                       "below {}",
                                       limit.message, finished, finished));
  }
}

void list_sentences(const Grammar& resolved, std::uint64_t most, const std::function<void(const Sentence&)>& visit) {
  with_language_budget([&](Budget& budget, std::uint64_t& length) {
    WordSets sets(resolved.end_of_input(), WordSets::Derivations::ignored, budget);
    for (Language language(resolved, sets); length <= most && !language.is_exhausted(); ++length) {
      sets.for_each(language.next_length(), [&](const Sentence& sentence) {
        visit(sentence);
        return true;
      });
    }
  });
}

} // namespace pdagen::tool
