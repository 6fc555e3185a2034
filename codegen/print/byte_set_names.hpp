#pragma once

#include "codegen/layout/direct_plan.hpp"
#include "codegen/print/cpp_text.hpp"

#include <string>
#include <vector>

namespace pdagen::tool {

/// The runtime's ByteSet type for these bytes, such as `NoneOf<ByteRange<'"'>>`.
std::string byte_set_type(const Bytes& bytes);

/// Names the sets of bytes that a direct-coded lexer uses.
class ByteSetNames {
public:
  std::string name_of(const Bytes& bytes);
  /// A condition that holds if the expression `byte` is one of these.
  std::string test(const Bytes& bytes, std::string_view byte);
  void print_aliases(CodeWriter& out) const;

private:
  std::vector<Bytes> sets_;
};

} // namespace pdagen::tool
