#pragma once

#include "core/base/types.hpp"

namespace polybasic::gui {

/// The host's sound output. Without a sound device it takes samples and drops them.
class Loudspeaker {
public:
    Loudspeaker();
    Loudspeaker(const Loudspeaker&) = delete;
    Loudspeaker& operator=(const Loudspeaker&) = delete;
    ~Loudspeaker();

    /// Takes left and right samples in turn.
    void play(std::span<const i16> samples) const;
    /// Drops what has not been played yet.
    void silence() const;
    [[nodiscard]] std::size_t queuedPairs() const;

private:
    u32 device_ = 0;
};

}  // namespace polybasic::gui
