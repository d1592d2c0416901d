#include "dialects/locomotive/runtime/first_layout.hpp"

#include "dialects/locomotive/firmware/basic_rom.hpp"
#include "dialects/locomotive/runtime/interpreter.hpp"

namespace polybasic::locomotive {
namespace {

/// Where machine code returned to BASIC.
constexpr u16 firstReturnAddress = 0xBAFF;
constexpr u16 firstInterruptRoutine = 0xB941;

bool isFirstEntry(ByteView memory, unsigned address) {
    return memory[address] == opcode::LowJump && readWord(&memory[address + 1]) == address;
}

/// The firmware as at a start, with what a program has patched, and its glyphs.
void installFirmware(Interpreter& machine, ByteView before) {
    const auto keep = [&](unsigned address, std::size_t count) {
        machine.ram.write(address, before.subspan(address, count));
    };
    machine.firmware.initialiseVariables();
    machine.firmware.palette.start();
    keep(systemVariablesOf(machine.version).userGlyphs, 4);
    for (unsigned address = jumpBlockStart; address < addressOf(Entry::KmScanKeys); address += entrySize) {
        if (!isFirstEntry(before, address)) keep(address, entrySize);
    }
    constexpr u16 userRestart = 0x30, interruptRestart = 0x38;
    if (before[userRestart] != opcode::LowJump) keep(userRestart, interruptRestart - userRestart);
    if (readWord(&before[interruptRestart + 1]) != firstInterruptRoutine) keep(interruptRestart, 8);
}

/// Returns the gate array's mode.
u8 readScreen(Archive& archive, Firmware& firmware) {
    u8 mode = 0, hardwareMode = 0, page = 0, inkMode = 0;
    u16 offset = 0;
    archive(mode, hardwareMode, page, offset, inkMode);
    archive.require(mode < 3 && hardwareMode < 4 && inkMode < 4);
    firmware.screen.setMode(mode);
    firmware.screen.setPlace(page, offset);
    firmware.screen.setInkMode(static_cast<Screen::InkMode>(inkMode));

    std::array<Palette::Pair, Palette::border + 1> inks{};
    Palette::Pair periods{};
    bool secondPhase = false;
    i64 phaseEnd = 0, changeDue = 0;
    archive(inks, periods, secondPhase, phaseEnd, changeDue);
    for (u8 pen = 0; pen <= Palette::border; ++pen) firmware.palette.set(pen, inks[pen]);
    firmware.palette.setPeriods(word(periods[0], periods[1]));
    firmware.palette.start();
    return hardwareMode;
}

void readWindows(Archive& archive, Firmware& firmware) {
    TextWindows& text = firmware.text;
    for (unsigned number = 0; number < TextWindows::count; ++number) {
        CellBox box;
        u8 column = 0, row = 0, pen = 0, paper = 0, hiders = 0;
        bool transparent = false, tagged = false, muted = false;
        text.select(number);
        archive(box.left, box.right, box.top, box.bottom, column, row, pen, paper, hiders, text.rolls(), transparent,
                tagged, muted);
        text.setBox(box);
        text.locate({low8(column - box.left + 1), low8(row - box.top + 1)});
        text.setInks(firmware.screen.layout().encode(pen), firmware.screen.layout().encode(paper));
        text.setTransparent(transparent);
        text.atGraphicsCursor() = tagged ? 0xFF : 0;
        if (muted) text.setMuted(true);
        // A cursor that shows is on the screen already.
        text.state() = low8((text.state() & 0x80) | hiders);
    }
    u8 selected = 0;
    archive(selected);
    text.select(selected);
}

void readGraphics(Archive& archive, Firmware& firmware) {
    Graphics& graphics = firmware.graphics;
    Point cursor, origin;
    i16 left = 0, right = 0, bottom = 0, top = 0;
    u8 mask = 0, pen = 0, paper = 0;
    bool drawsFirstPoint = false, transparent = false;
    archive(cursor.x, cursor.y, mask, drawsFirstPoint, transparent, origin.x, origin.y, left, right, bottom, top, pen,
            paper);
    const int pixelWidth = 4 >> firmware.screen.layout().mode;
    graphics.reset(pen, paper);
    graphics.setOrigin(origin);
    graphics.moveTo(cursor);
    graphics.setSides(left * pixelWidth, right * pixelWidth);
    graphics.setTopAndBottom(2 * bottom, 2 * top);
    graphics.setStyle(Graphics::LineMask, mask);
    graphics.setStyle(Graphics::DrawsFirstPoint, drawsFirstPoint ? 0xFF : 0);
    graphics.setStyle(Graphics::Transparent, transparent ? 0xFF : 0);
}

void readKeys(Archive& archive, Interpreter& machine) {
    KeyManager& keys = machine.firmware.keys;
    for (const auto layer : {KeyManager::Plain, KeyManager::Shifted, KeyManager::Controlled})
        archive.block(machine.ram.range(keys.codeAddress(layer, 0), KeyManager::keyCount));
    std::array<bool, KeyManager::keyCount> repeats{};
    u8 delay = 0, period = 0, repeatingKey = 0, framesToRepeat = 0, returned = 0;
    bool capsLock = false, shiftLock = false, armed = false, requested = false;
    i64 scannedFrame = 0;
    std::array<u8, KeyManager::keyCount / 8> down{};
    std::vector<std::array<u8, 2>> presses;
    std::array<std::string, KeyManager::expansionCount> expansions;
    std::string expanding;
    archive(repeats, delay, period, capsLock, shiftLock, armed, requested, keys.resetRequested);
    archive(scannedFrame, down, presses, repeatingKey, framesToRepeat, returned, expansions, expanding);

    for (u8 number = 0; number < KeyManager::keyCount; ++number) keys.setRepeats(number, repeats[number]);
    keys.set(KeyManager::RepeatTimes, word(delay, period));
    keys.set(KeyManager::Locks, word(capsLock ? 0xFF : 0, shiftLock ? 0xFF : 0));
    for (u8 code = 0; code < KeyManager::expansionCount; ++code) keys.setExpansion(code, {});
    for (u8 code = 0; code < KeyManager::expansionCount; ++code) keys.setExpansion(code, asBytes(expansions[code]));
    keys.putBack(returned);
    machine.events.armBreak(armed || requested);
    for (const auto [number, modifiers] : presses) {
        if (number < KeyManager::keyCount) keys.press(number, modifiers);
    }
    if (requested) keys.breakIn();
}

void readEvents(Archive& archive, Interpreter& machine, i64 frame) {
    Kernel& kernel = machine.firmware.kernel;
    archive(machine.events.handlers);
    for (unsigned timer = 0; timer < Events::timerCount; ++timer) {
        i64 dueFrame = 0;
        u16 period = 0;
        archive(dueFrame, period);
        archive.require(dueFrame >= 0);
        if (dueFrame != never)
            kernel.startTicker(machine.events.blockOf(timer) - event::inTicker,
                               low16(std::max<i64>(dueFrame - frame, 1)), period);
    }
    std::array<u8, Events::sourceCount> owed{};
    Bytes queue;
    archive(owed, queue, kernel.priority());
    for (const u8 source : queue) kernel.kick(machine.events.blockOf(source));
    for (unsigned source = 0; source < owed.size(); ++source)
        machine.ram[machine.events.blockOf(source) + event::Count] = owed[source];
}

void readBarCommands(Archive& archive, Firmware& firmware) {
    // The links were not in RAM, and go where nothing else is.
    constexpr u16 firstLink = 0xBE80;
    constexpr std::size_t mostTables = 16;
    std::vector<u16> newestFirst;
    archive(newestFirst);
    for (std::size_t index = std::min(newestFirst.size(), mostTables); index-- > 0;)
        firmware.commands.add(low16(firstLink + 4 * index), newestFirst[index]);
}

}  // namespace

void Files::readFirstLayout(Archive& archive) {
    struct Channel {
        void serialize(Archive& from) {
            from(open, onTape, name, header.type, header.load, header.length, header.entry, bytes, position);
        }

        bool open = false;
        bool onTape = false;
        std::string name;
        AmsdosHeader header;
        Bytes bytes;
        u32 position = 0;
    } input, output;
    DiscSystem& disc = firmware_.disc;
    TapeSystem& tape = firmware_.tape;
    u8 drive = 0, user = 0, keysDown = 0;
    bool discAsks = false, quiet = false, fast = false, tapeAsks = false, readsTape = false, writesTape = false;
    Cycles motorStops = 0;
    u16 outputBuffer = 0;
    reset();
    archive(drive, user, discAsks, motorStops, quiet, fast, keysDown, tapeAsks);
    archive(discError_, readsTape, writesTape, name_, outputBuffer, input, output);

    if (disc.present()) {
        constexpr u8 discMissing = 0x48;
        disc.variable(disc_area::Drive) = drive;
        disc.variable(disc_area::User) = user;
        if (readsTape) disc.takeEntries(DiscSystem::Input, false);
        if (output.open ? output.onTape : writesTape) disc.takeEntries(DiscSystem::Output, false);
        if (discAsks) disc.resumeQuestion(discMissing);
    }
    if (fast) tape.setSpeed(TapeSystem::fastHalfZero, TapeSystem::fastCompensation);
    tape.quiet() = quiet ? 0xFF : 0;
    tape.keysDown() = keysDown;
    tape.asking = tapeAsks;

    reading_ = input.open;
    header_ = input.header;
    contents_ = input.bytes;
    if (input.open) heldPosition_ = input.position;

    writing_ = output.open;
    if (!output.open) return;
    if (output.header.type == AmsdosHeader::text) {
        unwritten_.assign(output.bytes.begin(), output.bytes.end());
    } else {
        whole_ = output.header;
    }
    if (!output.onTape) {
        unopenedOutput_ = output.name;
        return;
    }
    std::swap(name_, output.name);
    Call opening = naming(outputBuffer);
    name_ = output.name;
    tape.openOutput(opening);
    tape.output().byte(AmsdosHeader::BlockNumber) = low8(output.position + 1);
    if (output.position > 0) tape.output().byte(AmsdosHeader::FirstBlock) = 0;
}

void readFirstLayout(Archive& archive, Interpreter& machine) {
    Firmware& firmware = machine.firmware;
    Hardware& hardware = firmware.hardware;
    Z80Registers& cpu = hardware.cpu.state();
    const Z80Registers cpuBefore = cpu;
    const bool inMachineCode = cpu.pc != 0 && cpu.pc != firstReturnAddress;
    const Cycles now = machine.clock.now;
    const Bytes before(&machine.ram[0], &machine.ram[0] + basic::Ram::size);
    Cycles flybackStart = 0;
    archive(flybackStart);
    archive.require(flybackStart >= -framePeriod && flybackStart <= now);

    // Nothing that follows may serve an interrupt, and the time that it takes is given back.
    firmware.interrupts.reset();
    cpu.iff1 = false;
    hardware.exactTime = false;
    firmware.detours.reset();
    firmware.disc.stop();
    installFirmware(machine, before);
    firmware.walkRoms(Firmware::highestFreeByte);
    machine.variables.writeConstants(firmware.disc.present()
                                         ? low16(hardware.ram.word(firmware.kernel.commandChain()) - 1)
                                         : Firmware::highestFreeByte);
    machine.events.initialiseBlocks();

    const u8 hardwareMode = readScreen(archive, firmware);
    readWindows(archive, firmware);
    readGraphics(archive, firmware);
    readKeys(archive, machine);
    firmware.console.readFirstLayout(archive);
    machine.clock.now = now;
    const auto soundBlock = [&](unsigned channel) {
        return machine.events.blockOf(Events::firstSoundSource + channel);
    };
    firmware.sound.readFirstLayout(archive, {soundBlock(0), soundBlock(1), soundBlock(2)});
    archive(machine.workspace.strings, machine.highMemory);
    machine.files.readFirstLayout(archive);
    archive(machine.streams);
    const i64 interrupts = std::max<i64>(now - flybackStart - 2 * linePeriod, 0) / interruptPeriod;
    readEvents(archive, machine, interrupts / interruptsPerFrame);
    readBarCommands(archive, firmware);
    u32 timeOffset = 0;
    bool paused = false;
    archive(timeOffset, machine.state, machine.prompt, paused, firmware.basicIsGone);
    machine.dispatcher.resumePause(paused);
    firmware.kernel.setTime(static_cast<u32>(interrupts) + timeOffset);
    firmware.kernel.scanCounter() = low8(interruptsPerFrame - interrupts % interruptsPerFrame);
    hardware.ram.setWord(hardware.of(basic_variable::calledRoutine), 0);

    machine.clock.now = now;
    cpu = cpuBefore;
    if (!inMachineCode || cpu.iff1)
        cpu.otherBc = low16(port::GateArray | CpcGateArray::setModeAndRoms | Paging::bothOff | hardwareMode);
    if (!inMachineCode) {
        machine.machineCode.reset();
        if (cpu.pc == firstReturnAddress) cpu.pc = basic_rom::resumption;
        return firmware.interrupts.lockTo(flybackStart);
    }
    hardware.exactTime = true;
    firmware.interrupts.followProcessor();
    machine.variables.publish();
    // A program that had put its own things in the firmware's place keeps them.
    if (!isFirstEntry(before, addressOf(Entry::KmInitialise)) && !isFirstEntry(before, addressOf(Entry::McWaitFlyback)))
        return machine.ram.write(0, before);
    for (unsigned place = cpu.sp; place < 0xC000; place += 2) {
        if (hardware.banked.wordAt(place) == firstReturnAddress)
            hardware.banked.setWord(place, firmware.basicIsGone ? 0 : basic_rom::resumption);
    }
    if (cpu.pc == firstInterruptRoutine || cpu.pc == firstInterruptRoutine + 1) {
        cpu.pc = hardware.cpu.pop();
        cpu.iff1 = cpu.iff2 = true;
    }
}

}  // namespace polybasic::locomotive
