#include "dialects/markup/splice/splice.hpp"

#include <memory>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "dialects/markup/common/markup.hpp"
#include "dialects/markup/common/write.hpp"
#include "dialects/markup/html/sniff.hpp"
#include "dialects/markup/splice/kinship.hpp"
#include "dialects/markup/splice/splicer.hpp"
#include "document/read.hpp"
#include "text/chars.hpp"
#include "text/encoding/charset.hpp"
#include "text/encoding/encoding.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

// After this many readings, the whole document is spelled strictly.
constexpr int kMostLocalRepairs = 16;

// The label that gives a page its encoding.
std::optional<std::string> charset_label(std::string_view page) {
  std::optional<std::string> found;
  find_meta_charsets(page, [&](std::string_view label, std::size_t /*place*/) {
    if (find_web_encoding(label)) found = label;
    return found.has_value();
  });
  page = trim(page.substr(0, page.find('>')));
  if (!found && starts_with(page, "<?")) found = declaration_charset(page.substr(2));
  return found;
}

// The elements of `wanted` in which `got` first goes astray.
std::vector<Node> find_faults(const Tree& got, const Tree& wanted) {
  std::vector<Node> faults;
  std::vector<std::pair<Node, Node>> pending{{kRoot, kRoot}};
  host::Pacer pacer;
  while (!pending.empty()) {
    const auto [got_parent, parent] = pending.back();
    pending.pop_back();
    Row x = Row::below(got, got_parent);
    Row y = Row::below(wanted, parent);
    // A child that is at fault can put all its later siblings out of step.
    bool explained = false;
    for (; !x.empty() && !y.empty(); x = x.tail(), y = y.tail()) {
      pacer.step();
      if (same_content(x.head(), y.head())) continue;
      const NodeKind kind = kind_of(wanted.datum(y.first));
      if (kind_of(got.datum(x.first)) != kind) break;
      if (datum_digest(got, x.first) == datum_digest(wanted, y.first)) {
        pending.emplace_back(x.first, y.first);
      } else if (kind != NodeKind::kElement) {
        if (!explained) faults.push_back(parent);
      } else if (same_content(Row::below(got, x.first), Row::below(wanted, y.first))) {
        faults.push_back(y.first);
      } else {
        break;
      }
      explained = true;
    }
    if (!explained) faults.push_back(parent);
  }
  return faults;
}

class Repairer {
 public:
  Repairer(Row nodes, const SaveOptions& options)
      : nodes_(nodes),
        options_(options),
        source_(*options.source),
        origins_(Row::below(*source_.tree, kRoot), nodes, MarkupKinship(), options.lineage),
        out_(options.encoding, source_.text()) {
    if (markup_of(source_.dialect).html && !starts_with(source_.encoding, "utf-")) {
      // A page that says ISO-8859-1 is read as a superset of that. New text keeps to what it says.
      const auto label = charset_label(source_.text());
      if (label && find_web_encoding(*label) == source_.encoding) {
        out_.prefer(find_encoding(*label).value_or(source_.encoding));
      }
    }
  }

  void run(Encoder& encoder) {
    const bool sure = attempt();
    for (int round = 1; !sure && !caution_.afresh; ++round) {
      const std::unique_ptr<Source> got = read_again(out_, nullptr);
      if (got && same_content(Row::below(*got->tree, kRoot), nodes_)) break;
      if (!wanted_ && !find_wanted()) {
        caution_.afresh = true;
      } else if (got && same_content(Row::of(*got->tree, kRoot), Row::of(*wanted_->tree, kRoot))) {
        break;
      } else if (got && round < kMostLocalRepairs) {
        std::set<Node> faults;
        for (const Node fault : find_faults(*got->tree, *wanted_->tree)) {
          faults.insert(in_new_tree_[fault.value]);
        }
        for (const Node fault : faults) widen(fault);
      } else {
        caution_.strict.emplace(kNoNode, Caution::Reach::kElement);
        widen(kNoNode);
      }
      attempt();
    }
    if (needs_new_mark()) encoder.write(kByteOrderMark);
    out_.send(encoder);
  }

 private:
  bool attempt() {
    out_.restart();
    const bool sure = splice_once(nodes_, options_, origins_, caution_, out_);
    if (!markup_of(source_.dialect).html || caution_.ascii || keeps_encoding()) return sure;
    caution_.ascii = true;
    out_.restart_in_ascii();
    return splice_once(nodes_, options_, origins_, caution_, out_);
  }

  // UTF-16 or UTF-32 without a mark is known by the zero bytes of its first characters.
  [[nodiscard]] bool needs_new_mark() const {
    if (options_.target == Target::kCharacters || source_.has_bom() ||
        !needs_mark(source_.encoding)) {
      return false;
    }
    std::string bytes;
    Encoder encoder(source_.encoding, [&](std::string_view piece) { bytes += piece; });
    const std::string text = out_.text();
    std::size_t end = 0;
    for (int count = 0; count < 2 && end < text.size(); ++count) next_code(text, end);
    encoder.write(std::string_view(text).substr(0, end));
    encoder.finish();
    return evident_encoding(bytes) != source_.encoding && !source_.options.encoding;
  }

  // An edit may take away what a page's encoding was known by.
  [[nodiscard]] bool keeps_encoding() const {
    if (source_.has_bom() || source_.options.encoding || evident_encoding(source_.bytes())) {
      return true;
    }
    const auto label = charset_label(out_.text());
    // Bad bytes that were recovered from would make it pass for Windows-1252.
    if (!label && source_.encoding == "utf-8")
      return find_invalid_utf8(source_.bytes()) == kNowhere;
    if (!label) return is_guessed_right(out_, source_.encoding);
    const std::string named = find_web_encoding(*label).value_or("");
    return named == source_.encoding || label == charset_label(source_.text());
  }

  // Null if it cannot be read, and then `cause` says why.
  std::unique_ptr<Source> read_again(const Output& out, std::string* cause) const {
    ReadOptions options = source_.options;
    options.dialect = source_.dialect;
    options.encoding = "utf-8";
    try {
      return read_document(out.text(), options, {cause != nullptr});
    } catch (const ReadError& error) {
      if (cause != nullptr) *cause = error.what();
      return nullptr;
    }
  }

  // Reads what a save without a source would write. An HTML page with nothing in it gives false.
  bool find_wanted() {
    Output out("utf-8", source_.text());
    splice_once(nodes_, options_, origins_, {{}, true}, out);
    std::string cause;
    wanted_ = read_again(out, &cause);
    if (!wanted_ && markup_of(source_.dialect).html) return false;
    if (!wanted_) throw Refusal("xml_document", "document", "it would not load again: " + cause);

    // Each element there that has a tag is one of ours, in the same order.
    const Tree& tree = *wanted_->tree;
    const auto is_element = [](const Tree& in, Node node) {
      return kind_of(in.datum(node)) == NodeKind::kElement;
    };
    in_new_tree_.assign(tree.size(), kNoNode);
    Node ours = nodes_.first;
    for (Node node = kRoot + 1; node.value < tree.size(); ++node) {
      in_new_tree_[node.value] = in_new_tree_[tree.parent(node).value];
      const Span opening = wanted_->spans.opening(node);
      if (!is_element(tree, node) || opening.begin == opening.end) continue;
      while (ours < nodes_.last && !is_element(*nodes_.tree, ours)) ++ours;
      if (ours == nodes_.last) continue;
      in_new_tree_[node.value] = ours;
      ++ours;
    }
    return true;
  }

  // One step on from an element: to all that is in it, then to its parent, and in the end afresh.
  void widen(Node element) {
    host::Pacer pacer;
    for (;;) {
      pacer.step();
      const auto [entry, is_new] = caution_.strict.emplace(element, Caution::Reach::kElement);
      if (is_new) return;
      if (std::exchange(entry->second, Caution::Reach::kSubtree) == Caution::Reach::kElement)
        return;
      if (element == kNoNode) break;
      element = nodes_.tree->parent(element);
      if (element < nodes_.first) element = kNoNode;
    }
    caution_.afresh = true;
  }

  Row nodes_;
  const SaveOptions& options_;
  const Source& source_;
  Origins origins_;
  Caution caution_;
  Output out_;
  std::unique_ptr<Source> wanted_;
  // By node of `wanted_`: the element that it is, or is in.
  std::vector<Node> in_new_tree_;
};

}  // namespace

void splice_markup(Row nodes, const SaveOptions& options, Encoder& encoder) {
  Repairer(nodes, options).run(encoder);
}

}  // namespace tp::text
