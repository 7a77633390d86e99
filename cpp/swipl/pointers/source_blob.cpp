#include "swipl/pointers/source_blob.hpp"

#include "swipl/foreign/at_load.hpp"
#include "swipl/pointers/counted_blob.hpp"

namespace tp::swipl {
namespace {

CountedBlob<text::Source> sources("document_source");
const AtLoad kInstall([] { sources.install(); });

}  // namespace

const text::Source& get_source(term_t term) { return sources.get(term); }

void put_source(term_t into, const Ref<text::Source>& source) { sources.put(into, source); }

}  // namespace tp::swipl
