#include "document/html/reader.hpp"

#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "document/chars.hpp"
#include "document/html/stack.hpp"
#include "document/html/tokenizer.hpp"
#include "document/line_ends.hpp"

namespace tp::text {
namespace {

using Level = HtmlStack::Level;
using Position = HtmlTokens::iterator;
using Type = HtmlToken::Type;

// These keep the repairs, and so the tree, in proportion to the page.
constexpr std::size_t kMaxReopened = 12;
constexpr std::size_t kMaxCrossed = 32;
constexpr std::size_t kBaseCopyAllowance = 4'000'000;
constexpr std::size_t kCopyAllowancePerByte = 10;
constexpr std::size_t kCostOfCopy = 16;

bool is_blank_text(const HtmlToken& token) {
  return token.type == Type::kLeaf && token.leaf == Leaf::kText && is_blank(token.text);
}

bool is_legacy_doctype(std::string_view doctype) {
  if (contains(doctype, "dtd html 4.01 t")) return !contains(doctype, "loose.dtd");
  return contains(doctype, "dtd html 4.0 t") || contains(doctype, "dtd html 3") ||
         contains(doctype, "-//ietf//");
}

// Moves tokens from the input to the output, where every start tag has its end tag.
class Balancer {
 public:
  explicit Balancer(std::string_view page)
      : page_(page),
        input_(tokenize_html(page, true)),
        allowance_(kBaseCopyAllowance + (kCopyAllowancePerByte * page.size())) {
    for (const HtmlToken& token : input_) {
      if (token.type != Type::kStart) continue;
      const std::string& name = token.element.name.local;
      missing_.erase(name == "frameset" ? "body" : name);
    }
  }

  HtmlTokens run() {
    for (; !input_.empty(); input_.pop_front()) {
      HtmlToken& token = input_.front();
      if (token.type == Type::kStart) start_tag(token);
      if (token.type == Type::kEnd) end_tag(token);
      if (token.type == Type::kLeaf) leaf(token);
    }
    close_through(1);
    return std::move(output_);
  }

 private:
  [[nodiscard]] std::string_view current() const { return stack_.name(stack_.depth()); }

  void leaf(HtmlToken& token) {
    if (token.leaf == Leaf::kDoctype && stack_.depth() == 0) {
      whole_page_ = true;
      quirks_ = is_legacy_doctype(to_lower(token.text));
    }
    const bool in_text_element =
        stack_.depth() > 0 && stack_.tag(stack_.depth())->kind.any(kRawText | kPlainText);
    if (token.leaf == Leaf::kText && !in_text_element && !is_blank(token.text)) {
      imply_sections("", false);
      reopen_formatting();
    }
    output_.push_back(std::move(token));
  }

  void start_tag(HtmlToken& token) {
    const std::string& name = token.element.name.local;
    imply_sections(name, token.kind.any(kMetadata));
    imply_ends(name, token.kind);
    if (!token.kind.any(kBlock | kMetadata)) reopen_formatting();
    const bool empty = token.empty;
    open(std::move(token));
    if (empty) close_through(stack_.depth());
  }

  // A whole page gets the html and head that it has content for but no tags. As in library(sgml),
  // it gets a body only after a head.
  void imply_sections(std::string_view name, bool metadata) {
    if (!metadata && current() == "head") imply_end({"head"}, 0);
    if (name == "html" && stack_.depth() == 0) whole_page_ = true;
    if (!whole_page_) return;
    if (stack_.depth() == 0) imply_start("html");
    if (stack_.depth() != 1 || current() != "html" || name == "head") return;
    if (metadata && !past_head_) {
      imply_start("head");
    } else if (!metadata) {
      if (has_head_) imply_start("body");
      past_head_ = true;
    }
  }

  void imply_start(std::string_view name) {
    if (missing_.erase(name) == 0) return;
    HtmlToken token;
    token.type = Type::kStart;
    token.kind = html_kind(name);
    token.element.name.local = name;
    open(std::move(token));
  }

  void imply_ends(std::string_view name, HtmlKind kind) {
    if (name == "li") imply_end({"li"}, stack_.nearest().container);
    if (name == "dd" || name == "dt") imply_end({"dd", "dt"}, stack_.nearest().container);
    if (kind.any(kEndsParagraph) && !(quirks_ && name == "table")) {
      imply_end({"p"}, std::max(stack_.nearest().scope, stack_.find("button")));
    }
    if (kind.any(kHeading) && stack_.nearest().heading == stack_.depth()) imply_end({current()}, 0);
    if (kind.any(kTablePart) && name != "table") imply_table_ends(name);
    if (name == "option" || name == "optgroup") imply_end({"option"}, stack_.nearest().block);
    if (name == "optgroup") imply_end({"optgroup"}, stack_.nearest().block);
    if (name == "rb" || name == "rp" || name == "rt") {
      imply_end({"rb", "rp", "rt"}, std::max(stack_.nearest().block, stack_.find("ruby")));
    }
    if (name == "button") imply_end({"button"}, stack_.nearest().scope);
    if (kind.any(kFormatting) && (name == "a" || name == "nobr") &&
        stack_.find(name) > stack_.nearest().nested) {
      end_formatting(name);
    } else if (name == "a") {
      forget(name);
    }
  }

  void imply_table_ends(std::string_view name) {
    const Level table = std::max(stack_.find("table"), stack_.find("template"));
    imply_end({"td", "th", "caption"}, table);
    if (name != "col") imply_end({"colgroup"}, table);
    if (name == "td" || name == "th") return;
    imply_end({"tr"}, table);
    if (name != "tr") imply_end({"tbody", "tfoot", "thead"}, table);
  }

  // Ends the innermost of `names`, unless it is outside `limit`, or it or an element in it has
  // an end tag in the right place.
  void imply_end(std::initializer_list<std::string_view> names, Level limit) {
    Level level = 0;
    for (const std::string_view name : names) level = std::max(level, stack_.find(name));
    if (level >= limit && level > stack_.nearest().nested) close_through(level);
  }

  void end_tag(const HtmlToken& token) {
    const std::string& name = token.element.name.local;
    Level level = stack_.find(name);
    if (level != 0 && level == stack_.depth() && stack_.tag(level)->nested) {
      close_through(level);
      return;
    }
    if (token.kind.any(kFormatting)) {
      end_formatting(name);
      return;
    }
    Level limit = token.kind.any(kBlock) ? stack_.nearest().scope : stack_.nearest().block;
    if (token.kind.any(kHeading)) level = stack_.nearest().heading;
    if (token.kind.any(kTablePart)) limit = std::max(stack_.find("table"), stack_.find("template"));
    if (name == "li") limit = std::max({limit, stack_.find("ul"), stack_.find("ol")});
    if (name == "template" || name == "body" || name == "html") limit = 0;
    if (level != 0 && level >= limit) close_through(level);
  }

  // "<b>1<p>2</b>3" is "<b>1</b><p><b>2</b>3".
  void end_formatting(std::string_view name) {
    if (forget(name)) return;
    const Level level = stack_.find(name);
    if (level <= stack_.nearest().scope || stack_.depth() - level > kMaxCrossed) return;
    const Level inner = stack_.nearest().block > level ? lift_blocks(level) : level;
    close_through(inner);
  }

  // Takes the open blocks out of the formatting element at `level`, and gives each a copy of it
  // around its content. Returns the level of the last copy.
  Level lift_blocks(Level level) {
    std::vector<Position> inside;
    for (; stack_.depth() > level; stack_.pop()) inside.push_back(stack_.tag(stack_.depth()));
    for (; !inside.empty(); inside.pop_back()) {
      const Position tag = inside.back();
      if (tag->kind.any(kBlock)) {
        std::vector<Position> ended;
        while (stack_.depth() >= level) ended.push_back(close_before(tag));
        for (auto it = std::next(ended.rbegin()); it != ended.rend(); ++it) {
          if ((*it)->kind.any(kFormatting)) open_copy(*it, tag);
        }
        stack_.push(tag);
        open_copy(ended.back(), std::next(tag));
        level = stack_.depth();
      } else {
        stack_.push(tag);
      }
    }
    return level;
  }

  void open(HtmlToken token) {
    if (token.kind.any(kScope)) interrupted_.emplace_back();
    if (token.element.name.local == "head") has_head_ = true;
    if (token.element.name.local == "body") past_head_ = true;
    stack_.push(output_.insert(output_.end(), std::move(token)));
  }

  void open_copy(Position tag, Position before) {
    std::size_t cost = kCostOfCopy;
    for (const Attribute& attribute : tag->element.attributes) {
      cost += kCostOfCopy + attribute.name.local.size() + attribute.value.size();
    }
    if (cost > allowance_) {
      throw ReadError("this element is left open across too many others",
                      page_.substr(0, tag->offset));
    }
    allowance_ -= cost;
    const auto copy = output_.insert(before, *tag);
    copy->nested = false;
    stack_.push(copy);
  }

  Position close_before(Position before) {
    const auto tag = stack_.tag(stack_.depth());
    output_.emplace(before)->type = Type::kEnd;
    stack_.pop();
    return tag;
  }

  void close_through(Level level) {
    while (stack_.depth() >= level) {
      const bool in_passing = stack_.depth() > level;
      const auto tag = close_before(output_.end());
      if (tag->kind.any(kScope)) interrupted_.pop_back();
      if (in_passing && tag->kind.any(kFormatting) && interrupted_.back().size() < kMaxReopened) {
        interrupted_.back().push_back(tag);
      }
    }
  }

  void reopen_formatting() {
    for (auto& tags = interrupted_.back(); !tags.empty(); tags.pop_back()) {
      open_copy(tags.back(), output_.end());
    }
  }

  // Returns whether an interrupted element had this name.
  bool forget(std::string_view name) {
    std::vector<Position>& tags = interrupted_.back();
    const auto found = std::find_if(tags.begin(), tags.end(),
                                    [&](Position tag) { return tag->element.name.local == name; });
    if (found == tags.end()) return false;
    tags.erase(found);
    return true;
  }

  std::string_view page_;
  HtmlTokens input_;
  HtmlTokens output_;
  HtmlStack stack_;
  // For the page and each open scope: the formatting elements that ended without their end tags,
  // innermost first. They start again at the next inline content.
  std::vector<std::vector<Position>> interrupted_{1};
  std::set<std::string_view> missing_{"html", "head", "body"};
  std::size_t allowance_;
  bool whole_page_ = false;
  bool quirks_ = false;  // A paragraph may hold a table.
  bool has_head_ = false;
  bool past_head_ = false;
};

void join_texts(HtmlTokens& tokens) {
  const auto is_text = [&](Position at) {
    return at != tokens.end() && at->type == Type::kLeaf && at->leaf == Leaf::kText;
  };
  for (auto at = tokens.begin(); at != tokens.end(); ++at) {
    for (; is_text(at) && is_text(std::next(at)); tokens.erase(std::next(at))) {
      at->text += std::next(at)->text;
    }
  }
}

// White space at the top is dropped after a doctype or an html element, and at both ends.
// Elsewhere it may separate the words of a fragment.
void emit(HtmlTokens& tokens, Events& handler) {
  std::size_t depth = 0;
  bool whole_page = false;
  for (HtmlToken& token : tokens) {
    if (token.type == Type::kStart) {
      if (depth == 0) whole_page = token.element.name.local == "html";
      token.element.mixed = !token.kind.any(kElementsOnly);
      Tag tag = tag_of(token.element);
      handler.open(tag, {0, 0});
      ++depth;
    } else if (token.type == Type::kEnd) {
      handler.close({0, 0});
      --depth;
    } else {
      if (depth == 0 && token.leaf == Leaf::kDoctype) whole_page = true;
      if (depth == 0 && token.leaf == Leaf::kText && !is_blank(token.text)) whole_page = false;
      const bool droppable = whole_page || &token == &tokens.front() || &token == &tokens.back();
      if (depth > 0 || !droppable || !is_blank_text(token))
        handler.leaf(token.leaf, token.text, {0, 0});
    }
  }
  handler.finish();
}

}  // namespace

void read_html(std::string_view written, const ReadOptions& /*options*/, Events& events) {
  std::string normal;
  const std::string_view page = normalise_line_ends(written, normal);
  if (const std::size_t at = page.find('\0'); at != kNowhere) {
    throw ReadError("a NUL character; this is not text, or its encoding is wrong",
                    page.substr(0, at));
  }
  HtmlTokens tokens = Balancer(page).run();
  join_texts(tokens);
  emit(tokens, events);
}

}  // namespace tp::text
