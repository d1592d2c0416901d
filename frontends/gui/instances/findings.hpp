#pragma once

#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

/// What `check` says of the editor's text, on each of the active machines.
class Findings {
public:
    struct Entry {
        Finding finding;
        /// The machines that it is about. Empty if only one is active.
        std::string machines;

        [[nodiscard]] bool isError() const { return finding.severity == Finding::Severity::Error; }
        [[nodiscard]] std::string text() const {
            return machines.empty() ? finding.message : machines + ": " + finding.message;
        }
    };

    explicit Findings(const Instances& instances) : instances_(instances) {}

    /// Checks again once the text has rested for a moment; until then there are none. `now` is in seconds.
    /// They come by row, errors first.
    const std::vector<Entry>& current(double now);
    [[nodiscard]] bool awaitsRest() const { return dueAt_.has_value(); }

private:
    void check();

    const Instances& instances_;
    std::vector<Entry> entries_;
    std::vector<MachineInstance*> checked_;
    std::optional<unsigned> revision_;
    std::optional<double> dueAt_;
};

}  // namespace polybasic::gui
