// The HTML view, in a headless browser.

#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

class Page : public Sandbox {
protected:
  void SetUp() override {
    if (run("command -v chromium").status != 0) GTEST_SKIP() << "chromium is not installed";
  }

  /// Opens the page of a trace and makes a call of `page_checks.js` in it.
  testing::AssertionResult holds(const std::string& arguments, const std::string& call) const {
    write("call.html", "<script>report(() => " + call + ")</script>");
    run("pdagen trace --format html -o page.html " + arguments);
    // Chromium's sandbox refuses to run as root.
    return contains(output_of(R"(
      { cat page.html; echo '<script>'; cat "$SOURCE/tests/trace/page_checks.js"; echo '</script>'; cat call.html; } >test.html
      HOME=$PWD timeout 200 chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update --user-data-dir="$PWD/profile" \
        $( ((EUID == 0)) && echo --no-sandbox) --window-size=1600,900 --dump-dom "file://$PWD/test.html")"),
                    ">all is well<");
  }
};

TEST_F(Page, ShowsEachStepOfTheJsonTrace) {
  write("g.cfg", "E -> T+E | T-E | T\nT -> (E) | nP\nP -> ! | ε");
  for (const std::string arguments : {"g.cfg --text '(n!)-n' --memo", "g.cfg --text 'n-n)'"}) {
    const std::string lines = run("pdagen trace --format json " + arguments + " | paste -sd,").out;
    EXPECT_TRUE(holds(arguments, "agreesWith([" + lines + "])"));
  }
}

TEST_F(Page, KeepsTheHistoryAndTheDerivationAsTheTextViewDoes) {
  write("g.cfg", "E -> T+E | T\nT -> (E) | n");
  const std::string arguments = "g.cfg --text '(n' --memo";
  const std::string rows = run("pdagen trace " + arguments + R"( | grep ' Z0 ' | sed 's/.*/"&",/')").out;
  EXPECT_TRUE(holds(arguments, "countsAsTheTable([" + rows + "])"));
  EXPECT_TRUE(holds("g.cfg --text n+n", R"(endsWithDerivation("E ⇒ T+E ⇒ n+E ⇒ n+T ⇒ n+n", ["3", "4"]))"));
}

TEST_F(Page, KeepsMarkupAsTextAndEndsWithTheAuthorsTree) {
  const std::string markup = "</script><!--<img/src=x>@data@";
  write("<img src=y>.pdg", "s : s '+' | t ;\nt : '" + markup + "' ;");
  EXPECT_TRUE(holds("*.pdg --text '" + markup + "+'",
                    R"((showsText("<\/script><\!--<img/src=x>@data@"),
                        endsWithTree(["s", "t", "<\/script><\!--<i…", "s", "+"])))"));
}

TEST_F(Page, DrawsOnlyAWindowOfALongRun) {
  write("g.cfg", "S -> [S] | x");
  write("tape", std::string(40'000, '[') + 'x' + std::string(40'000, ']'));
  EXPECT_TRUE(holds("g.cfg tape", "staysSmall(120000)"));
}

} // namespace
} // namespace pdagen::test
