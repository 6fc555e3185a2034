#include "codegen/print/authors_code.hpp"

namespace pdagen::tool {
namespace {

// A byte that decoded grammar text cannot hold.
constexpr std::string_view own_lines_again = "\xFF\n";

std::string_view text_before(const Span& place) { return std::string_view(place.file->text).substr(0, place.begin); }

} // namespace

void begin_authors_line(CodeWriter& out, const Span& place) {
  if (!place.file) return;
  const std::string& path = place.file->name;
  out.verbatim(fmt::format("#line {} {}\n", 1 + std::ranges::count(text_before(place), '\n'),
                           cpp_string(path.substr(path.find_last_of("/\\") + 1))));
}

void end_authors_lines(CodeWriter& out) { out.verbatim(own_lines_again); }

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
  end_authors_lines(out);
}

void print_value_alias(CodeWriter& out, std::string_view name, const Code& type) {
  print_authors_code(out, fmt::format("using {} = ::std::remove_const_t<", name), type, ">;");
}

std::string with_line_numbers(const CodeWriter& out, const std::string& file_name) {
  std::string text;
  std::size_t next_line = 2;
  for (std::string_view rest = out.text(); !rest.empty(); ++next_line) {
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    text += line == own_lines_again ? fmt::format("#line {} {}\n", next_line, cpp_string(file_name)) : line;
    rest.remove_prefix(line.size());
  }
  return text;
}

} // namespace pdagen::tool
