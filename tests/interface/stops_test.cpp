// One grammar with exceptions and without, in one program: wherever a parse stops, both say the same and leak nothing.

#include "jumping_descent.hpp"
#include "jumping_table.hpp"
#include "tests/interface/counted_heap.hpp"
#include "throwing_descent.hpp"
#include "throwing_table.hpp"

#include <gtest/gtest.h>
#include <pdagen/format.hpp>
#include <pdagen/observer.hpp>

namespace pdagen::test {
namespace {

enum class Entry { recognize, parse_tree, parse };

struct StepCounter : Observer {
  void step(const Step& /*step*/, const StackView& /*stack*/) override { ++steps; }
  void end() override { ended = true; }
  std::size_t steps = 0;
  bool ended = false;
};

template <auto recognize, auto parse_tree, auto parse>
std::string report_of(Entry entry, std::string_view text, const Options& options) {
  std::string report;
  const auto add_errors = [&](const Result<>& result) {
    for (const Error& error : result.errors()) {
      const char* kind = error.kind == Error::Kind::limit    ? "limit"
                         : error.kind == Error::Kind::action ? "action"
                                                             : "error";
      report += kind + (" at " + std::to_string(error.offset)) + ": " + error.message + ';';
    }
  };
  if (entry == Entry::recognize) {
    add_errors(recognize(text, options));
  } else if (entry == Entry::parse_tree) {
    const auto result = parse_tree(text, options);
    add_errors(result);
    if (result.has_value()) report += to_sexpr(result->root());
  } else {
    const auto result = parse(text, report, options);
    add_errors(result);
    if (result.has_value()) report += "= " + *result;
  }
  return report;
}

using Report = std::string (*)(Entry, std::string_view, const Options&);
struct Twins {
  Report throwing, jumping;
};

struct Case {
  std::string text;
  bool recover = false, observed = false, prefix = false;
};

class Stops : public testing::TestWithParam<Twins> {
protected:
  static std::string report(Entry entry, const Case& each, Options options = {}, std::ptrdiff_t reallocs = -1) {
    options.recover = each.recover;
    options.prefix = each.prefix;
    options.keep_skipped = true;
    options.stack_bytes = 0; // So that the machine takes over at the same depth in both.
    const auto run = [&](Report parser) {
      StepCounter counter;
      options.observer = each.observed ? &counter : nullptr;
      counted_heap.reallocs_left = reallocs;
      const std::string said = parser(entry, each.text, options);
      counted_heap.reallocs_left = -1;
      EXPECT_TRUE(counter.steps == 0 || counter.ended);
      return said;
    };
    const std::ptrdiff_t blocks = counted_heap.blocks;
    run(GetParam().jumping);
    run(GetParam().throwing);
    EXPECT_EQ(counted_heap.blocks, blocks) << each.text;
    std::string said = run(GetParam().jumping);
    EXPECT_EQ(said, run(GetParam().throwing)) << each.text;
    return said;
  }

  /// Raises a limit until the parse gets through, and tells how often it did not.
  template <class Limited> static std::size_t sweep(std::string_view message, std::size_t growth, Limited limited) {
    const std::string comment = "(* a (* b *) *) ";
    const Case cases[] = {
        {comment + "A (B (C) y) y hidden c b b ;"},
        {comment + "A " + std::string(150, '(') + "B"},
        {comment + "wild b b b b b b b b b b b b b b c c ;"},
        {comment + "A (B x y x x) x (C", true},
        {comment + "A (B) y", false, true},
        {comment + "A (B) y ; C (D", false, false, true},
    };
    std::size_t stops = 0;
    for (const Case& each : cases) {
      for (const Entry entry : {Entry::recognize, Entry::parse_tree, Entry::parse}) {
        std::size_t limit = 0;
        for (; limited(entry, each, limit).find(message) != std::string::npos && !HasFailure(); ++stops)
          limit += 1 + limit / growth;
        EXPECT_EQ(limited(entry, each, limit), report(entry, each));
      }
    }
    return stops;
  }
};

TEST_P(Stops, AtTheLimitOnSteps) {
  const auto limited = [](Entry entry, const Case& each, std::size_t most) {
    return report(entry, each, {.max_steps = most});
  };
  EXPECT_GT(sweep("the limit on steps", 4, limited), 200U);
}

TEST_P(Stops, AtTheLimitOnMemory) {
  const auto limited = [](Entry entry, const Case& each, std::size_t most) {
    return report(entry, each, {.max_memory = most});
  };
  EXPECT_GT(sweep("the limit on memory", 4, limited), 200U);
}

TEST_P(Stops, WhenMemoryRunsOut) {
  const auto limited = [](Entry entry, const Case& each, std::size_t most) {
    return report(entry, each, {}, static_cast<std::ptrdiff_t>(most));
  };
  EXPECT_GT(sweep("out of memory", 16, limited), 200U);
}

TEST_P(Stops, WhenAnActionReturnsAFailure) {
  EXPECT_EQ(report(Entry::parse, {"A check GOOD ; wild b ;"}), "A checked = A....................ok");
  EXPECT_EQ(report(Entry::parse, {"A (B BAD C) y D"}), "A B action at 5: a bad word;");
  EXPECT_EQ(report(Entry::parse, {"A check EVIL ; B"}), "A action at 9: not good;");
  EXPECT_EQ(report(Entry::parse, {"A B ! C D"}), "A B action at 6: at the end;");
  EXPECT_TRUE(report(Entry::parse, {"STRICT hidden c b ; A"}).starts_with("STRICT action at "));
}

#define REPORT_OF(name) report_of<name::recognize, name::parse_tree, name::parse>
INSTANTIATE_TEST_SUITE_P(EveryBackEnd, Stops,
                         testing::Values(Twins{REPORT_OF(throwing_descent), REPORT_OF(jumping_descent)},
                                         Twins{REPORT_OF(throwing_table), REPORT_OF(jumping_table)}));

} // namespace
} // namespace pdagen::test
