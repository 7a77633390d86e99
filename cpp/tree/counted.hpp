// Shared ownership of immutable objects, between threads. Chains of any length are freed in
// bounded C stack.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>

namespace tp {

class Counted {
 public:
  Counted() = default;
  Counted(const Counted&) = delete;
  Counted& operator=(const Counted&) = delete;
  virtual ~Counted() = default;

  void retain() const noexcept { owners_.fetch_add(1, std::memory_order_relaxed); }
  void release() const noexcept {
    // A sole owner cannot race with anyone, and so saves the locked instruction.
    if (owners_.load(std::memory_order_acquire) == 1 ||
        owners_.fetch_sub(1, std::memory_order_acq_rel) == 1) {
      dispose();
    }
  }

 private:
  void dispose() const noexcept;

  // Once the object is dead, this links it into the queue of objects waiting to be freed.
  mutable std::atomic<std::uintptr_t> owners_{1};
};

template <class T>
class Ref {
 public:
  Ref() = default;
  Ref(const Ref& other) : object_(other.object_) {
    if (object_ != nullptr) object_->retain();
  }
  Ref(Ref&& other) noexcept : object_(other.detach()) {}
  template <class U, class = std::enable_if_t<std::is_base_of_v<T, U>>>
  Ref(Ref<U>&& other) noexcept : object_(other.detach()) {}
  Ref& operator=(Ref other) noexcept {
    std::swap(object_, other.object_);
    return *this;
  }
  ~Ref() {
    if (object_ != nullptr) object_->release();
  }

  // Takes over an ownership that `detach` gave up.
  static Ref adopt(const T* object) noexcept {
    Ref ref;
    ref.object_ = object;
    return ref;
  }
  static Ref share(const T* object) noexcept {
    if (object != nullptr) object->retain();
    return adopt(object);
  }
  const T* detach() noexcept { return std::exchange(object_, nullptr); }

  [[nodiscard]] const T* get() const { return object_; }
  const T& operator*() const { return *object_; }
  const T* operator->() const { return object_; }
  explicit operator bool() const { return object_ != nullptr; }

 private:
  const T* object_ = nullptr;
};

template <class T, class... Args>
Ref<T> make(Args&&... args) {
  return Ref<T>::adopt(std::make_unique<T>(std::forward<Args>(args)...).release());
}

// A reference that starts empty and is set at most once, by whichever thread comes first.
// All zero bytes are a valid empty slot.
template <class T>
class Slot {
 public:
  Slot() = default;
  Slot(const Slot&) = delete;
  Slot& operator=(const Slot&) = delete;
  ~Slot() { clear(); }

  [[nodiscard]] const T* get() const { return object_.load(std::memory_order_acquire); }

  // Returns what the slot holds afterwards, which is `offer` only if it was empty.
  const T& fill(Ref<T> offer) const {
    const T* present = nullptr;
    if (object_.compare_exchange_strong(present, offer.get(), std::memory_order_acq_rel)) {
      return *offer.detach();
    }
    return *present;
  }

  // Racing threads may each build a T, and all but one are dropped. No lock is held, so building
  // can be interrupted.
  template <class... Args>
  const T& get_or_make(const Args&... args) const {
    const T* present = get();
    return present != nullptr ? *present : fill(make<T>(args...));
  }

  // Only for the last user of the slot.
  void clear() noexcept {
    if (const T* present = get()) {
      object_.store(nullptr, std::memory_order_relaxed);
      present->release();
    }
  }

 private:
  mutable std::atomic<const T*> object_{nullptr};
};

}  // namespace tp
