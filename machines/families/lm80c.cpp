#include "dialects/lm80c/dos/card_format.hpp"
#include "dialects/lm80c/language.hpp"
#include "machines/catalogue.hpp"
#include "machines/firmware/lm80c_firmware.hpp"

namespace polybasic {

void addLm80cParts(Catalogue& catalogue) {
    for (const lm80c::Model& model : {lm80c::model64K, lm80c::model32K})
        catalogue.languages.push_back(lm80c::makeLanguage(model));
    catalogue.volumeFormats.push_back(lm80c::makeCardFormat());
    catalogue.romEngineTypes.push_back({"lm80c", makeLm80cFirmware});
}

}  // namespace polybasic
