// The tags that the HTML reader passes over in the middle of a text, as in "a</div>b". They stay
// when that text is changed or deleted, since one may end an element of the template around a page.
#pragma once

#include <optional>
#include <vector>

#include "diff/origins.hpp"
#include "document/source.hpp"
#include "text/output.hpp"

namespace tp::text {

// For a part of a text that is not in an element such as script or title.
std::vector<Span> stray_tags(const Source& page, Span text);

class Strays {
 public:
  Strays(const Source& page, const Origins& origins) : page_(page), origins_(origins) {}

  // For an old node that has left its place. A text that has only moved takes its tags along.
  void leave_behind(Node old_node, Output& out);

 private:
  bool is_written(Node old_node);

  const Source& page_;
  const Origins& origins_;
  // By old node. Found when it is first needed.
  std::optional<std::vector<bool>> written_;
};

}  // namespace tp::text
