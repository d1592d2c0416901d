#pragma once

namespace polybasic {

/// A device with keys. A key's number is 8 x its row + its place in the row, as the profile's "keyboard" lists them.
class Keyboard {
public:
    static constexpr unsigned maximumRows = 16;

    virtual ~Keyboard() = default;
    virtual void setKey(unsigned key, bool down) = 0;
    virtual void releaseAllKeys() = 0;
};

}  // namespace polybasic
