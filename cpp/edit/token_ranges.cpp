#include "edit/token_ranges.hpp"

#include <cstddef>
#include <utility>

#include "tree/rope.hpp"

namespace tp {
namespace {

// NOLINTNEXTLINE(misc-no-recursion): halves its range.
Ref<Rope> rope_of(const TokenRange* first, std::size_t count, const Tree* fresh) {
  constexpr std::size_t kBetweenPolls = 4096;
  if (count == 1) {
    return slice(first->tree != nullptr ? *first->tree : *fresh, first->from, first->to);
  }
  if (count > kBetweenPolls) host::poll();
  const std::size_t half = count / 2;
  return concatenate(rope_of(first, half, fresh), rope_of(first + half, count - half, fresh));
}

Ref<Debt> debt_of(const std::vector<TokenRange>& ranges) {
  for (const TokenRange& range : ranges) {
    if (range.tree != nullptr && !range.tree->is_flat()) return range.tree->edited().debt();
  }
  return make<Debt>();
}

}  // namespace

Ref<Tree> tree_of_ranges(const std::vector<TokenRange>& ranges, const Tree* fresh) {
  Ref<Rope> rope = rope_of(ranges.data(), ranges.size(), fresh);
  if (!is_single_tree(*rope)) return {};
  if (rope->is_range() && rope->nodes == rope->tree->size()) return rope->tree;
  memory::spend((ranges.size() + std::size_t{2} * rope->height) * 2 * sizeof(Rope));
  return make<Tree>(make<Edited>(std::move(rope), debt_of(ranges)));
}

}  // namespace tp
