// libFuzzer's entry points. POLYBASIC_FUZZ_TARGET names the target, and POLYBASIC_FUZZ_SEEDS a folder for its seeds.
// With no target named, the program lists them.

#include <cstdlib>

#include "machines/host/output_file.hpp"
#include "tests/fuzz/targets/target.hpp"

namespace {

using namespace polybasic;

const fuzz::Target& chosenTarget() {
    static const fuzz::Target chosen = [] {
        const char* name = std::getenv("POLYBASIC_FUZZ_TARGET");
        for (const fuzz::Target& target : fuzz::allTargets()) {
            if (name == nullptr) fmt::print("{}\n", target.name);
            if (name != nullptr && target.name == name) return target;
        }
        std::exit(name == nullptr ? 0 : 2);
    }();
    return chosen;
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    const fuzz::Target& target = chosenTarget();
    const char* folder = std::getenv("POLYBASIC_FUZZ_SEEDS");
    if (folder == nullptr) return 0;
    createFolders(folder);
    int number = 0;
    for (const Bytes& seed : target.seeds()) writeFile(fmt::format("{}/seed-{}", folder, ++number), seed);
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const u8* data, std::size_t size) {
    fuzz::feed(chosenTarget(), {data, size});
    return 0;
}
