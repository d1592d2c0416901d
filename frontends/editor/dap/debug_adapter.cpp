#include "frontends/editor/dap/debug_adapter.hpp"

#include <array>

#include "frontends/editor/dap/breakpoint_book.hpp"
#include "frontends/editor/dap/capabilities.hpp"
#include "frontends/editor/dap/launching.hpp"
#include "frontends/editor/dap/requests.hpp"
#include "machines/live/pacer.hpp"

namespace polybasic::editor {
namespace {

constexpr int onlyThread = 1;

constexpr auto machineRequests = std::to_array<std::pair<std::string_view, Json (*)(const dap::Request&)>>({
    {"dataBreakpointInfo", dap::dataBreakpointInfo},
    {"disassemble", dap::disassemble},
    {"evaluate", dap::evaluate},
    {"polybasic/key", dap::key},
    {"polybasic/screen", dap::screen},
    {"polybasic/sound", dap::sound},
    {"polybasic/video", dap::video},
    {"readMemory", dap::readMemory},
    {"scopes", dap::scopes},
    {"setVariable", dap::setVariable},
    {"variables", dap::variables},
    {"writeMemory", dap::writeMemory},
});

class DebugAdapter final : public DebugEndpoint, private Debuggee::Listener {
    using State = Debuggee::State;

public:
    explicit DebugAdapter(AdapterHost& host) : host_(host) {}
    ~DebugAdapter() override {
        if (launched_.debuggee) host_.finish(launched_.debuggee->machine());
    }

    void receive(std::string_view text) override {
        const Json request = parseMessage(text);
        const Json& command = member(request, "command");
        if (member(request, "type") == "response") return;
        Json response = {{"type", "response"}, {"success", false}};
        response["command"] = command.is_string() ? command : Json("");
        response["request_seq"] = member(request, "seq").is_number_integer() ? member(request, "seq") : Json(0);
        try {
            if (member(request, "type") != "request") refuse("the message is no request");
            response["body"] = answer(textIn(request, "command"), member(request, "arguments"));
            response["success"] = true;
        } catch (const std::exception& error) {
            response["message"] = error.what();
            response["body"]["error"] = {{"id", 1}, {"format", error.what()}, {"showUser", command == "launch"}};
        }
        // What a request brings about is told after its response.
        send(std::move(response));
        sendEvents();
    }

    std::optional<double> work(double wallSeconds) override {
        if (!launched_.debuggee) return std::nullopt;
        std::optional<double> rest;
        const double elapsed = wallSeconds - std::exchange(workedAt_, wallSeconds);
        if (debuggee().state() == State::Running) endingOnFailure([&] { rest = runSlice(elapsed); });
        MediaBay& media = debuggee().machine().media();
        rest ? media.saveWhenDue(wallSeconds) : media.saveNow();
        tellMediaNotices();
        sendEvents();
        wasRunning_ = rest.has_value();
        return rest;
    }

    bool advance(double seconds) override {
        if (!launched_.debuggee || debuggee().state() == State::Ended) return false;
        // The host has let it go on, as with its break key.
        if (debuggee().state() == State::Halted && !debuggee().live().debugger().paused()) {
            debuggee().resume();
            event("continued", {{"threadId", onlyThread}, {"allThreadsContinued", true}});
        }
        endingOnFailure([&] { debuggee().run(seconds); });
        sendEvents();
        return true;
    }

    [[nodiscard]] bool awaitsConfiguration() const override {
        return launched_.debuggee && debuggee().state() == State::Ready;
    }

private:
    void endingOnFailure(const std::function<void()>& action) {
        try {
            action();
        } catch (const std::exception& error) {
            output("stderr", fmt::format("{}\n", error.what()));
            hasFailed_ = true;
            debuggee().end();
        }
    }

    void send(Json message) {
        message["seq"] = ++lastSeq_;
        post(textOf(message));
    }
    void event(std::string_view name, Json body = Json::object()) {
        events_.push_back({{"type", "event"}, {"event", name}, {"body", std::move(body)}});
    }
    void sendEvents() {
        for (Json& waiting : std::exchange(events_, {})) send(std::move(waiting));
    }

    [[nodiscard]] Debuggee& debuggee() const {
        if (!launched_.debuggee) refuse("no program has been launched");
        return *launched_.debuggee;
    }
    [[nodiscard]] Debuggee& haltedDebuggee() const {
        if (debuggee().state() == State::Ended) refuse("the program has ended");
        if (debuggee().state() != State::Halted) refuse("the program is not paused");
        return debuggee();
    }

    std::optional<double> runSlice(double elapsed) {
        constexpr double sliceSeconds = 0.02, frameSeconds = 0.01, lingeringSeconds = 0.5;
        Debuggee& running = debuggee();
        const Console& console = running.console();
        if (launched_.speed > 0 && console.started() && !console.isAnswering()) {
            running.run(pacer_.secondsDue(wasRunning_ ? elapsed : 0, launched_.speed));
            return frameSeconds;
        }
        // Flat out, a wait for an answer would use up a core and push the program out of the kept past.
        starvedSeconds_ = console.starves() ? starvedSeconds_ + sliceSeconds : 0;
        if (starvedSeconds_ > lingeringSeconds) return std::nullopt;
        running.run(sliceSeconds);
        return 0.0;
    }

    Json answer(const std::string& command, const Json& arguments) {
        if (command == "initialize") return initialize(arguments);
        if (command == "setBreakpoints") return installed(book_.setLines(arguments));
        if (command == "setDataBreakpoints") return installed(book_.setData(arguments));
        if (command == "setInstructionBreakpoints") return installed(book_.setInstructions(arguments));
        if (command == "stackTrace") return stackTrace(arguments);
        if (command == "exceptionInfo") return exceptionInfo();
        if (command == "source") return {{"content", source_.memoryListing()}};
        if (command == "threads") {
            const Json thread = {{"id", onlyThread}, {"name", "BASIC"}};
            return {{"threads", Json::array({thread})}};
        }
        if (command == "continue") {
            if (debuggee().state() != State::Running) haltedDebuggee().resume();
            return {{"allThreadsContinued", true}};
        }
        for (const auto& [name, handler] : machineRequests) {
            if (name == command) return handler({debuggee(), debuggee().machine(), arguments, host_});
        }
        obey(command, arguments);
        return Json::object();
    }

    /// The requests whose answer has no body.
    void obey(const std::string& command, const Json& arguments) {
        const Json& granularity = member(arguments, "granularity");
        const auto grain = granularity == "instruction" ? Debuggee::Grain::Instruction
                           : granularity == "line"      ? Debuggee::Grain::Line
                                                        : Debuggee::Grain::Statement;
        if (command == "launch") return launch(prepareLaunch, arguments);
        if (command == "attach") return launch(prepareAttachment, arguments);
        if (command == "setExceptionBreakpoints") return setErrorStops(listIn(arguments, "filters"));
        if (command == "pause") return pause();
        if (command == "next") return haltedDebuggee().step(Debugger::Step::Over, grain);
        if (command == "stepIn") return haltedDebuggee().step(Debugger::Step::Into, grain);
        if (command == "stepOut") return haltedDebuggee().step(Debugger::Step::Out, grain);
        if (command == "stepBack") return haltedDebuggee().stepBack(grain);
        if (command == "reverseContinue") return haltedDebuggee().runBack();
        if (command == "terminate") return debuggee().end();
        if (command == "configurationDone") {
            configured_ = true;
            return startWhenReady();
        }
        if (command != "disconnect") refuse("there is no request '{}'", command);
        if (launched_.debuggee) debuggee().end();
        end(0);
    }

    Json initialize(const Json& arguments) {
        habits_ = {member(arguments, "linesStartAt1") == false ? 0 : 1,
                   member(arguments, "columnsStartAt1") == false ? 0 : 1, member(arguments, "pathFormat") == "uri"};
        event("initialized");
        return adapterCapabilities();
    }

    void launch(decltype(&prepareLaunch) prepare, const Json& arguments) {
        if (launched_.debuggee) refuse("a program has been launched already");
        launched_ =
            prepare(arguments, host_, source_, flagIn(arguments, "noDebug") ? noTriggers_ : book_.triggers, *this);
        for (const std::string& warning : launched_.launch.warnings) output("console", warning + '\n');
        for (Json& changed : book_.bindToProgram())
            event("breakpoint", {{"reason", "changed"}, {"breakpoint", std::move(changed)}});
        install();
        startWhenReady();
    }

    void startWhenReady() {
        if (configured_ && launched_.debuggee && debuggee().state() == State::Ready)
            debuggee().start(launched_.launch, launched_.stopOnEntry);
    }

    void pause() {
        if (debuggee().state() == State::Ready) launched_.stopOnEntry = true;
        debuggee().pause();
    }

    void install() {
        if (!launched_.debuggee || !launched_.debugs) return;
        book_.triggers.rebase(debuggee().machine());
        book_.triggers.install(debuggee().live().debugger().rules());
        debuggee().errorStops = errorStops_;
    }
    Json installed(Json body) {
        install();
        return body;
    }

    void setErrorStops(const Json::array_t& filters) {
        const auto has = [&](const char* name) {
            return std::find(filters.begin(), filters.end(), name) != filters.end();
        };
        using enum Debuggee::ErrorStops;
        errorStops_ = has("all") ? All : has("uncaught") ? Untrapped : None;
        install();
    }

    Json stackTrace(const Json& arguments) {
        const Json all = source_.stackFrames(debuggee());
        const int total = static_cast<int>(all.size());
        const int start = std::clamp(integerIn(arguments, "startFrame", 0), 0, total);
        const int levels = integerIn(arguments, "levels", 0);
        const int last = levels > 0 ? std::min(start + levels, total) : total;
        return {{"stackFrames", Json::array_t(all.begin() + start, all.begin() + last)}, {"totalFrames", total}};
    }

    [[nodiscard]] Json exceptionInfo() const {
        const std::optional<BasicError>& error = debuggee().error();
        if (!error) throw InputError("the program has not stopped for an error");
        return {{"exceptionId", fmt::format("error {}", error->code)},
                {"description", error->message},
                {"breakMode", errorStops_ == Debuggee::ErrorStops::All ? "always" : "unhandled"}};
    }

    void tellMediaNotices() {
        for (const std::string& notice : debuggee().machine().media().takeNotices()) output("stderr", notice + '\n');
    }

    void output(std::string_view category, const std::string& text) override {
        event("output", {{"category", category}, {"output", text}});
    }

    void halted(const Halt& halt) override {
        source_.follow(debuggee().machine());
        Json body = {{"reason", halt.reason}, {"threadId", onlyThread}, {"allThreadsStopped", true}};
        if (!halt.description.empty()) body["description"] = body["text"] = halt.description;
        if (!halt.breakpoints.empty()) body["hitBreakpointIds"] = halt.breakpoints;
        event("stopped", std::move(body));
    }

    void ended(const std::optional<BasicError>& error) override {
        if (error) {
            source_.follow(debuggee().machine());
            const std::optional<int> line = error->line;
            const std::string place = line ? " in " + source_.shownMap().nameOf(*line) : "";
            output("stderr", error->message + place + '\n');
            source_.locate(events_.back()["body"], line);
        }
        debuggee().machine().media().saveNow();
        tellMediaNotices();
        event("exited", {{"exitCode", hasFailed_ ? 2 : error ? 1 : 0}});
        event("terminated");
    }

    AdapterHost& host_;
    ClientHabits habits_;
    ProgramSource source_{habits_};
    BreakpointBook book_{source_, habits_, host_};
    Triggers noTriggers_;
    Debuggee::ErrorStops errorStops_ = Debuggee::ErrorStops::Untrapped;
    Launched launched_;
    bool configured_ = false;
    bool hasFailed_ = false;

    std::vector<Json> events_;
    i64 lastSeq_ = 0;

    Pacer pacer_;
    double workedAt_ = 0;
    bool wasRunning_ = false;
    double starvedSeconds_ = 0;
};

}  // namespace

std::unique_ptr<DebugEndpoint> makeDebugAdapter(AdapterHost& host) { return std::make_unique<DebugAdapter>(host); }

}  // namespace polybasic::editor
