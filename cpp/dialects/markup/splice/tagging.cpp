#include "dialects/markup/splice/tagging.hpp"

#include <algorithm>
#include <string>

#include "dialects/markup/common/elements.hpp"
#include "dialects/markup/html/markup.hpp"
#include "dialects/markup/splice/gaps.hpp"
#include "document/nodes.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

std::string name_at(const Tree& tree, Node node) {
  std::string scratch;
  if (node == kRoot) return "";
  return std::string(text_of(name_of(tree.datum(node)), scratch).value_or(""));
}

bool has_slash(std::string_view tag) {
  std::vector<RawAttribute> attributes;
  return tag.size() > 2 && tag[tag.size() - 2] == '/' && scan_html_tag(tag, 0, attributes).slash;
}

// In it or beside it.
bool has_stray_tags(const Source& page, Node node) {
  const Tree& tree = *page.tree;
  const Span opening = page.spans.opening(node);
  const auto holds = [&](Span gap) { return gap.begin < gap.end && !is_blank(text_in(page, gap)); };
  if (holds(gap_before(page, node)) || holds(gap_after(page, node))) return true;
  if (tree.is_leaf(node) && holds({opening.end, page.spans.closing(node).begin})) return true;
  return kind_of(tree.datum(node)) == NodeKind::kText && contains(text_in(page, opening), "<") &&
         !html_kind(name_at(tree, tree.parent(node))).any(kRawText);
}

// Formatting that was left open starts again further on, and SVG that was left open decides how
// later tags are read. A stray end tag can take the meaning from an earlier slash, and any "?>"
// can end an instruction that lacks one.
bool reaches_far(const Source& page) {
  const Tree& tree = *page.tree;
  bool slashes = false;
  host::Pacer pacer;
  for (Node node = kRoot + 1; node.value < tree.size(); ++node) {
    pacer.step();
    const NodeKind kind = kind_of(tree.datum(node));
    const std::string_view opening = text_in(page, page.spans.opening(node));
    if (kind == NodeKind::kInstruction && opening.substr(opening.size() - 2) != "?>") return true;
    if (kind != NodeKind::kElement) continue;
    const bool own = has_own_tags(page, node);
    if (own && !has_slash(opening)) continue;
    const std::string name = name_at(tree, node);
    const HtmlKind traits = html_kind(name);
    if (!own && (traits.any(kFormatting) || name == "svg" || name == "math" || name == "form")) {
      return true;
    }
    if (has_slash(opening) && !traits.any(kVoid)) {
      if (!own) return true;
      slashes = true;
    }
  }
  for (Node node = kRoot + 1; slashes && node.value < tree.size(); ++node) {
    pacer.step();
    if (has_stray_tags(page, node)) return true;
  }
  return false;
}

}  // namespace

bool has_own_tags(const Source& page, Node element) {
  const std::string_view opening = text_in(page, page.spans.opening(element));
  const std::string_view closing = text_in(page, page.spans.closing(element));
  if (opening.size() < 3 || opening[1] == '/') return false;
  if (closing.empty()) {
    return page.tree->is_leaf(element) &&
           (has_slash(opening) || html_kind(name_at(*page.tree, element)).any(kVoid));
  }
  const std::string_view name = closing.substr(2, closing.size() - 3);
  if (!starts_ignoring_case(opening.substr(1), name) || has_slash(opening)) return false;
  const char after = opening[std::min(1 + name.size(), opening.size() - 1)];
  return after == '>' || is_html_space(after);
}

bool has_page_role(std::string_view name) {
  return name == "html" || name == "head" || name == "body" || name == "frameset" ||
         name == "plaintext";
}

bool are_fully_tagged(const Source& page, std::vector<Node> roots) {
  const Tree& tree = *page.tree;
  std::sort(roots.begin(), roots.end());
  host::Pacer pacer;
  Node done = kRoot;
  for (const Node root : roots) {
    if (root == kRoot) return false;
    for (Node node = std::max(root, done); node < tree.end(root); ++node) {
      pacer.step();
      if (has_stray_tags(page, node)) return false;
      if (kind_of(tree.datum(node)) != NodeKind::kElement) continue;
      if (!has_own_tags(page, node)) return false;
      if (node != root && has_page_role(name_at(tree, node))) return false;
    }
    done = std::max(done, tree.end(root));
  }
  return !reaches_far(page);
}

}  // namespace tp::text
