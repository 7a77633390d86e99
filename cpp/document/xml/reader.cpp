#include "document/xml/reader.hpp"

#include <optional>
#include <string>
#include <vector>

#include "document/xml/dtd.hpp"
#include "document/xml/input.hpp"

namespace tp::text {
namespace {

class XmlReader {
 public:
  XmlReader(std::string_view document, Handler& handler) : in_(document), handler_(handler) {}

  void read() {
    try {
      const bool standalone = declaration();
      miscellany();
      if (in_.accept("<!DOCTYPE")) {
        in_.expect_space();
        handler_.leaf(Leaf::kDoctype, dtd_.read(standalone));
        miscellany();
      }
      if (!in_.accept("<")) in_.expected("the root element");
      start_tag();
      while (!open_.empty()) content();
      miscellany();
      if (!in_.rest().empty()) in_.fail("XML forbids text and elements after the root element");
      handler_.finish();
    } catch (const Refusal& refusal) {
      in_.fail(refusal.what());
    }
  }

 private:
  struct Open {
    std::string_view name;
    std::size_t entity_depth;
  };

  // Returns whether the document is declared standalone. Blank lines before it are a common slip
  // with one possible meaning, so they pass.
  bool declaration() {
    in_.accept_space();
    if (!in_.at("<?xml") || xml_name_length(in_.rest().substr(2)) != 3) return false;
    in_.expect("<?xml");
    bool spaced = in_.accept_space();
    const auto setting = [&](std::string_view name) -> std::optional<std::string_view> {
      if (!spaced || !in_.accept(name)) return std::nullopt;
      equals();
      const std::string_view value = in_.quoted();
      spaced = in_.accept_space();
      return value;
    };
    const std::string_view version = setting("version").value_or("");
    if (!starts_with(version, "1.") || skip_over(version, 2, "0123456789") < version.size()) {
      in_.fail(R"(the XML declaration must start with version="1.0")");
    }
    setting("encoding");
    const std::string_view standalone = setting("standalone").value_or("no");
    if (standalone != "yes" && standalone != "no") in_.fail("standalone must be yes or no");
    in_.expect("?>");
    return standalone == "yes";
  }

  void equals() {
    in_.accept_space();
    in_.expect("=");
    in_.accept_space();
  }

  void miscellany() {
    in_.accept_space();
    while (comment_or_instruction()) in_.accept_space();
  }

  bool comment_or_instruction() {
    if (in_.accept("<!--")) {
      leaf(Leaf::kComment, in_.comment());
    } else if (in_.accept("<?")) {
      leaf(Leaf::kInstruction, in_.instruction());
    } else {
      return false;
    }
    return true;
  }

  void content() {
    if (in_.rest().empty()) {
      if (open_.back().entity_depth == in_.depth()) in_.expected(awaited_tag());
      in_.leave();
    } else if (in_.accept("&")) {
      const std::string_view outside = dtd_.expand_reference(text_);
      if (!outside.empty()) leaf(Leaf::kEntity, outside);
    } else if (!in_.at("<")) {
      characters();
    } else if (in_.accept("</")) {
      end_tag();
    } else if (in_.accept("<![CDATA[")) {
      text_ += in_.until("]]>");
      handler_.cdata_section();
    } else if (!comment_or_instruction()) {
      in_.take(1);
      start_tag();
    }
  }

  void characters() {
    if (in_.at("]]>")) in_.fail(R"(XML forbids "]]>" in text)");
    const std::string_view rest = in_.rest();
    std::size_t end = 1;
    while (end < rest.size() && rest[end] != '<' && rest[end] != '&' && rest[end] != ']') ++end;
    text_ += in_.take(end);
  }

  void start_tag() {
    flush_text();
    const std::string_view name = in_.name();
    element_.name = {std::string(name), {}};
    element_.attributes.clear();
    while (in_.accept_space() && !in_.at(">") && !in_.at("/")) {
      Attribute& attribute = element_.attributes.emplace_back();
      attribute.name.local = in_.name();
      equals();
      attribute.value = dtd_.attribute_value();
    }
    if (const Attribute* repeated = repeated_attribute(element_)) {
      in_.fail("the attribute " + repeated->name.local + " is given twice");
    }
    const bool empty = in_.accept("/");
    in_.expect(">");
    dtd_.complete(element_);
    handler_.open(element_);
    if (empty) {
      handler_.close();
    } else {
      open_.push_back({name, in_.depth()});
    }
  }

  void end_tag() {
    flush_text();
    const std::string_view name = in_.name();
    if (name != open_.back().name) {
      in_.fail("expected " + awaited_tag() + ", found </" + std::string(name) + '>');
    }
    if (open_.back().entity_depth != in_.depth()) {
      in_.fail("an entity ends an element that it did not start");
    }
    in_.accept_space();
    in_.expect(">");
    open_.pop_back();
    handler_.close();
  }

  [[nodiscard]] std::string awaited_tag() const {
    return "the end tag </" + std::string(open_.back().name) + '>';
  }

  void leaf(Leaf kind, std::string_view text) {
    flush_text();
    handler_.leaf(kind, text);
  }

  void flush_text() {
    if (!text_.empty()) handler_.leaf(Leaf::kText, text_);
    text_.clear();
  }

  XmlInput in_;
  XmlDtd dtd_{in_};
  Handler& handler_;
  std::vector<Open> open_;
  Element element_;
  std::string text_;
};

}  // namespace

void read_xml(std::string_view document, Handler& handler) { XmlReader(document, handler).read(); }

}  // namespace tp::text
