#include "swipl/foreign/at_load.hpp"

#include <utility>

namespace tp::swipl {
namespace {

// Null before any constructor runs, whatever the order of the files.
const LoadStep* first_step = nullptr;

}  // namespace

LoadStep::LoadStep(Phase phase) noexcept : phase_(phase), next_(std::exchange(first_step, this)) {}

void LoadStep::run_all(Phase phase) {
  for (const LoadStep* step = first_step; step != nullptr; step = step->next_) {
    if (step->phase_ == phase) step->run();
  }
}

}  // namespace tp::swipl
