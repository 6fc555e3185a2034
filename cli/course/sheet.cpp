#include "cli/course/sheet.hpp"

#include "frontend/print.hpp"

#include <pdagen/detail/output/trace_labels.hpp>

namespace pdagen::tool {

Sheet::Sheet(detail::Output& out, Medium medium) : out_(out), medium_(medium) {
  if (!is_latex()) return;
  const std::string frame = latex_document("@", "\\usepackage[margin=2cm]{geometry}\n\\usepackage{array,graphicx}\n");
  out << frame.substr(0, frame.rfind('@')) << "\\raggedright\n";
  closing_ = frame.substr(frame.rfind('@') + 1);
}

void Sheet::say(std::string_view words) {
  if (is_latex())
    out_ << escape_latex(words) << "\\par\n";
  else
    out_ << words << '\n';
}

void Sheet::heading(std::string_view words) {
  if (is_latex())
    out_ << "\\subsection*{" << escape_latex(words) << "}\n";
  else
    out_ << words << ":\n";
}

void Sheet::formula(const std::vector<std::string>& pieces) {
  constexpr std::size_t line_width = 100, indent = 4;
  if (is_latex()) {
    out_ << "\\hangindent=2em\\relax";
    for (const std::string& piece : pieces) out_ << "\n$" << piece << '$';
    out_ << "\\par\n";
    return;
  }
  std::size_t column = 0;
  for (const std::string& piece : pieces) {
    const std::size_t width = detail::width_of(piece);
    const bool wraps = column > indent && column + 1 + width > line_width;
    const std::string gap = wraps ? '\n' + std::string(indent, ' ') : column == 0 ? "" : " ";
    out_ << gap << piece;
    column = (wraps ? indent : column + gap.size()) + width;
  }
  out_ << '\n';
}

void Sheet::skip() { out_ << (is_latex() ? "\\medskip\n" : "\n"); }

void Sheet::finish() { out_ << closing_; }

std::vector<std::string> set_formula(const Sheet& sheet, const std::string& before, std::vector<std::string> members) {
  if (members.empty()) return {before + sheet.sign("∅", "\\emptyset")};
  for (std::string& member : members) member += &member == &members.back() ? sheet.sign("}", "\\}") : ",";
  members.front().insert(0, before + sheet.sign("{", "\\{"));
  return members;
}

} // namespace pdagen::tool
