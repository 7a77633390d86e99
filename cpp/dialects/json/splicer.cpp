#include "dialects/json/splicer.hpp"

#include <deque>

#include "dialects/json/origins.hpp"
#include "dialects/json/separators.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

// Indenting a value of any depth would take quadratic room.
constexpr std::size_t kMostIndentedLevels = 100;

class JsonSplicer final : public JsonWriter {
 public:
  JsonSplicer(Row nodes, const Source& source, Output& out, Encoder& encoder)
      : JsonWriter(*nodes.tree, out, encoder),
        source_(source),
        old_(*source.tree),
        new_(*nodes.tree),
        pen_(source, out),
        origins_(Row::below(old_, kRoot), nodes) {}

  void run() {
    frames_.emplace_back(*this, kRoot, kNoNode, document_layout(source_), "");
    for (host::Pacer pacer; !frames_.empty(); pacer.step()) {
      Frame& frame = frames_.back();
      const bool more = frame.next < frame.links.size();
      if (frame.next > 0) frame.separators.follow(last_slot(frame.links[frame.next - 1]), more);
      if (more) {
        const Link& link = frame.links[frame.next++];
        frame.separators.lead(link.slot);
        put(link, kind_of(old_.datum(frame.container)) == NodeKind::kDict);
      } else {
        frame.separators.close();
        frames_.pop_back();
      }
    }
  }

 private:
  // An old container whose children are being written.
  struct Frame {
    Frame(JsonSplicer& splicer, Node old_node, Node new_node, const JsonLayout& outer,
          std::string_view indentation)
        : container(old_node),
          links(splicer.origins_.below(new_node)),
          separators(splicer.pen_, splicer.origins_, old_node, outer, indentation) {}

    Node container;
    const std::vector<Link>& links;
    std::size_t next = 0;
    Separators separators;
  };

  [[nodiscard]] Node last_origin(const Link& link) const {
    Node last = link.origin + (link.last - link.first - 1);
    while (old_.parent(last) != old_.parent(link.origin)) last = old_.parent(last);
    return last;
  }
  [[nodiscard]] Node last_slot(const Link& link) const {
    return link.whole && link.slot == link.origin ? last_origin(link) : link.slot;
  }

  void put(const Link& link, bool member) {
    check_json_node(new_, link.first, member);
    if (member && link.origin != kNoNode && !link.whole) {
      put_key(link);
      put_value(origins_.below(link.first).front(), false);
    } else {
      put_value(link, member);
    }
  }

  void put_key(const Link& link) {
    check_json_node(new_, link.first + 1, false);
    Span kept{source_.spans.opening(link.origin).begin,
              source_.spans.opening(link.origin + 1).begin};
    if (!(datum_digest(old_, link.origin) == datum_digest(new_, link.first))) {
      write_key(link.first);
      kept.begin = source_.spans.opening(link.origin).end;
    }
    pen_.out().copy(kept.begin, kept.end);
  }

  void put_value(const Link& link, bool member) {
    if (link.whole) return copy_old(link.origin, last_origin(link));
    const Separators& around = frames_.back().separators;
    const JsonLayout layout = around.layout();
    if (link.origin != kNoNode && shows_layout(link.origin)) {
      frames_.emplace_back(*this, link.origin, link.first, layout, around.indentation());
    } else {
      const Node container = frames_.back().container;
      vicinity_ = {layout.model != kNoNode ? layout.model : container, Row::below(old_, container)};
      write(link.first, member, layout, around.indentation());
    }
  }

  [[nodiscard]] bool shows_layout(Node container) const {
    if (!old_.is_leaf(container)) return true;
    const JsonGap gap = first_gap(source_, container);
    return !is_blank(gap.trail) || has_line_end(gap.lead);
  }

  void copy_old(Node first, Node last) {
    pen_.out().copy(source_.spans.opening(first).begin, source_.spans.closing(last).end);
  }

  bool copy(Node node) override {
    const Node twin = origins_.take_twin(node, vicinity_);
    if (twin != kNoNode) copy_old(twin, twin);
    return twin != kNoNode;
  }

  JsonLayout layout_of(Node container, const JsonLayout& outer, std::size_t depth) override {
    JsonLayout layout = layout_like_neighbour(source_, new_, container, outer);
    layout.lines = layout.lines && depth < kMostIndentedLevels;
    return layout;
  }

  const Source& source_;
  const Tree& old_;
  const Tree& new_;
  JsonPen pen_;
  JsonOrigins origins_;
  std::deque<Frame> frames_;
  Vicinity vicinity_{};
};

}  // namespace

void splice_json(Row nodes, const SaveOptions& options, Encoder& encoder) {
  check_json_count(nodes, options);
  Output out(options.encoding, options.source->text());
  JsonSplicer(nodes, *options.source, out, encoder).run();
  out.send(encoder);
}

}  // namespace tp::text
