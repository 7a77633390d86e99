// From a tree to bytes: runs the dialect's writer or its splicer.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "diff/diff.hpp"
#include "diff/lineage.hpp"
#include "document/source.hpp"
#include "text/encoding/encoder.hpp"

namespace tp::text {

// Where the result goes. Characters come as UTF-8, whatever the encoding that they are fit for.
enum class Target : unsigned char { kFile, kBytes, kCharacters };

struct SaveOptions {
  Target target = Target::kFile;
  const Dialect* dialect = nullptr;
  std::string encoding = "utf-8";
  bool fragment = false;
  // A fragment that is shown apart from the tree around it.
  bool excerpt = false;
  bool header = true;
  std::optional<std::size_t> indent;
  // If there is one, the dialect, the encoding and `fragment` are its own.
  const Source* source = nullptr;
  // These three are for a save with a source. The lineage is that of the tree that is saved.
  Lineage lineage;
  bool drop_comments = false;
  // The lines inside a start tag follow the line that it starts.
  bool shift_tags = false;
};

// The children of `document`, or else the node alone.
Row document_nodes(const Tree& tree, Node node = kRoot);

// Throws Refusal or BadNode, perhaps when the sink already has a part.
void save(Row nodes, const SaveOptions& options, const Sink& sink);

}  // namespace tp::text
