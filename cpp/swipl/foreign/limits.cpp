#include "swipl/foreign/limits.hpp"

#include <algorithm>

#include "swipl/foreign/names.hpp"

namespace tp::swipl {

// One node is kept spare, for the root that a forest is numbered under.
Count node_limit() {
  std::int64_t flag = kMostNodes;
  PL_current_prolog_flag(names.max_nodes_flag, PL_INTEGER, &flag);
  return static_cast<Count>(std::clamp<std::int64_t>(flag, 0, kMostNodes - 1));
}

// Dead pointers on this thread's stacks would keep their blobs, so the stacks go first.
void collect_garbage() {
  memory::renew_allowance();
  call_once(names.collect_stacks, 0);
  call_once(names.collect_atoms, 0);
  memory::renew_allowance();
}

}  // namespace tp::swipl
