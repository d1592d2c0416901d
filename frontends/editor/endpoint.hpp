#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace polybasic::editor {

/// Our end of a conversation with an editor. It takes and gives messages as JSON text, and does no I/O.
class Endpoint {
public:
    Endpoint() = default;
    Endpoint(const Endpoint&) = delete;
    Endpoint& operator=(const Endpoint&) = delete;
    virtual ~Endpoint() = default;

    /// Takes any bytes, and throws nothing.
    virtual void receive(std::string_view message) = 0;
    /// Does a short piece of what can wait; to be called whenever no message does, with any steady clock.
    /// Gives the seconds until there is more, or nothing if only a message can bring more.
    virtual std::optional<double> work(double wallSeconds) = 0;

    std::vector<std::string> takeMessages() { return std::exchange(outgoing_, {}); }
    /// The process's exit status, once the editor has ended the conversation.
    [[nodiscard]] std::optional<int> exitStatus() const { return exitStatus_; }

protected:
    void post(std::string message) { outgoing_.push_back(std::move(message)); }
    void end(int status) { exitStatus_ = status; }

private:
    std::vector<std::string> outgoing_;
    std::optional<int> exitStatus_;
};

}  // namespace polybasic::editor
