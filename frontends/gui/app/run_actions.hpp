#pragma once

#include "frontends/gui/app/desk.hpp"

/// Starting, stopping and stepping. Each acts on all the active machines, and may throw an InputError.
namespace polybasic::gui {

/// Gives them the editor's program. A line that one of them would not take is shown in the editor.
void startProgram(Desk& desk, Document::Start start);
/// Goes on with a paused program; or else starts the editor's.
void runOrContinue(Desk& desk);
void togglePause(Desk& desk);
/// By instructions where the machine is paused at one, and by statements elsewhere.
void step(Desk& desk, Debugger::Step kind);
void stepBack(Desk& desk);
void rewindBy(Desk& desk, double seconds);
void toggleBreakpointAtCaret(Desk& desk);
void paste(Desk& desk);

[[nodiscard]] bool anyPaused(const Desk& desk);
/// Puts the editor's caret on a BASIC line.
void showLine(Desk& desk, int line);

}  // namespace polybasic::gui
