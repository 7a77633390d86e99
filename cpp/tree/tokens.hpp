// A flat tree read as a string of open and close tokens. It takes 12 bytes for a node, and 4 more
// in a tree with variables.
#pragma once

#include <vector>

#include "tree/ids.hpp"
#include "tree/index.hpp"
#include "tree/memory.hpp"

namespace tp {

class Tree;

class Token {
 public:
  Token() = default;
  Token(Node node, bool opens) : bits_(node.value << 1U | (opens ? 1U : 0U)) {}

  [[nodiscard]] Node node() const { return {bits_ >> 1U}; }
  [[nodiscard]] bool opens() const { return (bits_ & 1U) != 0; }

 private:
  Count bits_;
};

class Tokens : public Index {
 public:
  static constexpr IndexKind kKind = IndexKind::kTokens;
  explicit Tokens(const Tree& tree);

  [[nodiscard]] Token after(Gap gap) const { return tokens_[gap.value]; }
  [[nodiscard]] Gap before(Node node) const { return starts_[node.value]; }
  // How many nodes before this one have a variable. Only in a tree that has any.
  [[nodiscard]] Count open_data_before(Node node) const { return open_data_[node.value]; }

  [[nodiscard]] std::size_t bytes() const override { return charge_.bytes(); }

 private:
  std::vector<Token> tokens_;
  std::vector<Gap> starts_;
  std::vector<Count> open_data_;
  memory::Charge charge_;
};

}  // namespace tp
