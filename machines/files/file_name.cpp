#include "machines/files/file_name.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic {

std::string fileNameOf(const std::string& path) { return path.substr(path.rfind('/') + 1); }

std::string fileStem(const std::string& path) {
    const std::string name = fileNameOf(path);
    const std::size_t dot = name.rfind('.');
    // A dot at the start hides a file, and begins no extension.
    return name.substr(0, dot == 0 || name == ".." ? name.size() : dot);
}

std::string fileExtension(const std::string& path) {
    const std::string ending = fileNameOf(path).substr(fileStem(path).size());
    return ending.empty() ? "" : lowerCased(ending.substr(1));
}

std::string withLabel(const std::string& path, std::string label) {
    std::ranges::replace(label, ':', '-');
    const std::size_t stemEnd = path.size() - fileNameOf(path).size() + fileStem(path).size();
    return path.substr(0, stemEnd) + "-" + label + path.substr(stemEnd);
}

}  // namespace polybasic
