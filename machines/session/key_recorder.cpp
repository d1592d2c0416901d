#include "machines/session/key_recorder.hpp"

#include <cmath>

#include "machines/limits.hpp"

namespace polybasic {

KeyRecorder::KeyRecorder(const Machine& machine)
    : machine_(machine), startedAt_(machine.now()), text_(fmt::format("# Recorded on {}.\n", machine.profile().id)) {}

void KeyRecorder::catchUp() {
    const i64 now = std::llround(1000 * machine_.board().scheduler().secondsIn(machine_.now() - startedAt_));
    while (now > writtenMilliseconds_) {
        const i64 pause = std::min(now - writtenMilliseconds_, i64{1000} * limits::keyScriptSeconds);
        text_ += fmt::format("wait {}.{:03}\n", pause / 1000, pause % 1000);
        writtenMilliseconds_ += pause;
    }
}

void KeyRecorder::note(unsigned key, bool down) {
    const std::vector<std::string>& names = machine_.profile().keys.keyNames();
    if (key >= names.size() || names[key].empty() || down_.contains(key) == down) return;
    catchUp();
    text_ += fmt::format("{} {}\n", down ? "down" : "up", names[key]);
    if (down) {
        down_.insert(key);
    } else {
        down_.erase(key);
    }
}

void KeyRecorder::noteAllReleased() {
    while (!down_.empty()) note(*down_.begin(), false);
}

std::string KeyRecorder::script() const {
    KeyRecorder ended = *this;
    ended.catchUp();
    ended.noteAllReleased();
    return ended.text_;
}

}  // namespace polybasic
