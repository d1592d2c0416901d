#include "dialects/lm80c/files/card_format.hpp"
#include "dialects/lm80c/language.hpp"
#include "machines/catalogue.hpp"
#include "machines/firmware/lm80c_firmware.hpp"

namespace polybasic {

void addLm80cParts(Catalogue& catalogue) {
    for (const lm80c::Version& version : {lm80c::version64K, lm80c::version32K})
        catalogue.languages.push_back(lm80c::makeLanguage(version));
    catalogue.volumeFormats.push_back(lm80c::makeCardFormat());
    catalogue.romEngineTypes.push_back({"lm80c", makeLm80cFirmware});
}

}  // namespace polybasic
