#pragma once

#include <deque>
#include <optional>

#include "dialects/engine/engine.hpp"
#include "dialects/tiny/memory/workspace.hpp"

namespace polybasic::tiny {

/// A key as the firmware remembers it: its scan code with the bits reversed, and the modifiers that are down.
struct HeldKey {
    u8 key = 0;
    u8 modifiers = 0;
};

/// The character or keyword that a key gives; 0 if none.
u8 codeOfKey(HeldKey held);
std::optional<HeldKey> keyFor(u8 code);

/// Acts on one byte from the keyboard: remembers the key or the modifier, and stops the program for Ctrl+N.
void receiveScanCode(Workspace workspace, u8 scanCode);
/// The remembered key's code, or 0. The key is forgotten.
u8 takeKey(Workspace workspace);

/// The keys of queued lines. The machine reads keys, not lines, so what one wait leaves goes to the next.
class KeyFeed {
public:
    [[nodiscard]] bool empty() const { return keys_.empty(); }
    void clear() { *this = {}; }
    /// Adds the line's keys, and Enter.
    void add(std::string_view line);
    /// Stops the program, and answers every question that it still asks with Ctrl+N.
    void pressBreak(Workspace workspace);
    /// To be called as each wait for a key begins or goes on.
    void serve(Waiting kind);
    /// Presses the next key, which stops the program if it is Ctrl+N. There must be one.
    u8 press(Workspace workspace);

    void serialize(Archive& archive);

private:
    std::deque<u8> keys_;
    bool breaking_ = false;
};

}  // namespace polybasic::tiny
