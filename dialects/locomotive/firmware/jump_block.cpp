#include "dialects/locomotive/firmware/jump_block.hpp"

#include <bit>
#include <tuple>

#include "core/bus/board.hpp"
#include "core/cpu/z80.hpp"
#include "core/io/ppi_8255.hpp"

namespace polybasic::locomotive {
namespace {

/// An entry is this RST 1 and then, where the firmware has the routine's address, its own.
constexpr u8 lowJump = 0xCF;
constexpr u16 lowJumpRestart = 0x0008;
constexpr u16 interruptEntry = 0x0038;
constexpr u16 mainEntries = 0xBB00;
constexpr std::size_t mostCommandTables = 64;

enum MachineEntry : u16 {
    InitialiseKeys = 0xBB00,
    ResetKeys = 0xBB03,
    WaitCharacter = 0xBB06,
    ReadCharacter = 0xBB09,
    ReturnCharacter = 0xBB0C,
    WaitKey = 0xBB18,
    ReadKey = 0xBB1B,
    TestKey = 0xBB1E,
    GetLocks = 0xBB21,
    GetJoysticks = 0xBB24,
    SetKeyDelay = 0xBB3F,
    GetKeyDelay = 0xBB42,
    ArmBreak = 0xBB45,
    DisarmBreak = 0xBB48,
    SetLocks = 0xBD3A,
    FlushKeys = 0xBD3D,
    TapeMessages = 0xBC6B,
    StartMotor = 0xBC6E,
    StopMotor = 0xBC71,
    ResetSound = 0xBCA7,
    QueueSound = 0xBCAA,
    CheckSound = 0xBCAD,
    ReleaseSound = 0xBCB3,
    HoldSound = 0xBCB6,
    ContinueSound = 0xBCB9,
    SetVolumeEnvelope = 0xBCBC,
    SetToneEnvelope = 0xBCBF,
    AddCommands = 0xBCD1,
    GetTime = 0xBD0D,
    SetTime = 0xBD10,
    WaitFlyback = 0xBD19,
    SetHardwareMode = 0xBD1C,
    ResetPrinter = 0xBD28,
    PrintCharacter = 0xBD2B,
    PrinterBusy = 0xBD2E,
    SendToPrinter = 0xBD31,
    SetSoundRegister = 0xBD34,
    SwitchBank = 0xBD5B,
    UpperRomOff = 0xB903,
    LowerRomOff = 0xB909,
};

}  // namespace

JumpBlock::JumpBlock(Board& board, Console& console, Streams& streams, Version version)
    : board_(board),
      cpu_(board.need<Z80>("a Z80")),
      ram_(board.memoryMap()),
      console_(console),
      streams_(streams),
      version_(version) {}

void JumpBlock::install() {
    commandTables_.clear();
    timeOffset_ = 0;
    const auto putEntry = [this](unsigned address) {
        ram_.write(address, Bytes{lowJump, low8(address), high8(address)});
    };
    for (unsigned address = firstEntry; address < returnAddress - 2; address += 3) putEntry(address);
    for (unsigned address = mainEntries; address < lastEntry; address += 3) putEntry(address);
    ram_.write(0, Bytes(lastRestart + 1, lowJump));
    // Programs tell the models apart by these bytes.
    const bool banked = console_.video.videoRam().size() > basic::Ram::size;
    ram_[6] = version_ == Version::Basic10 ? 0x80 : banked ? 0x91 : 0x7B;
    ram_[0xAC01] = version_ == Version::Basic10 ? 0xC9 : 0;
    // The restarts that need no ROM: jumps to BC, DE and HL, a read of RAM, and an interrupt handler that only returns.
    ram_.write(0x000E, Bytes{0xC5, 0xC9});
    ram_.write(0x0016, Bytes{0xD5, 0xC9});
    ram_.write(0x001E, Bytes{0xE9, 0x00, 0x7E, 0xC9});
    ram_.write(interruptEntry, Bytes{0xC3, 0x41, 0xB9});
    ram_.write(0xB941, Bytes{0xFB, 0xC9});
    if (auto* ppi = board_.find<Ppi8255>()) ppi->write(Ppi8255::Control, 0x82);
}

JumpBlock::Outcome JumpBlock::serve(u16 address) {
    Z80Registers& registers = cpu_.state();
    const MemoryMap& map = board_.memoryMap();
    const auto inRom = [&](u16 place) { return !map.shows(place, console_.video.videoRam()); };
    // A ROM that is paged in is empty, so a jump into it arrives here by RST 7.
    if (address == interruptEntry && (inRom(address) || inRom(low16(ram_.wordAt(registers.sp) - 1)))) {
        registers.pc = low16(ram_.wordAt(registers.sp) - 1);
        if (inRom(registers.pc)) return Outcome::Missing;
        registers.pc = 0xB941;
        return Outcome::Served;
    }
    if (ram_[address] != lowJump) return Outcome::NotFirmware;
    if (address == 0) return Outcome::Reset;

    const bool copied = address == lowJumpRestart;
    const u16 entry = copied                  ? ram_.wordAt(ram_.wordAt(registers.sp))
                      : address > lastRestart ? ram_.wordAt(address + 1)
                                              : 0;
    const Outcome outcome = serveEntry(entry);
    if (outcome != Outcome::Served) return outcome;
    if (copied) cpu_.pop();
    registers.pc = cpu_.pop();
    registers.iff1 = registers.iff2 = true;
    constexpr Cycles pagingCost = microseconds(90);
    if (entry != WaitFlyback) console_.frames.charge(pagingCost);
    return outcome;
}

JumpBlock::Outcome JumpBlock::serveEntry(u16 entry) {
    if (entry == WaitCharacter || entry == WaitKey) {
        const std::optional<u8> code = console_.awaitKey(entry == WaitCharacter);
        if (code) answerWith(code);
        return code ? Outcome::Served : Outcome::Waiting;
    }
    if (version_ == Version::Basic10 && entry >= SetLocks) return Outcome::Missing;
    const bool known = serveText(entry) || serveKeys(entry) || serveGraphics(entry) || serveScreen(entry) ||
                       serveSound(entry) || serveMachine(entry);
    return known ? Outcome::Served : Outcome::Missing;
}

void JumpBlock::answer(bool carry, bool zero) {
    cpu_.state().f = low8((carry ? z80::carryFlag : 0) | (zero ? z80::zeroFlag : 0));
}

void JumpBlock::answerWith(std::optional<u8> code) {
    cpu_.state().a = code.value_or(0);
    answer(code.has_value());
}

bool JumpBlock::serveKeys(u16 entry) {
    Z80Registers& cpu = cpu_.state();
    KeyManager& keys = console_.keys;
    switch (entry) {
    case InitialiseKeys: keys.initialise(); break;
    case ResetKeys: keys.reset(); break;
    case ReadCharacter: answerWith(keys.readCharacter()); break;
    case ReadKey: answerWith(keys.readKey()); break;
    case ReturnCharacter: keys.putBack(cpu.a); break;
    case TestKey:
        answer(false, !keys.isDown(cpu.a));
        cpu.bc = word(high8(cpu.bc), keys.modifiers());
        break;
    case GetLocks: cpu.hl = word(keys.capsLock ? 0xFF : 0, keys.shiftLock ? 0xFF : 0); break;
    case GetJoysticks: cpu.hl = word(cpu.a = keys.joystick(0), keys.joystick(1)); break;
    case SetKeyDelay: std::tie(keys.repeatDelay, keys.repeatPeriod) = std::pair(high8(cpu.hl), low8(cpu.hl)); break;
    case GetKeyDelay: cpu.hl = word(keys.repeatDelay, keys.repeatPeriod); break;
    case ArmBreak: keys.breakArmed = true; break;
    case DisarmBreak: keys.breakArmed = keys.breakRequested = false; break;
    case SetLocks: std::tie(keys.capsLock, keys.shiftLock) = std::pair(bit(cpu.hl, 15), bit(cpu.hl, 6)); break;
    case FlushKeys: keys.flush(); break;
    default: return false;
    }
    return true;
}

bool JumpBlock::serveSound(u16 entry) {
    Z80Registers& cpu = cpu_.state();
    SoundQueues& sound = console_.sound;
    const u16 block = cpu.hl;
    switch (entry) {
    case ResetSound: sound.reset(); break;
    case QueueSound:
        answer(sound.add({ram_[block], ram_.wordAt(block + 3), static_cast<i16>(ram_.wordAt(block + 7)),
                          ram_[block + 6], ram_[block + 1], ram_[block + 2], ram_[block + 5]}));
        break;
    case CheckSound: cpu.a = (cpu.a & 7) == 0 ? 0 : sound.status(std::countr_zero(cpu.a)); break;
    case ReleaseSound: sound.release(cpu.a); break;
    case HoldSound: answer(sound.suspend()); break;
    case ContinueSound: sound.resume(); break;
    case SetVolumeEnvelope:
    case SetToneEnvelope: {
        auto& envelopes = entry == SetVolumeEnvelope ? sound.volumeEnvelopes : sound.toneEnvelopes;
        const bool exists = cpu.a > 0 && cpu.a < envelopes.size();
        if (exists) std::ranges::copy(ram_.read(block, sizeof(Envelope)), envelopes[cpu.a].begin());
        answer(exists);
        break;
    }
    case SetSoundRegister: board_.need<Ay38910>("an AY-3-8910").writeRegister(cpu.a, low8(cpu.bc)); break;
    default: return false;
    }
    return true;
}

bool JumpBlock::serveMachine(u16 entry) {
    Z80Registers& cpu = cpu_.state();
    switch (entry) {
    case StartMotor:
    case StopMotor: {
        constexpr u8 motorLineOff = 2 * 4;
        if (auto* ppi = board_.find<Ppi8255>())
            ppi->write(Ppi8255::Control, motorLineOff | (entry == StartMotor ? 1 : 0));
        if (entry == StartMotor) console_.frames.charge(cost::tapeStart);
        answer(true);
        break;
    }
    // BASIC decides on the messages anew for each file.
    case TapeMessages: break;
    case AddCommands:
        if (commandTables_.size() == mostCommandTables) commandTables_.pop_back();
        commandTables_.insert(commandTables_.begin(), cpu.bc);
        break;
    case GetTime: std::tie(cpu.de, cpu.hl) = std::pair(low16(time() >> 16), low16(time())); break;
    case SetTime: timeOffset_ += (u32{cpu.de} << 16 | cpu.hl) - time(); break;
    case WaitFlyback: console_.frames.awaitFlyback(); break;
    case SetHardwareMode:
        if (cpu.a < 3) console_.screen.setHardwareMode(cpu.a);
        break;
    case PrintCharacter:
    case SendToPrinter:
        streams_.sendToPrinter(cpu.a);
        answer(true);
        break;
    case ResetPrinter: break;
    case PrinterBusy: answer(false); break;
    case SwitchBank: console_.video.write(0, CpcGateArray::setRamLayout | cpu.a); break;
    case UpperRomOff:
    case LowerRomOff: console_.screen.restoreHardwareMode(); break;
    default: return false;
    }
    return true;
}

std::optional<u16> JumpBlock::findCommand(ByteView name) const {
    constexpr unsigned longestNameList = 0x1000;
    for (const u16 table : commandTables_) {
        const Bytes names = ram_.read(ram_.wordAt(table), longestNameList);
        unsigned jump = table + 2;
        for (auto start = names.begin(); start != names.end() && *start != 0; jump += 3) {
            const auto last = std::find_if(start, names.end() - 1, [](u8 letter) { return bit(letter, 7); });
            if (std::equal(start, last + 1, name.begin(), name.end())) return low16(jump);
            start = last + 1;
        }
    }
    return std::nullopt;
}

}  // namespace polybasic::locomotive
