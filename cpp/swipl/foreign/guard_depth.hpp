// A guard that calls the predicate again recurses on the C stack, which Prolog does not watch.
#pragma once

#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

class GuardDepth {
 public:
  GuardDepth() {
    if (depth == kMostNested) resource_error("nested_guards");
    ++depth;
  }
  GuardDepth(const GuardDepth&) = delete;
  GuardDepth& operator=(const GuardDepth&) = delete;
  ~GuardDepth() { --depth; }

 private:
  static constexpr unsigned kMostNested = 100;
  static inline thread_local unsigned depth = 0;
};

}  // namespace tp::swipl
