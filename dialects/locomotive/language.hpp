#pragma once

#include "dialects/engine/language.hpp"
#include "dialects/locomotive/version.hpp"

namespace polybasic::locomotive {

class LocomotiveBasic final : public Language {
public:
    explicit LocomotiveBasic(Version version) : version_(version) {}

    [[nodiscard]] Version version() const { return version_; }

    [[nodiscard]] std::string_view id() const override;
    [[nodiscard]] std::string_view family() const override { return "locomotive"; }
    [[nodiscard]] std::string_view title() const override;

    [[nodiscard]] std::optional<u8> encode(char32_t character) const override;
    [[nodiscard]] char32_t decode(u8 code) const override;
    [[nodiscard]] std::unique_ptr<Transcriber> makeTranscriber() const override;

    [[nodiscard]] Bytes tokenise(std::span<const SourceLine> lines) const override;
    [[nodiscard]] std::vector<ListedLine> list(ByteView program) const override;
    [[nodiscard]] std::optional<Bytes> programInFile(ByteView file) const override;
    [[nodiscard]] Bytes fileOfProgram(ByteView program, std::string_view name) const override;
    [[nodiscard]] std::string_view fileExtension() const override { return "bas"; }
    [[nodiscard]] std::vector<std::string> runCommands(const FileEntry* file, bool onTape) const override;

    [[nodiscard]] std::vector<std::string_view> keywords() const override;
    [[nodiscard]] Vocabulary vocabulary() const override;
    [[nodiscard]] std::vector<Lexeme> scan(std::string_view line) const override;
    [[nodiscard]] const syntax::Grammar* grammar() const override;
    [[nodiscard]] const porting::Source* portingSource() const override;
    [[nodiscard]] const porting::Target* portingTarget() const override;
    [[nodiscard]] std::vector<Finding> check(std::span<const SourceLine> lines) const override;
    [[nodiscard]] std::vector<Quirk> quirks() const override;

    [[nodiscard]] std::unique_ptr<Engine> makeInterpreter(Board& board, bool fixBugs) const override;
    [[nodiscard]] std::unique_ptr<BasicMemory> makeMemoryReader(Board& board) const override;

private:
    Version version_;
};

}  // namespace polybasic::locomotive
