#include "dialects/markup/common/indentation.hpp"

#include <algorithm>

#include "dialects/markup/common/elements.hpp"
#include "text/chars.hpp"

namespace tp::text {
namespace {

// The reader counts these as blocks, but a browser sets them in the line.
bool flows_with_text(std::string_view name) {
  return name == "applet" || name == "button" || name == "marquee" || name == "noscript" ||
         name == "object" || name == "select";
}

}  // namespace

Indentation::Indentation(Row top, std::size_t width, bool html, Output& out)
    : tree_(*top.tree), width_(width), html_(html), out_(out), levels_{{top.first, top.last}} {}

Indentation::Role Indentation::role_of(Node node) {
  const DatumView datum = tree_.datum(node);
  const NodeKind kind = kind_of(datum);
  if (kind == NodeKind::kText) {
    const auto text = text_of(content_of(datum), scratch_);
    return text && is_blank(*text) && tree_.is_leaf(node) ? Role::kBlank : Role::kInline;
  }
  if (kind == NodeKind::kEntity) return Role::kInline;
  if (kind != NodeKind::kElement || !html_) return Role::kNeutral;
  const std::string name = to_lower(text_of(local_of(name_of(datum)), scratch_).value_or(""));
  const HtmlKind traits = html_kind(name);
  if (traits.any(kMetadata) || name == "frame") return Role::kNeutral;
  return traits.any(kBlock) && !flows_with_text(name) ? Role::kBlock : Role::kInline;
}

void Indentation::start_run(Level& level, Node first) {
  host::Pacer pacer;
  bool blank = true;
  level.loose = true;
  Node node = first;
  for (Role role{}; node < level.end && (role = role_of(node)) != Role::kBlock;
       node = tree_.end(node)) {
    pacer.step();
    blank = blank && role == Role::kBlank;
    level.loose = level.loose && role != Role::kInline;
  }
  level.run_end = node;
  // Blank text that is all of an element's content is not layout.
  if (blank && first == level.first && node == level.end) level.loose = false;
}

bool Indentation::before(Node node) {
  Level& level = levels_.back();
  if (level.fixed) return true;
  const Role role = role_of(node);
  if (role != Role::kBlock && node >= level.run_end) start_run(level, node);
  const bool breaks = level.loose && !level.preserved;
  if (role == Role::kBlock) level.loose = true;
  if (breaks && role == Role::kBlank) return false;
  if (breaks) break_line(levels_.size() - 1);
  return true;
}

void Indentation::enter(Node node, const StartTag& tag) {
  const Level& outer = levels_.back();
  Level level{node + 1, tree_.end(node), outer.fixed || !outer.loose, outer.preserved};
  if (html_ && !level.fixed) {
    level.fixed =
        role_of(node) != Role::kBlock || html_kind(tag.text()).any(kPreformatted | kRawText);
  }
  if (const MarkupAttribute* space = tag.find("xml:space")) {
    if (space->value == "preserve") level.preserved = true;
    if (space->value == "default") level.preserved = false;
  }
  levels_.push_back(level);
}

void Indentation::leave() {
  const Level level = levels_.back();
  levels_.pop_back();
  if (!level.fixed && !level.preserved && level.loose && level.first != level.end) {
    break_line(levels_.size() - 1);
  }
}

void Indentation::break_line(std::size_t depth) {
  constexpr std::string_view kSpaces = "                                ";
  if (depth == 0 && (out_.empty() || out_.back() == '\n')) return;
  out_.end_line();
  host::Pacer pacer;
  for (std::size_t left = depth * width_; left > 0; left -= std::min(left, kSpaces.size())) {
    pacer.step();
    out_.put(kSpaces.substr(0, left));
  }
}

}  // namespace tp::text
