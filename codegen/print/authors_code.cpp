#include "codegen/print/authors_code.hpp"

namespace pdagen::tool {
namespace {

// A line that begins with this byte, which decoded grammar text cannot hold, stands for a `#line`. A number after it is
// a line of the grammar, and with none the generated file's own lines count again.
constexpr char line_mark = '\xFF';

std::string_view text_before(const Span& place) { return std::string_view(place.file->text).substr(0, place.begin); }

void begin_authors_line(CodeWriter& out, const Span& place) {
  if (place.file) out.verbatim(fmt::format("{}{}\n", line_mark, 1 + std::ranges::count(text_before(place), '\n')));
}

} // namespace

void print_authors_code(CodeWriter& out, std::string_view before, const Code& code, std::string_view after) {
  if (!before.empty()) {
    begin_authors_line(out, code.span);
    out.line(before);
  }
  begin_authors_line(out, code.span);
  const std::string_view earlier = code.span.file ? text_before(code.span) : "";
  const std::size_t column = earlier.size() - (earlier.rfind('\n') + 1);
  // Code that ends in a line comment ends with its line, since the brace that closed it came after.
  out.verbatim(std::string(column, ' ') + code.text + std::string(after) + '\n');
  out.verbatim(std::string{line_mark, '\n'});
}

void print_value_alias(CodeWriter& out, std::string_view name, const Code& type) {
  print_authors_code(out, fmt::format("using {} = ::std::remove_const_t<", name), type, ">;");
}

std::string with_line_numbers(const CodeWriter& out, std::string_view grammar_path, std::string_view own_path) {
  std::string text;
  std::size_t next_line = 2;
  for (std::string_view rest = out.text(); !rest.empty(); ++next_line) {
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    if (line[0] != line_mark)
      text += line;
    else if (const std::string_view number = line.substr(1, line.size() - 2); !number.empty())
      text += fmt::format("#line {} {}\n", number, cpp_string(grammar_path));
    else
      text += fmt::format("#line {} {}\n", next_line, cpp_string(own_path));
    rest.remove_prefix(line.size());
  }
  return text;
}

} // namespace pdagen::tool
