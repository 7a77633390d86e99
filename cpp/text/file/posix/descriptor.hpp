// An open file on a POSIX system.
#pragma once

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <string>
#include <string_view>
#include <system_error>

#include "text/poll.hpp"

namespace tp::text::posix {

using Status = struct stat;

constexpr std::size_t kBytesPerCall = std::size_t{1} << 22U;

[[noreturn]] inline void fail(int code) { throw std::system_error(code, std::generic_category()); }

inline void check(bool succeeded) {
  if (!succeeded) fail(errno);
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }

  [[nodiscard]] int number() const { return number_; }

  void write(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t count = ::write(number_, bytes.data(), std::min(bytes.size(), kBytesPerCall));
      if (count >= 0) {
        bytes.remove_prefix(static_cast<std::size_t>(count));
      } else if (errno == EAGAIN) {
        pollfd request{number_, POLLOUT, 0};
        poll(&request, 1, -1);
      } else {
        check(errno == EINTR);
      }
      if (!bytes.empty()) host::poll();
    }
  }

  // Copies a range of `source` to the same place in this file. Nothing interrupts it.
  void copy(const Descriptor& source, off_t from, off_t to) const {
    std::string buffer(std::size_t{1} << 16U, '\0');
    while (from < to) {
      const std::size_t wanted = std::min(buffer.size(), static_cast<std::size_t>(to - from));
      ssize_t count = pread(source.number_, buffer.data(), wanted, from);
      if (count == 0) fail(EIO);
      if (count > 0) count = pwrite(number_, buffer.data(), static_cast<std::size_t>(count), from);
      check(count >= 0 || errno == EINTR);
      from += std::max<ssize_t>(count, 0);
    }
  }

  // On macOS fsync() leaves the bytes in the drive's cache. Not every file system can do more.
  [[nodiscard]] bool try_sync() const {
#ifdef F_FULLFSYNC
    if (fcntl(number_, F_FULLFSYNC) == 0) return true;
#endif
    return fsync(number_) == 0;
  }

  void sync() const { check(try_sync() || errno == EINVAL || errno == ENOTSUP); }

  [[nodiscard]] Status status() const {
    Status result{};
    check(fstat(number_, &result) == 0);
    return result;
  }

 private:
  int number_;
};

// Gives `file`, which the path `to` leads to, exactly the ACL and the extended attributes of
// `from`.
bool copy_attributes(const std::string& from, const std::string& to, const Descriptor& file);

}  // namespace tp::text::posix
