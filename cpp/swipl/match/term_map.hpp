// A term reference for some Terms. Neighbours are mostly asked for together, so they share a page.
#pragma once

#include <array>
#include <cstddef>
#include <deque>

#include "swipl/match/terms.hpp"

namespace tp::swipl {

class TermMap {
 public:
  // 0 if it has none.
  term_t find(Term term) {
    const Page* page = page_of(term);
    return page != nullptr ? (*page)[term.index() % kPage] : 0;
  }

  void set(Term term, term_t value) {
    Page* page = page_of(term);
    if (page == nullptr) {
      page = &pages_.emplace_back();
      by_number_[number_of(term)] = page;
      latest_[static_cast<std::size_t>(term.form())].page = page;
    }
    (*page)[term.index() % kPage] = value;
  }

 private:
  static constexpr Count kPage = 32;
  using Page = std::array<term_t, kPage>;
  struct Latest {
    Count number = ~Count{0};
    Page* page = nullptr;
  };

  static Count number_of(Term term) { return Term(term.form(), term.index() / kPage).bits(); }

  Page* page_of(Term term) {
    Latest& latest = latest_[static_cast<std::size_t>(term.form())];
    if (latest.number != number_of(term)) {
      Page* const* known = by_number_.find(number_of(term));
      latest = {number_of(term), known != nullptr ? *known : nullptr};
    }
    return latest.page;
  }

  std::deque<Page> pages_;
  WordMap<Page*> by_number_;
  // By form.
  std::array<Latest, 4> latest_;
};

}  // namespace tp::swipl
