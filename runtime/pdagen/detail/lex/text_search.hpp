#ifndef PDAGEN_DETAIL_TEXT_SEARCH_HPP
#define PDAGEN_DETAIL_TEXT_SEARCH_HPP

#include "text_end.hpp"

#include <cstring>
#include <string>
#include <string_view>
#include <vector>

namespace pdagen::detail {

/// Knuth, Morris and Pratt's search, which is linear even where the input picks the text to search for.
class TextSearch {
public:
  /// Nothing before `from` will be asked of `begins_at`.
  void assign(std::string_view text, const Byte* from) {
    text_ = text;
    borders_.assign(text_.size(), 0);
    for (std::size_t i = 1; i < text_.size(); ++i) borders_[i] = extend(borders_[i - 1], text_[i]);
    from_ = from;
    ends_.clear();
    matched_ = 0;
  }

  std::string_view text() const { return text_; }

  /// Where the text next begins, or null.
  const Byte* find(const Byte* p, TextEnd end) const {
    Index matched = 0;
    for (; matched != text_.size(); ++p) {
      if (matched == 0) {
        const void* const first = std::memchr(p, text_[0], static_cast<std::size_t>(end.at - p));
        p = first != nullptr ? static_cast<const Byte*>(first) : end.at;
      }
      if (end.is_at(p)) return nullptr;
      matched = extend(matched, static_cast<char>(*p));
    }
    return p - matched;
  }

  /// All calls together read each byte once.
  bool begins_at(const Byte* p, const Byte* end) {
    if (text_.empty() || static_cast<std::size_t>(end - p) < text_.size()) return text_.empty();
    const std::size_t last = static_cast<std::size_t>(p - from_) + text_.size() - 1;
    while (ends_.size() <= last) {
      matched_ = extend(matched_, static_cast<char>(from_[ends_.size()]));
      ends_.push_back(matched_ == text_.size());
      if (ends_.back()) matched_ = borders_.back();
    }
    return ends_[last];
  }

private:
  Index extend(Index matched, char byte) const {
    while (matched != 0 && text_[matched] != byte) matched = borders_[matched - 1];
    return text_[matched] == byte ? matched + 1 : 0;
  }

  std::string text_;
  std::vector<Index> borders_; ///< For each prefix of the text, the longest shorter prefix that it ends with.
  const Byte* from_ = nullptr;
  std::vector<bool> ends_; ///< For each byte from there on, whether the text ends with it.
  Index matched_ = 0;
};

} // namespace pdagen::detail

#endif
