#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

void giveKey(Call& call, std::optional<u8> code) {
    call.a = code.value_or(0);
    call.answer(code.has_value());
}

void waitForKey(Firmware& os, Call& call, bool expanded) {
    const std::optional<u8> code = os.console.awaitKey(expanded);
    code ? giveKey(call, code) : void(call.then = Then::Wait);
}

template <KeyManager::Layer Layer>
void setKeyCode(Firmware& os, Call& call) {
    if (call.a < KeyManager::keyCount) os.hardware.ram[call.hl = os.keys.codeAddress(Layer, call.a)] = call.b();
}

template <KeyManager::Layer Layer>
void getKeyCode(Firmware& os, Call& call) {
    call.a = os.hardware.ram[call.hl = os.keys.codeAddress(Layer, call.a)];
}

/// The carry says that Enter ended it, and not Esc.
void editLine(Firmware& os, Call& call) {
    constexpr std::size_t bufferSize = 256;
    Console& console = os.console;
    if (!console.editing()) {
        const Bytes buffer = os.hardware.banked.read(call.hl, bufferSize - 1);
        const std::string text(buffer.begin(), std::ranges::find(buffer, 0));
        const std::size_t digits =
            os.hardware.is464() ? 0 : std::min(text.find_first_not_of("0123456789"), text.size());
        console.beginLine(text, digits == 0 ? 0 : digits + 1);
    }
    const LineEditor::Outcome outcome = console.editLine(Waiting::Answer);
    if (outcome == LineEditor::Outcome::Editing) {
        call.then = Then::Wait;
        return;
    }
    const std::string& text = console.editor.text();
    os.hardware.banked.write(call.hl, asBytes({text.c_str(), text.size() + 1}));
    const bool entered = outcome == LineEditor::Outcome::Entered;
    call.a = entered ? u8{'\r'} : u8{key::Escape};
    call.answer(entered, true);
}

}  // namespace

void addKeyEntries(RoutineTable& table) {
    using enum Entry;
    using Keys = KeyManager;
    table.add(KmInitialise, {0x19E0, 0x1B5C}, 2374, [](Firmware& os, Call&) { os.keys.initialise(); });
    table.add(KmReset, {0x1A1E, 0x1B98}, {586, 625}, [](Firmware& os, Call&) { os.keys.reset(); });
    table.add(KmWaitChar, {0x1A3C, 0x1BBF}, 85, [](Firmware& os, Call& call) { waitForKey(os, call, true); });
    table.add(KmReadChar, {0x1A42, 0x1BC5}, 80,
              [](Firmware& os, Call& call) { giveKey(call, os.keys.readCharacter()); });
    table.add(KmCharReturn, {0x1A77, 0x1BFA}, 7, [](Firmware& os, Call& call) { os.keys.putBack(call.a); });
    table.add(KmSetExpand, {0x1ABD, 0x1C46}, 150, [](Firmware& os, Call& call) {
        call.answer(os.keys.setExpansion(call.b(), os.hardware.banked.read(call.hl, call.c())));
    });
    table.add(KmGetExpand, {0x1B2E, 0x1CB3}, {248, 141},
              [](Firmware& os, Call& call) { giveKey(call, os.keys.expansionCharacter(call.a, call.l())); });
    table.add(KmExpBuffer, {0x1A7B, 0x1C04}, 407,
              [](Firmware& os, Call& call) { call.answer(os.keys.setExpansionBuffer(call.de, call.hl)); });
    table.add(KmWaitKey, {0x1B56, 0x1CDB}, 45, [](Firmware& os, Call& call) { waitForKey(os, call, false); });
    table.add(KmReadKey, {0x1B5C, 0x1CE1}, 41, [](Firmware& os, Call& call) {
        const std::optional<u8> code = os.keys.readKey();
        giveKey(call, code.value_or(call.a));
        call.answer(code.has_value());
    });
    table.add(KmTestKey, {0x1CBD, 0x1E45}, 73, [](Firmware& os, Call& call) {
        call.answerWith(os.keys.isDown(call.a) ? 1U << call.a % 8 : 0, false);
        call.bc = word(call.b(), os.keys.modifiers());
    });
    table.add(KmGetState, {0x1BB3, 0x1D38}, 8,
              [](Firmware& os, Call& call) { call.hl = os.keys.setting(Keys::Locks); });
    table.add(KmGetJoystick, {0x1C5C, 0x1DE5}, 17, [](Firmware& os, Call& call) {
        call.answerWith(os.keys.joystick(0), false);
        call.hl = word(call.a, os.keys.joystick(1));
    });
    table.add(KmSetTranslate, {0x1D52, 0x1ED8}, 22, setKeyCode<Keys::Plain>);
    table.add(KmGetTranslate, {0x1D3E, 0x1EC4}, 18, getKeyCode<Keys::Plain>);
    table.add(KmSetShift, {0x1D57, 0x1EDD}, 22, setKeyCode<Keys::Shifted>);
    table.add(KmGetShift, {0x1D43, 0x1EC9}, 18, getKeyCode<Keys::Shifted>);
    table.add(KmSetControl, {0x1D5C, 0x1EE2}, 19, setKeyCode<Keys::Controlled>);
    table.add(KmGetControl, {0x1D48, 0x1ECE}, 15, getKeyCode<Keys::Controlled>);
    table.add(KmSetRepeat, {0x1CAB, 0x1E34}, 72, [](Firmware& os, Call& call) {
        if (call.a < Keys::keyCount) os.keys.setRepeats(call.a, bit(call.b(), call.a % 8));
    });
    table.add(KmGetRepeat, {0x1CA6, 0x1E2F}, 64,
              [](Firmware& os, Call& call) { call.answerWith(os.keys.repeats(call.a) ? 1U << call.a % 8 : 0, false); });
    table.add(KmSetDelay, {0x1C6D, 0x1DF6}, 8,
              [](Firmware& os, Call& call) { os.keys.set(Keys::RepeatTimes, call.hl); });
    table.add(KmGetDelay, {0x1C69, 0x1DF2}, 8,
              [](Firmware& os, Call& call) { call.hl = os.keys.setting(Keys::RepeatTimes); });
    table.add(KmArmBreak, {0x1C71, 0x1DFA}, 140, [](Firmware& os, Call& call) { os.keys.armBreak(call.de, call.c()); });
    table.add(KmDisarmBreak, {0x1C82, 0x1E0B}, 86, [](Firmware& os, Call&) { os.keys.disarmBreak(); });
    table.add(KmBreakEvent, {0x1C90, 0x1E19}, 20, [](Firmware& os, Call&) { os.keys.breakIn(); });
    table.add(KmSetLocks, {0, 0x1D3C}, 8, [](Firmware& os, Call& call) { os.keys.set(Keys::Locks, call.hl); });
    table.add(KmFlush, {0, 0x1BFE}, 90, [](Firmware& os, Call&) { os.keys.flush(); });
    table.add(KmTestBreak, {0x1C2F, 0x1DB8}, 10, [](Firmware& os, Call& call) {
        if (os.keys.isDown(Keys::escapeKey)) os.keys.testBreak(call.c());
    });
    table.add(KmScanKeys, {0, 0x1D40}, 720, [](Firmware& os, Call&) { os.keys.scan(); });
    table.add(table.editorEntry(), {0x2A98, 0x2C02}, 400, editLine);
}

}  // namespace polybasic::locomotive
