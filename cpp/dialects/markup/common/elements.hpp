// What the HTML standard says about elements and attributes, by lower-case name.
#pragma once

#include <string_view>

namespace tp::text {

inline constexpr unsigned kVoid = 1U << 0U;          // Has no content and no end tag.
inline constexpr unsigned kRawText = 1U << 1U;       // Holds text, without references.
inline constexpr unsigned kPlainText = 1U << 2U;     // Holds text, with references.
inline constexpr unsigned kPreformatted = 1U << 3U;  // A line end just after its start tag is none.
inline constexpr unsigned kEndsParagraph = 1U << 4U;
inline constexpr unsigned kBlock = 1U << 5U;       // The end tag of an inline does not end it.
inline constexpr unsigned kScope = 1U << 6U;       // Only table tags in it end what is around it.
inline constexpr unsigned kFormatting = 1U << 7U;  // Lasts until its own end tag.
inline constexpr unsigned kMetadata = 1U << 8U;    // May be in the head.
inline constexpr unsigned kHeading = 1U << 9U;
inline constexpr unsigned kTablePart = 1U << 10U;
inline constexpr unsigned kElementsOnly = 1U << 11U;   // White space in it is only layout.
inline constexpr unsigned kLeavesForeign = 1U << 12U;  // Is HTML even inside SVG or MathML.
inline constexpr unsigned kOptionalEnd = 1U << 13U;    // May end where its next sibling starts.
inline constexpr unsigned kNoReopening = 1U << 14U;  // Interrupted formatting waits until after it.
inline constexpr unsigned kMarker = 1U << 15U;       // Formatting neither enters nor leaves it.
inline constexpr unsigned kMarksHtml = 1U << 16U;    // An annotation-xml that says it holds HTML.

class HtmlKind {
 public:
  explicit HtmlKind(unsigned traits = 0) : traits_(traits) {}
  [[nodiscard]] bool any(unsigned traits) const { return (traits_ & traits) != 0; }
  [[nodiscard]] HtmlKind without(unsigned traits) const { return HtmlKind(traits_ & ~traits); }

 private:
  unsigned traits_;
};

HtmlKind html_kind(std::string_view name);

// The language that an element's content is in. Inside SVG and MathML, no element holds raw text.
enum class Language : unsigned char {
  kHtml,
  kSvg,
  kMath,
  kAnnotation,  // MathML in which svg starts SVG.
};

struct Placed {
  HtmlKind kind;
  Language language;
  Language content;
};

// What the element `name` is in content of the language `context`.
Placed place_element(std::string_view name, Language context);

// Whether library(sgml) gives the attribute its own name as a value when it is written alone.
bool is_boolean_attribute(std::string_view name);

// The mixed-case spelling of an SVG element or attribute; else `name`.
std::string_view svg_spelling(std::string_view name);

}  // namespace tp::text
