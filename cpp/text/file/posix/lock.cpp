// Locks on POSIX systems. flock() is on the file itself, so there is no lock file to clear away,
// and it belongs to a descriptor, so it also keeps threads apart.
#ifndef _WIN32

#include <sys/file.h>

#include <filesystem>
#include <optional>

#include "text/file/posix/descriptor.hpp"
#include "text/file/system.hpp"

namespace tp::text {
namespace {

using posix::Status;

std::optional<Status> status_of(const std::string& path) {
  Status status{};
  return stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

bool same_file(const std::optional<Status>& x, const std::optional<Status>& y) {
  return x && y && x->st_dev == y->st_dev && x->st_ino == y->st_ino;
}

class Flock : public FileLock {
 public:
  Flock(const std::string& path, int access)
      : file_(open(path.c_str(), access | O_CLOEXEC | O_NOCTTY | O_NONBLOCK)),
        error_(file_.number() >= 0 && flock(file_.number(), LOCK_EX | LOCK_NB) == 0 ? 0 : errno) {
    std::error_code ignored;
    path_ = std::filesystem::absolute(path, ignored);
  }

  // Closing would not do while a forked child has a copy of the descriptor.
  ~Flock() override {
    if (error_ == 0) flock(file_.number(), LOCK_UN);
  }

  [[nodiscard]] int error() const { return error_; }
  [[nodiscard]] bool is_on(const std::string& path) const {
    return same_file(file_.status(), status_of(path));
  }
  [[nodiscard]] bool covers(const std::string& path) const override {
    return is_on(path) || same_file(status_of(path_), status_of(path));
  }

 private:
  posix::Descriptor file_;
  int error_;
  std::string path_;
};

}  // namespace

LockAttempt try_lock(const std::string& path) {
  const std::optional<Status> status = status_of(path);
  if (!status || !S_ISREG(status->st_mode)) return {};
  // To open a file for writing wakes those who watch it, and only NFS asks for that.
  auto lock = std::make_unique<Flock>(path, O_RDONLY);
  if (lock->error() == EBADF) lock = std::make_unique<Flock>(path, O_RDWR);
  if (lock->error() != 0) return {nullptr, lock->error() == EWOULDBLOCK || lock->error() == EINTR};
  // The last holder may have given the name to a new file since this one was opened.
  if (!lock->is_on(path)) return {nullptr, true};
  return {std::move(lock)};
}

}  // namespace tp::text

#endif
