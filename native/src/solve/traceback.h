// Follows the steps that a sweep has recorded, from the end of a path back to its start.
#pragma once

#include "measures/measure.h"
#include "model/boundary.h"
#include "solve/path.h"

namespace warpline {

class Traceback {
 public:
  // Cells are appended to the path from the last to the first.
  Traceback(const Plan& plan, const View& view, Path& path)
      : plan_(plan), view_(view), path_(path) {}

  void startAt(const End& end) {
    cursor_ = lastCellOn(static_cast<int32_t>(end.diagonal), view_.rows, view_.columns);
    state_ = end.state;
  }

  // The next cell of the path, going backward. It is outside the matrix once the path is complete.
  Position cursor() const { return cursor_; }
  bool isIn(Range rows, Range columns) const {
    return rows.contains(cursor_.row) && columns.contains(cursor_.column);
  }

  // Goes on until the path leaves this rectangle. `choiceAt(cell)` reads what the sweep recorded.
  template <class ChoiceAt>
  void follow(Range rows, Range columns, const ChoiceAt& choiceAt) {
    while (isIn(rows, columns)) {
      const int choice = choiceAt(cursor_);
      if (choice >= kPathStartsUnlisted) {
        if (choice == kPathStarts) {
          list({0, 0});
        }
        cursor_.row = -1;
        return;
      }
      const Step& step = stepBack(choice);
      for (auto charge = step.charges.rbegin(); charge != step.charges.rend(); ++charge) {
        list(charge->back);
      }
      cursor_ = {cursor_.row - step.back.row, cursor_.column - step.back.column};
      state_ = step.fromState;
    }
  }

 private:
  void list(Position back) {
    path_.append(
        {view_.xFrame(cursor_.row - back.row), view_.yFrame(cursor_.column - back.column)});
  }

  // The traceback computes its cells anew. If the caller has changed the values meanwhile, a choice
  // can lead out of the matrix or the window, where no checkpoint or choice was ever stored.
  const Step& stepBack(int choice) const {
    if (const size_t index = plan_.stepIndex(state_, choice); index < plan_.steps.size()) {
      const Step& step = plan_.steps[index];
      const int32_t row = cursor_.row - step.back.row;
      const int32_t column = cursor_.column - step.back.column;
      const bool ontoExtraEdge = plan_.startsOnEdges && std::min(row, column) == -1;
      if (ontoExtraEdge || (row >= 0 && view_.allowed(row).contains(column))) {
        return step;
      }
    }
    refuseChangedInputs();
  }

  const Plan& plan_;
  View view_;
  Path& path_;
  Position cursor_;
  int32_t state_ = 0;  // the field of the cursor's cell in which the path runs
};

}  // namespace warpline
