#include "frontends/cli/media_end.hpp"

#include <unistd.h>

#include <cstdlib>

#include "frontends/common/command_line.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {
namespace {

void rescueMedium(MediaBay& media, const MediaBay::Status& status) {
    const char* temporary = std::getenv("TMPDIR");
    std::string folder =
        fmt::format("{}/polybasic-XXXXXX", temporary != nullptr && *temporary != 0 ? temporary : "/tmp");
    const bool hasFolder = ::mkdtemp(folder.data()) != nullptr;
    try {
        if (!hasFolder) refuseFile("create", folder);
        const std::string path = folder + "/" + fileNameOf(status.path);
        writeImage(path, media.contents(status.slot.name));
        tell(fmt::format("{} is as it was; the {} with its changes has been saved as {}", status.path, status.slot.name,
                         path));
    } catch (const InputError&) {
        if (hasFolder) ::rmdir(folder.c_str());
        tell(fmt::format("{} is as it was, and the changes to it could not be saved anywhere else", status.path));
    }
}

}  // namespace

bool finishMedia(Machine& machine) {
    MediaBay& media = machine.media();
    bool saved = !media.hasFailedToSave();
    try {
        media.flush();
    } catch (const InputError& error) {
        tell(error.what());
        saved = false;
    }
    for (const std::string& notice : media.takeNotices()) tell(notice);
    for (const MediaBay::Status& status : media.statuses()) {
        if (!status.unsaved || status.writeProtected) continue;
        if (!status.path.empty()) {
            rescueMedium(media, status);
            continue;
        }
        const std::string& slot = status.slot.name;
        const std::string option =
            slot == "disk" || slot == "tape" ? "--" + slot + " FILE" : "--media " + slot + "=FILE";
        tell(fmt::format("warning: the {} in memory was written to, and its changes are lost; keep them with {}", slot,
                         option));
    }
    return saved;
}

}  // namespace polybasic
