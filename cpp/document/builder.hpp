// Builds a document's tree, and the spans of its nodes, from a reader's events.
#pragma once

#include <stdexcept>
#include <string_view>
#include <vector>

#include "document/events.hpp"
#include "document/source.hpp"
#include "tree/tree_builder.hpp"

namespace tp::text {

// what() names the resource.
class TooLarge : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct BuildOptions {
  bool spans = false;
  Count most_nodes = kMostNodes;
};

// The root is open from the start. Spans count from after the byte-order mark, as readers do.
class DocumentBuilder final : public Events {
 public:
  // `source` has its text, and gets its tree and spans at `finish`.
  DocumentBuilder(Source& source, BuildOptions options);

  void open(const Tag& tag, Span span) override;
  void close(Span span) override;
  void leaf(Leaf kind, std::string_view text, Span span) override;
  void finish() override;

  // For other data, such as JSON's: cells of `store()`.
  void open_node(Cell datum, Span span);
  void leaf_node(Cell datum, Span span);
  StoreBuilder& store() { return tree_.store(); }
  // A real atom, which the store keeps alive. Repeats are quick.
  Cell atom(std::string_view utf8);

 private:
  Cell name(const TagName& name);
  Cell value(const TagAttribute& attribute);
  Cell pair(host::Functor functor, Cell first, Cell second);
  [[nodiscard]] Span placed(Span span) const {
    return {span.begin + start_, span.end + start_, span.marks};
  }

  Source& source_;
  BuildOptions options_;
  Offset start_;
  TreeBuilder tree_;
  std::vector<Node> open_;
};

}  // namespace tp::text
