#include "frontends/gui/instances/machine_instance.hpp"

#include "core/base/text.hpp"
#include "frontends/common/machine_arguments.hpp"
#include "machines/debug/firmware_map.hpp"

namespace polybasic::gui {
namespace {

void receive(std::string& text, u8 byte) {
    constexpr std::size_t mostBytes = 1 << 18;
    if (text.size() >= mostBytes) text.erase(0, mostBytes / 2);
    if (byte == '\b' && !text.empty() && text.back() != '\n') text.pop_back();
    // A return stays until the next byte shows whether a line feed belongs to it.
    if (byte != 0 && text.ends_with('\r')) {
        text.back() = '\n';
        if (byte == '\n') return;
    }
    if (isPrintable(byte) || byte == '\r' || byte == '\n') text += static_cast<char>(byte);
}

}  // namespace

MachineInstance::MachineInstance(MachineConfig kind, std::unique_ptr<Machine> built)
    : config(std::move(kind)), live(std::move(built)), symbols(FirmwareMap(machine()).entries()) {
    document.setLanguage(language());
    for (const Setting& stream : machine().profile().settings["streams"].members()) {
        Terminal& terminal = terminals.emplace_back(Terminal{stream.key(), machine().stream(stream.key())});
        terminal.stream->setSink([this, &terminal](u8 byte) {
            if (!live.travelling()) receive(terminal.received, byte);
        });
    }
}

const Language* MachineInstance::language() const {
    return machine().basicMemory() != nullptr ? machine().profile().language : nullptr;
}

std::string MachineInstance::title() const {
    return machine().profile().name + (config.engine == EngineKind::Rom ? " (ROM)"
                                       : config.fixBugs                 ? " (bugs fixed)"
                                                                        : "");
}

void MachineInstance::suspend() {
    live.typist().liftAll();
    setOutputs(false, false);
}

void MachineInstance::advance(double seconds) {
    for (const auto& link : links) link->exchange();
    if (!links.empty() && links.front()->twoWay()) debugger().timeline().touch();
    for (Terminal& terminal : terminals) {
        if (terminal.unsent.empty() || !terminal.stream->offer(low8(terminal.unsent.front()))) continue;
        terminal.unsent.erase(0, 1);
        debugger().timeline().touch();
    }
    live.advance(seconds);
}

void MachineInstance::travel(const std::function<void()>& action) {
    setOutputs(false, false);
    live.travel(action);
}

void MachineInstance::revisit(const std::function<void()>& action) {
    setOutputs(false, false);
    live.revisit(action);
}

void MachineInstance::openDocument(std::string_view text, std::string title, std::string path) {
    if (path.empty() || path != document.path()) {
        debugger().rules().lines.clear();
        debugger().rules().watches.clear();
    }
    debugger().profile().clear();
    mediumLaunch.reset();
    document.open(text, std::move(title), std::move(path));
}

void MachineInstance::carryOver(MachineInstance& other) {
    document.carryOver(other.document);
    debugger().rules().lines = other.debugger().rules().lines;
    debugger().rules().watches = other.debugger().rules().watches;
}

std::unique_ptr<MachineInstance> buildInstance(const MachineConfig& config) {
    const MachineArguments arguments{
        .engine = std::string(nameOf(config.engine)), .fixBugs = config.fixBugs, .cartridge = config.cartridge};
    return std::make_unique<MachineInstance>(config, arguments.build(Profile::open(config.machine), nullptr));
}

}  // namespace polybasic::gui
