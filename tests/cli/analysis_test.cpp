#include "tests/sandbox/sandbox.hpp"

#include <fmt/core.h>

namespace pdagen::test {
namespace {

struct AnalysisCall {
  std::string command;
  int status;
  std::string in_out, in_err;
};

const AnalysisCall calls[] = {
    {"pdagen analyze list.cfg", 0, "   a  b  $end\n-  -  -  ----\nS  1  2  2\n", ""},
    {"pdagen analyze list.cfg", 0, "S            1    a S b        b S a\n             2    ε            ε\n", ""},
    {"pdagen analyze sum.cfg", 0, "LL(1) conflicts, in 1 cell\n", ""},
    {"pdagen analyze sum.cfg --format json", 0,
     R"("first":{"E":["'n'"]},"follow":{"E":["'+'","$end"]},"ll1":false,)"
     R"("conflicts":[{"rule":"E","terminals":["'n'"],"alternatives":[1,2]}])",
     ""},
    {"pdagen analyze none.cfg --format json", 0, R"("unproductive":["S"],"unreachable":[])", "has no sentences"},
    {R"(echo "S -> '%' | '{'" | pdagen analyze - --format latex)", 0,
     R"($S$ & $\{$$\texttt{\%}$, $\texttt{\{}$$\}$ \\)", ""},
    {R"(pdagen analyze "$SOURCE/samples/lua/lua.pdg")", 0, "Next terminal", ""},

    {"pdagen check list.cfg --strict", 0, "No warnings.\n", ""},
    {"pdagen check sum.cfg", 0, "Ambiguity: 1 found.", "sum.cfg:1:6: warning: rule E is ambiguous"},
    {"pdagen check sum.cfg --strict", 1, "2 warnings.\n", "sentence: n+n+n"},
    {"pdagen check none.cfg --strict", 1, "1 warning.\n", "has no sentences"},
    {R"(pdagen check "$SOURCE/samples/lua/lua.pdg")", 0, "bounded", "is ambiguous"},
    {"pdagen check signs.pdg", 0, "Ambiguity: 1 found.", R"x((s (s '\\') '\n' '\'' '<U+00A0>' '<=' (s )x"},
    {"pdagen generate sum.cfg -o out", 0, "", "note: 1 decision needs a search"},
    {"pdagen generate list.cfg -o out 2>&1 | wc -c | grep -x 0", 0, "0", ""},

    {R"(echo "s : '>' '>' | '=' '>>' ;" > shift.pdg; pdagen parse shift.pdg --text '>>' --format json)", 1,
     R"("ok":false)", "pdagen: note: the expected '>' also matches there"},

    {"pdagen sentences list.cfg --length 5 | tr '\\n' ,", 0, ",ab,aabb,", ""},
    {"pdagen sentences sum.pdg --length 3 --names", 0, "N\nN 'plus' N\n", ""},
    {"echo 'S -> a | bc' | pdagen sentences - --length 99999999999", 0, "a\nbc\n", ""},
    {"pdagen sentences list.cfg --length 9999 > /dev/null", 3, "", "use a --length below 2001"},
    {"echo 'S -> aS | bS | c' | pdagen sentences - --length 99 | head -n 1", 141, "c\n", ""},
    {R"(echo "%soft '>>'; s : '>' '>' | '>>' '!' ;" | pdagen sentences - --notation pdg --length 2 | tr '\n' ,)", 0,
     ">>,>>!,", ""},
    {R"(echo "%skip ' '; %token N '\n'; %indent N I D; s : 'a' N I 'b' N D ;" | pdagen sentences - --notation pdg --length 6)",
     0, "a \n  b \n", "several lines"},
    {R"(echo "%skip S / /; s : 'a' !S 'b' &S 'c' ;" | pdagen sentences - --notation pdg --length 3)", 0, "ab c\n", ""},
    {R"(echo "%skip S / /; s : 'a' &S ;" | pdagen sentences - --notation pdg --length 1)", 0, "a \n", ""},
    {R"x(echo "%skip / /; %token K /f(?=g)/; s : K 'g' ;" | pdagen sentences - --notation pdg --length 2)x", 0, "fg\n",
     ""},
    {"pdagen sentences none.cfg --random 3", 0, "", "has no sentences"},
    {"pdagen sentences list.cfg --random 3 --seed 7 --length 8 | tr '\\n' ,", 0, ",aaabbb,ab,", ""},
    {"echo 'S -> SSSS | S | ε | a' | pdagen sentences - --random 40 | wc -l", 0, "40", ""},
    {R"(g="$SOURCE/samples/lua/lua.pdg"; pdagen sentences "$g" --random 200 | pdagen parse "$g" --lines)", 0, "(chunk",
     ""},
    {"pdagen sentences sum.cfg --random 1 --length 0", 2, "", "the shortest has 1"},
    {"pdagen sentences list.cfg", 2, "", "needs --length"},

    {R"(cd "$SOURCE/samples/lecture"; pdagen compare lecture-gnf.cfg lecture.cfg --length 20)", 1,
     "Only lecture.cfg has this sentence of 16 tokens:\ntfi(ti){ri;ri;};\n", ""},
    {"echo 'E -> N | E plus N' | pdagen compare sum.pdg - --length 30", 0, "up to length 30.\n", ""},
    {"echo 'E -> N | N plus N' | pdagen compare - sum.pdg --length 9", 1, "1 plus 1 plus 1\n", ""},
    {"pdagen compare list.cfg none.cfg --length 0", 1, "0 tokens:\nε\n", "has no sentences"},
    {"pdagen compare list.cfg sum.cfg", 2, "", "needs --length"},

    {"printf 'n\\nn+n+n+n\\nn+\\nx' | pdagen parse sum.cfg --lines --count", 1, "1\n5\n0\n0\n", "<stdin>:3:3: error: "},
    {"pdagen parse sum.pdg --count --text '1 plus 2 plus 3' | grep -x 1", 0, "1", ""},
    {"printf '\\n+\\nnn\\nn+x\\nn+' > t; errors() { pdagen parse sum.cfg t --lines $1 2>&1 > /dev/null || :; };"
     "errors --count | tee e | diff - <(errors) && grep -c error: e",
     0, "5\n", ""},
    {"pdagen parse sum.cfg --count --text n+n+n --max-steps 5", 3, "undecided\n", "limit on steps"},
    {"printf n+n+n+n+n+n+n+n | pdagen parse sum.cfg --count --max-steps 50 2>&1 | grep -c '^<stdin>:1:[2-9]' || :", 0,
     "1", ""},
    {"pdagen parse squares.pdg --count --text a", 3, "undecided\n", "--max-steps N sets another limit"},
    {"pdagen parse none.cfg --count --text a", 2, "", "has no sentences"},
};

using Analysis = Sandbox;

TEST_F(Analysis, CommandsAnswerAsDocumented) {
  write("list.cfg", "S -> aSb | ε\n");
  write("sum.cfg", "E -> E+E | n\n");
  write("none.cfg", "S -> aS\n");
  write("sum.pdg", "%skip / /; %token N /[0-9]+/; %left 'plus'; e : e 'plus' e | N ;\n");
  write("signs.pdg", R"(%token LE '<='; s : s '\n' '\'' '\u{A0}' LE s | '\\' ;)");
  // Each rule squares the number of trees.
  std::string squares = "s : r0 'a' ;\nr40 : %empty | %empty ;\n";
  for (int i = 0; i < 40; ++i) squares += fmt::format("r{0} : r{1} r{1} ;\n", i, i + 1);
  write("squares.pdg", squares);
  for (const AnalysisCall& call : calls) {
    const Ran ran = run(call.command);
    EXPECT_EQ(ran.status, call.status) << call.command << '\n' << ran.err;
    EXPECT_TRUE(contains(ran.out, call.in_out)) << call.command;
    EXPECT_TRUE(contains(ran.err, call.in_err)) << call.command;
  }
}

} // namespace
} // namespace pdagen::test
