#include "dialects/json/splicer.hpp"

#include <deque>
#include <optional>
#include <string>
#include <utility>

#include "dialects/json/kinship.hpp"
#include "dialects/json/separators.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

// Indenting a value of any depth would take quadratic room.
constexpr std::size_t kMostIndentedLevels = 100;

class JsonSplicer {
 public:
  JsonSplicer(Row nodes, const SaveOptions& options, Output& out, Encoder& encoder)
      : source_(*options.source),
        old_(*source_.tree),
        new_(*nodes.tree),
        out_(out),
        writer_(new_, out, encoder),
        pen_(source_, out),
        origins_(Row::below(old_, kRoot), nodes, JsonKinship(), options.lineage),
        moves_(source_, new_, origins_, options.drop_comments) {}

  void run() {
    open(kNoNode, false, {}).old.emplace(pen_, moves_, kRoot, document_layout(source_), "");
    for (host::Pacer pacer; !frames_.empty(); pacer.step()) {
      Frame& frame = frames_.back();
      pen_.use(frame.shift);
      const bool more = frame.rest.first < frame.rest.last || frame.next < frame.links->size();
      if (frame.next > 0) follow(frame, more);
      if (more) {
        advance(frame);
        lead(frame);
        put(frame);
      } else {
        close(frame);
        frames_.pop_back();
      }
    }
  }

 private:
  // A container whose children are being written.
  struct Frame {
    const std::vector<Link>* links = nullptr;
    bool object = false;
    Shift shift;
    std::size_t next = 0;
    // What is being written, and what is left of its link.
    Link current{kRoot, kRoot};
    Link rest{kRoot, kRoot};
    // An old container is spaced by this. The members after it are for a new one.
    std::optional<Separators> old{};
    JsonLayout layout{};
    std::string indentation{};
    std::size_t new_levels = 0;
    bool started = false;
  };

  Frame& open(Node container, bool object, Shift shift) {
    Frame& frame = frames_.emplace_back();
    frame.links = &origins_.below(container);
    frame.object = object;
    frame.shift = std::move(shift);
    pen_.use(frame.shift);
    return frame;
  }

  // Siblings that have moved go one by one, each with its comments.
  void advance(Frame& frame) const {
    if (frame.rest.first == frame.rest.last) frame.rest = (*frame.links)[frame.next++];
    frame.current = frame.rest;
    if (frame.current.slot != frame.current.origin)
      frame.current.last = new_.end(frame.current.first);
    frame.rest.first = frame.current.last;
    frame.rest.origin = frame.current.origin + (frame.current.last - frame.current.first);
  }

  [[nodiscard]] Node last_origin(const Link& link) const {
    if (new_.end(link.first) == link.last) return link.origin;
    const Node end = link.origin + (link.last - link.first);
    return sibling_over({&old_, link.origin, end}, end - 1);
  }

  [[nodiscard]] static std::string_view indentation_in(const Frame& frame) {
    return frame.old ? frame.old->indentation() : frame.indentation;
  }

  void lead(Frame& frame) {
    if (frame.old) {
      frame.old->lead(frame.current.slot, frame.current.origin);
    } else {
      space(frame,
            std::exchange(frame.started, true) ? frame.layout.after_comma : frame.layout.padding);
    }
    const std::string_view indentation = indentation_in(frame);
    for (const Node item : moves_.brought_by(frame.current.first)) {
      const OwnComments own = own_comments(source_, item);
      if (!own.above.empty()) pen_.start_line(indentation);
      put_comments(frame, item, own.above);
      if (!own.above.empty()) pen_.start_line(indentation);
      put_comments(frame, item, own.before);
    }
    pen_.leave_comment(indentation);
  }

  void put_comments(const Frame& frame, Node old_item, std::string_view comments) {
    if (comments.empty()) return;
    const Shift shift = pen_.shift_for(old_item, frame.shift.apply(indentation_in(frame)));
    pen_.use(shift);
    pen_.add_comments(comments);
    pen_.use(frame.shift);
  }

  // A comment follows the comma only if that leaves it at the end of its line.
  void follow(Frame& frame, bool more) {
    const Link& link = frame.current;
    const std::vector<Node>& brought = moves_.brought_by(link.first);
    const bool ends_line =
        !brought.empty() && (frame.old ? frame.old->comma_ends_line() : frame.layout.lines);
    const bool comma_first = !brought.empty() && frame.old && frame.old->comma_starts_line();
    const auto put_all = [&](bool after_comma) {
      for (const Node item : brought) {
        const OwnComments own = own_comments(source_, item);
        const auto put_one = [&](std::string_view comments, bool trails) {
          const bool late =
              !comma_first && (ends_in_line_comment(comments) || (trails && ends_line));
          if (late == after_comma) put_comments(frame, item, comments);
        };
        put_one(own.after, false);
        put_one(own.trail, true);
      }
    };
    put_all(false);
    if (frame.old) {
      frame.old->follow(link.whole && link.slot == link.origin ? last_origin(link) : link.slot,
                        more);
    } else if (more) {
      out_.put(',');
    }
    put_all(true);
  }

  void close(Frame& frame) {
    if (frame.old) return frame.old->close();
    if (frame.layout.lines)
      frame.indentation.resize(frame.indentation.size() - frame.layout.unit.size());
    space(frame, frame.layout.padding);
    pen_.leave_comment(frame.indentation);
    out_.put(frame.object ? '}' : ']');
  }

  void space(const Frame& frame, std::string_view within_line) {
    if (frame.layout.lines || pen_.is_in_comment()) return pen_.start_line(frame.indentation);
    pen_.fill(within_line);
  }

  // Where a node is being written: the shift of its text, and its line's indentation before that.
  struct Site {
    Shift shift;
    std::string_view indentation;
  };

  void enter(Site& site, const Link& link) {
    if (link.origin != kNoNode && link.origin != link.slot && !is_token(link.origin)) {
      site.shift = pen_.shift_for(link.origin, site.shift.apply(site.indentation));
      site.indentation = site.shift.from;
    }
    pen_.use(site.shift);
  }
  [[nodiscard]] bool is_token(Node old_node) const {
    return kind_of(old_.datum(old_node)) == NodeKind::kAtomic;
  }

  void put(const Frame& frame) {
    const Link* link = &frame.current;
    Site site{frame.shift, indentation_in(frame)};
    check_json_node(new_, link->first, frame.object);
    enter(site, *link);
    if (frame.object && !link->whole) {
      put_key(frame, *link);
      link = &origins_.below(link->first).front();
      check_json_node(new_, link->first, false);
      enter(site, *link);
    }
    if (link->whole) {
      pen_.copy(source_.spans.opening(link->origin).begin,
                source_.spans.closing(last_origin(*link)).end);
    } else if (new_.is_leaf(link->first) && !keeps_brackets(*link)) {
      writer_.write(link->first, false, {});
    } else {
      open_container(frame, *link, site);
    }
    pen_.use(frames_.back().shift);
  }

  [[nodiscard]] static JsonLayout layout_in(const Frame& frame) {
    return frame.old ? frame.old->layout() : frame.layout;
  }

  void put_key(const Frame& frame, const Link& link) {
    const bool kept = link.origin != kNoNode;
    const bool same = kept && same_datum(old_.datum(link.origin), new_.datum(link.first));
    if (!same) writer_.write_key(link.first);
    if (kept) {
      const Span key = source_.spans.opening(link.origin);
      pen_.copy(same ? key.begin : key.end, source_.spans.opening(link.origin + 1).begin);
      return pen_.leave_comment("");
    }
    const BySide<std::string_view> around = layout_in(frame).around_colon;
    out_.put(around.left);
    out_.put(':');
    out_.put(around.right);
  }

  // An empty container shows a layout only by its comments or lines.
  [[nodiscard]] bool keeps_brackets(const Link& link) const {
    if (link.origin == kNoNode) return false;
    if (!old_.is_leaf(link.origin)) return true;
    const JsonGap gap = first_gap(source_, link.origin);
    return !is_blank(gap.trail) || has_line_end(gap.lead);
  }

  void open_container(const Frame& outer, const Link& link, const Site& site) {
    const bool object = json_kind(new_.datum(link.first)) == NodeKind::kDict;
    if (keeps_brackets(link)) {
      open(link.first, object, site.shift)
          .old.emplace(pen_, moves_, link.origin, layout_in(outer), site.indentation);
      return;
    }
    Frame& frame = open(link.first, object, {});
    frame.new_levels = outer.new_levels + 1;
    frame.layout = layout_like_neighbour(source_, new_, link.first, layout_in(outer));
    frame.layout.lines = frame.layout.lines && frame.new_levels <= kMostIndentedLevels;
    frame.indentation = site.shift.apply(site.indentation);
    if (frame.layout.lines) frame.indentation += frame.layout.unit;
    out_.put(object ? '{' : '[');
  }

  const Source& source_;
  const Tree& old_;
  const Tree& new_;
  Output& out_;
  JsonWriter writer_;
  JsonPen pen_;
  Origins origins_;
  CommentMoves moves_;
  std::deque<Frame> frames_;
};

}  // namespace

void splice_json(Row nodes, const SaveOptions& options, Encoder& encoder) {
  check_json_count(nodes, options);
  Output out(options.encoding, options.source->text());
  JsonSplicer(nodes, options, out, encoder).run();
  out.send(encoder);
}

}  // namespace tp::text
