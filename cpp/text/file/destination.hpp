// All that saving a file needs from the operating system. posix.cpp and windows.cpp define it.
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace tp::text {

class Destination {
 public:
  Destination() = default;
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  virtual ~Destination() = default;

  // Whether what is written has no effect before commit().
  [[nodiscard]] virtual bool is_temporary() const = 0;
  virtual void write(std::string_view bytes) = 0;
  virtual void commit() = 0;
};

std::unique_ptr<Destination> open_destination(const std::string& path);

}  // namespace tp::text
