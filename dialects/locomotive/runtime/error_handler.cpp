#include "dialects/locomotive/runtime/error_handler.hpp"

#include "dialects/locomotive/runtime/places.hpp"

namespace polybasic::locomotive {

i32 ErrorHandler::lineToBlame() const {
    return errors_.blamedLine.value_or(vm_.line() == Place::direct ? prompt_.lineBeingMended() : vm_.line());
}

BasicError ErrorHandler::describe(int errorCode, i32 line) const {
    return {errorCode, std::string(messageOf(errorCode, version_)),
            line == Place::direct ? std::nullopt : std::optional(line)};
}

void ErrorHandler::handleError(int errorCode) {
    const Place culprit = vm_.statement() != nullptr ? wholeStatementOf(vm_.statement()->place) : Place{};
    const auto error = static_cast<Error>(errorCode);
    console_.abandonInput();
    program_.abandonStatement();
    if (error == Error::EndOfTape) return vm_.stopWithFault("the tape has ended without the file that was asked for");
    if (error == Error::Interrupted) {
        prompt_.breakProgram(culprit);
        return;
    }
    errors_.number = low8(errorCode);
    errors_.statement = culprit;
    errors_.line = lineToBlame();
    errors_.blamedLine.reset();
    if (errors_.line != Place::direct) errors_.continuePlace = culprit;
    if (errors_.line == Place::direct || !errors_.handler || errors_.inHandler) {
        stopOnError();
        return;
    }
    errors_.inHandler = true;
    vm_.jumpTo(*errors_.handler);
}

const Op* ErrorHandler::stopOnError() {
    errors_.inHandler = false;
    console_.speaker = Speaker::System;
    const BasicError error = describe(errors_.number, errors_.line);
    vm_.reportError(error);
    // The disc system has printed its own message.
    if (errors_.number != low8(Error::BrokenIn) || !bit(files_.discError, 7))
        prompt_.printMessage(error.message, errors_.line);
    if (errors_.line != Place::direct) console_.sound.suspend();
    return prompt_.show();
}

void ErrorHandler::handleFault() {
    console_.screen.restoreHardwareMode();
    console_.abandonInput();
    console_.sound.suspend();
    prompt_.show();
}

}  // namespace polybasic::locomotive
