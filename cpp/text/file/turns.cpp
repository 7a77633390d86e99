#include "text/file/turns.hpp"

#include <algorithm>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "text/file/system.hpp"

namespace tp::text {
namespace {

struct Held {
  TurnId id;
  // The system's thread: an engine that a goal runs is another thread only to Prolog.
  std::thread::id thread;
  std::unique_ptr<FileLock> lock;
};

struct Registry {
  std::mutex mutex;
  std::vector<Held> turns;
  std::uint64_t count = 0;
};

// Never destroyed, since threads may end while the process does.
Registry& registry() {
  static auto* const instance = new Registry;
  return *instance;
}

template <class Test>
void end_turns(Test ends) {
  const std::lock_guard guard(registry().mutex);
  std::vector<Held>& turns = registry().turns;
  turns.erase(std::remove_if(turns.begin(), turns.end(), ends), turns.end());
}

bool is_own(const Held& turn) { return turn.thread == std::this_thread::get_id(); }

bool has_turn(const std::string& path) {
  const std::lock_guard guard(registry().mutex);
  return std::any_of(registry().turns.begin(), registry().turns.end(),
                     [&](const Held& turn) { return is_own(turn) && turn.lock->covers(path); });
}

// thread_exit/1 runs no cleanup handler.
struct AtThreadExit {
  ~AtThreadExit() { end_turns(is_own); }
};

}  // namespace

Turn try_turn(const std::string& path) {
  if (has_turn(path)) return {Turn::State::kOwn};
  LockAttempt attempt = try_lock(path);
  if (!attempt.lock) return {attempt.busy ? Turn::State::kBusy : Turn::State::kTaken};
  [[maybe_unused]] static thread_local const AtThreadExit at_exit;
  const std::lock_guard guard(registry().mutex);
  const TurnId id{++registry().count};
  registry().turns.push_back({id, std::this_thread::get_id(), std::move(attempt.lock)});
  return {Turn::State::kTaken, id};
}

void end_turn(TurnId id) {
  end_turns([&](const Held& turn) { return turn.id == id; });
}

}  // namespace tp::text
