// Takes the place of machines/host/ in a build with no file system. These are all that the rest of machines/ calls
// there.
#include "machines/firmware/rom_library.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {

Bytes readFile(const std::string& path, std::size_t /*limit*/) {
    refuse("cannot read {}: this build has no file system", path);
}

void writeFile(const std::string& path, ByteView /*bytes*/) {
    refuse("cannot write {}: this build has no file system", path);
}

RomLibrary RomLibrary::standard() { return fromFiles({}); }

}  // namespace polybasic
