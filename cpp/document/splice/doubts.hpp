// Decides whether copied bytes may mean something else after an edit, so that the result must be
// read again. It errs only on the side of doubt.
#pragma once

#include <string_view>

#include "document/save/tags.hpp"
#include "document/source.hpp"
#include "edit/diff.hpp"

namespace tp::text {

// What stands on one side of a joint.
enum class Neighbour : unsigned char { kNone, kElement, kText, kOther };

class Doubts {
 public:
  Doubts(const Source& source, Row nodes);

  // Two things meet that did not in the source, `depth` elements down.
  void joint(Neighbour left, Neighbour right, std::size_t depth);
  // A node is new, has moved or has another name.
  void arrival(std::size_t depth);
  // Before its names get their prefixes. `origin` may be kNoNode.
  void changed_tag(const StartTag& tag, Node origin, std::size_t depth);
  void changed_text(std::string_view raw, std::string_view before, std::string_view after,
                    std::size_t depth);
  void new_leaf(LeafText leaf);

  [[nodiscard]] bool any() const;

 private:
  void restructure(std::size_t depth);
  void check_namespaces(const StartTag& tag);

  const Source& source_;
  bool html_;
  // Whether blank text is kept depends on all that comes before it.
  bool space_has_memory_;
  bool has_attribute_types_ = false;
  bool restructured_ = false;
  bool doubt_ = false;
};

}  // namespace tp::text
