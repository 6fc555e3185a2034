#ifndef PDAGEN_DETAIL_LOST_PHRASES_HPP
#define PDAGEN_DETAIL_LOST_PHRASES_HPP

#include "../parse/report_log.hpp"
#include "repaired_tape.hpp"

namespace pdagen::detail {

/// In the reports of a repaired tape, replaces the innermost phrase with `%error` around each repair, unless that only
/// supplies a literal. False if some repair has no such phrase.
PDAGEN_COLD inline bool lose_phrases(const Tables& tables, const RepairedTape& tape, Buffer<Report>& reports,
                                     Budget& budget) {
  using Repair = RepairedTape::Repair;
  // A token, or a phrase that has no parent yet.
  struct Part {
    Index first_report;
    Index begin;          ///< `none` if it has no token.
    bool is_faulty;       ///< It has a repair that nothing covers yet.
    bool follows_skipped; ///< That input belongs to the first phrase that also has a token before it.
  };
  Buffer<Part> parts(budget);
  Buffer<Index> phrases(budget); // The parts that are phrases.
  const Repair* repair = tape.repairs().begin();
  const Repair* const last_repair = tape.repairs().end();
  Index kept = 0, leaf = 0, end = 0;
  for (Index i = 0; i != reports.size(); ++i) {
    const Report report = reports[kept++] = reports[i];
    if (report.kind == Report::token) {
      Part part{kept - 1, report.begin, false, false};
      for (; repair != last_repair && repair->piece == leaf; ++repair) {
        const bool is_supplied_literal =
            repair->kind == Repair::Kind::supplied && tables.contains(tables.literals, report.number);
        (repair->kind == Repair::Kind::passed_over ? part.follows_skipped : part.is_faulty) |= !is_supplied_literal;
      }
      parts.push(part);
      ++leaf;
      end = report.end;
      continue;
    }
    const Reduction& reduction = tables.reductions[report.number];
    phrases.truncate(phrases.size() - reduction.rules);
    const Index first = (reduction.rules != 0 ? *phrases.end() : parts.size()) - reduction.leading;
    Part whole{first != parts.size() ? parts[first].first_report : kept - 1, none, false, false};
    for (const Part* part = parts.begin() + first; part != parts.end(); ++part) {
      whole.is_faulty |= part->is_faulty;
      (whole.begin == none ? whole.follows_skipped : whole.is_faulty) |= part->follows_skipped;
      if (whole.begin == none) whole.begin = part->begin;
    }
    if (i + 1 == reports.size()) { // The root is around all the input.
      whole.is_faulty |= whole.follows_skipped || repair != last_repair;
      if (whole.follows_skipped || (whole.begin == none && repair != last_repair))
        whole.begin = tape.repairs()[0].begin;
      if (repair != last_repair) end = last_repair[-1].end;
    }
    if (whole.is_faulty && tables.has_error_action[report.number] != 0) {
      kept = whole.first_report;
      reports[kept++] = {Report::lost_phrase, report.number, whole.begin, end};
      whole.is_faulty = false;
    }
    parts.truncate(first);
    phrases.push(parts.push(whole));
  }
  reports.truncate(kept);
  return !parts.back().is_faulty;
}

} // namespace pdagen::detail

#endif
