#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cmath>
#include <filesystem>

#include "frontends/cli/commands.hpp"
#include "frontends/cli/media_end.hpp"
#include "frontends/cli/signals.hpp"
#include "frontends/common/machine_arguments.hpp"
#include "frontends/editor/dap/debug_adapter.hpp"
#include "frontends/editor/framing.hpp"
#include "frontends/editor/lsp/language_server.hpp"
#include "machines/host/output_file.hpp"
#include "machines/host/png.hpp"

namespace polybasic {
namespace {

bool writeMessages(editor::Endpoint& endpoint) {
    std::string bytes;
    for (const std::string& message : endpoint.takeMessages()) bytes += editor::framed(message);
    for (std::string_view rest = bytes; !rest.empty();) {
        const ssize_t count = ::write(STDOUT_FILENO, rest.data(), rest.size());
        if (count < 0 && errno == EAGAIN) {
            pollfd output{STDOUT_FILENO, POLLOUT, 0};
            ::poll(&output, 1, -1);
        } else if (count < 0 && errno != EINTR) {
            return false;
        }
        if (signals::terminationRequested()) return false;
        rest.remove_prefix(count > 0 ? static_cast<std::size_t>(count) : 0);
    }
    return true;
}

/// Until the editor ends the conversation, or goes away.
int serveEditor(editor::Endpoint& endpoint) {
    // A signal may come just before a wait begins.
    constexpr double longestWaitSeconds = 1;
    // An editor that asks without rest must not keep the program from running.
    constexpr double longestNeglectSeconds = 0.1;
    double workedAt = 0;
    signals::install();
    editor::FrameReader reader;
    std::array<char, 1 << 16> piece{};
    for (double waitSeconds = 0; !signals::terminationRequested() && !signals::takeBreak();) {
        pollfd input{STDIN_FILENO, POLLIN, 0};
        const bool hasInput = ::poll(&input, 1, static_cast<int>(std::ceil(1000 * waitSeconds))) > 0;
        const double now = std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
        if (waitSeconds > 0) workedAt = now;
        if (!hasInput || now > workedAt + longestNeglectSeconds) {
            waitSeconds = std::min(endpoint.work(now).value_or(longestWaitSeconds), longestWaitSeconds);
            workedAt = now;
            if (!writeMessages(endpoint)) return exit_status::unusable;
        }
        if (!hasInput) continue;
        const ssize_t count = ::read(STDIN_FILENO, piece.data(), piece.size());
        if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
        if (count <= 0) return exit_status::finished;
        reader.append({piece.data(), static_cast<std::size_t>(count)});
        while (const std::optional<std::string> message = reader.next()) {
            endpoint.receive(*message);
            if (!writeMessages(endpoint)) return exit_status::unusable;
            if (const std::optional<int> status = endpoint.exitStatus()) return *status;
        }
        waitSeconds = 0;
    }
    return exit_status::interrupted;
}

class FileSystemHost final : public editor::AdapterHost {
public:
    std::string fullPath(const std::string& path) override {
        return std::filesystem::absolute(path).lexically_normal();
    }
    bool isSameFile(const std::string& first, const std::string& second) override {
        return polybasic::isSameFile(first, second);
    }
    UserFile open(const std::string& path) override { return UserFile(path); }
    Bytes encodePng(const Picture& picture) override { return polybasic::encodePng(picture); }
    void write(const std::string& path, ByteView contents) override { writeFile(path, contents); }
    void finish(Machine& machine) override { finishMedia(machine); }

    std::unique_ptr<Machine> build(const Profile& profile, const editor::Equipment& equipment,
                                   const UserFile& program) override {
        MachineArguments arguments;
        arguments.engine = equipment.engine;
        arguments.fixBugs = equipment.fixBugs;
        for (const auto& [slot, path] : equipment.media) arguments.media.push_back(fmt::format("{}={}", slot, path));
        return arguments.build(profile, &program);
    }
};

}  // namespace

void addEditorCommands(Command& program) {
    const auto machine = std::make_shared<std::string>();
    // Clients add it by themselves.
    const auto stdio = std::make_shared<bool>();
    Command server = program.subcommand("lsp", "A language server for your editor, on standard input and output");
    server.text("-m,--machine", *machine, "ID",
                "The machine, where neither a #! row nor the editor's settings name one");
    server.flag("--stdio", *stdio, "Changes nothing; some editors pass it");
    server.example("polybasic lsp -m cpc6128");
    server.onRun([machine, stdio] { return serveEditor(*editor::makeLanguageServer({*machine, fileExists})); });

    Command adapter = program.subcommand("dap", "A debug adapter for your editor, on standard input and output");
    adapter.example("polybasic dap");
    adapter.onRun([] {
        FileSystemHost host;
        return serveEditor(*editor::makeDebugAdapter(host));
    });
}

}  // namespace polybasic
