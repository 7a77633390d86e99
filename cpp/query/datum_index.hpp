// Finds the nodes that may match a pattern, without scanning the tree.
//
// It is a discrimination tree that grows with the queries. The first test of a pattern splits all
// nodes by their outermost symbol, the second splits one of those groups, and so on. A split is
// made once, in time linear in the group, and serves every symbol at that path.
#pragma once

#include <atomic>
#include <cstddef>
#include <map>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "query/pattern.hpp"
#include "tree/node_span.hpp"
#include "tree/tree.hpp"
#include "tree/word_map.hpp"

namespace tp {

class DatumIndex : public Index {
 public:
  static constexpr IndexKind kKind = IndexKind::kData;

  struct Found {
    NodeSpan nodes;
    // How many of the pattern's tests all those nodes pass.
    std::size_t tests_passed;
  };

  explicit DatumIndex(const Tree& tree);

  // Looks among the nodes with a ground datum only.
  [[nodiscard]] Found find(const Pattern& pattern) const;
  // Whether loading has listed the pattern's matches, so that `find` need build nothing.
  [[nodiscard]] bool is_listed(const Pattern& pattern) const;
  // Counts nodes that a query has read for lack of an index. True once they are half of the tree.
  bool pay(std::size_t nodes) const;
  // The nodes whose datum has variables, which can be bound to anything at any time.
  [[nodiscard]] const std::vector<Node>& open_nodes() const { return open_nodes_; }
  [[nodiscard]] std::size_t bytes() const override;

 private:
  struct Group {
    Count first;
    Count size;
  };
  struct Split {
    std::vector<Node> nodes;
    WordMap<Group> groups;
    // Some nodes have a text at the path, so atoms are known by their hashes as well.
    bool by_hash = false;
  };

  [[nodiscard]] NodeSpan ground_nodes() const;
  // Takes as many of the first tests as the loader has answered.
  [[nodiscard]] Found start(const Pattern& pattern) const;
  // Null once the index has reached its size limit.
  const Split* split(NodeSpan nodes, Path path) const;
  [[nodiscard]] std::unique_ptr<Split> make_split(NodeSpan nodes, Path path) const;

  const Tree& tree_;
  std::vector<Node> open_nodes_;

  mutable std::atomic<std::size_t> paid_{0};
  mutable std::mutex mutex_;
  // Filled when it is first needed.
  mutable std::vector<Node> ground_nodes_;
  // A group is known by the address of its first node.
  mutable std::map<std::pair<const Node*, Path>, std::unique_ptr<Split>> splits_;
  mutable memory::Charge charge_;
};

}  // namespace tp
