#include "dialects/locomotive/files/files.hpp"

#include "dialects/locomotive/runtime/basic_variables.hpp"

namespace polybasic::locomotive {

void Files::reset() {
    reading_ = writing_ = awaitsCode_ = false;
    discError_ = 0;
    contents_.clear();
    unwritten_.clear();
    whole_.reset();
    heldPosition_.reset();
    unopenedOutput_.reset();
}

void Files::setName(std::string_view name) {
    const bool quiet = name.starts_with('!');
    name_ = name.substr(quiet ? 1 : 0);
    firmware_.jumps.call(Entry::CasNoisy, {.a = quiet ? u8{0xFF} : u8{0}});
}

Call Files::naming(u16 buffer) const {
    // At the end of the editor's buffer, where no answer that is still needed can lie.
    constexpr std::size_t room = 64;
    const ByteView name = asBytes(std::string_view(name_).substr(0, room));
    const u16 address = low16(firmware_.hardware.of(basic_variable::editBuffer) + 0x100 - room);
    firmware_.hardware.ram.write(address, name);
    return {.bc = word(low8(name.size()), 0), .de = buffer, .hl = address};
}

std::optional<Call> Files::attempt(Entry entry, const Call& call) {
    waitsForKey_ = false;
    if (std::exchange(awaitsCode_, false)) return Call::of(firmware_.hardware.cpu.state());
    if (firmware_.jumps.routineBehind(entry) == nullptr) {
        awaitsCode_ = true;
        machineCode_.callEntry(entry, call);
        return std::nullopt;
    }
    const Call result = firmware_.jumps.offer(entry, call);
    waitsForKey_ = result.then == Then::Wait;
    return result.unfinished() ? std::nullopt : std::optional(result);
}

void Files::abandonCall() {
    awaitsCode_ = false;
    if (firmware_.tape.busy()) firmware_.tape.abort();
    firmware_.interrupts.setEnabled(true);
}

void Files::check(const Call& result, bool& isOpen) {
    if (result.carry() || !result.zero()) return;
    discError_ = result.a;
    firmware_.jumps.call(&isOpen == &reading_ ? Entry::CasInAbandon : Entry::CasOutAbandon);
    release(isOpen);
    fail(result.then == Then::EndOfTape ? Error::EndOfTape : Error::BrokenIn);
}

void Files::failUnopened() const { fail(firmware_.hardware.is464() ? Error::Interrupted : Error::FileNotOpen); }

void Files::release(bool& isOpen) {
    isOpen = false;
    if (!reading_) heldPosition_.reset();
    if (!writing_) {
        unwritten_.clear();
        whole_.reset();
        unopenedOutput_.reset();
    }
    if (!reading_ && !writing_) memory_.releaseBuffers();
}

void Files::abandon() {
    firmware_.jumps.call(Entry::CasInAbandon);
    firmware_.jumps.call(Entry::CasOutAbandon);
    release(reading_);
    release(writing_);
}

bool Files::openInput() {
    if (heldPosition_) fail(Error::FileAlreadyOpen);
    const std::optional<Call> result = attempt(Entry::CasInOpen, naming(memory_.reserveBuffers()));
    if (!result) return false;
    check(*result, reading_);
    if (!result->carry()) fail(Error::FileAlreadyOpen);
    reading_ = true;
    header_ = {result->a, result->de, result->bc};
    contents_.clear();
    return true;
}

std::optional<u8> Files::readByte() {
    if (heldPosition_) {
        if (*heldPosition_ >= contents_.size()) return std::nullopt;
        const u8 byte = contents_[(*heldPosition_)++];
        return byte == SoftEnd ? std::nullopt : std::optional(byte);
    }
    const Call result = firmware_.jumps.call(Entry::CasInChar);
    firmware_.hardware.clock.now += cost::readByte;
    check(result, reading_);
    if (result.carry()) return result.a;
    if (result.a == WrongState && !firmware_.hardware.is464()) fail(Error::FileNotOpen);
    return std::nullopt;
}

void Files::unreadByte() {
    if (!heldPosition_) firmware_.jumps.call(Entry::CasReturn);
    if (heldPosition_ > 0U) --*heldPosition_;
}

bool Files::atEnd() {
    if (heldPosition_) return *heldPosition_ >= contents_.size() || contents_[*heldPosition_] == SoftEnd;
    const Call result = firmware_.jumps.call(Entry::CasTestEof);
    check(result, reading_);
    return !result.carry();
}

bool Files::readWhole(u16 address) {
    const std::optional<Call> result = attempt(Entry::CasInDirect, {.hl = address});
    if (result) check(*result, reading_);
    return result.has_value();
}

bool Files::readContents() {
    const bool isText = header_.type == AmsdosHeader::text;
    while (const std::optional<Call> result = attempt(Entry::CasInChar, {})) {
        check(*result, reading_);
        // No program has that many bytes, and a patched entry may never end.
        constexpr std::size_t longestListing = 0x40000;
        if ((!result->carry() && (isText || result->a != SoftEnd)) || contents_.size() == longestListing) return true;
        contents_.push_back(result->a);
        firmware_.hardware.clock.now += isText ? cost::tokenisedCharacter : cost::mergedByte;
    }
    return false;
}

void Files::closeLoadedBinary() {
    firmware_.jumps.call(Entry::CasInClose);
    if (!firmware_.hardware.is464()) release(reading_);
}

void Files::closeInput() {
    firmware_.jumps.call(Entry::CasInClose);
    release(reading_);
}

bool Files::openOutput() {
    if (writing_) fail(Error::FileAlreadyOpen);
    const std::optional<Call> result = attempt(Entry::CasOutOpen, naming(memory_.reserveBuffers() + fileBufferSize));
    if (!result) return false;
    check(*result, writing_);
    if (!result->carry()) fail(Error::FileAlreadyOpen);
    writing_ = true;
    return true;
}

void Files::writeByte(u8 byte) {
    firmware_.hardware.clock.now += cost::writtenByte;
    if (unwritten_.empty() && !unopenedOutput_) {
        const Call result = firmware_.jumps.offer(Entry::CasOutChar, {.a = byte});
        if (!result.unfinished()) {
            check(result, writing_);
            if (!result.carry()) failUnopened();
            return;
        }
    }
    unwritten_.push_back(byte);
}

bool Files::flush() {
    if (unopenedOutput_) {
        name_ = *unopenedOutput_;
        const std::optional<Call> result =
            attempt(Entry::CasOutOpen, naming(memory_.reserveBuffers() + fileBufferSize));
        if (!result) return false;
        unopenedOutput_.reset();
        check(*result, writing_);
    }
    for (; !unwritten_.empty(); unwritten_.pop_front()) {
        const std::optional<Call> result = attempt(Entry::CasOutChar, {.a = unwritten_.front()});
        if (!result) return false;
        check(*result, writing_);
    }
    return true;
}

bool Files::closeOutput() {
    if (!flush()) return false;
    if (whole_) {
        const std::optional<Call> result = attempt(
            Entry::CasOutDirect, {.a = whole_->type, .bc = whole_->entry, .de = whole_->length, .hl = whole_->load});
        if (!result) return false;
        whole_.reset();
        check(*result, writing_);
    }
    const std::optional<Call> result = attempt(Entry::CasOutClose, {});
    if (!result) return false;
    check(*result, writing_);
    release(writing_);
    return true;
}

bool Files::catalogue() {
    const std::optional<Call> result = attempt(Entry::CasCatalog, {.de = memory_.reserveBuffers()});
    if (!result) return false;
    check(*result, reading_);
    release(reading_);
    return true;
}

void Files::serialize(Archive& archive) {
    bool hasWhole = whole_.has_value();
    AmsdosHeader whole = whole_.value_or(AmsdosHeader{});
    archive(name_, discError_, reading_, writing_, awaitsCode_, contents_, unwritten_, heldPosition_, unopenedOutput_,
            hasWhole);
    for (AmsdosHeader* header : {&header_, &whole}) archive(header->type, header->load, header->length, header->entry);
    whole_ = hasWhole ? std::optional(whole) : std::nullopt;
}

}  // namespace polybasic::locomotive
