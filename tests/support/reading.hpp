#pragma once

#include "frontend/read.hpp"
#include "frontend/unicode.hpp"

#include <algorithm>
#include <string>

namespace pdagen::tool {

/// The rules on one line, the start rule first: `S -> 'a' S | ε; A ->`.
inline std::string describe(const Grammar& grammar) {
  const auto describe_rule = [&](const Rule& rule) {
    std::string text = rule.name + " ->";
    for (const Alternative& alternative : rule.alternatives)
      text += (&alternative == &rule.alternatives.front() ? " " : " | ") + names_of(grammar, alternative.symbols);
    return text;
  };
  std::string text = describe_rule(grammar.rules[grammar.start]);
  for (const RuleId id : grammar.rules.ids())
    if (id != grammar.start) text += "; " + describe_rule(grammar.rules[id]);
  return text;
}

/// A line each, as `2:7: warning: ...`. Columns count bytes.
inline std::string describe(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const auto& [severity, span, message] : diagnostics) {
    if (span.file) {
      const std::string before = span.file->text.substr(0, span.begin);
      text += std::to_string(std::ranges::count(before, '\n') + 1) + ":" +
              std::to_string(before.size() - before.rfind('\n')) + ": ";
    }
    text += (severity == Severity::note      ? "note: "
             : severity == Severity::warning ? "warning: "
                                             : "error: ") +
            message + "\n";
  }
  return text;
}

struct Reading {
  std::string rules; ///< Or `fault`, or `limit`.
  std::string messages;
};

inline Reading reading_of(const std::string& file_name, std::string_view text, const ReadOptions& options = {}) {
  try {
    Diagnostics diagnostics;
    const Grammar grammar = read_grammar(file_name, text, options, diagnostics);
    return {describe(grammar), describe(diagnostics.all())};
  } catch (const LimitReached& limit) {
    return {"limit", describe(limit.diagnostics())};
  } catch (const Fault& fault) {
    return {"fault", describe(fault.diagnostics())};
  }
}

inline WrittenGrammar grammar_of(const std::string& file_name, std::string_view text) {
  Diagnostics diagnostics;
  return read_grammar(file_name, text, {}, diagnostics);
}

/// A text that ends in a semicolon is in native notation, and any other in a textbook's.
inline WrittenGrammar grammar_of(std::string_view text) {
  return grammar_of(text.ends_with(';') ? "g.pdg" : "g.cfg", text);
}

inline std::string utf16(std::string_view text, bool little_endian) {
  std::string bytes;
  const auto put = [&](char32_t unit) {
    const auto low = static_cast<char>(unit & 0xFF), high = static_cast<char>(unit >> 8);
    bytes += little_endian ? std::string{low, high} : std::string{high, low};
  };
  for (const char32_t code : code_points(text)) {
    if (code > 0xFFFF) put(0xD800 + ((code - 0x10000) >> 10));
    put(code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code);
  }
  return bytes;
}

struct ReadingCase {
  std::string_view text, rules;
  std::string_view message; ///< A part of the messages. If it is empty, there must be none.
};

/// How the reading differs from what the case expects, or nothing.
inline std::string mismatch(const Reading& got, const ReadingCase& want) {
  const bool said = want.message.empty() ? got.messages.empty() : got.messages.find(want.message) != std::string::npos;
  if (said && got.rules == want.rules) return "";
  return std::string(want.text.substr(0, 400)) + "\n  was read as: " + got.rules + "\n  " + got.messages;
}

} // namespace pdagen::tool
