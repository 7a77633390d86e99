#include "tree/tokens.hpp"

#include "tree/datum_hashes.hpp"

namespace tp {

Tokens::Tokens(const Tree& tree) {
  const std::size_t length = std::size_t{2} * tree.size();
  tokens_.reserve(length);
  starts_.reserve(tree.size());
  prefixes_.reserve(length + 1);
  prefixes_.push_back({0, 0});
  if (!tree.ground()) {
    open_data_.reserve(length + 1);
    open_data_.push_back(0);
  }

  DatumHashes hashes(tree.store());
  host::Pacer pacer;
  for (Node node = kRoot; node.value < tree.size(); ++node) {
    pacer.step();
    const DatumView datum = tree.datum(node);
    starts_.push_back({static_cast<Count>(tokens_.size())});
    append({node, true}, Digest::open(hashes(datum.cell), tree.ground() || datum.ground()));
    for (Node done = node; done != kNoNode && tree.end(done) == node + 1;
         done = tree.parent(done)) {
      append({done, false}, Digest::close());
    }
  }
  charge_.add_arrays(tokens_, starts_, prefixes_, open_data_);
}

inline void Tokens::append(Token token, const Digest& digest) {
  tokens_.push_back(token);
  prefixes_.push_back(field::plus(field::shift(prefixes_.back(), 1), digest.hash));
  if (!open_data_.empty()) open_data_.push_back(open_data_.back() + digest.open_data);
}

}  // namespace tp
