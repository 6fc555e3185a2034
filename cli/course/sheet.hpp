#pragma once

#include "cli/table_view.hpp"

namespace pdagen::tool {

/// A handout, as plain text or as a whole LaTeX document. It is written as it goes, so it can be of any size.
class Sheet {
public:
  Sheet(detail::Output& out, Medium medium);

  bool is_latex() const { return medium_ == Medium::latex; }
  detail::Output& out() { return out_; }
  /// The one of two spellings that suits the medium. The second is for math mode.
  std::string sign(std::string_view plain, std::string_view math) const {
    return std::string(is_latex() ? math : plain);
  }

  /// A paragraph of plain words.
  void say(std::string_view words);
  void heading(std::string_view words);
  /// One formula, which goes on in further lines between its pieces if it is long.
  void formula(const std::vector<std::string>& pieces);
  /// A little space.
  void skip();
  void finish();

private:
  detail::Output& out_;
  Medium medium_;
  std::string closing_;
};

/// The pieces of `before {a, b}`, or of `before ∅`.
std::vector<std::string> set_formula(const Sheet& sheet, const std::string& before, std::vector<std::string> members);

} // namespace pdagen::tool
