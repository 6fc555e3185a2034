#ifndef PDAGEN_DETAIL_FUNCTION_REF_HPP
#define PDAGEN_DETAIL_FUNCTION_REF_HPP

#include "version.hpp"

namespace pdagen::detail {

template <class Signature> class FunctionRef;

/// Hands a lambda to a function that is no template. The lambda must outlive it.
template <class Return, class... Arguments> class FunctionRef<Return(Arguments...)> {
public:
  template <class Function>
  FunctionRef(const Function& function)
      : function_(&function), call_([](const void* target, Arguments... arguments) -> Return {
          return (*static_cast<const Function*>(target))(arguments...);
        }) {}

  Return operator()(Arguments... arguments) const { return call_(function_, arguments...); }

private:
  const void* function_;
  Return (*call_)(const void*, Arguments...);
};

} // namespace pdagen::detail

#endif
