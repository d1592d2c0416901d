#include "dialects/locomotive/firmware/firmware.hpp"

#include "dialects/locomotive/firmware/rom_images.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u16 variablesStart = 0xB100;
constexpr u16 variablesEnd = 0xB8FA;
constexpr u16 stackTop = 0xC000;

}  // namespace

Firmware::Firmware(Board& board, basic::Vm& engine, Version version, const Quirks& quirks)
    : hardware(board, version),
      glyphs(hardware, version),
      console(*this, engine),
      tape(*this),
      disc(*this, quirks.has(Bug::EofUsesMark)),
      discRom(fillRoms(hardware, glyphs.font(), jumps.kernelImage())) {}

void Firmware::switchOn() {
    constexpr u8 onlyPortBIn = 0x82;
    /// The keys are then scanned in the interrupt that falls into the flyback.
    constexpr u8 firstScan = 5;
    hardware.exactTime = false;
    hardware.ports.write(port::PpiControl, onlyPortBIn);
    screen.switchOn();
    interrupts.reset();
    keys.resetRequested = false;
    initialise();
    hardware.video.crtc().restartFrame();
    hardware.video.setInterruptState(0, false);
    interrupts.reset();
    kernel.scanCounter() = firstScan;
}

void Firmware::initialiseVariables() {
    hardware.ram.fill(variablesStart, variablesEnd - variablesStart, 0);
    jumps.installKernel();
    jumps.install(Entry::KmInitialise, Entry::KmScanKeys);
    keys.initialise();
    printer.reset();
    tape.initialise();
    resetScreen();
    screen.setPlace(0xC0, 0);
    screen.setMode(1);
    initialiseText();
    initialiseGraphics();
}

void Firmware::initialise() {
    interrupts.setEnabled(false);
    detours.reset();
    console.forgetInput();
    disc.stop();
    initialiseVariables();
    paging.reset();
    sound.reset();
    interrupts.reset();
    clearScreen();
}

u16 Firmware::walkRoms(u16 highest) {
    constexpr int romTime = 130;
    hardware.spend(romTime * paging.backgroundRomLimit());
    return startBackgroundRom(Paging::discRom, highest);
}

u16 Firmware::startBackgroundRom(u8 rom, u16 highest) {
    if (rom != Paging::discRom || !disc.present()) return highest;
    constexpr u16 linkSize = 4;
    const u16 workArea = disc.initialise(highest);
    hardware.ram.setWord(paging.workAreaCell(rom), workArea);
    commands.add(workArea - linkSize, rom);
    return low16(workArea - linkSize - 1);
}

void Firmware::startProgram(Call& call, u16 address, u8 rom) {
    constexpr u16 highestWithoutBasic = 0xB0FF;
    hardware.cpu.state().sp = stackTop;
    initialise();
    basicIsGone = true;
    if (address == 0) {
        address = romEntries;
        rom = 0;
    }
    hardware.ram.setWord(paging.foregroundAddress(), address);
    hardware.ram[paging.foregroundRom()] = rom;
    paging.selectRom(rom);
    paging.setRoms(Paging::upperOff);
    // When the program returns, the machine restarts.
    hardware.cpu.push(0);
    call = {rom, z80::signFlag, highestWithoutBasic, lowestFreeByte, highestFreeByte, call.ix, call.iy};
    paging.callFar(call, address, rom);
}

void Firmware::resetScreen() {
    jumps.install(Entry::ScrRead, Entry::ScrModeClear);
    screen.setInkMode(Screen::InkMode::Replace);
    palette.reset();
}

void Firmware::initialiseScreen() {
    resetScreen();
    screen.setPlace(0xC0, 0);
    screen.setMode(1);
    paging.setMode(1);
    clearScreen();
}

void Firmware::resetText() {
    jumps.install(Entry::TxtDrawCursor, Entry::TxtOutAction);
    console.resetControlCodes();
}

void Firmware::initialiseText() {
    resetText();
    glyphs.dropTable();
    std::array<std::pair<u8, u8>, TextWindows::count> usualPens;
    usualPens.fill({1, 0});
    text.select(0);
    text.reset(usualPens);
}

void Firmware::resetGraphics() {
    jumps.install(Entry::GraPlot, Entry::GraLine);
    graphics.resetStyle();
}

void Firmware::initialiseGraphics() {
    resetGraphics();
    graphics.reset(1, 0);
}

void Firmware::clearScreen() {
    interrupts.catchUp();
    palette.hide();
    screen.clear();
    interrupts.catchUp();
    palette.start();
}

void Firmware::setMode(unsigned mode) {
    if (mode > 2) return;
    const auto pens = text.pensAndPapers();
    const u8 pen = screen.layout().decode(graphics.pen());
    const u8 paper = screen.layout().decode(graphics.paper());
    interrupts.catchUp();
    screen.setMode(mode);
    paging.setMode(mode);
    if (Call call; !jumps.divert(Entry::ScrModeClear, call)) clearScreen();
    text.reset(pens);
    graphics.reset(pen, paper);
    hardware.spend(hardware.times.newMode);
}

void Firmware::serialize(Archive& archive) {
    archive(hardware.exactTime, basicIsGone, keys.resetRequested, detours, interrupts, sound, console, tape, disc);
}

}  // namespace polybasic::locomotive
