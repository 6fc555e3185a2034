#include "plan/partners.hpp"

#include "grammar/analysis.hpp"

#include <map>

namespace pdagen::tool {
namespace {

class PartnerFinder {
public:
  explicit PartnerFinder(const Grammar& written)
      : written_(written), components_(find_components(use_graph(written))), partners_(written.terminals.size()),
        always_later_(written.terminals.size()), endings_(written.rules.size()) {
    for (const RuleId rule : written.rules.ids()) endings_[rule] = ending_of(rule);
    for (const RuleId rule : written.rules.ids())
      for (const Alternative& alternative : written.rules[rule].alternatives) note_uses(rule, alternative.symbols);
  }

  IdVector<TerminalId, std::optional<TerminalId>> run() && {
    for (const std::string_view spelling : {"()", "[]", "{}"}) pair_by_spelling(spelling[0], spelling[1]);
    for (const TerminalId closer : written_.terminals.ids())
      if (!written_.lexicon.comes_from_indentation(closer)) pair_by_use(closer);
    return std::move(partners_);
  }

private:
  struct Use {
    RuleId rule;
    std::span<const Symbol> before;
    bool is_last;
  };

  /// The terminal with which each of its alternatives ends.
  std::optional<TerminalId> ending_of(RuleId rule) const {
    std::optional<TerminalId> ending;
    for (const Alternative& alternative : written_.rules[rule].alternatives) {
      if (alternative.symbols.empty() || !alternative.symbols.back().is_terminal()) return std::nullopt;
      const TerminalId last = alternative.symbols.back().terminal();
      if (std::exchange(ending, last).value_or(last) != last) return std::nullopt;
    }
    return ending;
  }

  void note_uses(RuleId rule, std::span<const Symbol> symbols) {
    TerminalSet later;
    for (std::size_t i = symbols.size(); i-- > 0;) {
      std::vector<Use>& uses = uses_[symbols[i]];
      uses.push_back({rule, symbols.first(i), i + 1 == symbols.size()});
      if (symbols[i].is_rule() && endings_[symbols[i].rule()]) later.insert(*endings_[symbols[i].rule()]);
      if (!symbols[i].is_terminal()) continue;
      const TerminalId terminal = symbols[i].terminal();
      if (uses.size() == 1) always_later_[terminal] = later;
      always_later_[terminal].intersect(later);
      later.insert(terminal);
    }
  }

  std::vector<TerminalId> literals_with(char character) const {
    std::vector<TerminalId> found;
    for (const TerminalId id : written_.terminals.ids())
      if (written_.terminals[id].literal.value_or("").find(character) != std::string::npos && uses_.contains(id))
        found.push_back(id);
    return found;
  }

  /// A bare bracket may have its closer in another rule. One such as `${` must always have it beside it.
  void pair_by_spelling(char opening, char closing) {
    const auto is_bare = [&](TerminalId id) { return written_.terminals[id].literal->size() == 1; };
    const std::vector<TerminalId> closers = literals_with(closing);
    for (const TerminalId opener : literals_with(opening)) {
      auto closer = std::ranges::find_if(closers, [&](TerminalId id) { return always_later_[opener].contains(id); });
      if (closer == closers.end() && is_bare(opener)) closer = std::ranges::find_if(closers, is_bare);
      if (closer == closers.end() || partners_[opener] || partners_[*closer].value_or(*closer) != *closer) continue;
      partners_[opener] = partners_[*closer] = *closer;
    }
  }

  /// The symbols from the opener of this use of a closer on, or none.
  std::span<const Symbol> opened_part(const Use& use, TerminalId closer) const {
    std::span<const Symbol> nearest;
    for (std::size_t i = use.before.size(); i-- > 0;) {
      if (!use.before[i].is_terminal() || use.before[i].terminal() == closer) continue;
      const TerminalId terminal = use.before[i].terminal();
      if (partners_[terminal] == closer) return use.before.subspan(i);
      if (nearest.empty() && !partners_[terminal] && always_later_[terminal].contains(closer))
        nearest = use.before.subspan(i);
    }
    return nearest;
  }

  /// A rule that ends with the closer may leave the opener to those who use it, as the body of a function does.
  std::vector<Use> uses_to_open(TerminalId closer) {
    std::vector<Use> found;
    for (const Use& use : uses_[closer]) {
      const bool left_open = use.is_last && endings_[use.rule] && opened_part(use, closer).empty();
      const std::span<const Use> uses = left_open ? std::span<const Use>(uses_[use.rule]) : std::span(&use, 1);
      found.insert(found.end(), uses.begin(), uses.end());
    }
    return found;
  }

  void pair_by_use(TerminalId closer) {
    if (partners_[closer].value_or(closer) != closer) return;
    std::vector<TerminalId> openers;
    bool encloses = partners_[closer].has_value();
    for (const Use& use : uses_to_open(closer)) {
      const std::span<const Symbol> part = opened_part(use, closer);
      if (part.empty()) return;
      openers.push_back(part.front().terminal());
      const auto recurses = [&](Symbol each) { return each.is_rule() && components_.together(each.rule(), use.rule); };
      encloses = encloses || (use.is_last && std::ranges::any_of(part, recurses));
    }
    if (!encloses) return;
    for (const TerminalId opener : openers) partners_[opener] = partners_[closer] = closer;
  }

  const Grammar& written_;
  Components components_;
  IdVector<TerminalId, std::optional<TerminalId>> partners_;
  std::map<Symbol, std::vector<Use>> uses_;
  IdVector<TerminalId, TerminalSet> always_later_; ///< What follows each use of a terminal within its alternative.
  IdVector<RuleId, std::optional<TerminalId>> endings_;
};

} // namespace

IdVector<TerminalId, std::optional<TerminalId>> find_partners(const Grammar& written) {
  return PartnerFinder(written).run();
}

} // namespace pdagen::tool
