// Decides whether copied bytes may mean something else after an edit, so that the result must be
// read again. It errs only on the side of doubt.
#pragma once

#include <string_view>
#include <vector>

#include "dialects/markup/common/tags.hpp"
#include "diff/diff.hpp"
#include "document/source.hpp"

namespace tp::text {

// What stands on one side of a joint.
enum class Neighbour : unsigned char { kNone, kElement, kText, kOther };

// Where a change is: among the children of an element that is `depth` deep.
struct Site {
  std::size_t depth;
  // kNoNode if the element is new.
  Node old_parent;
};

class Doubts {
 public:
  Doubts(const Source& source, Row nodes);

  // Two things meet that did not in the source.
  void joint(Neighbour left, Neighbour right, Site site);
  // A node is new, has moved or has another name. `origin` may be kNoNode.
  void arrival(Site site, Node origin);
  // Before its names get their prefixes.
  void changed_tag(const StartTag& tag, Node origin, Site site);
  void changed_text(std::string_view raw, std::string_view before, std::string_view after,
                    Site site);
  void new_leaf(LeafText leaf);

  [[nodiscard]] bool any() const;

 private:
  void restructure(Site site);
  void suspect(Node old_node);
  void check_namespaces(const StartTag& tag);

  const Source& source_;
  bool html_;
  // Whether blank text is kept depends on all that comes before it.
  bool space_has_memory_;
  bool has_doctype_ = false;
  bool has_attribute_types_ = false;
  // The old elements of an HTML page whose children have changed, or that have moved.
  std::vector<Node> suspects_;
  bool doubt_ = false;
};

}  // namespace tp::text
