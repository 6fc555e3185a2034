#include "frontend/standards/ebnf_dialect.hpp"

#include "frontend/standards/definitions.hpp"
#include "frontend/standards/scanner.hpp"

#include <array>

namespace pdagen::tool::standards {
namespace {

bool is_terminator(const Piece& piece) { return piece.is(";") || piece.is("."); }

bool is_terminated(const EbnfFile::Rule& rule) { return !rule.body.empty() && is_terminator(rule.body.back()); }

bool can_define(const Piece& piece) {
  return std::ranges::any_of(std::array{"::=", "=", ":=", "->", "\u2192", ":"},
                             [&](const char* sign) { return piece.is(sign); });
}

/// Where the name begins that is defined by the sign at `at`. It is `at` if that defines nothing.
std::size_t start_of_name(const std::vector<Piece>& pieces, std::size_t at) {
  if (at == 0 || pieces[at - 1].kind != Piece::Kind::name) return at;
  const auto is_word = [](const Piece& each) {
    return each.kind == Piece::Kind::name || each.kind == Piece::Kind::number;
  };
  std::size_t first = at - 1;
  while (!pieces[first].starts_line && is_word(pieces[first - 1])) --first;
  if (first == 0 || is_terminator(pieces[first - 1])) return pieces[first].kind == Piece::Kind::name ? first : at - 1;
  return pieces[at - 1].starts_line || pieces[at].is("::=") ? at - 1 : at;
}

/// The first sign that can define a rule is the one that all rules have.
EbnfFile cut_into_rules(const Source& source, bool classes) {
  const std::vector<Piece> pieces = scan_ebnf(source, classes);
  EbnfFile file{source};
  const auto first_sign = std::ranges::find_if(pieces, can_define);
  std::vector<std::pair<std::size_t, std::size_t>> heads;
  for (std::size_t at = 0; first_sign != pieces.end() && at != pieces.size(); ++at)
    if (pieces[at].is(first_sign->text()) && start_of_name(pieces, at) != at)
      heads.emplace_back(start_of_name(pieces, at), at);
  if (!heads.empty() && heads[0].first != 0) file.stray = pieces[0];
  for (std::size_t i = 0; i != heads.size(); ++i) {
    const auto [name, sign] = heads[i];
    const std::size_t end = i + 1 != heads.size() ? heads[i + 1].first : pieces.size();
    const Span span = span_of(source, pieces[name].span.begin, pieces[sign - 1].span.end);
    const std::size_t gap_end = sign + 1 != pieces.size() ? pieces[sign + 1].span.begin : source->text.size();
    const auto body = std::span(pieces).subspan(sign + 1, end - sign - 1);
    file.rules.push_back({on_one_line(text_of(span)),
                          span,
                          pieces[sign],
                          {body.begin(), body.end()},
                          span_of(source, pieces[sign].span.end, gap_end)});
    file.spaced_names = file.spaced_names || sign - name > 1;
    file.names.insert(without_blanks(file.rules.back().name));
  }
  return file;
}

template <class Test> bool has_piece(const EbnfFile& file, Test test) {
  return std::ranges::any_of(file.rules,
                             [&](const EbnfFile::Rule& rule) { return std::ranges::any_of(rule.body, test); });
}

bool has_sign(const EbnfFile& file, std::string_view signs) {
  return has_piece(file, [&](const Piece& piece) {
    return piece.kind == Piece::Kind::sign && piece.text().find_first_of(signs) == 0;
  });
}

bool has_kind(const EbnfFile& file, Piece::Kind kind) {
  return has_piece(file, [&](const Piece& piece) { return piece.kind == kind; });
}

bool has_suffix(const EbnfFile& file) {
  const Piece end{Piece::Kind::end};
  for (const EbnfFile::Rule& rule : file.rules)
    for (std::size_t i = 1; i < rule.body.size(); ++i)
      if (is_suffix(rule.body[i], i + 1 != rule.body.size() ? rule.body[i + 1] : end)) return true;
  return false;
}

std::string_view inside_brackets(const Piece& piece) { return piece.text().substr(1, piece.text().size() - 2); }

/// `[a-z]`, `[^"]` or `[#x20]`, which no option looks like.
bool is_surely_class(const Piece& piece) {
  if (piece.kind != Piece::Kind::characters) return false;
  const std::string_view inside = inside_brackets(piece);
  if (inside.starts_with('^') || inside.find("#x") != std::string_view::npos) return true;
  const bool begins_with_range = inside.size() >= 3 && inside[1] == '-' && inside[0] < inside[2] && inside[0] >= '0';
  if (begins_with_range && (inside.size() == 3 || inside.substr(4).starts_with('-'))) return true;
  const auto has = [&](std::string_view range) { return inside.find(range) != std::string_view::npos; };
  return inside.size() <= 24 && !has(" ") && !has("\"") &&
         (has("0-9") || has("1-9") || has("0-7") || has("A-Z") || has("A-F") || inside.starts_with("a-z") ||
          inside.starts_with("a-f"));
}

/// `[ x ]`, `[";" x]` or `[sign]`, which no class looks like.
bool is_surely_option(const Piece& piece, const EbnfFile& file) {
  if (piece.kind != Piece::Kind::characters || is_surely_class(piece)) return false;
  const std::string_view inside = inside_brackets(piece);
  if (inside.size() < 3) return file.names.contains(inside) && !has_piece(file, is_surely_class);
  const bool quotes = (inside[0] == '"' || inside[0] == '\'') && inside.find(inside[0], 2) != std::string_view::npos;
  return quotes || (inside.starts_with(' ') && inside.ends_with(' ')) ||
         file.names.contains(inside.substr(0, inside.find_first_of(" ,|")));
}

/// Whether the square brackets are classes, in a file that was scanned as if they were.
bool has_classes(const EbnfFile& file) {
  if (has_kind(file, Piece::Kind::code)) return true;
  if (has_piece(file, [&](const Piece& piece) { return is_surely_option(piece, file); })) return false;
  if (has_piece(file, is_surely_class)) return true;
  const EbnfFile::Rule& first = file.rules.front();
  return first.sign.is("::=") && !first.name.starts_with('<') && !has_sign(file, "{}[],") &&
         !std::ranges::all_of(file.rules, is_terminated) &&
         (has_kind(file, Piece::Kind::string) || has_kind(file, Piece::Kind::characters));
}

} // namespace

std::string without_blanks(std::string_view name) {
  std::string text(name);
  std::erase(text, ' ');
  return text;
}

bool is_suffix(const Piece& piece, const Piece& next) {
  return (piece.is("?") || piece.is("*") || piece.is("+")) && piece.glued &&
         (!next.glued || next.is(")") || next.is("|"));
}

EbnfFile find_ebnf_dialect(const Source& source) {
  EbnfFile file = cut_into_rules(source, true);
  const bool classes = !file.rules.empty() && has_classes(file);
  if (!classes) file = cut_into_rules(source, false);
  if (file.rules.empty()) return file;
  const bool is_iso = file.rules.front().sign.is("=") && is_terminated(file.rules.front());
  const bool terminated = std::ranges::all_of(file.rules, is_terminated);
  file.characters = classes;
  file.bare = !classes && !is_iso && !has_kind(file, Piece::Kind::string);
  for (EbnfFile::Rule& rule : file.rules)
    if (is_terminated(rule) && (terminated || !file.bare)) rule.body.pop_back();
  file.commas = !file.bare && has_sign(file, ",");
  file.has_operators = has_sign(file, file.bare ? "{[" : "{[(?*+,-") || has_suffix(file) ||
                       (terminated && !file.bare) || has_kind(file, Piece::Kind::prose) ||
                       has_kind(file, Piece::Kind::characters) || has_kind(file, Piece::Kind::code);
  return file;
}

} // namespace pdagen::tool::standards
