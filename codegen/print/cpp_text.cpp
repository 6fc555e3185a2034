#include "codegen/print/cpp_text.hpp"

#include <pdagen/detail/unicode.hpp>

#include <utility>

namespace pdagen::tool {
namespace {

constexpr std::size_t line_width = 120;

bool is_printable(std::uint8_t byte) { return byte >= ' ' && byte <= '~'; }

// The length of the character that starts the text, or 0 if it should be written as escaped bytes.
std::size_t harmless_length(std::string_view text) {
  const detail::Character first = detail::character_at(text, 0);
  return first.valid && !detail::is_control(first.code) ? first.length : 0;
}

} // namespace

void CodeWriter::line(std::string_view text) {
  if (!text.empty()) text_.append(2 * depth_, ' ').append(text);
  text_ += '\n';
}

void CodeWriter::open(std::string_view head) {
  line("{}{}{{", head, head.empty() ? "" : " ");
  ++depth_;
}

void CodeWriter::close(std::string_view closer) {
  --depth_;
  line(closer);
}

void CodeWriter::outdented(std::string_view text) {
  close(text);
  ++depth_;
}

void CodeWriter::list(const std::vector<std::string>& items) {
  std::string row;
  for (const std::string& item : items) {
    if (!row.empty() && 2 * depth_ + row.size() + item.size() + 2 > line_width) line(std::exchange(row, {}));
    row.append(row.empty() ? "" : " ").append(item).append(",");
  }
  if (!row.empty()) line(row);
}

std::string CodeWriter::array(std::string_view type, std::string_view name, const std::vector<std::string>& items) {
  if (items.empty()) return "{}";
  open(fmt::format("constexpr {} {}[] =", type, name));
  list(items);
  close("};");
  return std::string(name);
}

std::string cpp_string(std::string_view bytes) {
  std::string text = "\"";
  for (const char c : bytes) {
    const auto byte = static_cast<std::uint8_t>(c);
    if (c == '"' || c == '\\' || (c == '?' && text.back() == '?')) text += '\\';
    text += is_printable(byte) ? std::string(1, c) : fmt::format("\\{:03o}", byte);
  }
  return text + '"';
}

std::string cpp_byte(std::uint8_t byte) {
  if (!is_printable(byte)) return fmt::format("0x{:02X}", byte);
  return fmt::format("'{}{}'", byte == '\'' || byte == '\\' ? "\\" : "", static_cast<char>(byte));
}

std::string cpp_comment(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::size_t length = harmless_length(text);
    if (text[0] == '?' && safe.ends_with('?')) safe += ' ';
    safe += length == 0 ? fmt::format("\\x{:02X}", static_cast<std::uint8_t>(text[0])) : text.substr(0, length);
    text.remove_prefix(length == 0 ? 1 : length);
  }
  while (safe.ends_with(' ')) safe.pop_back();
  return safe.ends_with('\\') ? safe + '.' : safe;
}

} // namespace pdagen::tool
