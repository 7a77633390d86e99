#include "document/html/elements.hpp"

#include <functional>
#include <map>
#include <string>
#include <unordered_map>

#include "document/chars.hpp"

namespace tp::text {
namespace {

bool is_one_of(std::string_view name, std::string_view words) {
  bool found = false;
  for_each_word(words, [&](std::string_view word) { found = found || word == name; });
  return found;
}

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
  add(kBlock | kScope, "applet caption html marquee object table td template th");
  add(kBlock | kTablePart, "caption col colgroup table tbody td tfoot th thead tr");
  add(kFormatting, "a b big code em font i nobr s small strike strong tt u");
  add(kMetadata, "base basefont bgsound link meta noframes noscript script style template title");
  add(kElementsOnly,
      "dl frameset head hgroup html ol optgroup select table tbody tfoot thead tr ul");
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
  if (is_one_of(name,
                context == Language::kSvg ? "foreignobject desc title" : "mi mo mn ms mtext")) {
    return {HtmlKind(), context, Language::kHtml};
  }
  // SVG and MathML have no blocks, so one that appears in them is HTML.
  if (kind.any(kVoid | kBlock) && !kind.any(kRawText)) {
    return {kind, Language::kHtml, Language::kHtml};
  }
  return {HtmlKind(), context, context};
}

bool is_boolean_attribute(std::string_view name) {
  return is_one_of(name,
                   "async autofocus autoplay checked compact controls declare default defer "
                   "disabled formnovalidate hidden ismap itemscope loop multiple muted nohref "
                   "noshade novalidate nowrap open readonly required reversed scoped selected "
                   "typemustmatch");
}

std::string_view svg_spelling(std::string_view name) {
  static const auto spellings = make_svg_spellings();
  const auto found = spellings.find(name);
  return found == spellings.end() ? name : found->second;
}

}  // namespace tp::text
