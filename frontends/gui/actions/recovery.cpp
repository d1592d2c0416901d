#include "frontends/gui/actions/recovery.hpp"

#include <algorithm>
#include <chrono>
#include <filesystem>

#include "frontends/gui/app/file_names.hpp"
#include "machines/files/file_name.hpp"
#include "machines/limits.hpp"

namespace polybasic::gui {
namespace {

std::string draftsFolder() { return dataFolder() + "/drafts"; }

/// The latest first.
std::vector<std::string> abandonedFiles() {
    std::multimap<std::filesystem::file_time_type, std::string, std::greater<>> found;
    for (const std::string& folder : {recoveredFolder(), draftsFolder()}) {
        std::error_code error, ignored;
        for (std::filesystem::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
            if (!at->is_regular_file(ignored) || at->path().filename().string().starts_with('.')) continue;
            try {
                const ImageFile unheld(at->path());
                found.emplace(at->last_write_time(ignored), unheld.path());
            } catch (const InputError&) {
                // It belongs to a window that is open.
            }
        }
    }
    std::vector<std::string> paths;
    for (const auto& [time, path] : found) paths.push_back(path);
    return paths;
}

/// Moves it to where it is not offered again, and gives its new path.
std::string setAside(const std::string& path) {
    const std::string folder = recoveredFolder() + "/old";
    createFolders(folder);
    std::string target = fmt::format("{}/{}", folder, shownFileName(path));
    for (int number = 2; fileExists(target); ++number)
        target = fmt::format("{}/{}-{}", folder, number, shownFileName(path));
    if (std::rename(path.c_str(), target.c_str()) != 0) refuseFile("move", path);
    return target;
}

std::string machineOfRecovered(const std::string& path) {
    const std::string stem = fileStem(path);
    return stem.substr(0, stem.rfind('-'));
}

std::string firstLinesOf(const std::string& path) {
    constexpr std::size_t mostLines = 3, mostBytes = 60;
    const std::string text(asText(readFile(path, limits::listingBytes)));
    const std::vector<std::string_view> lines = split(trimmedRight(text), '\n');
    std::string shown;
    for (std::size_t index = 0; index < std::min(lines.size(), mostLines); ++index)
        shown += '\n' + withoutControls(lines[index].substr(0, mostBytes));
    return lines.size() > mostLines ? fmt::format("{}\n... {} lines in all", shown, lines.size()) : shown;
}

}  // namespace

void Recovery::offer() {
    constexpr std::size_t mostOffers = 4;
    std::vector<std::string> paths = abandonedFiles();
    paths.resize(std::min(paths.size(), mostOffers));
    for (const std::string& path : paths) {
        const bool isProgram = fileExtension(path) == "bas";
        dialogs_.ask("Recovered work",
                     fmt::format("When polybasic last ended, this {} of the {} was in no file:\n{}",
                                 isProgram ? "program" : "medium", withoutControls(machineOfRecovered(path)),
                                 isProgram ? firstLinesOf(path) : withoutControls(path)),
                     {{"Open it", [this, path] { open(path); }}, {"Discard", [path] { setAside(path); }}, {"Later"}});
    }
}

void Recovery::open(const std::string& path) {
    const std::string machine = machineOfRecovered(path);
    const CatalogueEntry* entry = catalogue_.find(machine);
    if (entry != nullptr && machine != instances_.current().config.machine)
        switcher_.switchTo(switcher_.configFor(*entry));
    if (fileExtension(path) != "bas") return files_.open(setAside(path));
    unsavedWork_.replaceDocument([this, path] {
        const std::string text(asText(readFile(path, limits::listingBytes)));
        MachineInstance& instance = instances_.current();
        instance.openDocument("", "Recovered");
        instance.document.buffer().replaceAll(text);
        layouts_.show(Layout::Basic);
        setAside(path);
    });
}

void Recovery::keepDrafts(double now) {
    if (now < nextLookAt_) return;
    nextLookAt_ = now + 1;
    for (const auto& instance : instances_.all()) {
        Draft& draft = drafts_[instance.get()];
        const std::string text = instance->document.unsaved() ? instance->document.buffer().text() : "";
        if (std::exchange(draft.text, text) == text) continue;
        try {
            if (text.empty()) drop(draft);
            if (text.empty()) continue;
            createFolders(draftsFolder());
            const auto unique = std::chrono::system_clock::now().time_since_epoch().count();
            if (!draft.file)
                draft.file = std::make_unique<ImageFile>(
                    fmt::format("{}/{}-{}.bas", draftsFolder(), fileStem(instance->config.machine), unique));
            draft.file->save(Image(asBytes(text)));
        } catch (const InputError&) {
            // The text is still in the editor, which asks before it is dropped.
        }
    }
}

void Recovery::drop(Draft& draft) {
    if (draft.file) std::remove(draft.file->path().c_str());
    draft.file.reset();
}

void Recovery::dropDrafts() {
    for (auto& [instance, draft] : drafts_) drop(draft);
}

}  // namespace polybasic::gui
