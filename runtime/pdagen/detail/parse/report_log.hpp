#ifndef PDAGEN_DETAIL_REPORT_LOG_HPP
#define PDAGEN_DETAIL_REPORT_LOG_HPP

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

/// The sink that only keeps its reports, so that recovery can put the value of `%error` in the place of some.
struct ReportLog {
  static constexpr bool listens = true, rewinds = true;
  void token(Index token, Index begin, Index end) { reports.push({Report::token, token, begin, end}); }
  void reduce(const Reduction& /*reduction*/, Index marker) { reports.push({Report::marker, marker, 0, 0}); }
  SinkMark mark() const { return {reports.size(), 0, 0}; }
  void rewind(SinkMark mark) { reports.truncate(mark.first); }

  Buffer<Report> reports;
};

template <class Actions> bool replay(const Tables& tables, const Buffer<Report>& reports, Actions& actions) {
  for (const Report& each : reports) {
    if (each.kind == Report::token) actions.token(each.number, each.begin, each.end);
    if (each.kind == Report::marker) actions.reduce(tables.reductions[each.number], each.number);
    if (each.kind == Report::lost_phrase) actions.lose_phrase(each.number, each.begin, each.end);
  }
  return true;
}

} // namespace pdagen::detail

#endif
