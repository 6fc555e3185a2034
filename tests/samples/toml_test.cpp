#include "tests/samples/sample.hpp"

namespace pdagen::test {
namespace {

struct Toml : Sample {
  Toml() : Sample("toml") {}
};

TEST_F(Toml, KeysMayLookLikeValues) {
  expect_readings({
      {"true = true", "⟨true = true⟩", "boolean"},
      {"1.5 = 1.5", "⟨⟨1 . 5⟩ = 1.5⟩", "float"},
      {"inf = -inf", "⟨inf = -inf⟩", "float"},
      {"-1 = 0x1", "⟨-1 = 0x1⟩", "integer"},
      {"2001-02-03 = 2001-02-03 04:05:06", "⟨2001-02-03 = 2001-02-03 04:05:06⟩", "date_time"},
      {"[1e3.'a']", "⟨[ ⟨1e3 . 'a'⟩ ]⟩", "std_table"},
  });
}

TEST_F(Toml, BracketsAndLineEnds) {
  expect_readings({
      {"[[a]]\nb = [[1]]", "⟨[[ a ]]⟩ ⟨b = ⟨[ ⟨[ 1 ]⟩ ]⟩⟩", "array_table"},
      {"a = [ # x\n1\n,\n2,\n]\n\nb = {}", "⟨a = ⟨[ 1 , 2 , ]⟩⟩ ⟨b = ⟨{ }⟩⟩"},
      {"a = '''x'''''", "⟨a = '''x'''''⟩"},
  });
}

TEST_F(Toml, AcceptsItsExample) { expect_accepted({example("planets.toml"), "", "a = 1\r\n# é"}); }

TEST_F(Toml, RejectsMistakes) {
  expect_rejected({"a = b", "a = 1 b = 2", "a =\n1", "a = {b = 1,}", "a = {\n}", "[ [a] ]", "[[a] ]", "a = 01",
                   "+1 = 1", "a = 2001-13-01", R"(a = "\uD800")", "a = '''x''''''", "a = [,]", "a = 1\rb = 2"});
}

} // namespace
} // namespace pdagen::test
