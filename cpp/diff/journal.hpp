// What the edits of one update did to the nodes of a loaded tree.
//
// A version is shared by every route to its content, so it cannot say which node is which. The
// journal has an entry for each edit, which gives the nodes of its result as ranges of the nodes of
// earlier results. Versions are known by their digests, so the journal keeps none alive. Of several
// entries with one result, the latest counts.
#pragma once

#include <cstdint>
#include <vector>

#include "diff/lineage.hpp"
#include "tree/counted.hpp"
#include "tree/digest.hpp"
#include "tree/word_map.hpp"

namespace tp {

// Describes the nodes of an edit's result, in preorder.
class Derivation {
 public:
  // The next nodes are these of `source`, where they were. Their data may have changed.
  void keep(const Digest& source, Node first, Count count) {
    add(Kind::kKeep, source, first, count);
  }
  // They are a subtree of `source` that was moved or copied.
  void bring(const Digest& source, Node first, Count count) {
    add(Kind::kBring, source, first, count);
  }
  // They were built from a plain term.
  void fresh(Count count);
  // The next node takes the place of this one.
  void replacing(const Digest& source, Node node) { add(Kind::kReplace, source, node, 1); }

  [[nodiscard]] bool has_sources() const { return !sources_.empty(); }

 private:
  friend class Journal;
  enum class Kind : std::uint8_t { kKeep, kBring, kFresh, kReplace };
  struct Step {
    Kind kind;
    Count source;
    Node first;
    Count count;
  };

  void add(Kind kind, const Digest& source, Node first, Count count);

  std::vector<Digest> sources_;
  std::vector<Step> steps_;
};

// It belongs to one thread.
class Journal : public Counted {
 public:
  explicit Journal(const Digest& loaded);

  // The first entry is for the loaded tree.
  [[nodiscard]] Count size() const { return static_cast<Count>(entries_.size()); }
  // Forgets the latest entries, after backtracking. The first stays.
  void shorten(Count size);
  // A derivation that does not add up says nothing.
  void note(const Digest& result, const Derivation& derivation);

  // Whether edits of the loaded tree gave this version.
  [[nodiscard]] bool descends(const Digest& version) const;
  // Empty for a version that it does not know, or if `loaded` is another tree than its own.
  // O(p log p) for p parts in all.
  [[nodiscard]] Lineage trace(const Digest& loaded, const Digest& version) const;

 private:
  class Tracer;
  static constexpr Count kUnknown = ~Count{0};

  // The nodes of a result from `at` on are those from `first` on in the result of the entry
  // `source`. The other members are about the first of them.
  struct Part {
    enum class Standing : std::uint8_t { kAsBefore, kInPlace, kMoved };

    Node at;
    Count count;
    Count source;
    Node first;
    Count replaced_source = kUnknown;
    Node replaced = kNoNode;
    Standing standing = Standing::kAsBefore;
  };
  struct Entry {
    Digest result;
    std::size_t parts_end;
    // What `latest_` had for this result before.
    Count shadowed;
    bool descends;
  };

  [[nodiscard]] Count find(const Digest& version) const;

  std::vector<Entry> entries_;
  std::vector<Part> parts_;
  // An entry's number plus one.
  WordMap<Count> latest_;
};

}  // namespace tp
