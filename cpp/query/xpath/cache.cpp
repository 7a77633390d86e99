// The latest programs, one for each value of a hash of their text.
#include <array>
#include <mutex>
#include <utility>

#include "query/xpath/parser.hpp"
#include "tree/hash.hpp"

namespace tp::xpath {
namespace {

constexpr std::size_t kPrograms = 256;
constexpr std::size_t kLongestText = 1024;

struct alignas(64) Entry {
  std::mutex mutex;
  Ref<Program> program;
};

// Never destroyed, since a thread may still be in a query when the process exits.
std::array<Entry, kPrograms>& entries = *new std::array<Entry, kPrograms>();

}  // namespace

Ref<Program> parse_cached(std::string_view text) {
  if (text.size() > kLongestText) return parse(text);
  Entry& entry = entries[hash_text(text).a % kPrograms];
  {
    const std::lock_guard lock(entry.mutex);
    if (entry.program && entry.program->text == text) return entry.program;
  }
  Ref<Program> program = parse(text);
  const std::lock_guard lock(entry.mutex);
  entry.program = program;
  return program;
}

}  // namespace tp::xpath
