#ifndef PDAGEN_DETAIL_VALUE_SINK_HPP
#define PDAGEN_DETAIL_VALUE_SINK_HPP

#include "../../actions.hpp"
#include "../base.hpp"

#include <vector>

namespace pdagen::detail {

/// The base of the generated sink that runs actions. That keeps a stack for each C++ type: a token or phrase with a
/// value pushes it, and the marker of the alternative that holds them pops them all.
class ValueSink {
public:
  static constexpr bool listens = true;

  explicit ValueSink(std::string_view text) : text_(text) {}
  TokenValue last_token() const { return {{text_.data() + begin_, std::size_t{end_} - begin_}, begin_}; }
  /// A failure that names no place is at the last token.
  ActionFailure placed(ActionFailure failure) const {
    if (!failure.offset) failure.offset = begin_, failure.length = end_ - begin_;
    return failure;
  }

protected:
  void note_token(Index begin, Index end) {
    begin_ = begin;
    end_ = end;
  }

  template <class T> static T pop(std::vector<T>& stack) {
    T value(std::move(stack.back()));
    stack.pop_back();
    return value;
  }
  template <class T> static void append_all(std::vector<T>& list, std::vector<T> more) {
    for (auto&& value : more) list.push_back(std::move(value));
  }

private:
  std::string_view text_;
  Index begin_ = 0, end_ = 0;
};

} // namespace pdagen::detail

#endif
