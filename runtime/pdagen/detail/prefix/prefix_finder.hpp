#ifndef PDAGEN_DETAIL_PREFIX_FINDER_HPP
#define PDAGEN_DETAIL_PREFIX_FINDER_HPP

#include "open_text.hpp"
#include "sentence_ends.hpp"

namespace pdagen::detail {

/// Note: prefixes.
///
/// No pass knows of prefixes. The longest is found first, and then its text is parsed as if it were all. So actions run
/// for nothing else, and conditions, `%end` and indentation see the input end there.
///
/// Where the next token settles every decision, no sentence reaches past the token at which a pass stops, and most
/// often one ends just there. Otherwise the frontier names the last place where one can end. Either is only a candidate
/// until its text has been recognised, since a token that tests the next character may not be the same at the end.
///
/// It has a budget of its own, so that a stream can keep it, and with it what the frontier has learnt.
class PrefixFinder final : public OpenText::Memory {
public:
  PrefixFinder(const Tables& tables, const Options& options)
      : tables_(tables), budget_(options), frontier_(tables, budget_), lengths_(budget_) {}

  /// The candidate of the highest rank under `below`. A stream's text may grow and move, and `source` goes with it.
  Prefix find(TokenSource& source, OpenText* stream, Index below, std::size_t steps, Budget& outer) {
    Prefix found;
    budget_.limit_steps(steps);
    const char* const limit = budget_.attempt([&] {
      while (!follow(source, stream, below, found)) {
        budget_.borrow(source.text.size()); // Only to see that it fits.
        budget_.give_back(source.text.size());
        stream->make_room();
        source.text = whole_characters(stream->text(), tables_.bytes);
      }
    });
    if (limit == nullptr) return found;
    outer.reach_offset(budget_.place().offset);
    outer.stop(limit);
  }

  /// The lengths of text to try for that candidate: up to its last token, and with the skipped text after that.
  const Buffer<Index>& lengths() const { return lengths_; }
  /// Whether there is no token after it.
  bool is_last() const { return is_last_; }

  /// A text without the beginning of a character that it may end with.
  static std::string_view whole_characters(std::string_view text, bool bytes) {
    return bytes ? text : text.substr(0, text.size() - unfinished_character(text));
  }

private:
  /// False if the stream had no more room.
  PDAGEN_COLD bool follow(TokenSource& source, OpenText* stream, Index below, Prefix& found) {
    std::optional<SentenceEnds> ends;
    DestroyOnStop ends_cleanup(budget_, ends);
    bool is_settled = false, is_full = false;
    const auto more = [&](const Byte* gap_end) -> const Byte* {
      is_settled = is_settled || (ends && ends->is_settled(gap_end));
      return !is_settled && !is_full && grow(source.text, *stream, is_full)
                 ? reinterpret_cast<const Byte*>(source.text.data() + source.text.size())
                 : nullptr;
    };
    const TextSupply supply(more);
    if (stream != nullptr && source.text.empty()) more(nullptr); // A byte-order mark must be seen whole.
    std::optional<TokenReader> reader;
    DestroyOnStop reader_cleanup(budget_, reader);
    reader.emplace(TokenSource{source.text, source.scanner_tables, source.tape, stream != nullptr ? &supply : nullptr});
    found = ends.emplace(tables_, source, frontier_, *reader, below, budget_).run();

    lengths_.clear();
    if (!found.needs_skips) lengths_.push(found.end);
    Index skips = none;
    is_last_ = ends->any_follower([&](Piece next) {
      if (std::exchange(skips, next.skips) != next.skips && next.begin != found.end) lengths_.push(next.begin);
      return next.token == tables_.end_token();
    });
    // Not a stop where it happened, which may have been in a constructor.
    if (has_failed_) budget_.stop(stream->failure);
    return !is_full;
  }

  bool grow(std::string_view& text, OpenText& stream, bool& is_full) {
    for (const std::size_t size = text.size(); text.size() == size;) {
      const OpenText::Wait outcome = stream.wait();
      is_full = outcome == OpenText::Wait::is_full;
      const bool has_ended = outcome == OpenText::Wait::has_ended;
      has_failed_ = has_ended && stream.failure != nullptr;
      text = has_ended ? stream.text() : whole_characters(stream.text(), tables_.bytes);
      if (is_full || has_ended) return text.size() > size;
    }
    return true;
  }

  const Tables& tables_;
  Budget budget_;
  Frontier frontier_;
  Buffer<Index> lengths_;
  bool is_last_ = false, has_failed_ = false;
};

/// Where the last token before an offset ends, in a text whose lexer has no layers. It is 0 if there is none, and also
/// if the text is `open` and more of it could change the tokens up to the one at that offset.
PDAGEN_NOINLINE inline Index end_of_token_before(const TokenSource& source, Index offset, bool open) {
  bool is_in_doubt = false;
  const auto more = [&](const Byte* /*gap_end*/) -> const Byte* {
    is_in_doubt = open;
    return nullptr;
  };
  const TextSupply supply(more);
  Scanner scanner(source.scanner_tables, source.text, &supply);
  Index end = 0;
  for (auto next = scanner.start(); scanner.begin_offset() < offset; next = scanner.advance(next.position))
    end = scanner.end_offset(next.position);
  return is_in_doubt ? 0 : end;
}

} // namespace pdagen::detail

#endif
