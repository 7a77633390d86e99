#include "tree/prefixes.hpp"

#include "tree/datum_hashes.hpp"
#include "tree/store_builder.hpp"
#include "tree/tree.hpp"

namespace tp {

void Prefixes::end_block() {
  const Hash prefix = sum_.reduced();
  hashes_.emplace_back() = prefix;
  sum_ = {};
  sum_.add(prefix, kBlock);
  used_ = 0;
}

Hash Prefixes::finish() {
  const Count filling = kBlock - used_;
  end_block();
  trim(hashes_);
  return field::take_back(hashes_.back(), filling);
}

// The hash of a string after at most a block of the tree's tokens is added.
Hash Prefixes::extend(Hash hash, const Tree& tree, Gap from, Gap to) {
  if (from == to) return hash;
  Sum sum;
  sum.add(hash, to - from);
  const auto& tokens = tree.index<Tokens>();
  for (Node node = tree.node_after(from); node.value < tree.size(); ++node) {
    const Gap gap = tokens.before(node);
    if (gap >= to) break;
    sum.add(datum_hash(tree.flat_datum(node)), to - gap - 1);
  }
  return sum.reduced();
}

// From the nearer end of the gap's block, since each datum on the way may miss the cache.
Hash Prefixes::before(const Tree& tree, Gap gap) const {
  const Count block = gap.value / kBlock;
  const Gap start{block * kBlock};
  if (gap - start <= kBlock / 2)
    return extend(block == 0 ? Hash{0, 0} : hashes_[block - 1], tree, start, gap);
  const Gap end = start + kBlock;
  return field::take_back(field::minus(hashes_[block], extend({0, 0}, tree, gap, end)), end - gap);
}

Digest Prefixes::digest(const Tree& tree, Gap from, Gap to) const {
  const Hash hash = to - from <= kBlock ? extend({0, 0}, tree, from, to)
                                        : field::minus(before(tree, to),
                                                       field::shift(before(tree, from), to - from));
  if (tree.ground()) return {hash, to - from, 0};
  const auto& index = tree.index<Tokens>();
  return {
      hash, to - from,
      index.open_data_before(tree.node_after(to)) - index.open_data_before(tree.node_after(from))};
}

}  // namespace tp
