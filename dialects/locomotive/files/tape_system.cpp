#include "dialects/locomotive/files/tape_system.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/media/cpc_tape_records.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {

TapeSystem::TapeSystem(Firmware& firmware)
    : signal(firmware),
      firmware_(firmware),
      hardware_(firmware.hardware),
      ram_(hardware_.ram),
      memory_(hardware_.banked),
      base_(hardware_.of({0xB800, 0xB118})),
      lastBlock_(base_ + LastBlock) {}

void TapeSystem::initialise() {
    const bool keepsMotor = firmware_.hardware.is464() && signal.motorRuns();
    abort();
    if (keepsMotor) signal.switchMotorOn();
    input().usage() = output().usage() = Closed;
    keysDown() = quiet() = 0;
    setSpeed(usualHalfZero, usualCompensation);
}

void TapeSystem::abort() {
    signal.abort();
    step_ = Step::None;
    asking = false;
}

void TapeSystem::setSpeed(u16 halfZero, u8 compensation) {
    ram_[lastBlock_ + QuarterOfHalfZero] = low8(halfZero / 4);
    ram_[lastBlock_ + Compensation] = compensation / 4;
}

bool TapeSystem::begin(Call& call, const FileState& file) {
    if (file.usage() != Closed) {
        refuseState(call);
        return false;
    }
    Bytes name = memory_.read(call.hl, std::min<std::size_t>(call.b(), cpc::tapeNameLength));
    while (!name.empty() && name.back() == ' ') name.pop_back();
    std::array<u8, headerSize> header{};
    std::ranges::transform(name, header.begin(), [](u8 letter) { return toUpper(letter); });
    header[AmsdosHeader::BlockNumber] = 1;
    header[AmsdosHeader::Type] = AmsdosHeader::text;
    header[AmsdosHeader::FirstBlock] = 0xFF;
    memory_.write(file.header(), header);
    file.usage() = Opened;
    file.setBuffer(call.de);
    return true;
}

bool TapeSystem::claim(Call& call, const FileState& file, u8 usage) const {
    const bool allowed = file.usage() == Opened || file.usage() == usage;
    allowed ? void(file.usage() = usage) : refuseState(call);
    return allowed;
}

bool TapeSystem::finishStep(Call& call, bool finished, Step next) {
    finished ? void(step_ = next) : void(call.then = Then::Repeat);
    return finished;
}

void TapeSystem::startLine() {
    firmware_.text.returnCarriage();
    firmware_.console.output('\n');
}

bool TapeSystem::askFor(Call& call, Keys wanted) {
    if (quiet() != 0 || keysDown() == wanted || !call.mayWait) {
        keysDown() = wanted;
        return true;
    }
    Console& console = firmware_.console;
    if (!std::exchange(asking, true)) {
        if (firmware_.text.forced(firmware_.text.cursor()).point.x != 1) console.newLine();
        // The question breaks between words in a narrow window.
        for (const std::string_view word :
             split(wanted == Play ? "Press PLAY then any key:" : "Press REC and PLAY then any key:", ' ')) {
            if (firmware_.text.cursor().x - 1 + word.size() >= firmware_.text.width()) console.newLine();
            for (const char letter : word) console.output(low8(letter));
            console.output(' ');
        }
        firmware_.keys.flush();
    }
    const std::optional<u8> key = console.awaitKeyAtCursor();
    if (!key) {
        call.then = Then::Wait;
        return false;
    }
    asking = false;
    if (*key == key::Escape) {
        abort();
        refuseCall(call, 0, true);
        return false;
    }
    startLine();
    keysDown() = wanted;
    return true;
}

std::string TapeSystem::nameIn(u16 header) const {
    const Bytes name = memory_.read(header, cpc::tapeNameLength);
    return name[0] == 0 ? "Unnamed file" : upperCased(std::string(name.begin(), std::ranges::find(name, 0)));
}

void TapeSystem::announce(std::string_view verb, u16 header, bool endsLine) {
    if (quiet() != 0) return;
    const auto print = [this](std::string_view text) {
        for (const char letter : text) firmware_.console.output(low8(letter));
    };
    firmware_.text.returnCarriage();
    print(verb);
    for (const char letter : nameIn(header)) firmware_.text.write(low8(letter));
    print(fmt::format(" block {} ", memory_[header + AmsdosHeader::BlockNumber]));
    if (endsLine) startLine();
}

}  // namespace polybasic::locomotive
