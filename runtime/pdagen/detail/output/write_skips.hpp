#ifndef PDAGEN_DETAIL_WRITE_SKIPS_HPP
#define PDAGEN_DETAIL_WRITE_SKIPS_HPP

#include "../../skip.hpp"
#include "output.hpp"

namespace pdagen::detail {

inline void write_sexpr(Output& out, const std::vector<Skip>& skips) {
  out << "($skipped";
  for (const Skip& skip : skips) {
    write_escaped(out << " (", skip.name, Escape::terminal);
    write_quoted(out << ' ', skip.text, Escape::json);
    out << ')';
  }
  out << ')';
}

inline void write_json(Output& out, const std::vector<Skip>& skips, std::size_t base) {
  out << '[';
  for (const Skip& skip : skips) {
    write_quoted(out << (&skip == skips.data() ? R"({"name":)" : R"(,{"name":)"), skip.name, Escape::json);
    write_quoted(out << R"(,"text":)", skip.text, Escape::json);
    out << R"(,"offset":)" << base + skip.span.begin << '}';
  }
  out << ']';
}

inline void write_outline(Output& out, const std::vector<Skip>& skips, std::size_t base) {
  for (const Skip& skip : skips) {
    write_escaped(out << "skipped at " << base + skip.span.begin << ": ", skip.name, Escape::terminal);
    write_quoted(out << ' ', skip.text, Escape::quoted);
    out << '\n';
  }
}

} // namespace pdagen::detail

#endif
