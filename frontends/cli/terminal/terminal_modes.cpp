#include "frontends/cli/terminal/terminal_modes.hpp"

#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

namespace polybasic {
namespace {

// SIGINT, SIGTERM and SIGHUP are only noted, and end the run in the ordinary way.
constexpr std::array leavingSignals{SIGTSTP, SIGQUIT, SIGABRT, SIGSEGV, SIGBUS, SIGFPE,
                                    SIGILL,  SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};

termios usualModes{};
bool hasUsualModes = false;
std::string_view farewellText;
volatile std::sig_atomic_t resumed = 0;

void restoreTerminal() {
    [[maybe_unused]] const ssize_t ignored = ::write(STDOUT_FILENO, farewellText.data(), farewellText.size());
    if (hasUsualModes) ::tcsetattr(STDIN_FILENO, TCSANOW, &usualModes);
}

void handleWith(int number, void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = SA_NODEFER;
    ::sigaction(number, &action, nullptr);
}

void leaveOnSignal(int number) {
    const int error = errno;
    restoreTerminal();
    handleWith(number, SIG_DFL);
    ::raise(number);
    handleWith(number, leaveOnSignal);
    resumed = 1;
    errno = error;
}

}  // namespace

bool isAtTerminal() { return ::isatty(STDIN_FILENO) != 0 && ::isatty(STDOUT_FILENO) != 0; }

TerminalModes::TerminalModes(std::string_view farewell) {
    farewellText = farewell;
    hasUsualModes = ::tcgetattr(STDIN_FILENO, &usualModes) == 0;
    for (const int number : leavingSignals) handleWith(number, leaveOnSignal);
}

TerminalModes::~TerminalModes() {
    for (const int number : leavingSignals) handleWith(number, SIG_DFL);
    restoreTerminal();
}

void TerminalModes::passKeysThrough() {
    if (!hasUsualModes) return;
    termios modes = usualModes;
    modes.c_lflag &= ~tcflag_t{ICANON | ECHO | IEXTEN};
    modes.c_iflag &= ~tcflag_t{IXON | ICRNL};
    modes.c_cc[VQUIT] = _POSIX_VDISABLE;
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    ::tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

bool TerminalModes::takeResumed() {
    if (resumed == 0) return false;
    resumed = 0;
    return true;
}

}  // namespace polybasic
