#include "machines/firmware/cpm_console.hpp"

#include <utility>

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

constexpr u8 jumpOpcode = 0xC3;

/// Of the escape sequences of Amstrad's CP/M Plus.
u8 escapeParameters(u8 letter) {
    switch (letter) {
    case 'X': return 4;
    case 'Y': return 2;
    case '2':
    case '3':
    case 'b':
    case 'c': return 1;
    default: return 0;
    }
}

}  // namespace

bool CpmConsole::isTable(u16 address) const {
    // Warm start, then the console's status, input and output.
    for (const unsigned entry : {3, 6, 9, 12}) {
        if (cpu_.peek(address + entry) != jumpOpcode) return false;
    }
    return true;
}

bool CpmConsole::findBios() {
    const u16 warmStart = word(cpu_.peek(2), cpu_.peek(1));
    const u16 bios = low16(warmStart - 3);
    const bool isCpm = cpu_.peek(0) == jumpOpcode && cpu_.peek(bdosEntry) == jumpOpcode && low8(bios) == 0 && bios != 0;
    return isCpm && isTable(bios) && std::exchange(bios_, bios) != bios;
}

void CpmConsole::forget() {
    bios_ = parametersLeft_ = 0;
    polling_ = afterEscape_ = false;
    lastOutput_.reset();
}

std::optional<u8> CpmConsole::takeOutput() {
    constexpr u8 escape = 0x1B;
    const u8 code = low8(cpu_.state().bc);
    lastOutput_ = code;
    if (parametersLeft_ > 0) {
        --parametersLeft_;
    } else if (std::exchange(afterEscape_, false)) {
        parametersLeft_ = escapeParameters(code);
    } else if (code == escape) {
        afterEscape_ = true;
    } else {
        return code;
    }
    return std::nullopt;
}

bool CpmConsole::isPassingOn(u8 code) {
    if (lastOutput_ != code) return false;
    lastOutput_.reset();
    return true;
}

void CpmConsole::giveKey(u8 key) {
    cpu_.state().a = key;
    cpu_.state().pc = cpu_.pop();
}

void CpmConsole::pollKeyboard() {
    cpu_.push(inputEntry());
    cpu_.state().pc = low16(bios_ + 6);
    polling_ = true;
}

bool CpmConsole::keyboardAnswered() { return std::exchange(polling_, false) && cpu_.state().a != 0; }

void CpmConsole::serialize(Archive& archive) { archive(bios_, polling_, afterEscape_, parametersLeft_, lastOutput_); }

}  // namespace polybasic
