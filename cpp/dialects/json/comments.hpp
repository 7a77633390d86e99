// Where the own comments of members and elements go. Both are "items" here.
//
//   // a blank line below, so this is nobody's
//
//   // a's
//   /* a's */ "a": 1 /* a's */, // a's
//
// They go with an item that moves, and with the value of a member that is gone. They stay in place
// if the item is replaced, wrapped or deleted, and a copy has none. So each is written once.
#pragma once

#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "diff/origins.hpp"
#include "document/source.hpp"

namespace tp::text {

struct OwnComments {
  // Whole lines, without the white space around them all.
  std::string_view above;
  // On its first line, with the white space after them.
  std::string_view before;
  // Before its comma and after that, each with the white space in front.
  std::string_view after;
  std::string_view trail;
};

OwnComments own_comments(const Source& source, Node item);

class CommentMoves {
 public:
  CommentMoves(const Source& source, const Tree& new_tree, const Origins& origins, bool drop);

  // Whether the own comments of an old item are not written where they were.
  [[nodiscard]] bool leave(Node old_item, bool deleted) const {
    return (deleted && drop_) || carried_.count(old_item.value) != 0;
  }
  [[nodiscard]] bool drops() const { return drop_; }
  // The old items whose comments a new one brings along.
  [[nodiscard]] const std::vector<Node>& brought_by(Node new_item) const {
    const auto found = brought_.find(new_item.value);
    return found != brought_.end() ? found->second : none_;
  }
  // Whether an old member is written, with what lies around its colon.
  [[nodiscard]] bool is_written(Node old_member) const {
    return written_.count(old_member.value) != 0;
  }

 private:
  bool drop_;
  std::unordered_set<Count> carried_;
  std::unordered_set<Count> written_;
  std::unordered_map<Count, std::vector<Node>> brought_;
  std::vector<Node> none_;
};

}  // namespace tp::text
