#include "machines/machine.hpp"

#include <algorithm>

#include "core/base/archive.hpp"
#include "core/base/text.hpp"
#include "core/cpu/processor.hpp"
#include "core/io/byte_stream.hpp"
#include "core/io/keyboard.hpp"
#include "core/video/video_source.hpp"
#include "machines/catalogue.hpp"
#include "machines/firmware/sha1.hpp"
#include "machines/profile/assembly.hpp"

namespace polybasic {
namespace {

void burn(Board& board, const RomImage& image) {
    const Setting& setting = image.setting;
    Bytes& memory = memoryNamedBy(board, setting["memory"]).bytes;
    const i64 offset = setting["offset"].integerOr(0, 0, std::ssize(memory));
    Bytes bytes = image.bytes;
    if (setting["encoding"].present()) {
        const RomEncoding& encoding = catalogue().romEncoding(setting["encoding"]);
        bytes = encoding.decodeOver != nullptr ? encoding.decodeOver(bytes, ByteView(memory).subspan(offset))
                                               : encoding.decode(bytes);
    }
    if (bytes.size() > memory.size() - offset)
        setting.reject(fmt::format("its {} bytes do not fit the memory", bytes.size()));
    std::ranges::copy(bytes, memory.begin() + offset);
}

void insertCartridge(std::span<u8> memory, ByteView cartridge) {
    if (cartridge.empty() || cartridge.size() > memory.size()) {
        refuse("the cartridge has {} bytes, and this machine takes 1 to {}", cartridge.size(), memory.size());
    }
    std::ranges::copy(cartridge, memory.begin());
}

}  // namespace

std::string_view nameOf(EngineKind kind) { return kind == EngineKind::Native ? "native" : "rom"; }

EngineKind engineKindNamed(std::string_view name) {
    const std::string lower = lowerCased(name);
    if (lower != "native" && lower != "rom") refuse("there is no engine '{}'; choose native or rom", name);
    return lower == "rom" ? EngineKind::Rom : EngineKind::Native;
}

Machine::Machine(Profile profile, const MachineOptions& options)
    : profile_(std::move(profile)),
      engineKind_(options.engine),
      fixBugs_(options.fixBugs),
      board_(assemble(profile_)),
      media_(*board_, profile_) {
    const Setting dialect = profile_.settings["dialect"];
    if (engineKind_ == EngineKind::Rom) {
        if (fixBugs_) refuse("--fix-bugs works only on the native engine: the ROM engine runs the firmware as it is");
        installFirmware(options);
    } else {
        if (options.cartridge) refuse("a cartridge runs only on the ROM engine; add --engine rom");
        const Language& language = profile_.needLanguage();
        dialect.blame([&] { engine_ = language.makeInterpreter(*board_, fixBugs_); });
    }
    if (profile_.language != nullptr && !options.cartridge) {
        dialect.blame([&] { basicMemory_ = profile_.language->makeMemoryReader(*board_); });
    }
    restart();
}

void Machine::installFirmware(const MachineOptions& options) {
    const Setting cartridgeMemory = profile_.settings["cartridge"];
    if (options.cartridge) {
        if (!cartridgeMemory.present()) refuse("the machine {} takes no cartridge", profile_.id);
        insertCartridge(memoryNamedBy(*board_, cartridgeMemory).bytes, *options.cartridge);
    }
    const RomSet firmware = options.roms.firmwareFor(profile_, options.cartridge ? cartridgeMemory.text() : "");
    for (const RomImage& image : firmware.images) burn(*board_, image);

    Bytes allRom;
    for (const Board::Memory& memory : board_->memories()) {
        if (memory.isRom) allRom.insert(allRom.end(), memory.bytes.begin(), memory.bytes.end());
    }
    firmwareDigest_ = sha1(allRom);

    const Setting engineName = profile_.settings["firmware"]["engine"];
    engineName.blame([&] {
        engine_ = catalogue()
                      .romEngineType(engineName)
                      .make({*board_, profile_, firmware.hooks, options.cartridge.has_value()});
    });
}

Processor& Machine::processor() const { return board_->need<Processor>("a processor", "cpu"); }

VideoSource* Machine::video() const { return board_->find<VideoSource>(); }

Keyboard* Machine::keyboard() const { return board_->find<Keyboard>(); }

ByteStream* Machine::stream(std::string_view name) const {
    const Setting device = profile_.settings["streams"][name];
    return device.present() ? board_->find<ByteStream>(device.text()) : nullptr;
}

void Machine::restart() {
    board_->clearRam();
    board_->reset();
    engine_->discardTypedLines();
    engine_->boot();
}

std::vector<MemorySpace> Machine::memorySpaces() const {
    std::vector<MemorySpace> spaces;
    for (const Board::Part& part : board_->parts()) {
        for (MemorySpace& space : part.device->memorySpaces()) spaces.push_back(std::move(space));
    }
    const auto named = [&](std::string_view name) { return std::ranges::find(spaces, name, &MemorySpace::name); };
    if (named("ram") == spaces.end() && processor().addressBits() == 16) {
        MemoryMap& map = board_->memoryMap();
        spaces.insert(spaces.begin(), {.name = "ram",
                                       .size = 0x10000,
                                       .read = [&map](u32 address) { return map.peek(low16(address)); },
                                       .write = [&map](u32 address, u8 value) { map.poke(low16(address), value); }});
    }
    for (Board::Memory& memory : board_->memories()) {
        if (named(memory.name) != spaces.end() || (memory.isRom && engineKind_ == EngineKind::Native)) continue;
        spaces.push_back(memorySpaceOver(memory.name, memory.bytes));
        if (memory.isRom) spaces.back().write = nullptr;
    }
    if (const auto ram = named("ram"); ram != spaces.end() && basicMemory_) {
        ram->regions = [reader = basicMemory_.get()] { return reader->regions(); };
    }
    return spaces;
}

Bytes Machine::dump(std::string_view spaceName) const {
    for (const MemorySpace& space : memorySpaces()) {
        if (space.name != spaceName) continue;
        Bytes bytes(space.size);
        for (u32 address = 0; address < space.size; ++address) bytes[address] = space.read(address);
        return bytes;
    }
    refuse("the machine {} has no {} to dump", profile_.id, spaceName);
}

std::vector<Control> Machine::controls() const {
    std::vector<Control> all;
    for (const Board::Part& part : board_->parts()) {
        for (Control& control : part.device->controls()) all.push_back(std::move(control));
    }
    return all;
}

void Machine::serialize(Archive& archive) {
    // Media come first: inserting one resets its drive, whose own state then follows.
    archive.section("media", [&] { media_.serialize(archive); });
    board_->serialize(archive);
    archive.section("engine", [&] { engine_->serializeWhole(archive); });
}

Bytes Machine::saveState() {
    Archive archive;
    serialize(archive);
    return archive.saved();
}

void Machine::loadState(ByteView state) {
    const Bytes before = saveState();
    try {
        Archive archive(state);
        serialize(archive);
    } catch (const InputError&) {
        Archive archive{ByteView(before)};
        serialize(archive);
        throw;
    }
}

}  // namespace polybasic
