#pragma once

#include "core/bus/device.hpp"
#include "core/media/drive.hpp"

namespace polybasic {

/// A Compact Flash card on an 8-bit ATA bus.
///
/// Registers: 0 data, 1 error and features, 2 sector count, 3-6 address (LBA, or CHS while bit 6 of 6 is clear),
/// 7 status and command. Commands: read, write, identify, and the power and feature commands, which do nothing.
/// With no card every register reads 78, which is never "ready". A write to a protected card is aborted.
/// Inaccuracies: the card is never busy, and transfers are always 8 bits wide.
class CompactFlash final : public Device, public Drive {
public:
    struct Geometry {
        u32 totalSectors = 0;
        u16 cylinders = 0;
        u16 heads = 0;
        u16 sectorsPerTrack = 0;
    };
    using Sector = Image::Block;
    /// The size of a blank card.
    static constexpr u32 usualSectors = 501760;

    using Device::Device;

    static Geometry geometryOf(u32 totalSectors);

    [[nodiscard]] bool present() const { return card_.has_value(); }
    [[nodiscard]] bool writeProtected() const { return writeProtected_; }
    /// All zeros with no card.
    [[nodiscard]] Geometry geometry() const;
    /// Both return false, and change nothing, if there is no such sector or it cannot be written.
    bool readSector(u32 number, std::span<u8, Image::blockSize> bytes) const;
    bool writeSector(u32 number, std::span<const u8, Image::blockSize> bytes);

    void insert(const Medium& medium) override;
    void eject() override;
    [[nodiscard]] std::optional<Image> contents() const override { return card_; }

    void reset() override;
    void serialize(Archive& archive) override;
    u8 read(unsigned reg) override;
    void write(unsigned reg, u8 value) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;
    std::vector<MemorySpace> memorySpaces() override { return {memorySpaceOver("sector buffer", buffer_)}; }

private:
    enum class Transfer : u8 { None, Reading, Writing };

    [[nodiscard]] u8 status() const;
    [[nodiscard]] u32 addressedSector() const;
    void execute(u8 command);
    void identify();
    void beginSector(Transfer transfer);
    void endSector();

    std::optional<Image> card_;
    bool writeProtected_ = false;
    /// Registers 1 to 6 as they were written.
    std::array<u8, 8> taskFile_{};
    u8 error_ = 0;
    Transfer transfer_ = Transfer::None;
    u32 sector_ = 0;
    u16 sectorsLeft_ = 0;
    u16 position_ = 0;
    Sector buffer_{};
};

}  // namespace polybasic
