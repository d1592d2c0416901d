#include "frontends/common/stream_link.hpp"

#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "core/base/error.hpp"
#include "dialects/engine/glyphs.hpp"
#include "frontends/common/command_line.hpp"
#include "machines/host/output_file.hpp"
#include "machines/host/png.hpp"

namespace polybasic {
namespace {

void makeRaw(const Descriptor& terminal) {
    termios settings{};
    if (::tcgetattr(terminal.number(), &settings) != 0) return;
    ::cfmakeraw(&settings);
    ::tcsetattr(terminal.number(), TCSANOW, &settings);
}

}  // namespace

StreamLink::StreamLink(ByteStream& stream, const std::string& path) : stream_(stream), path_(path) {
    if (path == "pty") {
        openPseudoTerminal();
    } else if (fileExtension(path) == "png") {
        Font font{};
        drawGlyphs(font, "engine/ascii.glyphs");
        page_.emplace(font);
        savePage();
    } else {
        file_ = Descriptor(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY | O_CLOEXEC, 0666));
        if (!file_.isOpen()) refuseFile("write", path);
        // Our own terminal stays as it is: it carries the conversation.
        twoWay_ = ::isatty(file_.number()) != 0 && ::tcgetpgrp(file_.number()) != ::getpgrp();
        if (twoWay_) {
            file_ = Descriptor(::open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
            if (!file_.isOpen()) refuseFile("open", path);
            makeRaw(file_);
        }
    }
    stream.setTwoWay(twoWay_);
    stream.setSink([this](u8 byte) { outgoing_ += static_cast<char>(byte); });
}

StreamLink::~StreamLink() {
    stream_.setSink({});
    stream_.setTwoWay(false);
    if (!page_) return;
    try {
        feedPage();
        if (pageUnsaved_) savePage();
    } catch (const InputError& error) {
        tell(error.what());
    }
}

void StreamLink::feedPage() {
    for (const char code : outgoing_) page_->print(low8(code));
    pageUnsaved_ |= !outgoing_.empty();
    outgoing_.clear();
}

void StreamLink::savePage() {
    pageUnsaved_ = false;
    writeFile(path_, encodePng(page_->picture()));
}

void StreamLink::openPseudoTerminal() {
    file_ = Descriptor(::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (!file_.isOpen() || ::grantpt(file_.number()) != 0 || ::unlockpt(file_.number()) != 0)
        refuseFile("open", "a pseudo-terminal");
    path_ = ::ptsname(file_.number());
    farEnd_ = Descriptor(::open(path_.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
    makeRaw(farEnd_);
    twoWay_ = true;
    tell(fmt::format("the serial port is at {}", path_));
}

void StreamLink::exchange() {
    if (page_) {
        // Encoding is slow, so the file is written only once the printer has been quiet for a while.
        constexpr int quietExchanges = 50;
        quietFor_ = outgoing_.empty() ? std::min(quietFor_ + 1, quietExchanges) : 0;
        feedPage();
        if (pageUnsaved_ && quietFor_ == quietExchanges) savePage();
        return;
    }
    while (!outgoing_.empty()) {
        const ssize_t count = ::write(file_.number(), outgoing_.data(), outgoing_.size());
        if (count < 0 && !twoWay_ && errno != EINTR) refuseFile("write", path_);
        // As on a wire, what nobody reads is lost.
        outgoing_.erase(0, count < 0 && twoWay_ ? outgoing_.size() : std::max<ssize_t>(count, 0));
    }
    if (!twoWay_) return;
    if (incoming_.empty()) {
        std::array<char, 256> buffer{};
        incoming_.assign(buffer.data(), std::max<ssize_t>(::read(file_.number(), buffer.data(), buffer.size()), 0));
    }
    while (!incoming_.empty() && stream_.offer(low8(incoming_.front()))) incoming_.erase(0, 1);
}

}  // namespace polybasic
