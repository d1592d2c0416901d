#include "frontends/cli/signals.hpp"

#include <csignal>
#include <initializer_list>

namespace polybasic::signals {
namespace {

volatile std::sig_atomic_t breakPressed = 0;
volatile std::sig_atomic_t terminating = 0;

void note(int number) { (number == SIGINT ? breakPressed : terminating) = 1; }

}  // namespace

void install() {
    struct sigaction action {};
    action.sa_handler = note;
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) ::sigaction(number, &action, nullptr);
}

bool takeBreak() {
    if (breakPressed == 0) return false;
    breakPressed = 0;
    return true;
}

bool breakWaits() { return breakPressed != 0; }

bool terminationRequested() { return terminating != 0; }

}  // namespace polybasic::signals
