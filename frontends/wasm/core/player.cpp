#include "frontends/wasm/core/player.hpp"

#include <cmath>

#include "machines/files/listing.hpp"
#include "machines/files/picture_bytes.hpp"
#include "machines/live/medium_programs.hpp"

namespace polybasic::wasm {
namespace {

/// The document drops its title when it takes another program than the editor's.
constexpr const char* editorsTitle = "editor";

std::string_view activityOf(LiveMachine& live) {
    if (live.debugger().paused()) return "paused";
    if (live.atPrompt()) return "prompt";
    const Waiting waiting = live.machine().engine().waiting();
    if (live.launching() || waiting == Waiting::Command) return "typing";
    return waiting == Waiting::Answer ? "input" : "running";
}

Json slotsOf(Machine& machine) {
    Json slots = Json::array();
    for (const MediaBay::Status& status : machine.media().statuses()) {
        slots.push_back({{"name", status.slot.name},
                         {"path", status.path},
                         {"filled", status.filled},
                         {"rewinds", rewinderOf(machine, status.slot) != nullptr}});
    }
    return {{"slots", std::move(slots)}};
}

}  // namespace

Player::Player(std::unique_ptr<Machine> built, const Outside& outside)
    : live(std::make_shared<LiveMachine>(std::move(built))), outside_(outside) {
    if (machine().basicMemory() != nullptr) document.setLanguage(machine().profile().language);
    document.setTitle(editorsTitle);
}

double Player::takeTurn(const Pace& pace, editor::DebugEndpoint* adapter) {
    constexpr double frameSeconds = 0.01, lookSeconds = 0.1;
    const double now = outside_.seconds();
    const double passed = now - std::exchange(turnAt_, now);
    if (adapter != nullptr && adapter->awaitsConfiguration()) return frameSeconds;
    Debugger& debugger = live->debugger();
    const bool isHurried = goesFlatOut(*live, pace.flatOut);
    debugger.setTracing(!pace.flatOut);
    outputs_.set(!isHurried && !debugger.paused(), !isHurried && !debugger.paused() && pace.isHeard);
    // This lets the adapter see that something else has ended its halt.
    if (adapter != nullptr) adapter->advance(0);
    const auto advance = [&](double seconds) {
        if (adapter == nullptr || !adapter->advance(seconds)) live->advance(seconds);
    };
    try {
        runner_.takeTurn(advance, pacer_.secondsDue(passed, pace.speed), pace.flatOut);
    } catch (const InputError& error) {
        outside_.warn(error.what());
    }
    // From a halt the adapter may go back in time.
    if (debugger.paused()) outputs_.set(false, false);
    tellSound(pace.speed, passed);
    machine().media().saveWhenDue(now);

    const bool looks = now >= nextLookAt_;
    if (looks || (!isHurried && !debugger.paused())) tellPicture();
    if (looks) {
        nextLookAt_ = now + lookSeconds;
        look(isHurried);
    }
    return isHurried ? 0 : frameSeconds;
}

void Player::restart() {
    outputs_.set(false, false);
    live->restart();
}

void Player::run(Document::Start start) {
    // What is left of a game's keys would spoil the RUN, and only a restart clears it on every machine.
    if (start != Document::Start::No && live->typist().hasStrayKeys() && machine().basicMemory() != nullptr) {
        const Language& language = machine().profile().needLanguage();
        const Launch again{machine().basicMemory()->program(), language.runCommands(nullptr, false)};
        restart();
        // Its listing may not give all of it back.
        if (document.buffer().text() == listingOf(again.program.value_or(Bytes()), language))
            return live->launch(again, start == Document::Start::Stepping);
    }
    document.launch(*live, start);
}

void Player::retell() {
    told_.clear();
    owesPicture_ = true;
    lookSoon();
}

void Player::tellPicture() {
    const bool isOwed = std::exchange(owesPicture_, false);
    if (!outputs_.updatePicture() && !isOwed) return;
    const Picture& picture = outputs_.picture();
    outside_.tell("picture",
                  {{"width", picture.width}, {"height", picture.height}, {"pixelAspect", picture.pixelAspect}},
                  rgbaOf(picture));
}

void Player::tellSound(double speed, double hostSeconds) {
    queuedPairs_ = std::max(queuedPairs_ - hostSeconds * sampleRate, 0.0);
    if (outputs_.mixer() == nullptr) return;
    const std::vector<i16> samples =
        pacer_.fit(outputs_.mixer()->take(), speed, static_cast<std::size_t>(queuedPairs_));
    if (samples.empty()) return;
    const double pairs = static_cast<double>(samples.size()) / 2;
    queuedPairs_ += pairs;
    sentPairs_ += pairs;
    outside_.tell("sound", {{"sampleRate", sampleRate}, {"sent", sentPairs_}},
                  {reinterpret_cast<const u8*>(samples.data()), samples.size() * sizeof(i16)});
}

void Player::takeText(std::string_view text, int serial, bool isAnother) {
    isAnother ? document.open(text, editorsTitle) : document.buffer().replaceAll(text);
    textSerial_ = serial;
    toldRevision_ = document.buffer().revision();
}

void Player::tellProgram() {
    // An editor that has never given its text does not want the machine's.
    if (textSerial_ == 0) return;
    document.follow(*live);
    if (std::exchange(toldRevision_, document.buffer().revision()) == document.buffer().revision()) return;
    outside_.tell(
        "program",
        {{"text", document.buffer().text()}, {"serial", textSerial_}, {"isAnother", document.title() != editorsTitle}});
    document.setTitle(editorsTitle);
}

Json Player::problem(const std::string& message, std::optional<int> line) const {
    const std::optional<int> row = line && !document.edited() ? document.rowOf(*line) : std::nullopt;
    const std::string text = line ? fmt::format("{} in line {}", message, *line) : message;
    return {{"text", document.inOwnTerms(text)}, {"row", row ? *row + 1 : 0}};
}

Json Player::status(bool isHurried) const {
    const std::optional<BasicError>& error = live->error();
    return {{"activity", activityOf(*live)},
            {"speed", isHurried ? std::round(runner_.measuredSpeed()) : 0},
            {"diverged", document.diverged()},
            {"error", error ? problem(error->message, error->line) : Json()}};
}

void Player::look(bool isHurried) {
    tellIfNew("status", status(isHurried));
    tellProgram();
    tellIfNew("text", {{"rows", machine().engine().screenText()}});
    tellIfNew("media", slotsOf(machine()));
    for (const std::string& notice : machine().media().takeNotices()) outside_.warn(notice);
    if (const std::optional<std::string> fault = live->debugger().takeFault())
        outside_.tell("fault", problem(*fault, std::nullopt));
}

void Player::tellIfNew(const std::string& event, Json body) {
    if (std::exchange(told_[event], body) != body) outside_.tell(event, std::move(body));
}

}  // namespace polybasic::wasm
