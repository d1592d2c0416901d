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
    firmware_.console.abandonInput();
    files_.abandonCall();
    program_.abandonStatement();
    if (error == Error::EndOfTape) return vm_.stopWithFault(endOfTapeMessage);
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
    firmware_.console.speaker = Speaker::System;
    const BasicError error = describe(errors_.number, errors_.line);
    vm_.reportError(error);
    // The disc system has printed its own message.
    if (errors_.number != low8(Error::BrokenIn) || !bit(state_.discError, 7))
        prompt_.printMessage(error.message, errors_.line);
    if (errors_.line != Place::direct) firmware_.jumps.call(Entry::SoundHold);
    return prompt_.show();
}

void ErrorHandler::handleFault() {
    firmware_.console.abandonInput();
    files_.abandonCall();
    firmware_.jumps.call(Entry::SoundHold);
    prompt_.show();
}

}  // namespace polybasic::locomotive
