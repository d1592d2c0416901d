#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace polybasic::gui {

using Deed = std::function<void()>;

/// Something that the user must answer before going on.
class Dialog {
public:
    explicit Dialog(std::string heading) : title(std::move(heading)) {}
    virtual ~Dialog() = default;

    /// Draws its contents. Once answered, it gives what is then to be done, and closes.
    virtual Deed draw() = 0;

    const std::string title;
};

struct Answer {
    std::string label;
    Deed deed = [] {};
};

/// Enter gives the first answer, and Escape the last.
std::unique_ptr<Dialog> makeQuestion(std::string title, std::string text, std::vector<Answer> answers);

struct FileRequest {
    enum class Purpose : char { Read, Write, ReadOrCreate, Folder };

    std::string title;
    Purpose purpose = Purpose::Read;
    std::string suggestedName;
    std::function<void(const std::string& path)> use;
};
std::unique_ptr<Dialog> makeFileChooser(FileRequest request, const std::string& folder);

/// Shows dialogs one after another.
class Dialogs {
public:
    void add(std::unique_ptr<Dialog> dialog) { queue_.push_back(std::move(dialog)); }
    /// Null if none is open.
    [[nodiscard]] const Dialog* current() const { return queue_.empty() ? nullptr : queue_.front().get(); }
    /// Gives what is to be done, if one has been answered.
    Deed draw();

private:
    std::deque<std::unique_ptr<Dialog>> queue_;
};

}  // namespace polybasic::gui
