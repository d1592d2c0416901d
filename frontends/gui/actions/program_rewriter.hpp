#pragma once

#include "frontends/gui/actions/machine_switcher.hpp"
#include "frontends/gui/layout/navigator.hpp"

namespace polybasic::gui {

/// Renumbers the editor's program, and ports it to another machine.
class ProgramRewriter {
public:
    ProgramRewriter(const Instances& instances, const MachineCatalogue& catalogue, MachineSwitcher& switcher,
                    UnsavedWork& unsavedWork, Layouts& layouts, Navigator& navigator, Dialogs& dialogs,
                    Notices& notices)
        : instances_(instances),
          catalogue_(catalogue),
          switcher_(switcher),
          unsavedWork_(unsavedWork),
          layouts_(layouts),
          navigator_(navigator),
          dialogs_(dialogs),
          notices_(notices) {}

    void askAndRenumber();
    /// The port becomes the other machine's program; the original stays in this one's editor.
    void askAndPort();

private:
    void renumber(const RenumberOptions& options);
    void port(const CatalogueEntry& target);
    void requireProgram() const;

    const Instances& instances_;
    const MachineCatalogue& catalogue_;
    MachineSwitcher& switcher_;
    UnsavedWork& unsavedWork_;
    Layouts& layouts_;
    Navigator& navigator_;
    Dialogs& dialogs_;
    Notices& notices_;
};

}  // namespace polybasic::gui
