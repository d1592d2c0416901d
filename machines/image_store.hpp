#pragma once

#include <string>

#include "core/media/image.hpp"

namespace polybasic {

/// The place outside the machine where a medium's changes are kept, such as a file of the host.
class ImageStore {
public:
    virtual ~ImageStore() = default;

    /// What the user calls it.
    [[nodiscard]] virtual const std::string& path() const = 0;
    /// Whether that is this place, under any of its names.
    [[nodiscard]] virtual bool isAt(const std::string& otherPath) const { return otherPath == path(); }
    [[nodiscard]] virtual bool readOnly() const = 0;
    /// All or nothing. Throws an InputError.
    virtual void save(const Image& image) = 0;
};

}  // namespace polybasic
