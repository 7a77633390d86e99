// A tree read as a string of open and close tokens, with the digest of any range in O(1).
// It takes 44 bytes for a node, and 8 more in a tree with variables.
#pragma once

#include <vector>

#include "tree/digest.hpp"
#include "tree/tree.hpp"

namespace tp {

class Token {
 public:
  Token(Node node, bool opens) : bits_(node.value << 1U | (opens ? 1U : 0U)) {}

  [[nodiscard]] Node node() const { return {bits_ >> 1U}; }
  [[nodiscard]] bool opens() const { return (bits_ & 1U) != 0; }

 private:
  Count bits_;
};

class Tokens : public Counted {
 public:
  explicit Tokens(const Tree& tree);

  // The token that starts at `gap`, which is not the last gap.
  [[nodiscard]] Token after(Gap gap) const { return tokens_[gap.value]; }
  // The gap in front of a node's open token. The node ends 2 * size tokens later.
  [[nodiscard]] Gap before(Node node) const { return starts_[node.value]; }

  [[nodiscard]] Digest digest(Gap from, Gap to) const {
    const Count open_data = open_data_.empty() ? 0 : open_data_[to.value] - open_data_[from.value];
    return {field::minus(prefixes_[to.value], field::shift(prefixes_[from.value], to - from)),
            to - from, open_data};
  }

  [[nodiscard]] std::size_t bytes() const { return charge_.bytes(); }

 private:
  void append(Token token, const Digest& digest);

  std::vector<Token> tokens_;
  std::vector<Gap> starts_;
  // By gap, for all that comes before it. `open_data_` is empty in a ground tree.
  std::vector<Hash> prefixes_;
  std::vector<Count> open_data_;
  memory::Charge charge_;
};

inline Digest subtree_digest(const Tree& tree, Node node) {
  const Tokens& tokens = tree.tokens();
  const Gap from = tokens.before(node);
  return tokens.digest(from, from + 2 * tree.size(node));
}

}  // namespace tp
