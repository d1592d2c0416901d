#include "frontends/cli/line_reader.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>

#include "core/base/error.hpp"
#include "frontends/cli/signals.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/limits.hpp"

namespace polybasic {

bool LineReader::receive(bool wait) {
    constexpr int signalCheckMilliseconds = 200;
    pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
    while (::poll(&input, 1, wait ? signalCheckMilliseconds : 0) <= 0) {
        if (!wait || signals::breakWaits() || signals::terminationRequested()) return false;
    }
    std::array<char, 4096> buffer{};
    const ssize_t count = ::read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) return false;
    ended_ = count <= 0;
    for (ssize_t index = 0; index < count; ++index) {
        const bool secondHalfOfCrLf = std::exchange(afterReturn_, buffer[index] == '\r') && buffer[index] == '\n';
        if (!secondHalfOfCrLf) pending_ += afterReturn_ ? '\n' : buffer[index];
    }
    return true;
}

bool LineReader::becomesReady() {
    if (ended_ || pending_.find('\n') != std::string::npos) return true;
    pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
    const bool ready = ::poll(&input, 1, hasBeenPatient_ || ::isatty(STDIN_FILENO) != 0 ? 0 : 1000) > 0;
    hasBeenPatient_ = !ready;
    return ready;
}

std::optional<std::u32string> LineReader::next(bool wait) {
    while (!ended_ && pending_.find('\n') == std::string::npos) {
        if (pending_.size() > limits::typedLineBytes)
            refuse("line {} of the input is longer than {} bytes", row_ + 1, limits::typedLineBytes);
        if (!receive(wait)) return std::nullopt;
    }
    if (ended_ && pending_ == "\x1A") pending_.clear();
    if (pending_.empty()) return std::nullopt;
    const std::size_t length = std::min(pending_.find('\n'), pending_.size());
    const std::vector<std::u32string> decoded = decodeLines(asBytes(std::string_view(pending_).substr(0, length)));
    pending_.erase(0, length + 1);
    ++row_;
    return decoded.empty() ? U"" : decoded.front();
}

}  // namespace polybasic
