// Writes JSON afresh: a whole document, or the new tokens of one that is spliced.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "document/nodes.hpp"
#include "document/save.hpp"
#include "text/output.hpp"

namespace tp::text {

// How the children of an object or an array are set out.
struct JsonLayout {
  // Each is on a line of its own, indented by one more `unit`.
  bool lines = false;
  std::string_view unit;
  // Otherwise, the white space inside the brackets and after a comma.
  std::string_view padding;
  std::string_view after_comma;
  BySide<std::string_view> around_colon;
  // A node of the source. Containers among the children may take after it or its siblings.
  Node model = kNoNode;
};

// kDict for dict(Tag) too, which term_tree/2 gives.
NodeKind json_kind(DatumView datum);

inline bool is_key(const Tree& tree, Node node) {
  return kind_of(tree.datum(node)) == NodeKind::kKey;
}

std::optional<double> float_of(DatumView datum);

// Throws BadNode unless the node is a key over one child if `member`, and else a value. It does
// not look further down.
void check_json_node(const Tree& tree, Node node, bool member);

class JsonWriter {
 public:
  JsonWriter(const Tree& tree, Output& out, Encoder& encoder)
      : tree_(tree), out_(out), encoder_(encoder) {}

  // Every container in it gets this layout.
  void write(Node root, bool member, const JsonLayout& layout);
  void write_key(Node key);

 private:
  struct Open {
    Node first;
    Node end;
    bool object;
  };

  // Returns the next node to write.
  Node start(Node node, bool member, const JsonLayout& layout);
  void pace();
  void close(const JsonLayout& layout);
  void space(const JsonLayout& layout, std::string_view within_line);
  void write_scalar(DatumView datum);
  void write_string(DatumView datum, const char* wanted);
  void write_characters(std::string_view run, DatumView whole);
  void write_unit(char32_t unit);

  const Tree& tree_;
  Output& out_;
  Encoder& encoder_;
  std::vector<Open> open_;
  std::string indentation_;
  std::string scratch_;
  host::Pacer pacer_;
};

// Each value is followed by a line end, except the last of an excerpt.
void write_json(Row nodes, const SaveOptions& options, Encoder& encoder);

// Throws Refusal unless the nodes are one value or a fragment.
void check_json_count(Row nodes, const SaveOptions& options);

}  // namespace tp::text
