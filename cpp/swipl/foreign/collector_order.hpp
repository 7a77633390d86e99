// Tells ThreadSanitizer of an order that Prolog keeps out of its sight: a blob is released only
// after every predicate that used it has returned. In any other build this is nothing.
//
// A predicate publishes and never acquires, so two predicates that race are still reported.
#pragma once

#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#endif

namespace tp::swipl {

// Lives for the length of a predicate's call.
struct CollectorOrder {
#ifdef __SANITIZE_THREAD__
  ~CollectorOrder() { __tsan_release(&token); }
  static void before_release() { __tsan_acquire(&token); }

 private:
  static inline char token = 0;
#else
  static void before_release() {}
#endif
};

}  // namespace tp::swipl
