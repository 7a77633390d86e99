// Destinations on Windows.
#ifdef _WIN32

#include <windows.h>

#include <algorithm>
#include <atomic>
#include <system_error>
#include <utility>
#include <vector>

#include "text/file/destination.hpp"
#include "text/poll.hpp"

namespace tp::text {
namespace {

constexpr std::size_t kBytesPerCall = std::size_t{1} << 22U;

std::errc last_error() {
  switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_NO_UNICODE_TRANSLATION:
      return std::errc::no_such_file_or_directory;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_UNABLE_TO_REMOVE_REPLACED:
      return std::errc::permission_denied;
    case ERROR_WRITE_PROTECT:
      return std::errc::read_only_file_system;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return std::errc::no_space_on_device;
    default:
      return std::errc::io_error;
  }
}

void check(bool succeeded) {
  if (!succeeded) throw std::system_error(std::make_error_code(last_error()));
}

struct Close {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, Close>;

Handle own(HANDLE handle) { return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle); }

void write_all(const Handle& file, std::string_view bytes) {
  while (!bytes.empty()) {
    DWORD count = 0;
    const auto size = static_cast<DWORD>(std::min(bytes.size(), kBytesPerCall));
    check(WriteFile(file.get(), bytes.data(), size, &count, nullptr) != 0);
    bytes.remove_prefix(count);
    if (!bytes.empty()) host::poll();
  }
}

std::wstring widen(const std::string& path) {
  std::wstring wide(path.size() + 1, L'\0');
  const int length = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path.c_str(), -1,
                                         wide.data(), static_cast<int>(wide.size()));
  check(length > 0);
  wide.resize(static_cast<std::size_t>(length) - 1);
  return wide;
}

// The file's name with all links followed, if its file system can tell.
std::wstring final_path(const Handle& file, const std::wstring& given) {
  std::wstring path(GetFinalPathNameByHandleW(file.get(), nullptr, 0, 0), L'\0');
  const auto size = static_cast<DWORD>(path.size());
  const DWORD length = GetFinalPathNameByHandleW(file.get(), path.data(), size, 0);
  return length == 0 || length >= size ? given : path.substr(0, length);
}

// The file's ACL, closed to what the directory would add. Empty on a file system without ACLs.
std::vector<char> security_of(const std::wstring& path) {
  DWORD size = 0;
  GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
  std::vector<char> security(size);
  if (size == 0) {
    check(GetLastError() == ERROR_NOT_SUPPORTED || GetLastError() == ERROR_INVALID_FUNCTION);
    return security;
  }
  check(GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, security.data(), size, &size) !=
        0);
  check(SetSecurityDescriptorControl(security.data(), SE_DACL_PROTECTED, SE_DACL_PROTECTED) != 0);
  return security;
}

// A device or a pipe.
class Stream : public Destination {
 public:
  explicit Stream(Handle file) : file_(std::move(file)) {}

  [[nodiscard]] bool is_temporary() const override { return false; }
  void write(std::string_view bytes) override { write_all(file_, bytes); }
  void commit() override {}

 private:
  Handle file_;
};

class RegularFile : public Destination {
 public:
  RegularFile(std::wstring target, bool exists) : target_(std::move(target)), exists_(exists) {
    static std::atomic<unsigned> serial{0};
    std::vector<char> security = exists ? security_of(target_) : std::vector<char>();
    SECURITY_ATTRIBUTES attributes{sizeof attributes, security.empty() ? nullptr : security.data(),
                                   FALSE};
    while (!file_) {
      path_ = target_.substr(0, target_.find_last_of(L"\\/:") + 1) + L".tree_pointers-" +
              std::to_wstring(GetCurrentProcessId()) + L'-' + std::to_wstring(++serial);
      file_ = own(CreateFileW(path_.c_str(), GENERIC_WRITE, 0, &attributes, CREATE_NEW,
                              FILE_ATTRIBUTE_NORMAL, nullptr));
      check(file_ || GetLastError() == ERROR_FILE_EXISTS);
    }
  }

  ~RegularFile() override {
    file_.reset();
    if (!kept_) DeleteFileW(path_.c_str());
  }

  [[nodiscard]] bool is_temporary() const override { return true; }
  void write(std::string_view bytes) override { write_all(file_, bytes); }

  // ReplaceFileW carries over the ACL, the attributes and the named streams.
  void commit() override {
    check(FlushFileBuffers(file_.get()) != 0);
    file_.reset();
    if (exists_) {
      kept_ = ReplaceFileW(target_.c_str(), path_.c_str(), nullptr, 0, nullptr, nullptr) != 0;
      if (kept_) return;
      // After these two the old file is gone, and the new one is all there is.
      check(GetLastError() == ERROR_UNABLE_TO_MOVE_REPLACEMENT ||
            GetLastError() == ERROR_UNABLE_TO_MOVE_REPLACEMENT_2);
      kept_ = true;
    }
    check(MoveFileExW(path_.c_str(), target_.c_str(),
                      MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0);
    kept_ = true;
  }

 private:
  std::wstring target_;
  bool exists_;
  std::wstring path_;
  Handle file_;
  bool kept_ = false;
};

}  // namespace

std::unique_ptr<Destination> open_destination(const std::string& path) {
  const std::wstring name = widen(path);
  Handle old = own(CreateFileW(name.c_str(), GENERIC_WRITE,
                               FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                               OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, nullptr));
  if (!old) {
    check(GetLastError() == ERROR_FILE_NOT_FOUND);
    return std::make_unique<RegularFile>(name, false);
  }
  if (GetFileType(old.get()) != FILE_TYPE_DISK) return std::make_unique<Stream>(std::move(old));
  return std::make_unique<RegularFile>(final_path(old, name), true);
}

}  // namespace tp::text

#endif
