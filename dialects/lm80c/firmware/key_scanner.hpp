#pragma once

#include "core/io/key_matrix.hpp"
#include "dialects/lm80c/firmware/screen_editor.hpp"

namespace polybasic::lm80c {

/// Turns the key matrix into codes, with repetition and the function keys.
class KeyScanner {
public:
    static constexpr unsigned functionKeyCount = 8;
    static constexpr unsigned functionKeyLength = 16;

    KeyScanner(const KeyMatrix& keys, ScreenEditor& editor, KeyQueue& queue, const Workspace& workspace)
        : keys_(keys), editor_(editor), queue_(queue), workspace_(workspace) {}

    /// The function keys' texts and the repeat times, as at power-on.
    void restoreDefaults();
    [[nodiscard]] std::span<u8> functionKey(unsigned index) const {
        return workspace_.ram.range(workspace_.address(Field::FunctionKeys) + index * functionKeyLength,
                                    functionKeyLength);
    }

    /// Whether a scan would change anything.
    [[nodiscard]] bool busy() const { return keys_.anyDown() || workspace_[Field::HeldKey] != 0; }
    /// For every second timer tick.
    void scan();
    /// What a key with this code does.
    void press(u8 code);
    /// Ctrl and C= alone.
    [[nodiscard]] bool resetKeysDown() const;

private:
    [[nodiscard]] u8 pressedCode() const;

    const KeyMatrix& keys_;
    ScreenEditor& editor_;
    KeyQueue& queue_;
    const Workspace& workspace_;
};

}  // namespace polybasic::lm80c
