#pragma once

#include <array>

#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/app/station.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "machines/host/wav_recorder.hpp"

namespace polybasic {
struct MachineArguments;
}

namespace polybasic::gui {

enum class Arrangement : u8 { Play, Basic, Hardware, Compare };
inline constexpr std::array arrangementNames{"Play", "BASIC", "Hardware", "Compare"};

/// Where the host's keys go, unless a field or a menu has them.
enum class Focus : u8 { Machine, Editor, Memory };

/// A key, by its SDL key code, or else some text, for the panel that has the focus.
struct Stroke {
    int key = 0;
    bool control = false;
    bool shift = false;
    std::string text;
};

/// The window's machines and all that its panels share.
class Desk {
public:
    struct Choice {
        /// As in `Model`.
        std::string machine;
        Profile profile;
        bool hasFirmware = false;
    };
    struct MemoryPlace {
        std::string space;
        u32 offset = 0;
    };

    /// Throws an InputError if the machine that the arguments ask for cannot be built.
    Desk(const MachineArguments& arguments, const std::string& file);

    [[nodiscard]] Station& station() const { return *station_; }
    [[nodiscard]] const std::vector<std::unique_ptr<Station>>& stations() const { return stations_; }
    /// Those that run and take keys: the one in use, or all that are being compared.
    [[nodiscard]] std::vector<Station*> active() const;
    [[nodiscard]] const std::vector<Choice>& choices() const { return choices_; }
    void lookForFirmware();
    /// The machine that is left stands still. Throws an InputError, and stays, if the new one cannot be built.
    void switchTo(const Model& model);
    /// The same engine as now, where that machine has it.
    [[nodiscard]] Model modelFor(const Choice& choice) const;

    [[nodiscard]] Arrangement arrangement() const { return arrangement_; }
    void arrange(Arrangement arrangement);
    [[nodiscard]] const std::vector<std::unique_ptr<Station>>& compared() const { return compared_; }
    /// Native engines fix bugs if the machine in use does.
    void setCompared(const std::string& machine, EngineKind engine, bool compared);

    /// Panels change nothing that can fail while they draw; they leave it for after the frame.
    void later(Deed deed) { deeds_.push_back(std::move(deed)); }
    /// Returns whether there was anything to do.
    bool doDeeds();
    /// An InputError becomes a message to the user.
    void attempt(const Deed& deed);
    void ask(std::string title, std::string text, std::vector<Answer> answers);
    void chooseFile(FileRequest request);
    /// A line in the status bar, for some seconds.
    void notify(std::string_view text);

    /// A multiple of the machine's own pace, unless `flatOut`.
    double speed = 1;
    bool flatOut = false;
    /// What was reached lately.
    double measuredSpeed = 1;
    bool fullScreen = false;
    bool quitting = false;
    std::unique_ptr<WavRecorder> recorder;
    Settings settings;
    Dialogs dialogs;
    std::string notice;
    double noticeSeconds = 0;

    Focus focus = Focus::Machine;
    std::vector<Stroke> strokes;
    // Requests from one panel to another, which clears them.
    std::string wantedPanel;
    std::string wantedKeyword;
    std::optional<TextBuffer::Position> wantedPosition;
    std::optional<MemoryPlace> wantedMemory;

private:
    void openFirstStation(const MachineArguments& arguments, const std::string& file);
    void enter(Station& station);
    void restoreCompared();

    std::vector<Choice> choices_;
    std::vector<std::unique_ptr<Station>> stations_;
    std::vector<std::unique_ptr<Station>> compared_;
    Station* station_ = nullptr;
    Arrangement arrangement_ = Arrangement::Play;
    std::vector<Deed> deeds_;
};

}  // namespace polybasic::gui
