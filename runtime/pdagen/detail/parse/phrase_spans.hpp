#ifndef PDAGEN_DETAIL_PHRASE_SPANS_HPP
#define PDAGEN_DETAIL_PHRASE_SPANS_HPP

#include "../../location.hpp"
#include "../base.hpp"

#include <utility>

namespace pdagen::detail {

/// Where the symbols that have no parent yet lie, for `@$` and `@x`. An alternative names its own by their number
/// `count` and a position among them.
class PhraseSpans {
public:
  /// A token, or a phrase that recovery has replaced.
  void push(Index begin, Index end) {
    symbols_.push_back({last_end_, begin, noted_.size()});
    last_end_ = end;
  }

  /// A token that becomes part of the last symbol.
  void lengthen(Index begin, Index end) {
    if (symbols_.back().begin == none) symbols_.back().begin = begin;
    last_end_ = end;
  }

  Span whole(std::size_t count) const {
    const Index begin = first_begin(count);
    return {begin != none ? begin : last_end_, last_end_};
  }

  /// Says that a name is bound to a symbol. That holds until the author's alternative around it is complete.
  void note(Index name, std::size_t count, std::size_t position) {
    const std::size_t at = symbols_.size() - count + position;
    noted_.push_back({name, symbols_[at].begin, at + 1 != symbols_.size() ? symbols_[at + 1].before : last_end_});
  }

  /// From the first to the last symbol that the name is bound to. With none, it is empty and lies at `position`.
  Span of(Index name, std::size_t count, std::size_t position) const {
    const std::size_t first = symbols_.size() - count;
    Index begin = none, end = 0, empty_at = none;
    for (std::size_t i = symbols_[first].noted; i != noted_.size(); ++i) {
      const Noted& each = noted_[i];
      if (each.name != name) continue;
      if (each.begin == none) {
        empty_at = (std::min)(empty_at, each.end);
      } else {
        begin = (std::min)(begin, each.begin);
        end = (std::max)(end, each.end);
      }
    }
    if (empty_at == none) empty_at = symbols_[first + position].before;
    return begin != none ? Span{begin, end} : Span{empty_at, empty_at};
  }

  /// Makes one symbol of an alternative's. An EBNF operator `keeps_names`.
  void merge(std::size_t count, bool keeps_names) {
    if (count == 0) return symbols_.push_back({last_end_, none, noted_.size()});
    const Index begin = first_begin(count);
    symbols_.resize(symbols_.size() - count + 1);
    symbols_.back().begin = begin;
    if (!keeps_names) noted_.resize(symbols_.back().noted);
  }

  /// For the `empties` first symbols of an alternative, which `make` makes after its `others`: see "Note: markers".
  template <class Make> void add_empty_prefix(std::size_t empties, std::size_t others, Make make) {
    if (others == 0) return make();
    const Symbol first = symbols_[symbols_.size() - others];
    const Index end = std::exchange(last_end_, first.before);
    make();
    last_end_ = end;
    symbols_.resize(symbols_.size() - empties);
    symbols_.insert(symbols_.end() - static_cast<std::ptrdiff_t>(others), empties, {first.before, none, first.noted});
  }

private:
  struct Symbol {
    Index before; ///< Where the token before it ends.
    Index begin;  ///< `none` if it has no token.
    std::size_t noted;
  };
  struct Noted {
    Index name, begin, end;
  };

  Index first_begin(std::size_t count) const {
    for (std::size_t i = symbols_.size() - count; i != symbols_.size(); ++i)
      if (symbols_[i].begin != none) return symbols_[i].begin;
    return none;
  }

  std::vector<Symbol> symbols_;
  std::vector<Noted> noted_;
  Index last_end_ = 0;
};

} // namespace pdagen::detail

#endif
