#include "frontend/standards/scanner.hpp"

#include "frontend/limit_checks.hpp"
#include "frontend/unicode.hpp"

namespace pdagen::tool::standards {
namespace {

using PieceKind = Piece::Kind;

void add_piece(const Source& source, PieceKind kind, std::size_t begin, std::size_t end, std::vector<Piece>& pieces) {
  check_symbol_count(pieces.size(), source, begin);
  const std::size_t last = pieces.empty() ? 0 : pieces.back().span.end;
  const std::string_view gap = std::string_view(source->text).substr(last, begin - last);
  pieces.push_back({kind, span_of(source, begin, end), !pieces.empty() && gap.empty(),
                    pieces.empty() || gap.find('\n') != std::string_view::npos});
}

/// The offset after the comment whose `(*` is at `begin`. Comments nest.
std::size_t past_comment(std::string_view text, std::size_t begin) {
  std::size_t depth = 0;
  for (std::size_t at = begin; at + 1 < text.size(); ++at) {
    const std::string_view pair = text.substr(at, 2);
    if (pair != "(*" && pair != "*)") continue;
    depth = pair == "(*" ? depth + 1 : depth - 1;
    if (++at, depth == 0) return at + 1;
  }
  return std::string_view::npos;
}

/// The offset after a name, in which a hyphen stands only between two other characters.
std::size_t past_name(std::string_view text, std::size_t at) {
  while (true) {
    const std::size_t hyphen = text.substr(at).starts_with('-') ? 1 : 0;
    const Character next = first_character(text.substr(at + hyphen));
    if (!next.valid || !is_name_character(next.code)) return at;
    at += hyphen + next.size;
  }
}

/// Whether a `?` here can only be the start of a special sequence, since it has nothing to make optional.
bool lacks_operand(const std::vector<Piece>& pieces) {
  if (pieces.size() > 1 && pieces.back().is("*") && pieces.end()[-2].kind == PieceKind::number) return true;
  return !pieces.empty() && pieces.back().kind == PieceKind::sign &&
         pieces.back().text().find_first_of(")]}*+?") == std::string_view::npos;
}

} // namespace

/*!re2c
  !include "scanning.inc";
*/

std::vector<Piece> scan_abnf(const Source& source) {
  const auto* const base = reinterpret_cast<const unsigned char*>(source->text.c_str());
  const unsigned char *cursor = base, *marker = cursor, *const limit = base + source->text.size();
  std::vector<Piece> pieces;
  while (true) {
    const auto start = static_cast<std::size_t>(cursor - base);
    const auto add = [&](PieceKind kind) {
      add_piece(source, kind, start, static_cast<std::size_t>(cursor - base), pieces);
    };
    /*!re2c
      alphanumeric = [a-zA-Z0-9];

      $                                                 { return pieces; }
      space | invisible | "\n" | ";" [^\n]*             { continue; }
      [a-zA-Z] [a-zA-Z0-9_-]*                           { add(PieceKind::name); continue; }
      [0-9]+                                            { add(PieceKind::number); continue; }
      ("%" [sSiI])? ["] [^"\n]* ["]                     { add(PieceKind::string); continue; }
      "%" alphanumeric+ ([.-] alphanumeric*)*           { add(PieceKind::code); continue; }
      "<" [^<>\n]* ("\n" [^<>\n=]+){0,3} ">"            { add(PieceKind::prose); continue; }
      ["<]                                              { add(PieceKind::unclosed); continue; }
      "=/" | [^]                                        { add(PieceKind::sign); continue; }
      *                                                 { add(PieceKind::sign); continue; }
    */
  }
}

std::vector<Piece> scan_ebnf(const Source& source, bool classes) {
  const std::string_view text = source->text;
  const auto* const base = reinterpret_cast<const unsigned char*>(source->text.c_str());
  const unsigned char *cursor = base, *marker = cursor, *context = cursor, *const limit = base + text.size();
  std::vector<Piece> pieces;
  bool begins_line = true, comments_close = true, has_digraphs = false;
  while (true) {
    const auto start = static_cast<std::size_t>(cursor - base);
    const auto add_until = [&](PieceKind kind, std::size_t end) {
      cursor = base + end;
      begins_line = false;
      add_piece(source, kind, start, end, pieces);
    };
    const auto add = [&](PieceKind kind) { add_until(kind, static_cast<std::size_t>(cursor - base)); };
    const auto add_if = [&](bool holds, PieceKind kind) { holds ? add(kind) : add_until(PieceKind::sign, start + 1); };
    const auto add_other = [&] {
      const Character first = first_character(text.substr(start));
      if (is_letter(first.code) || first.code == '_') return add_until(PieceKind::name, past_name(text, start));
      add_until(PieceKind::sign, start + first.size);
    };
    const auto skip_comment = [&] {
      const std::size_t end = comments_close ? past_comment(text, start) : std::string_view::npos;
      comments_close = end != std::string_view::npos;
      if (comments_close) cursor = base + end; else add(PieceKind::unclosed);
    };
    const auto skip_remark = [&] {
      if (!begins_line && !(classes && text.substr(start).starts_with("# "))) add_until(PieceKind::sign, start + 1);
    };
    // The number of a rule begins its line. Elsewhere the same text is a class, or a number.
    const auto skip_label = [&] {
      if (begins_line) return;
      if (text[start] == '[') return add_if(classes, PieceKind::characters);
      if (text[start] == '(') return add_until(PieceKind::sign, start + 1);
      add_until(PieceKind::number, text.find_first_not_of("0123456789", start));
    };
    /*!re2c
      re2c:define:YYCTXMARKER = context;
      label = "[" [0-9]+ [a-zA-Z]* "]" | "(" [0-9]+ ")" | [0-9]+ [.)];
      head = space* ([a-zA-Z_] [a-zA-Z0-9_ -]* | "<" [^<>\n]+ ">") (space | "\n")* ("::=" | ":=" | "=");
      constraint = "[" space* ('wfc' | 'vc' | 'nsc') space* ":" space [^\]]* "]";
      word_start = [a-zA-Z\u00C0-\U0010FFFF];

      $                                                 { return pieces; }
      "\n"                                              { begins_line = true; continue; }
      space | invisible | block_comment | constraint    { continue; }
      "//" [^\n]* | "@terminals"                        { continue; }
      "#" ([^x\n] [^\n]*)?                              { skip_remark(); continue; }
      "(" / "*" space* "|" space* [/%]                  { add(PieceKind::sign); continue; }
      "(*"                                              { skip_comment(); continue; }
      "/*"                                              { add(PieceKind::unclosed); continue; }
      label / head                                      { skip_label(); continue; }
      "[" [^\]\n]+ "]"                                  { add_if(classes, PieceKind::characters); continue; }
      "?" [^?\n]+ "?"                                   { add_if(lacks_operand(pieces), PieceKind::prose); continue; }
      "<" word_start [^<>\n"|=;,:]* ">"                 { add(PieceKind::name); continue; }
      [0-9]+                                            { add(PieceKind::number); continue; }
      "#x" [0-9a-fA-F]+                                 { add(PieceKind::code); continue; }
      (["] ["] ["] | ["] "\\" ["] ["]) / [ \t\n,;.|)}\]] { add(PieceKind::string); continue; }
      ["] [^"\n]* ["] | ['] [^'\n]* [']                { add(PieceKind::string); continue; }
      "`" [^`'\n]+ [`'] | "`'`"                         { add(PieceKind::string); continue; }
      [\u201C\u201D] [^\u201C\u201D\n]* [\u201C\u201D]  { add(PieceKind::string); continue; }
      [\u2018\u2019] [^\u2018\u2019\n]* [\u2018\u2019]  { add(PieceKind::string); continue; }
      ["']                                              { add(PieceKind::unclosed); continue; }
      "::=" | ":=" | "->" | ".." | "..."                { add(PieceKind::sign); continue; }
      "(/" | "(:"                                       { has_digraphs = true; add(PieceKind::sign); continue; }
      "/)" | ":)"                                       { add_if(has_digraphs, PieceKind::sign); continue; }
      *                                                 { add_other(); continue; }
    */
  }
}

} // namespace pdagen::tool::standards
