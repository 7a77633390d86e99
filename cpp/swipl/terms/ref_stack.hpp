// Term references by depth, for walking a term without recursion. Each is made on first use.
#pragma once

#include <vector>

#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

template <int kPerLevel>
class RefStack {
 public:
  // The first of a level's references. `depth` is at most one more than any before it.
  term_t operator[](std::size_t depth) {
    if (depth == levels_.size()) {
      if (depth == 0) levels_.reserve(16);
      levels_.push_back(new_refs(kPerLevel));
    }
    return levels_[depth];
  }

 private:
  std::vector<term_t> levels_;
};

}  // namespace tp::swipl
