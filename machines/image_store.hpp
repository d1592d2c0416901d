#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/base/error.hpp"
#include "core/media/image.hpp"

namespace polybasic {

/// A store has not been written, because someone else has changed it.
class StoreChanged : public InputError {
public:
    using InputError::InputError;
};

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
    /// A new, empty place near this one, for after a StoreChanged. Null if there is none.
    [[nodiscard]] virtual std::unique_ptr<ImageStore> beside() const { return nullptr; }
    /// The medium with what others have changed in the store since the last call, if the store can follow that.
    virtual std::optional<Image> takeOutsideChanges() { return std::nullopt; }
    /// What the user should be told, since the last call.
    virtual std::vector<std::string> takeRemarks() { return {}; }
};

}  // namespace polybasic
