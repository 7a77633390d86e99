// The turns that updates of one file take. A turn is a lock that knows its thread, so that a thread
// is not left waiting for itself, and a thread that ends leaves no lock.
#pragma once

#include <cstdint>
#include <string>

namespace tp::text {

enum class TurnId : std::uint64_t {};

struct Turn {
  enum class State : std::uint8_t { kTaken, kBusy, kOwn };

  State state;
  TurnId id{};
};

// Never waits. A file that cannot be locked, or that does not exist, is always to be had.
Turn try_turn(const std::string& path);
// Does nothing for a turn that has ended.
void end_turn(TurnId id);

}  // namespace tp::text
