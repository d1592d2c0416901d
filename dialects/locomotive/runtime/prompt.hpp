#pragma once

#include "dialects/locomotive/runtime/program_control.hpp"

namespace polybasic::locomotive {

/// What goes on between programs: how they end, and the commands and lines that are typed.
class Prompt {
public:
    Prompt(basic::Vm& vm, Firmware& firmware, MachineCode& machineCode, Events& events, ProgramControl& program,
           RunState& state, Version version, const Quirks& quirks)
        : vm_(vm),
          firmware_(firmware),
          machineCode_(machineCode),
          events_(events),
          program_(program),
          state_(state),
          version_(version),
          quirks_(quirks) {}

    /// These four go back to the prompt.
    const Op* show();
    const Op* breakProgram(const std::optional<Place>& continuePlace);
    const Op* editLine(int number);
    const Op* startNumbering(u16 first, u16 step);

    /// Begins a row on which a message of the system can be read.
    void startFreshLine();
    /// Prints the message on such a row, with the line unless that is direct.
    void printMessage(std::string_view message, i32 line);
    /// The line that is being offered after a syntax error, or else Place::direct.
    [[nodiscard]] i32 lineBeingMended() const { return mode_ == Mode::Mend ? offeredLine_ : Place::direct; }
    /// Takes what has been typed so far.
    void readCommand();
    /// As if it had been typed.
    void takeLine(std::string text);

    void serialize(Archive& archive) { archive(mode_, offeredLine_, numberingStep_); }

private:
    /// `Ready` has yet to say so. `Mend` is the `Edit` that follows a syntax error; in BASIC 1.0 it lasts through a
    /// command typed over that line.
    enum class Mode : u8 { Ready, Plain, Edit, Numbering, Mend };

    void showReady();
    void beginTyping();

    basic::Vm& vm_;
    Firmware& firmware_;
    Console& console_ = firmware_.console;
    MachineCode& machineCode_;
    Events& events_;
    ProgramControl& program_;
    RunState& state_;
    Version version_;
    Quirks quirks_;
    Mode mode_ = Mode::Ready;
    /// The line that EDIT or AUTO offers next, and AUTO's step.
    u16 offeredLine_ = 0;
    u16 numberingStep_ = 0;
};

}  // namespace polybasic::locomotive
