#include <algorithm>
#include <filesystem>
#include <utility>

#include "core/base/text.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/host/widgets.hpp"
#include "machines/files/file_name.hpp"
#include "machines/host/files.hpp"

namespace polybasic::gui {
namespace {

class FileChooser final : public Dialog {
    using Purpose = FileRequest::Purpose;

public:
    FileChooser(FileRequest request, const std::string& folder)
        : Dialog(request.title), request_(std::move(request)), name_(request_.suggestedName) {
        enter(isFolder(folder) ? folder : ".");
    }

    Action draw() override {
        label(withoutControls(folder_.string()), colour::dim);
        landmark("folder " + withoutControls(folder_.string()));
        bool accepted = drawEntries();
        if (std::exchange(wantsFocus_, false)) ImGui::SetKeyboardFocusHere();
        accepted = entryField("A name, or a whole path", name_, dialogWidth(36)) || accepted;
        const bool replacing = !name_.empty() && name_ == nameToReplace_;
        if (replacing) label("That file exists. Replace it?", colour::amber);
        if (!complaint_.empty()) label(complaint_, colour::red);
        const char* verb = replacing ? "Replace" : request_.purpose == Purpose::Write ? "Save" : "Choose";
        accepted = choiceButton(verb, true) || accepted;
        ImGui::SameLine();
        if (choiceButton("Cancel", false) || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape))) return [] {};
        if (request_.purpose == Purpose::FileOrFolder) {
            ImGui::SameLine();
            if (choiceButton("This folder", false)) return [use = request_.use, path = folder_.string()] { use(path); };
        }
        drawTypes();
        return accepted ? accept() : Action();
    }

private:
    struct Entry {
        bool isFile;
        std::string sortKey;
        std::string name;
    };

    void enter(const std::filesystem::path& folder) {
        std::error_code error;
        folder_ = std::filesystem::canonical(folder, error);
        entries_ = {{false, "", ".."}};
        for (std::filesystem::directory_iterator at(folder_, error), end; !error && at != end; at.increment(error)) {
            const std::string name = at->path().filename();
            if (!name.starts_with('.')) entries_.push_back({!isFolder(at->path()), lowerCased(name), name});
        }
        std::ranges::sort(entries_, {}, [](const Entry& entry) { return std::tie(entry.isFile, entry.sortKey); });
        complaint_ = error ? "This folder cannot be read: " + error.message() : "";
    }

    void drawTypes() {
        if (request_.types.empty()) return;
        ImGui::SameLine();
        ImGui::SetNextItemWidth(ems(13));
        if (!ImGui::BeginCombo("##type", type_ != nullptr ? type_->name.c_str() : "All files"))
            return landmark("file type");
        if (menuItem("All files")) type_ = nullptr;
        for (const FileType& type : request_.types) {
            if (menuItem(type.name.c_str())) type_ = &type;
        }
        ImGui::EndCombo();
    }

    [[nodiscard]] bool isListed(const Entry& entry) const {
        return !entry.isFile || type_ == nullptr ||
               std::ranges::count(type_->extensions, fileExtension(entry.name)) > 0;
    }

    /// Returns true at a double click on a file.
    bool drawEntries() {
        bool accepted = false;
        std::string opened;
        ImGui::PushStyleColor(ImGuiCol_ChildBg, colour::backdrop);
        ImGui::BeginChild("entries",
                          {dialogWidth(36), std::clamp(ImGui::GetIO().DisplaySize.y - ems(11), ems(3), ems(20))}, true);
        for (const Entry& entry : entries_) {
            if (!isListed(entry)) continue;
            const ImVec2 place = ImGui::GetCursorScreenPos();
            ImGui::PushID(&entry);
            if (ImGui::Selectable("", entry.isFile && entry.name == name_, ImGuiSelectableFlags_AllowDoubleClick)) {
                (entry.isFile ? name_ : opened) = entry.name;
                accepted = entry.isFile && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
            }
            ImGui::PopID();
            landmark("file " + withoutControls(entry.name));
            if (ImGui::IsItemVisible())
                drawText(place, entry.isFile ? colour::text : colour::blue,
                         withoutControls(entry.name) + (entry.isFile ? "" : "/"));
        }
        if (!opened.empty()) {
            enter(folder_ / opened);
            ImGui::SetScrollY(0);
        }
        ImGui::EndChild();
        ImGui::PopStyleColor();
        return accepted;
    }

    Action accept() {
        const char* home = std::getenv("HOME");
        const std::string path =
            name_.starts_with("~/") && home != nullptr ? home + name_.substr(1) : (folder_ / name_).string();
        wantsFocus_ = true;
        complaint_.clear();
        if (isFolder(path) && request_.purpose != Purpose::Folder) {
            enter(path);
            name_ = request_.suggestedName;
        } else if ((request_.purpose == Purpose::Read || request_.purpose == Purpose::FileOrFolder) &&
                   !fileExists(path)) {
            complaint_ = "There is no such file.";
        } else if (request_.purpose != Purpose::Write || !fileExists(path) ||
                   std::exchange(nameToReplace_, name_) == name_) {
            return [use = request_.use, path] { use(path); };
        }
        return {};
    }

    FileRequest request_;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    const FileType* type_ = nullptr;
    std::string name_;
    std::string nameToReplace_;
    std::string complaint_;
    bool wantsFocus_ = true;
};

}  // namespace

std::unique_ptr<Dialog> makeFileChooser(FileRequest request, const std::string& folder) {
    return std::make_unique<FileChooser>(std::move(request), folder);
}

}  // namespace polybasic::gui
