#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

// NOLINTNEXTLINE(readability-identifier-naming)
namespace CLI {
class App;
}

namespace polybasic {

namespace exit_status {
inline constexpr int finished = 0;
inline constexpr int failed = 1;
inline constexpr int unusable = 2;
inline constexpr int timeLimit = 3;
/// What shells give a program that a Ctrl-C ended.
inline constexpr int interrupted = 130;
}  // namespace exit_status

/// A command's options. It keeps the parsing library, which is slow to compile, out of every other file.
/// A name without dashes is a positional argument. The variables must outlive the parsing.
class Command {
public:
    using Action = std::function<int()>;

    /// Describes a program, parses its arguments and runs the chosen action. Returns the exit status;
    /// wrong usage and every InputError are reported on standard error.
    static int runProgram(int argc, char** argv, const std::string& summary,
                          const std::function<void(Command&)>& describe);

    Command subcommand(const std::string& name, const std::string& summary);
    void onRun(Action action);
    void needsSubcommand();
    /// A command line to end the help with.
    void example(const std::string& commandLine);

    void flag(const std::string& names, bool& value, const std::string& help);
    void text(const std::string& names, std::string& value, const std::string& placeholder, const std::string& help);
    void required(const std::string& name, std::string& value, const std::string& help);
    /// An option that may be given again, or a positional argument that takes all that are left.
    void texts(const std::string& names, std::vector<std::string>& values, const std::string& placeholder,
               const std::string& help);
    /// A number above 0.
    void amount(const std::string& names, std::optional<double>& value, const std::string& placeholder,
                const std::string& help);

private:
    Command(CLI::App& app, Action& chosen) : app_(&app), chosen_(&chosen) {}

    CLI::App* app_;
    Action* chosen_;
};

/// Writes "polybasic: message" to standard error, with no control characters.
void tell(std::string_view message);

}  // namespace polybasic
