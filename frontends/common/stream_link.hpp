#pragma once

#include <optional>
#include <string>

#include "core/io/byte_stream.hpp"
#include "core/media/printed_page.hpp"
#include "machines/host/files.hpp"

namespace polybasic {

/// Connects a serial port or a printer to the host: to a file, both ways to a terminal device, or, given the path
/// "pty", both ways to a new pseudo-terminal whose name it tells. A file named .png gets the page as printed.
class StreamLink {
public:
    StreamLink(ByteStream& stream, const std::string& path);
    StreamLink(const StreamLink&) = delete;
    StreamLink& operator=(const StreamLink&) = delete;
    ~StreamLink();

    [[nodiscard]] bool twoWay() const { return twoWay_; }
    /// Writes what the machine has sent, and offers it what has arrived. It never waits for a terminal.
    void exchange();

private:
    void openPseudoTerminal();
    void feedPage();
    void savePage();

    ByteStream& stream_;
    std::string path_;
    Descriptor file_;
    /// Held open so that the terminal keeps its settings, and its output, until the user connects.
    Descriptor farEnd_;
    bool twoWay_ = false;
    std::string outgoing_;
    std::string incoming_;
    std::optional<PrintedPage> page_;
    bool pageUnsaved_ = false;
    int quietFor_ = 0;
};

}  // namespace polybasic
