#include "frontends/common/command_line.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <cmath>
#include <csignal>
#include <cstring>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace polybasic {
namespace {

/// Otherwise the first file that is opened would get the number, and all that is printed. These fail every write.
void occupyClosedStreams() {
    for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(number, F_GETFD) < 0) ::open("/dev/null", O_RDONLY);
    }
}

int withOutputChecked(int status) {
    errno = 0;
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    tell(fmt::format("cannot write the standard output{}{}", errno != 0 ? ": " : "",
                     errno != 0 ? std::strerror(errno) : ""));
    return exit_status::unusable;
}

}  // namespace

void tell(std::string_view message) {
    std::fflush(stdout);
    std::fputs(fmt::format("polybasic: {}\n", withoutControls(message)).c_str(), stderr);
}

int Command::runProgram(int argc, char** argv, const std::string& summary,
                        const std::function<void(Command&)>& describe) {
    // Exceeding the limit on file sizes then fails like a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    occupyClosedStreams();
    CLI::App app(summary, "polybasic");
    app.set_version_flag("--version", "polybasic " POLYBASIC_VERSION);
    Action chosen;
    Command root(app, chosen);
    describe(root);
    try {
        app.parse(argc, argv);
        return withOutputChecked(chosen());
    } catch (const CLI::Success& request) {
        return withOutputChecked(app.exit(request));
    } catch (const CLI::ParseError& error) {
        tell(fmt::format("{}\nSee 'polybasic --help'.", error.what()));
    } catch (const InputError& error) {
        tell(error.what());
    } catch (const std::system_error& error) {
        // That is how {fmt} reports a failed write.
        tell(std::ferror(stdout) != 0 ? "cannot write the standard output: " + error.code().message() : error.what());
    } catch (const std::bad_alloc&) {
        tell("the host is out of memory");
    }
    return exit_status::unusable;
}

Command Command::subcommand(const std::string& name, const std::string& summary) {
    if (app_->get_require_subcommand_min() == 0) app_->require_subcommand(0, 1);
    // It would inherit this command's example.
    return {*app_->add_subcommand(name, summary)->footer(""), *chosen_};
}

void Command::onRun(Action action) {
    // The innermost command is called first, and wins.
    app_->callback([chosen = chosen_, action = std::move(action)] {
        if (!*chosen) *chosen = action;
    });
}

void Command::needsSubcommand() { app_->require_subcommand(1); }

void Command::example(const std::string& commandLine) { app_->footer("Example: " + commandLine); }

void Command::flag(const std::string& names, bool& value, const std::string& help) {
    app_->add_flag(names, value, help);
}

void Command::text(const std::string& names, std::string& value, const std::string& placeholder,
                   const std::string& help) {
    app_->add_option(names, value, help)->type_name(placeholder);
}

void Command::required(const std::string& name, std::string& value, const std::string& help) {
    app_->add_option(name, value, help)->type_name("")->required();
}

void Command::texts(const std::string& names, std::vector<std::string>& values, const std::string& placeholder,
                    const std::string& help) {
    app_->add_option(names, values, help)->type_name(placeholder)->allow_extra_args(!names.starts_with('-'));
}

void Command::amount(const std::string& names, std::optional<double>& value, const std::string& placeholder,
                     const std::string& help) {
    const auto read = [&value, names](const std::string& text) {
        char* end = nullptr;
        value = std::strtod(text.c_str(), &end);
        if (*end != '\0' || !std::isfinite(*value) || *value <= 0)
            refuse("{} takes a number above 0, not '{}'", names, text);
    };
    app_->add_option_function<std::string>(names, read, help)->type_name(placeholder);
}

}  // namespace polybasic
