#ifndef PDAGEN_DETAIL_OPEN_TEXT_HPP
#define PDAGEN_DETAIL_OPEN_TEXT_HPP

#include "../../options.hpp"

#include <memory>
#include <string_view>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

/// A text that is still arriving, in which a parser is to find the first sentence: see "Note: streams". It lies outside
/// `detail` since the parser and its caller may differ in whether they have exceptions.
class Options::Detail {
public:
  enum class Wait { has_grown, has_ended, is_full };
  struct Memory {
    virtual ~Memory() = default;
  };

  virtual std::string_view text() const = 0;
  /// Lets the text grow in place.
  virtual Wait wait() = 0;
  /// May move the text.
  virtual void make_room() = 0;

  const char* failure = nullptr; ///< Why it has ended, if that is not the end of the input.

  // These are the parser's to set.
  bool bytes = false;
  std::size_t end = 0;            ///< Of the sentence's last token.
  std::size_t length = 0;         ///< Of the text that is the sentence, or 0 if only skipped text is left.
  std::unique_ptr<Memory> memory; ///< What serves the next sentence too.

protected:
  ~Detail() = default;
};

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

namespace pdagen::detail {
using OpenText = Options::Detail;
} // namespace pdagen::detail

#endif
