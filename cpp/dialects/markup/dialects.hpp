// The entries of XML and HTML in the table of dialects.
#pragma once

#include "dialects/markup/common/markup.hpp"

namespace tp::text {

extern const Markup kXml;
extern const Markup kXmlns;
extern const Markup kHtml;

}  // namespace tp::text
