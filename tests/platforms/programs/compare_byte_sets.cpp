// Compares the vector loops of byte sets with plain ones. It needs only the runtime, so a cross compiler can build it.

#include <pdagen/detail/lex/byte_sets.hpp>
#include <pdagen/detail/lex/leap.hpp>

#include <algorithm>
#include <cstdio>
#include <random>
#include <string>

namespace {

using namespace pdagen::detail;

#ifdef PDAGEN_VECTORS
constexpr bool has_vectors = true;
#else
constexpr bool has_vectors = false;
#endif

/// Runs of members, with stray bytes and characters at the edges of what UTF-8 allows.
template <class Set> std::string random_text(std::mt19937& random) {
  constexpr const char* characters[] = {"\xC2\x80",     "\xDF\xBF",         "\xE0\xA0\x80",    "\xED\x9F\xBF",
                                        "\xEF\xBF\xBF", "\xF0\x90\x80\x80", "\xF4\x8F\xBF\xBF"};
  const bool has_wide = random() % 2 == 0;
  std::string text;
  for (const std::size_t length = random() % 70; text.size() < length;) {
    const auto byte = static_cast<Byte>(random());
    if (has_wide && random() % 8 == 0)
      text += characters[random() % std::size(characters)];
    else if (Set::has(byte) || random() % 100 == 0)
      text += static_cast<char>(byte);
  }
  if (!text.empty() && random() % 2 == 0) text[random() % text.size()] += static_cast<char>(random() % 2 == 0 ? 1 : -1);
  return text;
}

template <class Set> std::size_t skip_plainly(std::string_view text, bool takes_wide) {
  std::size_t at = 0;
  while (at != text.size()) {
    const Character character = character_at(text, at);
    if (takes_wide && character.valid && character.length > 1)
      at += character.length;
    else if (Set::has(static_cast<Byte>(text[at])))
      ++at;
    else
      break;
  }
  return at;
}

/// `skip_text` is only for a set of ASCII.
template <class Set> bool agrees(const char* name, bool is_ascii) {
  std::mt19937 random(1);
  int differences = 0;
  for (int round = 0; round != 4000; ++round) {
    const std::string text = random_text<Set>(random);
    const auto *begin = reinterpret_cast<const Byte*>(text.data()), *end = begin + text.size();
    if (Set::skip(begin, end) != begin + skip_plainly<Set>(text, false)) ++differences;
    if (is_ascii && Set::skip_text(begin, end) != begin + skip_plainly<Set>(text, true)) ++differences;
  }
  if (differences != 0) std::printf("%s: %d differences\n", name, differences);
  return differences == 0;
}

/// All three ways to write one leap end at the first stop, or else so near the end that no vector fits.
bool leaps_agree() {
  using Outside = NoneOf<ByteRange<0x80, 0x08>, ByteRange<'\\'>>;
  using Inside = AnyOf<ByteRange<0x09, '['>, ByteRange<']', 0x7F>>;
  constexpr Leap leap{0x09, {'\\', Leap::no_byte, Leap::no_byte}, '*', '/'};
  std::mt19937 random(1);
  for (int round = 0; round != 4000; ++round) {
    std::string text(random() % 70, 'a');
    for (char& byte : text) byte = random() % 30 == 0 ? "\x08\\\x80\xFF"[random() % 4] : "aaa\t\x7F*/"[random() % 7];
    const auto *begin = reinterpret_cast<const Byte*>(text.data()), *end = begin + text.size();
    const Byte* const stop = begin + (std::min)(text.find("*/"), skip_plainly<Inside>(text, false));
    for (const Byte* found :
         {leap.from(begin, end), Inside::leap<'*', '/'>(begin, end), Outside::leap<'*', '/'>(begin, end)})
      if (found > stop || (has_vectors && found != stop && end - found > 16)) return std::puts("a leap differs"), false;
  }
  return true;
}

} // namespace

int main() {
  if (has_vectors) std::puts("with vectors");
  const bool all_agree = agrees<AnyOf<ByteRange<'a', 'z', 0x20>, ByteRange<'0', '9'>, ByteRange<'_'>>>("name", true) &&
                         agrees<NoneOf<ByteRange<0x80, 0x1F>, ByteRange<'"'>, ByteRange<'\\'>>>("string", true) &&
                         agrees<AnyOf<ByteRange<0xF0, 0x10>, ByteRange<0x7E, 0x81>>>("edges", false) &&
                         agrees<AnyOf<ByteRange<0, 0xFF>>>("whole range", false) && agrees<NoneOf<>>("no range", false);
  return all_agree && leaps_agree() ? 0 : 1;
}
