#ifndef PDAGEN_DETAIL_REMAINDERS_HPP
#define PDAGEN_DETAIL_REMAINDERS_HPP

#include "../key_table.hpp"
#include "../parse/tables.hpp"

namespace pdagen::detail {

/// What is left of a production, without its markers and cut rules: whoever gives the tokens has cut them.
struct Remainder {
  Index symbol, next;
  Index item;    ///< One of the places in the code where it begins.
  Index weight;  ///< How many of its symbols always read a token.
  bool vanishes; ///< It can be empty, whatever token follows.
  bool loops;    ///< Twice in a row, it matches just what it matches once.
};

/// Numbers remainders as they are wanted. Equal ones have one number, whichever productions they end.
class Remainders {
public:
  static constexpr Index nothing = 0;

  Remainders(const Tables& tables, Budget& budget)
      : tables_(tables), all_(budget), numbers_(budget), of_production_(budget), emptiness_(budget) {}

  /// Once, before all else.
  PDAGEN_COLD void prepare() {
    all_.push({tables_.stop, nothing, end_of(0), 0, true, false});
    of_production_.extend(tables_.productions.size, none);
    emptiness_.extend(tables_.first_cut - tables_.first_rule, Emptiness::never);
    while (find_more_empty_rules()) continue;
  }

  const Remainder& operator[](Index number) const { return all_[number]; }

  Index of_production(Index production) {
    Index& known = of_production_[production];
    return known != none ? known : known = from_item(tables_.productions[production]);
  }

  PDAGEN_NOINLINE Index from_item(Index first) {
    Index next = nothing;
    for (Index item = end_of(first); item-- > first;) {
      const Index symbol = tables_.code[item];
      if (is_left_out(symbol)) continue;
      if (numbers_.insert({symbol, next, 0}, all_.size())) {
        const Emptiness emptiness = emptiness_of(symbol);
        all_.push({symbol, next, item, all_[next].weight + (emptiness == Emptiness::never ? 1 : 0),
                   all_[next].vanishes && emptiness == Emptiness::always, next == nothing && is_loop(symbol)});
      }
      next = numbers_.find({symbol, next, 0});
    }
    return next;
  }

private:
  enum class Emptiness : Byte { never, if_guards_pass, always };

  bool is_left_out(Index symbol) const { return symbol > tables_.stop || tables_.is_cut(symbol); }
  Index end_of(Index item) const {
    while (tables_.code[item] != tables_.stop) ++item;
    return item;
  }
  Index first_production(Index rule) const {
    const Index row = rule - tables_.first_rule;
    return row < tables_.rows.size ? tables_.rows[row].first_production : tables_.productions.size;
  }

  Emptiness emptiness_of(Index symbol) const {
    if (symbol < tables_.first_rule) return Emptiness::never;
    if (symbol < tables_.first_cut) return emptiness_[symbol - tables_.first_rule];
    return is_left_out(symbol) ? Emptiness::always : Emptiness::if_guards_pass;
  }

  Emptiness emptiness_from(Index item) const {
    Emptiness least = Emptiness::always;
    for (; least != Emptiness::never && tables_.code[item] != tables_.stop; ++item)
      if (const Emptiness each = emptiness_of(tables_.code[item]); each < least) least = each;
    return least;
  }

  bool find_more_empty_rules() {
    bool found = false;
    for (Index rule = tables_.first_cut; rule-- > tables_.first_rule;)
      for (Index production = first_production(rule); production < first_production(rule + 1); ++production) {
        const Emptiness emptiness = emptiness_from(tables_.productions[production]);
        if (emptiness <= emptiness_of(rule)) continue;
        emptiness_[rule - tables_.first_rule] = emptiness;
        found = true;
      }
    return found;
  }

  /// Whether it is a rule whose productions each end with the rule itself or have nothing but guards.
  bool is_loop(Index symbol) const {
    if (symbol < tables_.first_rule || symbol >= tables_.first_cut) return false;
    for (Index production = first_production(symbol); production < first_production(symbol + 1); ++production) {
      bool only_guards = true;
      Index last = none;
      for (Index item = tables_.productions[production]; tables_.code[item] != tables_.stop; ++item) {
        if (is_left_out(tables_.code[item])) continue;
        last = tables_.code[item];
        only_guards = only_guards && last >= tables_.first_guard;
      }
      if (!only_guards && last != symbol) return false;
    }
    return true;
  }

  const Tables& tables_;
  Buffer<Remainder> all_;
  KeyTable numbers_;
  Buffer<Index> of_production_;
  Buffer<Emptiness> emptiness_; // Of each rule.
};

} // namespace pdagen::detail

#endif
