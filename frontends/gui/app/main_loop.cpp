// The application's loop: events, the machines, and a new frame when there is something new to see.

#include <algorithm>
#include <csignal>
#include <utility>

#include "frontends/common/command_line.hpp"
#include "frontends/gui/app/application.hpp"
#include "frontends/gui/app/test_report.hpp"
#include "frontends/gui/host/window.hpp"
#include "frontends/gui/input/event_router.hpp"
#include "frontends/gui/instances/machine_sync.hpp"
#include "frontends/gui/instances/runner.hpp"
#include "frontends/gui/instances/stop_monitor.hpp"
#include "frontends/gui/layout/workbench.hpp"

namespace polybasic::gui {
namespace {

volatile std::sig_atomic_t signalled = 0;

}  // namespace

void Application::loop(Window& window, EventRouter& router, Workbench& workbench) {
    constexpr double turnSeconds = 0.01, settingsIntervalSeconds = 5;
    Runner runner(instances_, layouts_, settings_, speed_, recorder_, actions_);
    MachineSync sync(instances_, dialogs_, notices_, actions_);
    StopMonitor stops(instances_, layouts_, files_, dialogs_);
    TestReport report(instances_, layouts_, commands_, dialogs_, notices_);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) std::signal(number, [](int) { signalled = 1; });

    double lastTurnAt = hostTime(), settingsSavedAt = lastTurnAt;
    bool hurried = false;
    bool stale = true;
    while (!quitting_ && signalled == 0) {
        router.pump(hurried ? 0 : turnSeconds);
        // What has been typed into a panel goes in as it is drawn, and comes before any command that followed.
        const bool acted = focus_.strokes.empty() && actions_.runPending();
        const double now = hostTime();
        notices_.age(now - std::exchange(lastTurnAt, now));
        hurried = runner.catchUp();
        sync.update(now);
        recovery_.keepDrafts(now);
        stale = stops.update() || acted || stale;

        if ((frameTimer_.allowsFrame(hurried) && !window.minimised()) || router.needsFrame()) {
            for (MachineInstance* instance : instances_.active()) stale = instance->updatePicture() || stale;
            if (stale || router.needsFrame() || frameTimer_.secondsSinceFrame() >= secondsBetweenFrames())
                draw(window, router, workbench, report);
            stale = actions_.runPending();
        }
        report.write(router.drained() && !stale);
        if (hostTime() > settingsSavedAt + settingsIntervalSeconds) {
            saveSettings(window);
            settingsSavedAt = hostTime();
        }
    }
    if (quitting_ || unsavedWork_.rescue()) recovery_.dropDrafts();
    recorder_.finish();
    saveSettings(window);
}

double Application::secondsBetweenFrames() const {
    const auto busy = [](MachineInstance* instance) {
        return !instance->debugger().paused() && instance->machine().engine().waiting() != Waiting::Command;
    };
    const bool panelsMove = layouts_.current() != Layout::Play && std::ranges::any_of(instances_.active(), busy);
    return panelsMove || dialogs_.isOpen() ? 0.05 : 0.25;
}

void Application::draw(Window& window, EventRouter& router, Workbench& workbench, TestReport& report) {
    frameTimer_.beginFrame();
    const MachineInstance& instance = instances_.current();
    window.setTitle(fmt::format("{} - {} - polybasic", instance.document.title(), instance.title()));
    window.setFullScreen(layouts_.fullScreen());
    window.setScale(static_cast<float>(settings_.number("scale", 0, 1, 3)));
    window.beginFrame();
    router.feedImGui();
    report.beginFrame();
    ImGui::NewFrame();
    workbench.draw();
    if (Action answer = dialogs_.draw()) actions_.post(std::move(answer));
    focus_.strokes.clear();
    window.endFrame();
    frameTimer_.endFrame();
}

void Application::saveSettings(const Window& window) {
    if (!layouts_.fullScreen()) {
        settings_.setNumber("width", window.size().first);
        settings_.setNumber("height", window.size().second);
    }
    try {
        settings_.save();
    } catch (const InputError& error) {
        tell(fmt::format("warning: the window's settings are not kept: {}", error.what()));
    }
}

}  // namespace polybasic::gui
