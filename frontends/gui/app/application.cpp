#include "frontends/gui/app/application.hpp"

#include <algorithm>
#include <csignal>
#include <ctime>

#include "frontends/common/command_line.hpp"
#include "frontends/gui/app/file_actions.hpp"

namespace polybasic::gui {
namespace {

volatile std::sig_atomic_t signalled = 0;

constexpr double largestWindow = 16384;

}  // namespace

Application::Application(Desk& desk)
    : desk_(desk),
      window_(static_cast<int>(desk.settings.number("width", 0, 0, largestWindow)),
              static_cast<int>(desk.settings.number("height", 0, 0, largestWindow))),
      runner_(desk),
      router_(desk),
      workbench_(desk) {
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) std::signal(number, [](int) { signalled = 1; });
}

void Application::run() {
    constexpr double turnSeconds = 0.01, settingsIntervalSeconds = 5;
    double settingsSavedAt = hostTime();
    bool hurried = false;
    bool stale = true;
    while (!desk_.quitting && signalled == 0) {
        router_.pump(hurried ? 0 : turnSeconds);
        // What has been typed into a panel goes in as it is drawn, and comes before any command that followed.
        const bool acted = desk_.strokes.empty() && desk_.doDeeds();
        hurried = runner_.catchUp();
        stale = runner_.followEvents() || acted || stale;

        // Without a graphics card a frame takes long, and must leave time for the machines and for other programs.
        const double waited = hostTime() - drawnAt_;
        const bool mayDraw = waited >= std::max(hurried ? 0.04 : 0, 2 * drawingSeconds_) && !window_.minimised();
        if (mayDraw || router_.needsFrame()) {
            for (Station* station : desk_.active()) stale = station->updatePicture() || stale;
            if (stale || router_.needsFrame() || waited >= secondsBetweenFrames()) draw();
            stale = desk_.doDeeds();
        }
        report_.write(desk_, router_.drained() && !stale);
        if (hostTime() > settingsSavedAt + settingsIntervalSeconds) {
            saveSettings();
            settingsSavedAt = hostTime();
        }
    }
    if (!desk_.quitting) rescueUnsavedWork(desk_);
    if (desk_.recorder) desk_.recorder->finish();
    saveSettings();
}

double Application::secondsBetweenFrames() const {
    const auto busy = [](Station* station) {
        return !station->debugger().paused() && station->machine().engine().waiting() != Waiting::Command;
    };
    const bool panelsMove = desk_.arrangement() != Arrangement::Play && std::ranges::any_of(desk_.active(), busy);
    return panelsMove || desk_.dialogs.current() != nullptr ? 0.05 : 0.25;
}

void Application::draw() {
    // Processor time, so that waiting for the display does not count.
    const std::clock_t start = std::clock();
    const Station& station = desk_.station();
    window_.setTitle(fmt::format("{} - {} - polybasic", station.document.title(), station.title()));
    window_.setFullScreen(desk_.fullScreen);
    window_.setScale(static_cast<float>(desk_.settings.number("scale", 0, 1, 3)));
    window_.beginFrame();
    router_.feedImGui();
    report_.beginFrame();
    ImGui::NewFrame();
    workbench_.draw();
    if (Deed answer = desk_.dialogs.draw()) desk_.later(std::move(answer));
    desk_.strokes.clear();
    window_.endFrame();
    drawingSeconds_ = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    drawnAt_ = hostTime();
}

void Application::saveSettings() {
    if (!desk_.fullScreen) {
        desk_.settings.setNumber("width", window_.size().first);
        desk_.settings.setNumber("height", window_.size().second);
    }
    try {
        desk_.settings.save();
    } catch (const InputError& error) {
        tell(fmt::format("warning: the window's settings are not kept: {}", error.what()));
    }
}

}  // namespace polybasic::gui
