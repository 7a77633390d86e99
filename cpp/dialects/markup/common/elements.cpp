#include "dialects/markup/common/elements.hpp"

#include <functional>
#include <map>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "text/chars.hpp"

namespace tp::text {
namespace {

std::unordered_map<std::string_view, unsigned> make_traits() {
  std::unordered_map<std::string_view, unsigned> traits;
  const auto add = [&](unsigned trait, std::string_view names) {
    for_each_word(names, [&](std::string_view name) { traits[name] |= trait; });
  };
  add(kVoid,
      "area base basefont bgsound br col embed frame hr img input keygen link meta param source "
      "track wbr");
  add(kRawText, "iframe noembed noframes plaintext script style xmp");
  add(kPlainText, "textarea title");
  add(kPreformatted, "listing pre textarea");
  add(kEndsParagraph | kBlock,
      "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption "
      "figure footer form header hgroup hr li listing main menu nav ol p plaintext pre search "
      "section summary table ul xmp");
  add(kEndsParagraph | kBlock | kHeading, "h1 h2 h3 h4 h5 h6");
  add(kBlock, "body button frameset head html noscript select");
  add(kBlock | kScope, "applet caption html marquee object select table td template th");
  add(kBlock | kTablePart, "caption col colgroup table tbody td tfoot th thead tr");
  add(kFormatting, "a b big code em font i nobr s small strike strong tt u");
  add(kMetadata, "base basefont bgsound link meta noframes noscript script style template title");
  add(kElementsOnly,
      "dl frameset head hgroup html ol optgroup select table tbody tfoot thead tr ul");
  add(kLeavesForeign,
      "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img "
      "li listing menu meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul "
      "var");
  add(kOptionalEnd, "dd dt li optgroup option p rb rp rt rtc");
  add(kMarker, "applet caption marquee object td template th");
  add(kNoReopening,
      "body frame frameset head html iframe noembed param rb rp rt rtc source textarea track");
  for (auto& [name, bits] : traits) {
    const bool opens_line = (bits & (kEndsParagraph | kTablePart | kMetadata)) != 0;
    if (opens_line && name != "xmp" && name != "noscript") bits |= kNoReopening;
  }
  return traits;
}

std::map<std::string, std::string_view, std::less<>> make_svg_spellings() {
  std::map<std::string, std::string_view, std::less<>> spellings;
  for_each_word(
      "altGlyph altGlyphDef altGlyphItem animateColor animateMotion animateTransform clipPath "
      "feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting "
      "feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR "
      "feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight "
      "feSpecularLighting feSpotLight feTile feTurbulence foreignObject glyphRef linearGradient "
      "radialGradient textPath attributeName attributeType baseFrequency baseProfile calcMode "
      "clipPathUnits diffuseConstant edgeMode filterUnits gradientTransform gradientUnits "
      "kernelMatrix kernelUnitLength keyPoints keySplines keyTimes lengthAdjust limitingConeAngle "
      "markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength "
      "patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ "
      "preserveAlpha preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur "
      "requiredExtensions requiredFeatures specularConstant specularExponent spreadMethod "
      "startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX "
      "targetY textLength viewBox viewTarget xChannelSelector yChannelSelector zoomAndPan",
      [&](std::string_view name) { spellings.emplace(to_lower(name), name); });
  return spellings;
}

}  // namespace

HtmlKind html_kind(std::string_view name) {
  static const auto traits = make_traits();
  const auto found = traits.find(name);
  return HtmlKind(found == traits.end() ? 0 : found->second);
}

Placed place_element(std::string_view name, Language context) {
  const HtmlKind kind = html_kind(name);
  if (context == Language::kHtml) {
    if (name == "svg") return {kind, Language::kSvg, Language::kSvg};
    if (name == "math") return {kind, Language::kMath, Language::kMath};
    return {kind, context, context};
  }
  if (kind.any(kLeavesForeign)) return {kind, Language::kHtml, Language::kHtml};
  if (context == Language::kAnnotation) context = name == "svg" ? Language::kSvg : Language::kMath;
  if (context == Language::kMath && name == "annotation-xml") {
    return {HtmlKind(), context, Language::kAnnotation};
  }
  const bool holds_html =
      context == Language::kSvg
          ? name == "foreignobject" || name == "desc" || name == "title"
          : name == "mi" || name == "mo" || name == "mn" || name == "ms" || name == "mtext";
  return {HtmlKind(), context, holds_html ? Language::kHtml : context};
}

bool is_boolean_attribute(std::string_view name) {
  static const auto names = [] {
    std::unordered_set<std::string_view> all;
    for_each_word(
        "async autofocus autoplay checked compact controls declare default defer disabled "
        "formnovalidate hidden ismap itemscope loop multiple muted nohref noshade novalidate "
        "nowrap open readonly required reversed scoped selected typemustmatch",
        [&](std::string_view word) { all.insert(word); });
    return all;
  }();
  return names.count(name) != 0;
}

std::string_view svg_spelling(std::string_view name) {
  static const auto spellings = make_svg_spellings();
  const auto found = spellings.find(name);
  return found == spellings.end() ? name : found->second;
}

}  // namespace tp::text
