// Builds a document's tree, and the spans of its nodes, from a reader's events. Names become
// atoms. Text and values stay where they are in the source, and stand for atoms (tree/store.hpp).
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "document/element_names.hpp"
#include "document/events.hpp"
#include "document/packed_element.hpp"
#include "document/source.hpp"
#include "document/vocabulary.hpp"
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

  // For other data than elements, such as JSON's: cells of `store()`.
  void open_node(Cell datum, Span span);
  void leaf_node(Cell datum, Span span);
  StoreBuilder& store() { return tree_.store(); }
  // A real atom, which the store keeps alive. Repeats are quick.
  Cell atom(std::string_view utf8);

 private:
  // What is made of a tag's names. Those of its attributes follow from `first` on, in `names_`.
  struct Shape {
    PackedName name;
    ElementNames::Group group;
    std::size_t first;
    std::size_t attributes;
    bool qualified;
    bool packs;
  };

  void open_hashed(Cell datum, Hash hash, Span span);
  void leaf_hashed(Cell datum, Hash hash, Span span);
  Shape shape_of(const Tag& tag);
  void open_shaped(const Tag& tag, const Shape& shape, Span span);
  Cell plain_element(const Tag& tag, const Shape& shape);
  Cell name(const TagName& name);
  Cell value(const TagAttribute& attribute);
  Cell pair(host::Functor functor, Cell first, Cell second);
  void make_room(Span span);
  [[nodiscard]] Span placed(Span span) const {
    return {span.begin + start_, span.end + start_, span.marks};
  }

  Source& source_;
  BuildOptions options_;
  Offset start_;
  TreeBuilder tree_;
  // The number of nodes at which `make_room` is due.
  Count room_ = 0;
  Hash no_attributes_;
  // By the hash of their text.
  WordMap<std::pair<std::uint64_t, Cell>> atoms_;
  std::vector<Shape> shapes_;
  std::vector<PackedName> names_;
  std::unique_ptr<ElementNames> elements_ = std::make_unique<ElementNames>();
};

}  // namespace tp::text
