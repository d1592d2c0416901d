#pragma once

#include <string>

namespace polybasic {

// The parts of a path, taken from its text alone.

/// Without the folder.
std::string fileNameOf(const std::string& path);
/// The file's name without folder and extension.
std::string fileStem(const std::string& path);
/// In lower case, without the dot.
std::string fileExtension(const std::string& path);

/// The path with a dash and the label before its extension.
std::string withLabel(const std::string& path, std::string label);

}  // namespace polybasic
