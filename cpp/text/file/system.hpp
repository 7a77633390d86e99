// All that saving a file needs from the operating system. posix/ and windows.cpp define it.
//
// On Windows a path is UTF-8. Elsewhere it is the system's own bytes. A fault is a
// std::system_error with a code of std::errc.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

namespace tp::text {

// A new file has the first name, or none, until all of it is on the disk. Then it has the second.
constexpr std::string_view kPartialPrefix = ".tree_pointers_partial-";
constexpr std::string_view kWholePrefix = ".tree_pointers-";

class Destination {
 public:
  Destination() = default;
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  virtual ~Destination() = default;

  // Whether what is written has no effect before commit().
  [[nodiscard]] virtual bool is_temporary() const = 0;
  virtual void write(std::string_view bytes) = 0;
  // The slow part of a commit, which still has no effect.
  virtual void sync() {}
  virtual void commit() {}
};

std::unique_ptr<Destination> open_destination(const std::string& path);

// Whether there is a file at `path` with just these bytes. Nothing interrupts it.
bool file_holds(const std::string& path, std::string_view bytes);

bool is_socket(int descriptor);

// Keeps out every other lock on a file, in any thread or process, but no reader or writer. The
// system drops it when the process ends.
class FileLock {
 public:
  FileLock() = default;
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  virtual ~FileLock() = default;

  // Whether `path` leads to the locked file, or to the one that has taken its name.
  [[nodiscard]] virtual bool covers(const std::string& path) const = 0;
};

struct LockAttempt {
  // Null if it is busy, and for what cannot be locked, such as a pipe.
  std::unique_ptr<FileLock> lock;
  bool busy = false;
};

// Never waits.
LockAttempt try_lock(const std::string& path);

}  // namespace tp::text
