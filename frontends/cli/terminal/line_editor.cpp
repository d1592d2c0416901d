#include "frontends/cli/terminal/line_editor.hpp"

#include <histedit.h>
#include <langinfo.h>
#include <poll.h>
#include <unistd.h>

#include <clocale>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "machines/host/files.hpp"

namespace polybasic {
namespace {

char* editorPrompt(EditLine* editor) {
    void* prompt = nullptr;
    el_get(editor, EL_CLIENTDATA, &prompt);
    return static_cast<std::string*>(prompt)->data();
}

EditLine* makeEditLine() {
    // All that polybasic prints is UTF-8, whatever the locale says.
    if (std::setlocale(LC_CTYPE, "") == nullptr || std::string_view(::nl_langinfo(CODESET)) != "UTF-8")
        std::setlocale(LC_CTYPE, "C.UTF-8");
    return el_init("polybasic", stdin, stdout, stderr);
}

short inputEvents() {
    pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
    ::poll(&input, 1, 0);
    return input.revents;
}

bool keyWaits() { return inputEvents() != 0; }

bool hasHungUp() { return (inputEvents() & ~POLLIN) != 0; }

}  // namespace

TerminalEditor::TerminalEditor(std::string historyPath)
    : historyPath_(std::move(historyPath)), history_(history_init(), history_end), editor_(makeEditLine(), el_end) {
    constexpr int linesKept = 1000;
    if (!history_ || !editor_) throw std::bad_alloc();
    HistEvent event{};
    history(history_.get(), &event, H_SETSIZE, linesKept);
    history(history_.get(), &event, H_SETUNIQUE, 1);
    history(history_.get(), &event, H_LOAD, historyPath_.c_str());
    el_set(editor_.get(), EL_CLIENTDATA, &prompt_);
    el_set(editor_.get(), EL_PROMPT, editorPrompt);
    el_set(editor_.get(), EL_EDITOR, "emacs");
    el_set(editor_.get(), EL_HIST, history, history_.get());
    for (const auto& [keys, action] : {std::pair{"\\e[3~", "ed-delete-next-char"},
                                       {"\\e[1~", "ed-move-to-beg"},
                                       {"\\e[4~", "ed-move-to-end"},
                                       {"^W", "ed-delete-prev-word"}})
        el_set(editor_.get(), EL_BIND, keys, action, nullptr);
    el_source(editor_.get(), nullptr);
}

TerminalEditor::~TerminalEditor() {
    if (editing_) stopEditing();
    try {
        createFolders(historyPath_.substr(0, historyPath_.rfind('/')));
        HistEvent event{};
        history(history_.get(), &event, H_SAVE, historyPath_.c_str());
    } catch (const InputError&) {
        // The history is a convenience, and not worth a complaint.
    }
}

void TerminalEditor::begin(std::string prompt, const std::string& text) {
    prompt_ = std::move(prompt);
    editing_ = true;
    el_resize(editor_.get());
    std::fputs("\r", stdout);
    el_set(editor_.get(), EL_UNBUFFERED, 1);
    if (!text.empty()) {
        el_insertstr(editor_.get(), text.c_str());
        std::fputs("\r", stdout);
        el_set(editor_.get(), EL_REFRESH);
    }
    std::fflush(stdout);
}

std::string TerminalEditor::textSoFar() const {
    const LineInfoW* line = el_wline(editor_.get());
    return toUtf8(std::u32string(line->buffer, line->lastchar));
}

void TerminalEditor::stopEditing() {
    editing_ = false;
    el_set(editor_.get(), EL_UNBUFFERED, 0);
    std::fflush(stdout);
}

std::optional<std::string> TerminalEditor::takeKeys() {
    constexpr char endOfFileKey = 4;
    if (TerminalModes::takeResumed()) begin(std::string(prompt_), abandon());
    while (editing_ && keyWaits()) {
        int count = 0;
        el_wgets(editor_.get(), &count);
        std::fflush(stdout);
        const std::string line = textSoFar();
        if (hasHungUp() || line == std::string{endOfFileKey}) {
            ended_ = true;
            abandon();
        } else if (line.ends_with('\n')) {
            stopEditing();
            return line.substr(0, line.size() - 1);
        }
    }
    return std::nullopt;
}

std::string TerminalEditor::abandon() {
    std::string text = textSoFar();
    std::fputs(("\r\x1B[K" + prompt_).c_str(), stdout);
    stopEditing();
    return text;
}

void TerminalEditor::remember(const std::string& line) {
    HistEvent event{};
    if (line.find_first_not_of(' ') != std::string::npos) history(history_.get(), &event, H_ENTER, line.c_str());
}

}  // namespace polybasic
