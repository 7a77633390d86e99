#include "dialects/markup/splice/splicer.hpp"

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "dialects/markup/common/markup.hpp"
#include "dialects/markup/common/prefixes.hpp"
#include "dialects/markup/common/write.hpp"
#include "dialects/markup/splice/context.hpp"
#include "dialects/markup/splice/doubts.hpp"
#include "dialects/markup/splice/gaps.hpp"
#include "dialects/markup/splice/respell.hpp"
#include "dialects/markup/splice/strays.hpp"
#include "text/chars.hpp"
#include "text/scan.hpp"

namespace tp::text {
namespace {

class Splicer {
 public:
  Splicer(Row nodes, const SaveOptions& options, const Origins& origins, const Caution& caution,
          Output& out)
      : source_(*options.source),
        old_(*source_.tree),
        new_(*nodes.tree),
        origins_(origins),
        caution_(caution),
        out_(out),
        html_(markup_of(options.dialect).html),
        shift_tags_(options.shift_tags),
        writer_(make_writer(out, options, maker_)),
        scope_(maker_, !html_),
        contexts_(source_, maker_),
        doubts_(source_, nodes),
        strays_(source_, origins),
        respeller_(source_, maker_, *writer_, out) {
    Level& top = levels_.emplace_back();
    top.end = nodes.last;
    top.links = &origins.below(kNoNode);
    set_strictness(top, kNoNode, caution.afresh);
    using Keep = Gaps::Keep;
    const Keep if_strict = html_ ? Keep::kNone : options.fragment ? Keep::kDeclaration : Keep::kAll;
    top.gaps = Gaps(source_, kRoot, top.strict ? if_strict : Keep::kAll, false, strays_in({}));
  }

  bool run() {
    copy(source_.spans.opening(kRoot));
    host::Pacer pacer;
    while (!levels_.empty()) {
      pacer.step();
      Level& level = levels_.back();
      if (level.rest.first == level.rest.last && !next_link(level)) {
        close();
      } else if (level.singly || !try_copy(level, level.rest.last)) {
        level.singly = true;
        if (!try_copy(level, new_.end(level.rest.first))) write_node(level);
      }
    }
    writer_->finish();
    return !doubts_.any();
  }

 private:
  enum class Ending : unsigned char { kNone, kCopied, kRenamed, kFresh };

  // The children of an open element, or the nodes at the top.
  struct Level {
    const std::vector<Link>* links = nullptr;
    std::size_t next_link = 0;
    // What is left of the current link, and whether that could not be copied as one.
    Link rest{kRoot, kRoot};
    bool singly = false;
    Node end = kRoot;
    Context context;
    Gaps gaps;
    Neighbour previous = Neighbour::kNone;
    bool strict = false;
    bool strict_below = false;
    Node origin = kNoNode;
    const Word* name = nullptr;
    Ending ending = Ending::kNone;
  };

  [[nodiscard]] std::size_t depth() const { return levels_.size() - 1; }
  [[nodiscard]] Site site() const { return {depth(), levels_.back().origin}; }
  [[nodiscard]] std::string_view raw(Span span) const { return text_in(source_, span); }
  void copy(Span span) { out_.copy(span.begin, span.end); }

  [[nodiscard]] std::optional<TagShift> shift_of(const Link& link) const {
    if (!shift_tags_ || link.origin == kNoNode) return std::nullopt;
    return tag_shift(source_, link.origin, new_, link.first);
  }

  Strays* strays_in(const Context& context) {
    return html_ && context.holder == nullptr ? &strays_ : nullptr;
  }

  [[nodiscard]] Neighbour neighbour(Node node) const {
    const NodeKind kind = kind_of(new_.datum(node));
    if (kind == NodeKind::kText || kind == NodeKind::kEntity) return Neighbour::kText;
    return kind == NodeKind::kElement ? Neighbour::kElement : Neighbour::kOther;
  }

  void set_strictness(Level& level, Node element, bool inherited) const {
    const auto found = caution_.strict.find(element);
    level.strict = inherited || found != caution_.strict.end();
    level.strict_below = inherited || (level.strict && found->second == Caution::Reach::kSubtree);
  }

  static bool next_link(Level& level) {
    if (level.links == nullptr || level.next_link == level.links->size()) return false;
    level.rest = (*level.links)[level.next_link++];
    level.singly = false;
    return true;
  }

  // The old element that has left the place of the one at hand, if any. So a root that is wrapped
  // or unwrapped leaves the blank lines above it to the new root.
  [[nodiscard]] Node vacant_slot(const Level& level) const {
    const Node old = level.gaps.next();
    if (old == kNoNode || kind_of(old_.datum(old)) != NodeKind::kElement ||
        new_.end(level.rest.first) != level.rest.last) {
      return kNoNode;
    }
    if (level.next_link == level.links->size()) return old;
    const Node taken_next = (*level.links)[level.next_link].slot;
    return taken_next != kNoNode && taken_next > old ? old : kNoNode;
  }

  // Takes the siblings up to `last` from the current link, and writes the gap before them.
  Link advance(Level& level, Node last) {
    Link taken = level.rest;
    taken.last = last;
    const Neighbour first = neighbour(taken.first);
    if (depth() == 0 && taken.slot == kNoNode && first == Neighbour::kElement) {
      taken.slot = vacant_slot(level);
    }
    const bool beside_text = level.previous == Neighbour::kText || first == Neighbour::kText;
    if (writer_->ended() || !level.gaps.lead(out_, taken.slot, beside_text) ||
        taken.slot != taken.origin) {
      doubts_.joint(level.previous, first, site());
    }
    if (taken.slot == kNoNode || taken.slot != taken.origin) doubts_.arrival(site(), taken.origin);
    const Count size = last - taken.first;
    level.rest.first = last;
    level.rest.origin = taken.whole ? taken.origin + size : kNoNode;
    level.rest.slot = taken.slot == taken.origin ? level.rest.origin : kNoNode;
    level.previous = first;
    if (taken.slot != kNoNode) level.gaps.pass(taken.slot);
    return taken;
  }

  // Whether text would run together with what is before it, as something else.
  [[nodiscard]] bool joins_badly(std::string_view text) const {
    if (out_.empty()) return starts_with(text, kByteOrderMark);
    return !html_ && out_.back() == ']' && (starts_with(text, ">") || starts_with(text, "]>"));
  }

  // Whether the old siblings from `first` through `last` share no bytes with other nodes.
  [[nodiscard]] bool own_their_bytes(Node first, Node last) const {
    const Span before = gap_before(source_, first);
    const Span after = gap_after(source_, last);
    return before.begin <= before.end && after.begin <= after.end;
  }

  // Copies the siblings up to `last` as one piece, if they read the same here.
  bool try_copy(Level& level, Node last) {
    const Link& link = level.rest;
    if (!link.whole || depth() == 0 || level.strict_below || caution_.ascii) return false;
    const auto strict = caution_.strict.lower_bound(link.first);
    if (strict != caution_.strict.end() && strict->first < last) return false;
    const Node parent = old_.parent(link.origin);
    if (!contexts_.inside(parent).reads_like(level.context)) return false;
    Node last_old = link.origin + (last - link.first - 1);
    while (old_.parent(last_old) != parent) last_old = old_.parent(last_old);
    if (!own_their_bytes(link.origin, last_old)) return false;
    // White space between nodes at the top would be text here.
    if (parent == kRoot && last_old != link.origin) return false;

    const Span span{source_.spans.opening(link.origin).begin, source_.spans.closing(last_old).end};
    const bool is_element = neighbour(link.first) == Neighbour::kElement;
    if (level.strict && !(is_element && last_old == link.origin)) return false;
    if (is_element && shift_of(link)) return false;
    if (level.context.raw_text) {
      // Only the writer can tell whether pieces of raw text make an end tag.
      if (level.previous != Neighbour::kNone || last != level.end || parent != level.origin) {
        return false;
      }
    }
    if (!is_element && (joins_badly(raw(span)) ||
                        (level.context.preformatted && level.previous == Neighbour::kNone))) {
      return false;
    }
    const Link taken = advance(level, last);
    if (taken.slot != taken.origin && last_old != taken.origin) doubts_.arrival(site(), parent);
    writer_->admit_copies();
    copy(span);
    if (taken.slot == taken.origin) level.gaps.pass(last_old);
    level.previous = neighbour(taken.first + (last_old - taken.origin));
    return true;
  }

  void write_node(Level& level) {
    const Node node = level.rest.first;
    const NodeKind kind = kind_of(new_.datum(node));
    if (kind == NodeKind::kElement) return open(advance(level, new_.end(node)));
    const LeafText leaf = read_leaf(new_, node, kind, scratch_);
    const bool at_xml_top = depth() == 0 && !html_ && !source_.options.fragment;
    if (at_xml_top && leaf.kind == Leaf::kText) {
      level.rest = {node + 1, level.rest.last, level.rest.origin + 1, kNoNode, level.rest.whole};
      return writer_->leaf(leaf);
    }
    const bool after_text = level.previous == Neighbour::kText;
    const Link link = advance(level, node + 1);
    const bool beside_text =
        after_text || (link.last < level.end && neighbour(link.last) == Neighbour::kText);
    if (link.origin == kNoNode || !own_their_bytes(link.origin, link.origin) ||
        !keep_leaf(level, link, leaf, beside_text)) {
      if (link.origin != kNoNode && leaf.kind == Leaf::kText) {
        doubts_.changed_text(raw(source_.spans.opening(link.origin)), old_text(link.origin),
                             leaf.text, site());
      }
      doubts_.new_leaf(leaf);
      writer_->leaf(leaf);
    }
  }

  std::string_view old_text(Node leaf) {
    return text_of(content_of(old_.datum(leaf)), old_scratch_).value_or("");
  }

  // Writes a leaf with all or some of its old bytes, if that can be done.
  bool keep_leaf(const Level& level, const Link& link, LeafText leaf, bool beside_text) {
    const Span span = source_.spans.opening(link.origin);
    const std::string_view bytes = raw(span);
    const std::string_view before = old_text(link.origin);
    const Context from = contexts_.inside(old_.parent(link.origin));
    if (caution_.ascii && !all_ascii(bytes)) return false;
    if (leaf.kind != kind_of_leaf(link.origin)) return false;
    if (leaf.kind != Leaf::kText) {
      // In HTML the end of the page can stand for the end of a comment.
      const bool sound = html_ ? leaf.kind == Leaf::kComment && ends_with(bytes, "-->")
                               : leaf.kind != Leaf::kEntity;
      if (before != leaf.text || (level.strict && !sound) ||
          (level.context.in_noscript && !from.in_noscript)) {
        return false;
      }
      writer_->admit(leaf);
      copy(span);
      return true;
    }
    if (caution_.afresh || level.context.raw_text || !from.reads_text_like(level.context) ||
        joins_badly(leaf.text) || joins_badly(bytes)) {
      return false;
    }
    if (level.strict && (source_.options.space != Space::kPreserve ||
                         (html_ ? beside_text || contains(bytes, "<") : contains(bytes, "&")))) {
      return false;
    }
    writer_->admit(leaf);
    if (before == leaf.text) {
      copy(span);
      return true;
    }
    doubts_.changed_text(bytes, before, leaf.text, site());
    if (html_ && beside_text) doubts_.joint(Neighbour::kText, Neighbour::kText, site());
    const bool cdata = contains(bytes, "<![CDATA[") && (!html_ || from.language != Language::kHtml);
    respell_text(source_, {span, before, leaf.text, cdata, strays_in(from) != nullptr}, *writer_,
                 out_);
    return true;
  }

  [[nodiscard]] Leaf kind_of_leaf(Node old_node) const {
    return leaf_of(kind_of(old_.datum(old_node)));
  }

  void open(const Link& link) {
    const Node node = link.first;
    const Context outer = levels_.back().context;
    Level level;
    level.end = link.last;
    set_strictness(level, node, levels_.back().strict_below);
    if (link.whole || link.keeps_children) {
      level.rest = {node + 1, link.last, link.origin + 1, link.origin + 1, true};
    } else if (node + 1 < link.last) {
      level.links = &origins_.below(node);
    }
    if (link.origin != kNoNode && (source_.spans.opening(link.origin).marks & kFromEntity) == 0) {
      level.origin = link.origin;
    }
    start_tag(level, link, outer);
    if (level.origin != kNoNode) {
      const Context was = contexts_.inside(level.origin);
      const bool keep = !level.strict && !caution_.ascii && was.reads_text_like(level.context) &&
                        was.preformatted == level.context.preformatted;
      level.gaps = Gaps(source_, level.origin, keep ? Gaps::Keep::kAll : Gaps::Keep::kNone,
                        was.preformatted, strays_in(was));
    }
    writer_->start_content();
    levels_.push_back(level);
  }

  void start_tag(Level& level, const Link& link, const Context& outer) {
    const Node origin = level.origin;
    const bool empty = new_.is_leaf(link.first);
    bool unchanged =
        link.whole || (origin != kNoNode && same_datum(old_.datum(origin), new_.datum(link.first)));
    const Span opening = origin == kNoNode ? Span{0, 0} : source_.spans.opening(origin);
    const bool has_tag = opening.begin != opening.end && !starts_with(raw(opening), "</");
    const Context was = origin == kNoNode ? outer : contexts_.inside(old_.parent(origin));

    maker_.read(new_.datum(link.first), tag_);
    if (!unchanged || !was.reads_like(outer)) doubts_.changed_tag(tag_, link.origin, site());
    if (html_ && !unchanged && origin != kNoNode) unchanged = follows_original(link, has_tag);
    const bool gains_children = origin != kNoNode && !empty && old_.is_leaf(origin) &&
                                raw(source_.spans.closing(origin)).empty();
    std::optional<TagShift> shift = has_tag ? shift_of(link) : std::nullopt;
    const bool may_copy = origin != kNoNode && unchanged && !shift && was.reads_like(outer) &&
                          !level.strict && !scope_.needs_undeclaring(tag_) &&
                          (!caution_.ascii || all_ascii(raw(opening)));
    if (has_tag && (!may_copy || gains_children)) respeller_.read(origin, tag_, std::move(shift));
    scope_.enter(tag_);
    writer_->enter(tag_);
    if (!unchanged) writer_->relabel(tag_);
    level.context = contexts_.inside(outer, tag_);
    level.name = tag_.name.word;

    const bool filled = gains_children && (!has_tag || respeller_.has_slash());
    if (may_copy && !filled) {
      copy(opening);
      level.ending = Ending::kCopied;
    } else if (!has_tag || caution_.afresh) {
      level.ending = writer_->start_tag(tag_, empty) ? Ending::kFresh : Ending::kNone;
      if (html_ && origin != kNoNode) doubts_.arrival(site(), origin);
    } else {
      respell_tag(level, filled, outer.language, was.language != outer.language);
    }
  }

  // The reader opens `a` again in the second item of <li><a href=u>x</li><li>y, with the attributes
  // of the one tag. So a copy needs no tag of its own if it was changed as that one was.
  bool follows_original(const Link& link, bool has_tag) {
    const DatumView before = old_.datum(link.origin);
    const DatumView after = new_.datum(link.first);
    if (!html_kind(tag_.text()).any(kFormatting) || !same_datum(name_of(before), name_of(after))) {
      return false;
    }
    const auto key = [](Hash hash) { return std::pair(hash.a, hash.b); };
    Hash& original = changed_formatting_[key(datum_hash(before))];
    if (has_tag) original = datum_hash(after);
    return !has_tag && original == datum_hash(after);
  }

  void respell_tag(Level& level, bool filled, Language language, bool in_other_language) {
    const std::string_view closing = raw(source_.spans.closing(level.origin));
    const bool renamed = respeller_.is_renamed(tag_);
    if (!html_) {
      respeller_.write(tag_, {filled, level.strict, caution_.ascii});
      level.ending = filled ? Ending::kFresh : Ending::kCopied;
      if (renamed && !closing.empty()) level.ending = Ending::kRenamed;
      return;
    }
    const bool is_void = place_element(tag_.text(), language).kind.any(kVoid);
    const bool in_full = level.strict || filled || renamed || in_other_language;
    respeller_.write(tag_, {in_full && !is_void, false, caution_.ascii});
    const bool same_end = closing.size() == tag_.text().size() + 3 &&
                          starts_ignoring_case(closing.substr(2), tag_.text());
    level.ending = in_full && !same_end ? Ending::kFresh : Ending::kCopied;
    if (is_void) level.ending = Ending::kNone;
  }

  void close() {
    Level& level = levels_.back();
    if (!writer_->ended() && !level.gaps.trail(out_, level.previous == Neighbour::kText)) {
      doubts_.joint(level.previous, Neighbour::kNone, site());
    }
    if (depth() > 0) {
      end_tag(level);
      writer_->leave();
      scope_.leave();
    }
    levels_.pop_back();
  }

  void end_tag(const Level& level) {
    if (level.ending == Ending::kNone || writer_->ended()) return;
    if (level.ending == Ending::kFresh) return writer_->end_tag();
    Span closing = source_.spans.closing(level.origin);
    if (level.ending == Ending::kRenamed) {
      out_.put("</");
      writer_->name(*level.name, false);
      closing.begin += static_cast<Offset>(skip_to(raw(closing), 0, " \t\r\n>"));
    }
    copy(closing);
  }

  const Source& source_;
  const Tree& old_;
  const Tree& new_;
  const Origins& origins_;
  const Caution& caution_;
  Output& out_;
  bool html_;
  bool shift_tags_;
  TagMaker maker_;
  std::unique_ptr<MarkupWriter> writer_;
  NamespaceScope scope_;
  Contexts contexts_;
  Doubts doubts_;
  Strays strays_;
  TagRespeller respeller_;
  // By the hash of an old datum, that of the datum which the last tag for it got.
  std::map<std::pair<std::uint64_t, std::uint64_t>, Hash> changed_formatting_;
  std::vector<Level> levels_;
  StartTag tag_;
  std::string scratch_;
  std::string old_scratch_;
};

}  // namespace

bool splice_once(Row nodes, const SaveOptions& options, const Origins& origins,
                 const Caution& caution, Output& out) {
  return Splicer(nodes, options, origins, caution, out).run();
}

}  // namespace tp::text
