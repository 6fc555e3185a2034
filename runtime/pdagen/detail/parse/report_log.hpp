#ifndef PDAGEN_DETAIL_REPORT_LOG_HPP
#define PDAGEN_DETAIL_REPORT_LOG_HPP

#include "../function_ref.hpp"
#include "guesses.hpp"
#include "tables.hpp"

namespace pdagen::detail {

/// What a sink is told.
struct Report {
  enum Kind : Index { token, marker, lost_phrase };
  Kind kind;
  Index number; ///< Of the token, or of the marker that ends the phrase.
  Index begin, end;
};

/// Tells a sink's reports again, for actions that no pass runs.
using Replay = FunctionRef<void(FunctionRef<void(Report)>)>;

/// The sink that hands its reports on.
struct ReportRelay {
  void token(Index token, Index begin, Index end) const { tell({Report::token, token, begin, end}); }
  void reduce(const Reduction& /*reduction*/, Index marker) const { tell({Report::marker, marker, 0, 0}); }

  FunctionRef<void(Report)> tell;
};

/// The sink that only keeps its reports, so that recovery can put the value of `%error` in the place of some.
struct ReportLog {
  static constexpr bool listens = true, rewinds = true;
  void token(Index token, Index begin, Index end) { reports.push({Report::token, token, begin, end}); }
  void reduce(const Reduction& /*reduction*/, Index marker) { reports.push({Report::marker, marker, 0, 0}); }
  SinkMark mark() const { return {reports.size(), 0, 0}; }
  void rewind(SinkMark mark) { reports.truncate(mark.first); }

  Buffer<Report> reports;
};

template <class Actions> bool act_on(const Tables& tables, Replay replay, Actions& actions) {
  replay([&](Report each) {
    if (each.kind == Report::token) actions.token(each.number, each.begin, each.end);
    if (each.kind == Report::marker) actions.reduce(tables.reductions[each.number], each.number);
    if constexpr (Actions::recovers)
      if (each.kind == Report::lost_phrase) actions.lose_phrase(each.number, each.begin, each.end);
  });
  return true;
}

} // namespace pdagen::detail

#endif
