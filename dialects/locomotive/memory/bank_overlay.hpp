#pragma once

#include "dialects/locomotive/firmware/hardware.hpp"

namespace polybasic::locomotive {

/// Makes a bank that is switched in at &4000 hide BASIC's own data. Compiled code reaches that data directly in the
/// first 64 KiB, so while BASIC runs the two blocks change places instead.
class BankOverlay {
public:
    BankOverlay(Hardware& hardware, Version version) : hardware_(hardware), at_(systemVariablesOf(version)) {}

    void forget() { layout_ = 0; }
    /// Before BASIC goes on, and before anything that may switch banks. Each returns whether it has moved the blocks.
    bool apply();
    bool lift();

    void serialize(Archive& archive);

private:
    void exchangeBlocks() const;

    Hardware& hardware_;
    SystemVariables at_;
    /// The gate array's true layout while the blocks are exchanged, else 0.
    u8 layout_ = 0;
};

}  // namespace polybasic::locomotive
