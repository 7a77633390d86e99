// The element names of one page, as small numbers.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "dialects/markup/common/elements.hpp"

namespace tp::text {

// The names that have rules of their own. A page's other names are numbered after these.
// clang-format off
enum class HtmlName : std::uint32_t {
  kA, kAddress, kBody, kBr, kButton, kCaption, kCol, kColgroup, kDd, kDialog, kDiv,
  kDt, kFont, kForm, kFrameset, kHead, kHr, kHtml, kImage, kImg, kInput, kLi, kMeta, kNobr,
  kNoscript, kOl, kOptgroup, kOption, kP, kRb, kRp, kRt, kRtc, kRuby, kSelect, kTable, kTbody, kTd,
  kTemplate, kTfoot, kTh, kThead, kTr, kUl
};
// clang-format on

inline std::size_t number(HtmlName tag) { return static_cast<std::size_t>(tag); }

class HtmlNames {
 public:
  HtmlNames();
  HtmlNames(const HtmlNames&) = delete;
  HtmlNames& operator=(const HtmlNames&) = delete;

  // `written` is in any case, and is not empty. O(log names), and O(1) for a recent short one.
  HtmlName find(std::string_view written);

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  // In lower case.
  [[nodiscard]] std::string_view name(HtmlName tag) const { return entries_[number(tag)].name; }
  [[nodiscard]] HtmlKind kind(HtmlName tag) const { return entries_[number(tag)].in_html.kind; }
  [[nodiscard]] Placed place(HtmlName tag, Language context) const {
    return context == Language::kHtml ? entries_[number(tag)].in_html
                                      : place_element(name(tag), context);
  }

 private:
  struct Entry {
    std::string_view name;
    Placed in_html;
  };
  struct Recent {
    std::uint64_t written = 0;  // The length, and then up to seven bytes.
    HtmlName tag = HtmlName::kA;
  };

  static const std::vector<Entry>& fixed_entries();
  HtmlName look_up(std::string_view written);

  std::vector<Entry> entries_;
  std::map<std::string, HtmlName, std::less<>> others_;
  std::array<Recent, 256> recent_{};
};

}  // namespace tp::text
