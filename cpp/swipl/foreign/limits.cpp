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

Count most_unshared_nodes(Count bytes_per_node) {
  constexpr std::int64_t kMost = 8'000'000;
  const term_t args = new_refs(2);
  std::int64_t bytes = 0;
  PL_put_atom_chars(args, "globalused");
  if (!call_once(names.statistics, args) || !PL_get_int64(args + 1, &bytes)) return 0;
  return static_cast<Count>(std::min(bytes / bytes_per_node, kMost));
}

// Dead pointers on this thread's stacks would keep their blobs, so the stacks go first.
void collect_garbage() {
  memory::renew_allowance();
  call_once(names.collect_stacks, 0);
  call_once(names.collect_atoms, 0);
  memory::renew_allowance();
}

}  // namespace tp::swipl
