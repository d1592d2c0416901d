#pragma once

#include <functional>
#include <string>

#include "core/media/image.hpp"

namespace polybasic {

/// How well a member of a zip suits the reader. The best is taken, and 0 never is.
using Suitability = std::function<int(const std::string& name, const Image& image)>;

/// A folder, or what macOS hides in an archive.
bool isHiddenMember(const std::string& name);
/// An image or tokenised program of any machine comes before a listing.
Suitability suitsAnyMachine();
/// For a file whose content tells nothing, such as a cartridge: anything but a read-me, a picture or the like.
int suitsUnlessDocument(const std::string& name, const Image& image);

}  // namespace polybasic
