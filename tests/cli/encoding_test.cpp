#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

using Encoding = Sandbox;

TEST_F(Encoding, InputFilesAreInTheNamedOne) {
  write("g.cfg", "S -> 'да' | 'яю'");
  write("wide", "\x34\x04\x30\x04");
  write("narrow", "\xFF\xFE");
  write("marked", "\xFF\xFE\x34\x04\x30\x04");
  EXPECT_EQ(output_of("pdagen parse g.cfg wide marked --encoding utf-16le --format sexpr"), "(S \"да\")\n(S \"да\")\n");
  EXPECT_EQ(output_of("pdagen parse g.cfg narrow marked --encoding windows-1251 --format sexpr"),
            "(S \"яю\")\n(S \"да\")\n");
}

TEST_F(Encoding, TextOnTheCommandLineStaysUtf8) {
  write("g.cfg", "S -> a b");
  EXPECT_EQ(output_of("pdagen parse g.cfg --text ab --encoding utf-16le --format sexpr"), "(S \"a\" \"b\")\n");
}

} // namespace
} // namespace pdagen::test
