#include "dialects/markup/common/write.hpp"

#include <set>
#include <vector>

#include "dialects/markup/common/indentation.hpp"
#include "dialects/markup/common/markup.hpp"
#include "dialects/markup/common/prefixes.hpp"
#include "text/chars.hpp"
#include "text/encoding/encoding.hpp"
#include "text/scan.hpp"
#include "tree/sifted.hpp"

namespace tp::text {
namespace {

// Small enough to stay in the processor's cache.
constexpr std::size_t kBytesPerSend = std::size_t{1} << 17U;

constexpr Count kManyNodes = 1000;

// By a declaration, or by a name of the form URI:Local.
bool may_bind_prefix(DatumView datum) {
  if (kind_of(datum) != NodeKind::kElement) return false;
  std::string scratch;
  bool found = is_qualified(name_of(datum));
  for (Attributes each(datum); !found && each.next();) {
    found = starts_with(text_of(each.name(), scratch).value_or("xmlns"), "xmlns");
  }
  return found;
}

// The declarations around an excerpt, and which of them each of its elements needs.
class Surroundings {
 public:
  Surroundings(const Tree& tree, Node inside, TagMaker& maker)
      : tree_(tree), maker_(maker), scope_(maker, true) {
    std::vector<Node> ancestors;
    const Sieve sieve{hash_text("namespaced"), may_bind_prefix, {}};
    for (Node node = inside; (node = nearest_passing(tree, tree.parent(node), sieve)) != kNoNode;) {
      ancestors.push_back(node);
    }
    depth_ = ancestors.size();
    for (; !ancestors.empty(); ancestors.pop_back()) {
      enter(ancestors.back());
      declares_ = declares_ || tag_.namespaced;
    }
  }

  // `tag` is that of `element`, which is at the top of the excerpt.
  void add_declarations(Node element, StartTag& tag) {
    if (!declares_) return;
    needed_.clear();
    std::vector<Node> ends;
    for (Node node = element; node < tree_.end(element); ++node) {
      for (; !ends.empty() && ends.back() == node; ends.pop_back()) scope_.leave();
      if (!is_element(node)) continue;
      enter(node);
      ends.push_back(tree_.end(node));
      use(prefix_in(tag_.text()), tag);
      for (const MarkupAttribute& attribute : tag_.attributes) {
        const std::string_view prefix = prefix_in(attribute.name.word->text);
        if (!prefix.empty()) use(prefix, tag);
      }
    }
    for (; !ends.empty(); ends.pop_back()) scope_.leave();
  }

 private:
  [[nodiscard]] bool is_element(Node node) const {
    return kind_of(tree_.datum(node)) == NodeKind::kElement;
  }

  void enter(Node element) {
    pacer_.step();
    maker_.read(tree_.datum(element), tag_);
    scope_.enter(tag_);
  }

  void use(std::string_view prefix, StartTag& top) {
    const NamespaceScope::Binding* binding = scope_.find(maker_.word(prefix));
    if (binding == nullptr || binding->depth > depth_ || binding->uri->text.empty()) return;
    if (!needed_.insert(binding->prefix).second) return;
    top.attributes.push_back(scope_.declaration(binding->prefix, binding->uri));
    top.namespaced = true;
  }

  const Tree& tree_;
  TagMaker& maker_;
  NamespaceScope scope_;
  StartTag tag_;
  std::size_t depth_ = 0;
  bool declares_ = false;
  std::set<const Word*> needed_;
  host::Pacer pacer_;
};

// The bytes of start tags that were written lately. The elements of a loaded document share a datum
// for each spelling of a tag, and most tags are repeats.
class LateTags {
 public:
  struct Entry {
    DatumView datum{nullptr, Cell::integer(0)};
    std::size_t generation = 0;
    bool empty = false;
    // A tag gets its bytes when it comes for the second time.
    bool known = false;
    std::string start;
    // Null if it needs no end tag.
    const Word* name = nullptr;
  };

  // Sets `seen` to whether the entry was for this tag already.
  Entry& entry_for(DatumView datum, std::size_t generation, bool empty, bool& seen) {
    Entry& entry = entries_[scatter(datum.cell.bits()) & (entries_.size() - 1)];
    seen = entry.datum.cell == datum.cell && entry.datum.store == datum.store &&
           entry.generation == generation && entry.empty == empty;
    if (!seen) {
      entry.datum = datum;
      entry.generation = generation;
      entry.empty = empty;
      entry.known = false;
    }
    return entry;
  }

 private:
  std::vector<Entry> entries_{1024};
};

class TreeWriter {
 public:
  TreeWriter(Row nodes, const SaveOptions& options, Output& out)
      : nodes_(nodes),
        out_(out),
        writer_(make_writer(out, options, maker_)),
        scope_(maker_, !markup_of(options.dialect).html) {
    const bool html = markup_of(options.dialect).html;
    if (options.indent) indentation_.emplace(nodes, *options.indent, html, out);
    if (!html && !options.indent && !options.fragment && nodes.nodes() >= kManyNodes)
      late_tags_.emplace();
    if (options.excerpt && !html && !nodes.empty()) {
      surroundings_.emplace(*nodes.tree, nodes.first, maker_);
    }
  }

  // With an encoder, the output is sent to it as it grows. Returns whether it names its charset.
  bool write(Encoder* encoder) {
    const Tree& tree = *nodes_.tree;
    host::Pacer pacer;
    std::string scratch;
    for (Node node = nodes_.first; node < nodes_.last; ++node) {
      pacer.step();
      const DatumView datum = tree.datum(node);
      const NodeKind kind = kind_of(datum);
      const bool wanted = !indentation_ || indentation_->before(node);
      if (kind == NodeKind::kElement) {
        open(node, datum);
      } else if (kind == NodeKind::kText && wanted && content_of(datum).is_text() &&
                 tree.is_leaf(node)) {
        writer_->leaf({Leaf::kText, content_of(datum).record().bytes()});
      } else if (wanted) {
        writer_->leaf(read_leaf(tree, node, kind, scratch));
      }
      while (!open_.empty() && open_.back().end == node + 1) close();
      if (encoder != nullptr && out_.waiting() >= kBytesPerSend) out_.send(*encoder);
    }
    writer_->finish();
    return writer_->labelled();
  }

 private:
  struct Open {
    Node end;
    // The writer does not know of an element whose tag was repeated.
    bool repeated;
    // Null if it needs no end tag.
    const Word* name;
  };

  void open(Node node, DatumView datum) {
    const Node end = nodes_.tree->end(node);
    if (!late_tags_ || open_.empty()) return write_start_tag(node, datum, end);
    bool seen = false;
    const std::size_t generation = scope_.generation();
    LateTags::Entry& entry = late_tags_->entry_for(datum, generation, end == node + 1, seen);
    if (entry.known) {
      out_.put(entry.start);
      open_.push_back({end, true, entry.name});
      return;
    }
    const std::size_t mark = out_.waiting();
    write_start_tag(node, datum, end);
    if (!seen || scope_.generation() != generation) return;
    entry.known = true;
    entry.start = out_.since(mark);
    entry.name = open_.back().name;
  }

  void write_start_tag(Node node, DatumView datum, Node end) {
    maker_.read(datum, tag_);
    if (surroundings_ && open_.empty()) surroundings_->add_declarations(node, tag_);
    scope_.enter(tag_);
    writer_->enter(tag_);
    writer_->relabel(tag_);
    const bool needs_end_tag = writer_->start_tag(tag_, end == node + 1);
    open_.push_back({end, false, needs_end_tag ? tag_.name.word : nullptr});
    if (indentation_) indentation_->enter(node, tag_);
  }

  void close() {
    const Open element = open_.back();
    open_.pop_back();
    if (!element.repeated) {
      if (indentation_ && !writer_->ended()) indentation_->leave();
      if (element.name != nullptr) writer_->end_tag();
      writer_->leave();
      scope_.leave();
    } else if (element.name != nullptr) {
      out_.put("</");
      out_.put(element.name->text);
      out_.put('>');
    }
  }

  Row nodes_;
  Output& out_;
  TagMaker maker_;
  std::unique_ptr<MarkupWriter> writer_;
  NamespaceScope scope_;
  std::optional<Indentation> indentation_;
  std::optional<Surroundings> surroundings_;
  std::optional<LateTags> late_tags_;
  StartTag tag_;
  std::vector<Open> open_;
};

void write_xml(Row nodes, const SaveOptions& options, Encoder& encoder) {
  Output out(options.encoding);
  if (options.header) {
    out.put(R"(<?xml version="1.0" encoding=")" + declared_name(options.encoding) + "\"?>");
    if (!options.fragment) out.end_line();
  }
  TreeWriter(nodes, options, out).write(&encoder);
  out.send(encoder);
}

// A page that names no charset must still be read right. In UTF-8 a file gets a byte-order mark,
// so that browsers need not guess. In an encoding that would not be guessed, it keeps to ASCII.
void write_html(Row nodes, const SaveOptions& options, Encoder& encoder) {
  Output out(options.encoding);
  const auto as_read = find_web_encoding(declared_name(options.encoding));
  if (as_read && !out.takes_all()) out.prefer(*as_read);
  const bool labelled = TreeWriter(nodes, options, out).write(nullptr);
  if (!labelled && !options.fragment && !needs_mark(options.encoding)) {
    if (options.encoding == "utf-8") {
      const bool marked = options.target == Target::kFile && !all_ascii(out.text());
      if (marked) encoder.write(kByteOrderMark);
    } else if (!is_guessed_right(out, as_read.value_or(options.encoding))) {
      out.restart_in_ascii();
      TreeWriter(nodes, options, out).write(nullptr);
    }
  }
  out.send(encoder);
}

}  // namespace

std::unique_ptr<MarkupWriter> make_writer(Output& out, const SaveOptions& options,
                                          TagMaker& maker) {
  const WriterOptions own{options.encoding, options.fragment, options.excerpt,
                          options.source != nullptr};
  return markup_of(options.dialect).make_writer(out, own, maker);
}

bool is_guessed_right(const Output& out, const std::string& encoding) {
  if (encoding == "utf-8") return true;
  const std::string text = out.text();
  if (all_ascii(text)) return true;
  if (encoding != "windows-1252") return false;
  std::string bytes;
  Encoder encoder(encoding, [&](std::string_view piece) { bytes += piece; });
  if (encoder.repertoire().find_missing(text) != kNowhere) return true;
  encoder.write(text);
  encoder.finish();
  return find_invalid_utf8(bytes) != kNowhere;
}

void write_markup(Row nodes, const SaveOptions& options, Encoder& encoder) {
  if (options.target != Target::kCharacters && needs_mark(options.encoding)) {
    encoder.write(kByteOrderMark);
  }
  (markup_of(options.dialect).html ? write_html : write_xml)(nodes, options, encoder);
}

}  // namespace tp::text
