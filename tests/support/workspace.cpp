#include "tests/support/workspace.hpp"

#include <sys/wait.h>

#include <filesystem>

#include "machines/host/output_file.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {

Workspace::Workspace() : folder_(std::filesystem::temp_directory_path() / "polybasic-test-XXXXXX") {
    if (::mkdtemp(folder_.data()) == nullptr) refuseFile("create", folder_);
}

Workspace::~Workspace() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

void Workspace::write(std::string_view name, std::string_view contents) const {
    std::filesystem::remove(path(name));
    writeFile(path(name), asBytes(contents));
}

std::string Workspace::read(std::string_view name) const { return readText(path(name)); }

Workspace::Exit Workspace::shell(const std::string& command, std::string_view input) const {
    write(".input", input);
    const std::string script = fmt::format(
        "cd '{0}' && export PATH='{1}':\"$PATH\" XDG_DATA_HOME='{0}/.data' XDG_CONFIG_HOME='{0}/.config' && "
        "({2}\n) <.input >.output 2>.errors",
        folder_, POLYBASIC_BINARY_DIR, command);
    const int status = std::system(script.c_str());
    return {WEXITSTATUS(status), read(".output"), read(".errors")};
}

}  // namespace polybasic::test
