#include "frontend/decode.hpp"

#include "frontend/unicode.hpp"
#include "grammar/limits.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace pdagen::tool {

namespace {

using namespace std::string_view_literals;

struct Mark {
  std::string_view bytes, encoding;
};

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr std::array<Mark, 4> wide_marks{{
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},
}};

/// The text with line feeds for line ends and marks for bytes that are no UTF-8.
std::string cleaned(std::string_view text) {
  std::string clean;
  clean.reserve(text.size());
  while (!text.empty()) {
    const auto* special = std::ranges::find_if(text, [](char c) { return c == '\r' || (c & 0x80) != 0; });
    clean.append(text.begin(), special);
    text = {special, text.end()};
    if (text.empty()) break;
    const Character next = first_character(text);
    if (next.code != '\r')
      clean += next.valid ? text.substr(0, next.size) : undecoded_mark;
    else if (!text.starts_with("\r\n"))
      clean += '\n';
    text.remove_prefix(next.size);
  }
  return clean;
}

bool is_ascii_text(std::string_view bytes) {
  return std::ranges::none_of(bytes, [](char c) { return (c & 0x80) != 0; });
}

/// Text in a code page has none of these, and UTF-16 has them in each space, line end and letter of most alphabets.
bool has_control_bytes(std::string_view bytes) {
  return std::ranges::any_of(bytes, [](unsigned char c) { return c < '\t' || (c > '\r' && c < 0x1A); });
}

struct Conversion {
  std::string text;
  bool complete = true; ///< If not, `text` is what came before the bytes that are not valid.
};

/// Nothing if iconv does not know the name.
std::optional<Conversion> run_iconv(std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  Conversion result;
  std::array<char, 1 << 14> buffer{};
  char* in = const_cast<char*>(bytes.data()); // iconv only reads it.
  std::size_t in_left = bytes.size();
  for (bool flushed = false; result.complete && !flushed;) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    flushed = in_left == 0; // Some code pages hold a letter back until they know that no accent follows.
    result.complete =
        iconv(opened, flushed ? nullptr : &in, &in_left, &out, &out_left) != static_cast<std::size_t>(-1) ||
        errno == E2BIG;
    result.text.append(buffer.data(), out);
  }
  return result;
}

std::string with_each_replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos; text.remove_prefix(at + from.size()))
    result.append(text.substr(0, at)).append(to);
  return result.append(text);
}

Conversion try_to_convert(std::string_view bytes, const std::string& encoding) {
  std::optional<Conversion> result = run_iconv(bytes, encoding);
  if (!result)
    throw Fault({}, fmt::format("--encoding: '{}' is not known; `iconv -l` lists the names, such as windows-1251, "
                                "windows-1252, koi8-r and shift_jis",
                                encoding));
  // Shift JIS and Johab draw these bytes as other signs, but programs that read them take them as ASCII.
  for (const auto& [byte, drawn] : {std::pair("\\", "¥"), {"\\", "₩"}, {"~", "‾"}})
    if (run_iconv(byte, encoding).value_or(Conversion{}).text == drawn)
      result->text = with_each_replaced(result->text, drawn, byte);
  return *std::move(result);
}

std::string convert(const std::string& file_name, std::string_view bytes, const std::string& encoding) {
  Conversion result = try_to_convert(bytes, encoding);
  if (result.complete) return std::move(result.text);
  const auto source = std::make_shared<const SourceFile>(SourceFile{file_name, cleaned(result.text)});
  throw Fault(span_of(source, source->text.size(), source->text.size()),
              fmt::format("the bytes here are not valid {}; name the file's encoding with --encoding", encoding));
}

/// False for UTF-16, UTF-32 and EBCDIC. It is not asked of `+` and `~`, with which UTF-7 and HZ leave ASCII.
bool extends_ascii(const std::string& encoding) {
  constexpr std::string_view sample = "Az09 #$@[\\]{|}\n";
  return try_to_convert(sample, encoding).text == sample;
}

/// Whether bytes that start like a mark of UTF-16 are more likely letters of a code page, as `яю` is in windows-1251.
bool only_looks_marked(std::string_view bytes, const std::string& encoding) {
  return extends_ascii(encoding) && !has_control_bytes(bytes) && try_to_convert(bytes, encoding).complete;
}

/// One `--encoding` serves a grammar and its inputs, so each of them may be UTF-8 all the same.
bool is_evidently_utf8(std::string_view bytes, const std::string& encoding, Content content) {
  const bool extends = extends_ascii(encoding), typed = content == Content::typed;
  if (bytes.starts_with(utf8_mark)) return typed || is_utf8(bytes);
  if (!is_utf8(bytes)) return false;
  if (!extends) return typed && bytes.find('\0') == std::string_view::npos;
  if (!is_ascii_text(bytes)) return true;
  if (!typed) return false;
  const Conversion named = try_to_convert(bytes, encoding); // ISO-2022-JP is all ASCII bytes.
  return !named.complete || is_ascii_text(named.text);
}

/// A grammar is mostly ASCII, so UTF-16 shows even without a mark: every other byte is zero.
std::optional<std::string> unmarked_utf16(std::string_view bytes) {
  bytes = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros.at(i % 2) += bytes[i] == 0 ? 1 : 0;
  if (bytes.size() % 2 != 0 || std::max(zeros[0], zeros[1]) <= bytes.size() / 8) return std::nullopt;
  if (std::min(zeros[0], zeros[1]) > bytes.size() / 16) return std::nullopt;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// What `<?xml version="1.0" encoding="KOI8-R"?>` names, if that is a code page which the file can be in.
std::optional<std::string> declared_encoding(const std::string& file_name, std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return std::nullopt;
  const std::string_view declaration = bytes.substr(0, bytes.find("?>"));
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (quote == std::string_view::npos) return std::nullopt;
  const std::string_view rest = declaration.substr(quote + 1);
  const std::string name(rest.substr(0, rest.find(declaration[quote])));
  if (const auto sample = name.empty() ? std::nullopt : run_iconv("ж", name))
    return sample->text != "ж" && extends_ascii(name) ? std::optional(name) : std::nullopt;
  if (is_utf8(bytes)) return std::nullopt;
  const auto source = std::make_shared<const SourceFile>(SourceFile{file_name, cleaned(declaration)});
  const std::size_t begin = cleaned(declaration.substr(0, quote + 1)).size();
  throw Fault(span_of(source, begin, begin + cleaned(name).size()),
              "this encoding is not known; pass --encoding with the name that `iconv -l` has for it");
}

void refuse_documents(const std::string& file_name, std::string_view bytes) {
  for (const auto& [start, kind] : {std::pair("{\\rtf", "an RTF document"),
                                    {"%PDF-", "a PDF document"},
                                    {"PK\3\4", "a word processor's document or an archive"},
                                    {"\xD0\xCF\x11\xE0", "a word processor's document"}})
    if (bytes.starts_with(start))
      throw Fault({}, fmt::format("{} is {}; save the grammar as plain text", file_name, kind));
}

} // namespace

bool is_utf8(std::string_view bytes) {
  for (Character next{}; !bytes.empty(); bytes.remove_prefix(next.size))
    if (next = first_character(bytes); !next.valid) return false;
  return true;
}

std::string convert_to_utf8(const std::string& file_name, std::string_view bytes,
                            const std::optional<std::string>& encoding, Content content) {
  const auto* mark = std::ranges::find_if(wide_marks, [&](const Mark& each) { return bytes.starts_with(each.bytes); });
  if (mark != wide_marks.end() && !(encoding && only_looks_marked(bytes, *encoding)))
    return convert(file_name, bytes.substr(mark->bytes.size()), std::string(mark->encoding));
  if (encoding && !is_evidently_utf8(bytes, *encoding, content)) return convert(file_name, bytes, *encoding);
  return std::string(bytes.substr(bytes.starts_with(utf8_mark) ? utf8_mark.size() : 0));
}

Source decode_grammar(const std::string& file_name, std::string_view bytes,
                      const std::optional<std::string>& encoding) {
  if (bytes.size() > limits::grammar_file_bytes)
    throw LimitReached({}, fmt::format("{} is larger than {} MiB, the limit for a grammar file", file_name,
                                       limits::grammar_file_bytes >> 20));
  refuse_documents(file_name, bytes);
  std::optional<std::string> known = encoding;
  if (const auto wide = unmarked_utf16(bytes); wide && (!known || extends_ascii(*known))) known = wide;
  if (!known) known = declared_encoding(file_name, bytes);
  const std::string text = convert_to_utf8(file_name, bytes, known, Content::typed);
  return std::make_shared<const SourceFile>(SourceFile{file_name, cleaned(text)});
}

void require_decoded(const Span& span) {
  const std::size_t at = text_of(span).find(undecoded_mark);
  if (at == std::string_view::npos) return;
  throw Fault(span_of(span.file, span.begin + at, span.begin + at + undecoded_mark.size()),
              "this is not UTF-8; name the file's code page with --encoding, such as --encoding windows-1252 or "
              "--encoding windows-1251, or retype the character if it was lost before the file was saved");
}

} // namespace pdagen::tool
