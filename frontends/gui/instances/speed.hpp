#pragma once

namespace polybasic::gui {

/// How fast the machines run.
struct Speed {
    /// A multiple of the machine's own pace, unless `flatOut`.
    double factor = 1;
    bool flatOut = false;
    /// The multiple that was reached lately.
    double measured = 1;
};

}  // namespace polybasic::gui
