#pragma once

#include "frontends/common/stream_link.hpp"
#include "frontends/gui/host/clock.hpp"
#include "machines/debug/symbols.hpp"
#include "machines/live/document.hpp"
#include "machines/live/live_outputs.hpp"
#include "machines/live/live_runner.hpp"

namespace polybasic::gui {

/// What tells the window's machines apart.
struct MachineConfig {
    bool operator==(const MachineConfig&) const = default;

    /// A shipped machine's id, or the path of a profile.
    std::string machine;
    EngineKind engine = EngineKind::Native;
    bool fixBugs = false;
    /// A path, or the title of a known cartridge.
    std::string cartridge;
};

/// One machine in the window, with all that belongs to it and is kept while another is in use.
class MachineInstance {
public:
    /// The far end of a serial port or printer.
    struct Terminal {
        std::string name;
        ByteStream* stream = nullptr;
        std::string received;
        std::string unsent;
    };

    MachineInstance(MachineConfig kind, std::unique_ptr<Machine> built);
    MachineInstance(const MachineInstance&) = delete;
    MachineInstance& operator=(const MachineInstance&) = delete;

    [[nodiscard]] Machine& machine() const { return live.machine(); }
    Debugger& debugger() { return live.debugger(); }
    /// Null if the machine runs no BASIC of ours.
    [[nodiscard]] const Language* language() const;
    /// Such as "Sord M5 (ROM)".
    [[nodiscard]] std::string title() const;

    void setOutputs(bool drawn, bool heard) { outputs_.set(drawn, heard); }
    /// It is no longer in use: its keys are let go, and nobody looks or listens.
    void suspend();
    void advance(double seconds);
    /// `LiveMachine::travel`, with picture and sound starting afresh.
    void travel(const std::function<void()>& action);

    /// The same for `LiveMachine::revisit`.
    void revisit(const std::function<void()>& action);
    /// `Document::open`. What was to stop the old program does not pass to the new one.
    void openDocument(std::string_view text, std::string title, std::string path = {});
    /// Takes another's text, with its breakpoints.
    void carryOver(MachineInstance& other);
    /// Returns whether the picture has changed.
    bool updatePicture() { return outputs_.updatePicture(); }
    [[nodiscard]] const Picture& picture() const { return outputs_.picture(); }
    /// Null while nobody listens.
    [[nodiscard]] SoundMixer* mixer() const { return outputs_.mixer(); }

    const MachineConfig config;
    LiveMachine live;
    LiveRunner runner{live, hostTime};
    Document document;
    Symbols symbols;
    std::deque<Terminal> terminals;
    std::vector<std::unique_ptr<StreamLink>> links;
    /// The slots that hold the machine's default media whenever it is the one in use.
    std::vector<std::string> defaultSlots;
    /// How the program that is running was started from a medium, if it was.
    std::optional<Launch> mediumLaunch;
    /// The editor's file has been changed by another program, and so has its text.
    bool fileConflicts = false;

private:
    LiveOutputs outputs_{live};
};

/// Throws an InputError if that machine cannot be built.
std::unique_ptr<MachineInstance> buildInstance(const MachineConfig& config);

}  // namespace polybasic::gui
