#include <gtest/gtest.h>

#include <filesystem>

#include "core/base/error.hpp"
#include "machines/firmware/sha1.hpp"
#include "machines/host/host_folder.hpp"
#include "machines/host/image_file.hpp"
#include "machines/host/output_file.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {

TEST(Sha1, MatchesThePublishedVectors) {
    EXPECT_EQ(sha1(asBytes("abc")), "a9993e364706816aba3e25717850c26c9cd0d89d");
    EXPECT_EQ(sha1(asBytes("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq")),
              "84983e441c3bd26ebaae4aa1f95129e5e54670f1");
}

TEST(OutputFile, LeavesTheOldFileAndNothingElseUntilItIsCommitted) {
    const Workspace folder;
    folder.write("kept", "old");
    {
        OutputFile file(folder.path("kept"));
        file.append(asBytes("half"));
    }
    EXPECT_EQ(folder.read("kept"), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path("")), {}), 1);
}

TEST(OutputFile, WritesThroughALinkAndKeepsPermissions) {
    const Workspace folder;
    folder.write("real", "old");
    folder.shell("chmod 600 real && ln -s real link");
    writeFile(folder.path("link"), asBytes("new"));
    EXPECT_EQ(folder.shell("stat -c '%a %F' real link; cat real").output, "600 regular file\n777 symbolic link\nnew");
}

TEST(ImageFile, StaysLockedAcrossSaves) {
    const Workspace folder;
    {
        ImageFile first(folder.path("card"));
        first.save(Image(1 << 28));
        first.save(Image(asBytes("data")));
        EXPECT_THROW(ImageFile{folder.path("card")}, InputError);
    }
    EXPECT_EQ(ImageFile(folder.path("card")).load(), Image(asBytes("data")));
}

TEST(ImageFile, TheSecondOfTwoThatCreateOneFileIsRefused) {
    const Workspace folder;
    ImageFile first(folder.path("card"));
    ImageFile second(folder.path("card"));
    first.save(Image(asBytes("first")));
    EXPECT_THROW(second.save(Image(asBytes("second"))), InputError);
    EXPECT_EQ(folder.read("card"), "first");
}

TEST(HostFolder, ReachesNothingOutsideItself) {
    const Workspace folder;
    folder.write("secret", "mine");
    folder.shell("mkdir disk && ln -s ../secret disk/LINK");
    HostFolder disk(folder.path("disk"));
    EXPECT_TRUE(disk.names().empty());
    for (const std::string name : {"LINK", "../secret", "..", ""}) {
        EXPECT_THROW(static_cast<void>(disk.read(name)), InputError) << name;
        EXPECT_THROW(disk.write(name, {}), InputError) << name;
        EXPECT_THROW(disk.remove(name), InputError) << name;
    }
    EXPECT_EQ(folder.read("secret"), "mine");
}

}  // namespace polybasic::test
