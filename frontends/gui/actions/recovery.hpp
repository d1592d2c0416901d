#pragma once

#include "frontends/gui/actions/file_opener.hpp"
#include "machines/host/image_file.hpp"

namespace polybasic::gui {

/// Keeps a draft of each unsaved program, against an end with no time to save, and offers what earlier windows left.
class Recovery {
public:
    Recovery(const Instances& instances, const MachineCatalogue& catalogue, MachineSwitcher& switcher,
             UnsavedWork& unsavedWork, FileOpener& files, Layouts& layouts, Dialogs& dialogs)
        : instances_(instances),
          catalogue_(catalogue),
          switcher_(switcher),
          unsavedWork_(unsavedWork),
          files_(files),
          layouts_(layouts),
          dialogs_(dialogs) {}

    void offer();
    /// Writes the drafts that have changed, at most once a second. `now` is in seconds.
    void keepDrafts(double now);
    /// The work has been saved, rescued or given up.
    void dropDrafts();

private:
    /// The file is held, which tells other windows that this one is still open.
    struct Draft {
        std::unique_ptr<ImageFile> file;
        std::string text;
    };

    void open(const std::string& path);
    static void drop(Draft& draft);

    const Instances& instances_;
    const MachineCatalogue& catalogue_;
    MachineSwitcher& switcher_;
    UnsavedWork& unsavedWork_;
    FileOpener& files_;
    Layouts& layouts_;
    Dialogs& dialogs_;
    std::map<const MachineInstance*, Draft> drafts_;
    double nextLookAt_ = 0;
};

}  // namespace polybasic::gui
