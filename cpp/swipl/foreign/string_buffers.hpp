#pragma once

#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

// Frees the conversion buffers made in its lifetime, which otherwise last as long as the call.
class StringBuffers {
 public:
  StringBuffers() { PL_mark_string_buffers(&mark_); }
  StringBuffers(const StringBuffers&) = delete;
  StringBuffers& operator=(const StringBuffers&) = delete;
  ~StringBuffers() { PL_release_string_buffers_from_mark(mark_); }

 private:
  buf_mark_t mark_{};
};

}  // namespace tp::swipl
