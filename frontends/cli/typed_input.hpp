#pragma once

#include "frontends/cli/line_reader.hpp"
#include "frontends/cli/terminal/line_editor.hpp"
#include "machines/session/session.hpp"

namespace polybasic {

/// The lines that are typed at a machine, from standard input. It warns where one will not arrive as it was meant.
class TypedInput {
public:
    using Teller = std::function<void(const std::string&)>;

    /// With `edits`, they come through a line editor.
    TypedInput(const Machine& machine, bool edits, Teller teller);

    /// Without `wait`, a line that has not come yet is not waited for.
    SessionHost::Input next(bool wait);
    /// See `LineReader::becomesReady`.
    bool becomesReady() { return editor_ || reader_.becomesReady(); }

    /// To be called before text is written to the terminal. The line being edited comes back after it.
    void makeWayFor(std::string_view text);
    void dropLine();

private:
    std::optional<std::u32string> nextEdited();
    void warnOfLoss(const std::string& codes, const OfferedLine& offered) const;

    const Machine& machine_;
    Teller tell_;
    LineReader reader_;
    std::optional<TerminalEditor> editor_;
    /// What the terminal's last row shows, and what had been typed after that when output came between.
    std::string openRow_;
    std::optional<std::string> interrupted_;
    std::string offered_;
};

}  // namespace polybasic
