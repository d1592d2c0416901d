#include "frontends/common/command_line.hpp"

#include <CLI/CLI.hpp>
#include <cmath>
#include <csignal>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace polybasic {

void tell(std::string_view message) {
    std::fflush(stdout);
    std::fputs(fmt::format("polybasic: {}\n", withoutControls(message)).c_str(), stderr);
}

int Command::runProgram(int argc, char** argv, const std::string& summary,
                        const std::function<void(Command&)>& describe) {
    // Exceeding the limit on file sizes then fails like a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    CLI::App app(summary, "polybasic");
    app.set_version_flag("--version", "polybasic " POLYBASIC_VERSION);
    Action chosen;
    Command root(app, chosen);
    describe(root);
    try {
        app.parse(argc, argv);
        return chosen();
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        tell(fmt::format("{}\nSee 'polybasic --help'.", error.what()));
    } catch (const InputError& error) {
        tell(error.what());
    } catch (const std::bad_alloc&) {
        tell("the host is out of memory");
    }
    return exit_status::unusable;
}

Command Command::subcommand(const std::string& name, const std::string& summary) {
    if (app_->get_require_subcommand_min() == 0) app_->require_subcommand(0, 1);
    return {*app_->add_subcommand(name, summary), *chosen_};
}

void Command::onRun(Action action) {
    // The innermost command is called first, and wins.
    app_->callback([chosen = chosen_, action = std::move(action)] {
        if (!*chosen) *chosen = action;
    });
}

void Command::needsSubcommand() { app_->require_subcommand(1); }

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
