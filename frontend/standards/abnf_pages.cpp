#include "frontend/standards/abnf_pages.hpp"

#include "frontend/standards/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool::standards {
namespace {

/// The pieces that begin on one line.
using Line = std::span<const Piece>;

std::size_t indentation_of(Line line) {
  const std::string_view before = std::string_view(line[0].span.file->text).substr(0, line[0].span.begin);
  std::size_t column = 0;
  for (const char c : before.substr(before.rfind('\n') + 1)) column = c == '\t' ? column / 8 * 8 + 8 : column + 1;
  return column;
}

Span span_of_line(Line line) { return {line[0].span.file, line[0].span.begin, line.back().span.end}; }

/// `Author   Standards Track   [Page 9]`, and `RFC 1234   Title   May 2000` or a draft's like.
bool is_page_margin(Line line) {
  const std::size_t size = line.size();
  if (size >= 4 && line[size - 3].text() == "Page" && line[size - 2].kind == Piece::Kind::number && line.back().is("]"))
    return true;
  return size >= 3 && line.back().kind == Piece::Kind::number &&
         (line[0].text() == "Internet-Draft" || (line[0].text() == "RFC" && line[1].kind == Piece::Kind::number));
}

/// `3.2.  Title`, `A.1.  Title` or `Appendix A.  Title`.
bool is_heading(Line line) {
  if (line[0].text() == "Appendix") line = line.subspan(1);
  return line.size() > 2 && line[1].is(".") && line[1].glued &&
         (line[0].kind == Piece::Kind::number || line[0].text().size() == 1);
}

bool is_defining(const Piece& piece) { return piece.is("=") || piece.is("=/"); }

/// Whether the pieces cannot be a whole rule yet.
bool wants_more(const std::vector<Piece>& rule) {
  std::ptrdiff_t open = 0;
  for (const Piece& piece : rule) open += piece.is("(") || piece.is("[") ? 1 : piece.is(")") || piece.is("]") ? -1 : 0;
  return open > 0 || rule.back().is("/") || is_defining(rule.back());
}

/// Whether a line with nothing on it, not even a comment, lies between two pieces.
bool has_empty_line(const Piece& before, const Piece& after) {
  const std::string_view gap = text_of({before.span.file, before.span.end, after.span.begin});
  for (std::size_t at = gap.find('\n'); at != std::string_view::npos; at = gap.find('\n', at + 1))
    if (const std::size_t next = gap.find_first_not_of(" \t\f", at + 1); next < gap.size() && gap[next] == '\n')
      return true;
  return false;
}

} // namespace

std::vector<std::vector<Piece>> find_abnf_rules(const Source& source, Diagnostics& diagnostics) {
  const std::vector<Piece> pieces = scan_abnf(source);
  std::vector<std::vector<Piece>> rules;
  std::vector<Span> passed_over;
  std::size_t rule_indentation = 0;
  bool in_rule = false;
  for (auto first = pieces.begin(), last = first; first != pieces.end(); first = last) {
    last = std::find_if(first + 1, pieces.end(), [](const Piece& piece) { return piece.starts_line; });
    const Line line(first, last);
    if (first->kind == Piece::Kind::name && first + 1 != pieces.end() && is_defining(first[1])) {
      rules.emplace_back();
      rule_indentation = indentation_of(line);
      in_rule = true;
    } else if (is_page_margin(line)) {
      continue;
    } else if (is_heading(line)) {
      in_rule = false;
      continue;
    } else if (in_rule && indentation_of(line) <= rule_indentation && !first->is("/")) {
      in_rule = !has_empty_line(rules.back().back(), *first) || wants_more(rules.back());
    }
    if (in_rule)
      rules.back().insert(rules.back().end(), first, last);
    else
      passed_over.push_back(span_of_line(line));
  }
  if (rules.empty())
    throw Fault(passed_over.empty() ? span_of(source, 0, 0) : passed_over.front(),
                "the grammar has no rules; a rule of ABNF is written as in list = item *( \",\" item )");
  if (!passed_over.empty())
    diagnostics.warn(passed_over.front(),
                     fmt::format("this line is passed over as text{}; a rule begins with a name and '=', and its "
                                 "further lines are indented",
                                 passed_over.size() == 1 ? "" : fmt::format(", with {} more", passed_over.size() - 1)));
  return rules;
}

} // namespace pdagen::tool::standards
