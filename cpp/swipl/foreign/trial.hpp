// A foreign frame, for trying a unification and undoing it.
#pragma once

#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

// Term references made while it is open end with it.
class Trial {
 public:
  Trial() : frame_(PL_open_foreign_frame()) {
    if (frame_ == 0) unwind();
  }
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;
  // An exception term may lie in the frame's part of the stacks, so unwinding must not discard it.
  ~Trial() {
    if (frame_ != 0) PL_close_foreign_frame(frame_);
  }

  void undo() {
    check_no_exception();
    PL_discard_foreign_frame(frame_);
    frame_ = 0;
  }

 private:
  fid_t frame_;
};

}  // namespace tp::swipl
