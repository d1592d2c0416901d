#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "frontends/gui/actions/action.hpp"
#include "frontends/gui/app/settings.hpp"

namespace polybasic::gui {

/// Something that the user must answer before going on.
class Dialog {
public:
    explicit Dialog(std::string heading) : title(std::move(heading)) {}
    virtual ~Dialog() = default;

    /// Draws its contents. Once answered, it gives what is then to be done, and closes.
    virtual Action draw() = 0;

    const std::string title;
};

struct Answer {
    std::string label;
    Action action = [] {};
};

struct FileType {
    std::string name;
    /// In lower case, without the dot.
    std::vector<std::string> extensions;
};

struct FileRequest {
    enum class Purpose : char { Read, Write, ReadOrCreate, Folder, FileOrFolder };

    std::string title;
    Purpose purpose = Purpose::Read;
    std::string suggestedName;
    std::function<void(const std::string& path)> use;
    /// The user may narrow the list to one of these.
    std::vector<FileType> types;
};
std::unique_ptr<Dialog> makeFileChooser(FileRequest request, const std::string& folder);

/// Shows dialogs one after another.
class Dialogs {
public:
    explicit Dialogs(Settings& settings) : settings_(settings) {}

    /// Enter gives the first answer, and Escape the last.
    void ask(std::string title, std::string text, std::vector<Answer> answers);
    void show(std::unique_ptr<Dialog> dialog) { queue_.push_back(std::move(dialog)); }
    /// Starts in the folder of the file that was last chosen.
    void chooseFile(FileRequest request);

    [[nodiscard]] bool isOpen() const { return !queue_.empty(); }
    /// Null if none is open.
    [[nodiscard]] const Dialog* current() const { return queue_.empty() ? nullptr : queue_.front().get(); }
    /// Gives what is to be done, if one has been answered.
    Action draw();

private:
    Settings& settings_;
    std::deque<std::unique_ptr<Dialog>> queue_;
};

}  // namespace polybasic::gui
