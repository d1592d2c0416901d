#pragma once

#include <optional>
#include <string>

namespace polybasic {

/// A Drive that takes an image with a flaw, and can say what that was.
class TolerantDrive {
public:
    virtual ~TolerantDrive() = default;
    [[nodiscard]] virtual std::optional<std::string> mediumWarning() const = 0;
};

}  // namespace polybasic
