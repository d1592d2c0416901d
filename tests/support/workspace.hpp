#pragma once

#include <string>

namespace polybasic::test {

/// An empty folder for one test, in which the real command line can be run.
class Workspace {
public:
    struct Exit {
        int status = 0;
        std::string output;
        std::string errors;
    };

    Workspace();
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;
    ~Workspace();

    [[nodiscard]] std::string path(std::string_view name) const { return folder_ + "/" + std::string(name); }
    void write(std::string_view name, std::string_view contents) const;
    [[nodiscard]] std::string read(std::string_view name) const;

    /// Runs a shell command in the folder, with the built programs first on the PATH and the XDG folders inside it.
    Exit shell(const std::string& command, std::string_view input = {}) const;
    Exit polybasic(const std::string& arguments, std::string_view input = {}) const {
        return shell("polybasic " + arguments, input);
    }

private:
    std::string folder_;
};

}  // namespace polybasic::test
