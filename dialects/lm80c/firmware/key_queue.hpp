#pragma once

#include <optional>

#include "dialects/lm80c/memory/workspace.hpp"

namespace polybasic::lm80c {

/// The ring of characters that wait for BASIC: lines read back from the screen, single keys, and serial input.
class KeyQueue {
public:
    static constexpr unsigned capacity = 88;

    explicit KeyQueue(const Workspace& workspace) : workspace_(workspace) {}

    [[nodiscard]] bool empty() const { return workspace_[Field::QueueCount] == 0; }
    void clear() {
        workspace_[Field::QueueCount] = 0;
        for (const Field pointer : {Field::QueueInWord, Field::QueueOutWord})
            workspace_.setWord(pointer, workspace_.address(Field::KeyQueue));
    }

    /// Returns false, and drops the character, if the queue is full.
    bool add(u8 code) {
        if (workspace_[Field::QueueCount] >= capacity) return false;
        ++workspace_[Field::QueueCount];
        stepped(Field::QueueInWord) = code;
        return true;
    }
    std::optional<u8> take() {
        if (empty()) return std::nullopt;
        --workspace_[Field::QueueCount];
        return stepped(Field::QueueOutWord);
    }

private:
    u8& stepped(Field pointer) {
        const unsigned start = workspace_.address(Field::KeyQueue);
        const unsigned address = start + (workspace_.word(pointer) + 1 - start) % capacity;
        workspace_.setWord(pointer, address);
        return workspace_.ram[address];
    }

    const Workspace& workspace_;
};

}  // namespace polybasic::lm80c
