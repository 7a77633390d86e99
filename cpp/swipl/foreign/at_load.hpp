// What a file needs from Prolog, or gives to it, each time the library loads.
//
// Define these as constants at namespace scope, never as static variables of a function:
//
//   const KnownAtom kDocument("document");
//   const KnownFunctor kElement("element", 2);
//   const AtLoad kInstall([] { define<step>("step", 2); });
//
// Their constructors only join a list. The library stays mapped over PL_cleanup, which ends all
// handles and predicates, so the list is run again when a new Prolog loads it.
#pragma once

#include <cstddef>

#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

class LoadStep {
 public:
  LoadStep(const LoadStep&) = delete;
  LoadStep& operator=(const LoadStep&) = delete;

  enum class Phase { kHandles, kActions };

  // In no particular order. Handles are looked up before any action runs.
  static void run_all(Phase phase);

 protected:
  explicit LoadStep(Phase phase) noexcept;
  ~LoadStep() = default;

 private:
  virtual void run() const = 0;

  Phase phase_;
  const LoadStep* next_;
};

// NOLINTBEGIN(cppcoreguidelines-virtual-class-destructor): the check overlooks `final`
class AtLoad final : LoadStep {
 public:
  explicit AtLoad(void (*action)()) noexcept : LoadStep(Phase::kActions), action_(action) {}

 private:
  void run() const override { action_(); }

  void (*action_)();
};

class KnownAtom final : LoadStep {
 public:
  explicit KnownAtom(const char* text) noexcept : LoadStep(Phase::kHandles), text_(text) {}
  operator atom_t() const { return handle_; }

 private:
  void run() const override { handle_ = PL_new_atom(text_); }

  const char* text_;
  mutable atom_t handle_ = 0;
};

class KnownFunctor final : LoadStep {
 public:
  KnownFunctor(const char* name, std::size_t arity) noexcept
      : LoadStep(Phase::kHandles), name_(name), arity_(arity) {}
  operator functor_t() const { return handle_; }

 private:
  void run() const override { handle_ = new_functor(name_, arity_); }

  const char* name_;
  std::size_t arity_;
  mutable functor_t handle_ = 0;
};

class KnownPredicate final : LoadStep {
 public:
  KnownPredicate(const char* module, const char* name, int arity) noexcept
      : LoadStep(Phase::kHandles), module_(module), name_(name), arity_(arity) {}
  operator predicate_t() const { return handle_; }

 private:
  void run() const override { handle_ = PL_predicate(name_, arity_, module_); }

  const char* module_;
  const char* name_;
  int arity_;
  mutable predicate_t handle_ = nullptr;
};
// NOLINTEND(cppcoreguidelines-virtual-class-destructor)

}  // namespace tp::swipl
