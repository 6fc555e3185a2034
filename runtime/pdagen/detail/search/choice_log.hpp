#ifndef PDAGEN_DETAIL_CHOICE_LOG_HPP
#define PDAGEN_DETAIL_CHOICE_LOG_HPP

#include "../buffer.hpp"

#include <algorithm>

namespace pdagen::detail {

/// The choices on all the paths that a search has taken. A path is an index, or `none` if it is empty. Paths share
/// their beginnings, and one can take over a stretch of another without copying it.
class ChoiceLog {
public:
  explicit ChoiceLog(Budget& budget) : budget_(&budget), links_(budget) {}

  void clear() { links_.clear(); }
  Index choose(Index path, Index production) { return links_.push({path, production, production}); }
  /// `path`, then the choices that lead from the path `from` to the path `to`.
  Index splice(Index path, Index from, Index to) { return from == to ? path : links_.push({path, from, to}); }

  /// The productions chosen between two paths, the last first.
  Buffer<Index> backwards(Index from, Index to) const {
    Buffer<Index> productions(*budget_);
    Buffer<Link> stretches(*budget_);
    for (stretches.push({none, from, to}); !stretches.empty();) {
      Link& stretch = stretches.back();
      if (stretch.from == stretch.to) {
        stretches.pop();
        continue;
      }
      const Link link = links_[stretch.to];
      stretch.to = link.previous;
      if (link.from == link.to)
        productions.push(link.from);
      else
        stretches.push(link);
    }
    return productions;
  }

private:
  /// A stretch, or if `from` equals `to`, that production.
  struct Link {
    Index previous, from, to;
  };
  Budget* budget_;
  Buffer<Link> links_;
};

} // namespace pdagen::detail

#endif
