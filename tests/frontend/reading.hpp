#pragma once

#include "frontend/read.hpp"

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

inline Grammar grammar_of(const std::string& file_name, std::string_view text) {
  Diagnostics diagnostics;
  return read_grammar(file_name, text, {}, diagnostics);
}

struct Case {
  std::string_view text, rules;
  std::string_view message; ///< A part of the messages. If it is empty, there must be none.
};

/// How the reading differs from what the case expects, or nothing.
inline std::string mismatch(const Reading& got, const Case& want) {
  const bool said = want.message.empty() ? got.messages.empty() : got.messages.find(want.message) != std::string::npos;
  if (said && got.rules == want.rules) return "";
  return std::string(want.text.substr(0, 400)) + "\n  was read as: " + got.rules + "\n  " + got.messages;
}

} // namespace pdagen::tool
