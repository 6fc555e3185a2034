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

[[noreturn]] void fail_after(const std::string& file_name, std::string_view converted, const std::string& encoding) {
  const auto source = std::make_shared<const SourceFile>(SourceFile{file_name, cleaned(converted)});
  throw Fault(span_of(source, source->text.size(), source->text.size()),
              fmt::format("the bytes here are not valid {}; name the file's encoding with --encoding", encoding));
}

std::string convert(const std::string& file_name, std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    throw Fault({}, fmt::format("--encoding: '{}' is not known; `iconv -l` lists the names, such as windows-1251, "
                                "windows-1252, koi8-r and shift_jis",
                                encoding));
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 1 << 14> buffer{};
  char* in = const_cast<char*>(bytes.data()); // iconv only reads it.
  std::size_t in_left = bytes.size();
  for (bool flushed = false; !flushed;) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    flushed = in_left == 0; // Some code pages hold a letter back until they know that no accent follows.
    const bool failed =
        iconv(opened, flushed ? nullptr : &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) &&
        errno != E2BIG;
    text.append(buffer.data(), out);
    if (failed) fail_after(file_name, text, encoding);
  }
  return text;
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

/// What `<?xml version="1.0" encoding="ISO-8859-1"?>` names, unless that cannot be what the file is in.
std::optional<std::string> declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return std::nullopt;
  constexpr std::string_view attribute = "encoding=";
  const std::string_view declaration = bytes.substr(0, bytes.find("?>"));
  const std::size_t at = declaration.find(attribute);
  if (at == std::string_view::npos || is_utf8(bytes)) return std::nullopt;
  const std::string_view rest = declaration.substr(std::min(at + attribute.size() + 1, declaration.size()));
  const std::string name(rest.substr(0, rest.find_first_of("\"'")));
  return name.starts_with("ISO-") || name.starts_with("iso-") || name.starts_with("windows-") ? std::optional(name)
                                                                                              : std::nullopt;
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
                            const std::optional<std::string>& encoding) {
  if (bytes.starts_with(utf8_mark)) return std::string(bytes.substr(utf8_mark.size()));
  for (const Mark& mark : wide_marks)
    if (bytes.starts_with(mark.bytes))
      return convert(file_name, bytes.substr(mark.bytes.size()), std::string(mark.encoding));
  if (!encoding) return std::string(bytes);
  // Wide encodings can pass for UTF-8, but for their zeros.
  if (!is_utf8(bytes) || bytes.find('\0') != std::string_view::npos) return convert(file_name, bytes, *encoding);
  convert(file_name, "", *encoding); // A wrong name is still an error.
  return std::string(bytes);
}

Source decode_grammar(const std::string& file_name, std::string_view bytes,
                      const std::optional<std::string>& encoding) {
  if (bytes.size() > limits::grammar_file_bytes)
    throw LimitReached({}, fmt::format("{} is larger than {} MiB, the limit for a grammar file", file_name,
                                       limits::grammar_file_bytes >> 20));
  refuse_documents(file_name, bytes);
  const std::optional<std::string> known = encoding ? encoding : unmarked_utf16(bytes);
  const std::string text = convert_to_utf8(file_name, bytes, known ? known : declared_encoding(bytes));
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
