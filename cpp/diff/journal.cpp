#include "diff/journal.hpp"

#include <algorithm>
#include <utility>

#include "text/poll.hpp"
#include "tree/memory.hpp"

namespace tp {
namespace {

std::uint64_t key_of(const Digest& version) { return version.hash.a + version.tokens; }

}  // namespace

void Derivation::add(Kind kind, const Digest& source, Node first, Count count) {
  if (count == 0) return;
  if (sources_.empty() || !(sources_.back() == source)) sources_.push_back(source);
  steps_.push_back({kind, static_cast<Count>(sources_.size() - 1), first, count});
}

void Derivation::fresh(Count count) {
  if (!steps_.empty() && steps_.back().kind == Kind::kFresh) {
    steps_.back().count += count;
  } else if (count > 0) {
    steps_.push_back({Kind::kFresh, 0, kRoot, count});
  }
}

Journal::Journal(const Digest& loaded) : entries_{{loaded, 0, 0, true}} {
  latest_[key_of(loaded)] = 1;
}

Count Journal::find(const Digest& version) const {
  const Count* after = latest_.find(key_of(version));
  const bool known = after != nullptr && *after > 0 && entries_[*after - 1].result == version;
  return known ? *after - 1 : kUnknown;
}

bool Journal::descends(const Digest& version) const {
  const Count entry = find(version);
  return entry != kUnknown && entries_[entry].descends;
}

void Journal::shorten(Count size) {
  for (; entries_.size() > std::max<Count>(size, 1); entries_.pop_back()) {
    latest_[key_of(entries_.back().result)] = entries_.back().shadowed;
  }
  parts_.erase(parts_.begin() + static_cast<std::ptrdiff_t>(entries_.back().parts_end),
               parts_.end());
}

void Journal::note(const Digest& result, const Derivation& derivation) {
  using Kind = Derivation::Kind;
  shorten(size());
  std::uint64_t nodes = 0;
  Part part{};
  for (const Derivation::Step& step : derivation.steps_) {
    Count source = step.kind == Kind::kFresh ? kUnknown : find(derivation.sources_[step.source]);
    if (source != kUnknown &&
        std::uint64_t{step.first.value} + step.count > entries_[source].result.nodes()) {
      source = kUnknown;
    }
    if (step.kind == Kind::kReplace) {
      part.replaced_source = source;
      part.replaced = step.first;
      continue;
    }
    parts_.push_back(
        {{static_cast<Count>(nodes)},
         step.count,
         source,
         step.first,
         part.replaced_source,
         part.replaced,
         step.kind == Kind::kBring ? Part::Standing::kMoved : Part::Standing::kAsBefore});
    nodes += step.count;
    part = {};
  }
  if (nodes != result.nodes()) {
    shorten(size());
    parts_.push_back({kRoot, result.nodes(), kUnknown, kRoot});
  }
  const std::size_t first = entries_.back().parts_end;
  const Count base = first < parts_.size() ? parts_[first].source : kUnknown;
  Count& latest = latest_[key_of(result)];
  entries_.push_back({result, parts_.size(), latest, base != kUnknown && entries_[base].descends});
  latest = size();
  memory::spend(sizeof(Entry) + (parts_.size() - first) * sizeof(Part));
}

// Following each node back through k edits would take k * k steps. So, as in a Fenwick tree, the
// parts of entry n are restated in terms of the entries up to n without its lowest bit, and any
// node reaches the loaded tree in log k steps.
class Journal::Tracer {
 public:
  explicit Tracer(const Journal& journal) : journal_(journal) {}

  std::vector<Part> run(Count last) {
    restated_.resize(last);
    for (Count entry = 1; entry < last; ++entry)
      restated_[entry] = restate(entry, entry & (entry - 1));
    return restate(last, 0);
  }

 private:
  using Standing = Part::Standing;

  std::vector<Part> restate(Count entry, Count floor) {
    std::vector<Part> parts;
    const std::size_t end = journal_.entries_[entry].parts_end;
    for (std::size_t index = journal_.entries_[entry - 1].parts_end; index < end; ++index) {
      follow(with_place(journal_.parts_[index]), floor, parts);
    }
    return parts;
  }

  // Names the replaced node as a node of the loaded tree. Who replaces a replacement has the
  // place of the first.
  Part with_place(Part part) {
    if (part.replaced_source == kUnknown) {
      part.replaced = kNoNode;
      return part;
    }
    std::vector<Part> traced;
    follow({kRoot, 1, part.replaced_source, part.replaced}, 0, traced);
    const Part& old = traced.front();
    part.replaced = old.replaced != kNoNode || old.source == kUnknown ? old.replaced : old.first;
    const bool moved = part.replaced == kNoNode || old.standing == Standing::kMoved;
    part.standing = moved ? Standing::kMoved : Standing::kInPlace;
    return part;
  }

  // Appends the same nodes as parts of entries up to `floor`.
  void follow(const Part& whole, Count floor, std::vector<Part>& parts) {
    for (pending_.push_back(whole); !pending_.empty(); pacer_.step()) {
      const Part part = pending_.back();
      pending_.pop_back();
      if (part.source != kUnknown && part.source > floor) {
        expand(part);
      } else if (part.source == kUnknown && part.replaced == kNoNode && !parts.empty() &&
                 parts.back().source == kUnknown) {
        parts.back().count += part.count;
      } else {
        parts.push_back(part);
      }
    }
  }

  // Pushes the parts of its source that lie under `outer`, the last one first.
  void expand(const Part& outer) {
    const std::vector<Part>& inner = restated_[outer.source];
    Node end = outer.first + outer.count;
    auto next = std::partition_point(inner.begin(), inner.end(),
                                     [end](const Part& part) { return part.at < end; });
    while (end > outer.first) {
      Part part = *--next;
      if (part.at < outer.first) {
        part = {outer.first, 0, part.source, part.first + (outer.first - part.at)};
      }
      part.count = end - part.at;
      end = part.at;
      part.at = outer.at + (end - outer.first);
      pending_.push_back(part);
    }
    Part& first = pending_.back();
    if (outer.replaced != kNoNode) first.replaced = outer.replaced;
    if (outer.standing != Standing::kAsBefore) first.standing = outer.standing;
  }

  const Journal& journal_;
  std::vector<std::vector<Part>> restated_;
  std::vector<Part> pending_;
  host::Pacer pacer_;
};

Lineage Journal::trace(const Digest& loaded, const Digest& version) const {
  const Count last = find(version);
  if (last == kUnknown || last == 0 || !(entries_.front().result == loaded)) return {};
  std::vector<Descent> descents;
  const std::vector<Part> parts = Tracer(*this).run(last);
  descents.reserve(parts.size());
  for (const Part& part : parts) {
    descents.push_back({part.at, part.at + part.count,
                        part.source == kUnknown ? kNoNode : part.first, part.replaced,
                        part.standing == Part::Standing::kMoved});
  }
  return Lineage(std::move(descents));
}

}  // namespace tp
