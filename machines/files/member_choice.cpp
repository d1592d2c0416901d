#include "machines/files/member_choice.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/files/file_name.hpp"
#include "machines/files/listing_rows.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/files/user_file.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

bool isNamedAsReadMe(const std::string& name) {
    const std::string stem = lowerCased(fileStem(name));
    return stem.starts_with("read") && (stem + fileExtension(name)).find("me") != std::string::npos;
}

bool isMostlyNumbered(const Image& image) {
    if (image.size() > limits::listingBytes) return false;
    const Bytes file = image.toBytes(limits::listingBytes);
    if (!looksLikeText(file)) return false;
    int balance = 0;
    for (std::u32string& row : decodeLines(file)) balance += row.empty() ? 0 : isNumbered({std::move(row)}) ? 1 : -1;
    return balance > 0;
}

}  // namespace

bool isHiddenMember(const std::string& name) {
    const std::string own = fileNameOf(name);
    return own.empty() || own.starts_with('.') || name.find("__MACOSX/") != std::string::npos;
}

Suitability suitsAnyMachine() {
    return [profiles = Profile::shipped()](const std::string& name, const Image& image) {
        const UserFile file(name, image);
        const auto knowsIt = [&](const Profile& profile) {
            const UserFile::Kind kind = file.kindFor(profile);
            return kind != UserFile::Kind::Listing && kind != UserFile::Kind::Unknown;
        };
        if (std::ranges::any_of(profiles, knowsIt)) return 3;
        if (isNamedAsReadMe(name)) return 0;
        return fileExtension(name) == "bas" ? 2 : isMostlyNumbered(image) ? 1 : 0;
    };
}

int suitsUnlessDocument(const std::string& name, const Image& /*image*/) {
    const auto documents = split("txt nfo diz md htm html pdf doc rtf xml jpg jpeg png gif bmp", ' ');
    return isNamedAsReadMe(name) || std::ranges::count(documents, fileExtension(name)) > 0 ? 0 : 1;
}

}  // namespace polybasic
