#include "dialects/locomotive/files/files.hpp"

#include "core/base/text.hpp"

namespace polybasic::locomotive {

Files::Files(Board& board, Console& console, HighMemory& memory, basic::Ram ram, const Quirks& quirks)
    : disc(board, console),
      tape(board, console),
      console_(console),
      memory_(memory),
      ram_(ram),
      eofUsesMark_(quirks.has(Bug::EofUsesMark)) {}

void Files::reset() {
    disc.reset();
    tape.reset();
    discError = 0;
    readsTape_ = writesTape_ = !disc.present();
    input_ = output_ = {};
}

void Files::setName(std::string_view name) {
    tape.quiet = name.starts_with('!');
    name_ = name.substr(tape.quiet ? 1 : 0);
}

void Files::close(Channel& channel) {
    if (channel.onTape) tape.releaseKeys();
    channel = {};
    if (!input_.open && !output_.open) memory_.releaseBuffers();
}

void Files::abandon() {
    close(input_);
    close(output_);
}

/// A file with which the medium fails is given up.
template <class Action>
bool Files::onMedium(Channel& channel, Action action) {
    try {
        return action();
    } catch (const DiscFailure& failure) {
        discError = failure.code;
        close(channel);
        fail(Error::BrokenIn);
    } catch (const basic::Error&) {
        discError = 0;
        close(channel);
        throw;
    }
}

bool Files::openInput() {
    if (input_.open) fail(Error::FileAlreadyOpen);
    memory_.reserveBuffers();
    input_.onTape = readsTape_;
    input_.open = onMedium(input_, [this] {
        if (readsTape_) {
            if (!tape.ready(TapeSystem::Keys::Play)) return false;
            TapeSystem::File file = tape.read(name_);
            input_.header = file.header;
            input_.bytes = std::move(file.contents);
            return true;
        }
        std::optional<Bytes> records = disc.read(disc.parse(name_));
        if (!records) return false;
        const std::optional<AmsdosHeader> header = AmsdosHeader::of(*records);
        if (header) input_.header = *header;
        input_.bytes = header ? header->unwrap(*records) : std::move(*records);
        return true;
    });
    return input_.open;
}

std::optional<u8> Files::readByte() {
    if (input_.position >= input_.bytes.size()) return std::nullopt;
    console_.frames.charge(cost::fileByte);
    const u8 byte = input_.bytes[input_.position++];
    if (input_.onTape || byte != AmsdosHeader::endOfText) return byte;
    if (!eofUsesMark_) unreadByte();
    return std::nullopt;
}

bool Files::atEnd() {
    if (!readByte()) return true;
    unreadByte();
    return false;
}

void Files::closeInput() { close(input_); }

void Files::openOutput() {
    if (output_.open) fail(Error::FileAlreadyOpen);
    outputBuffer_ = low16(memory_.reserveBuffers() + HighMemory::bufferSize);
    output_ = {.open = true, .onTape = writesTape_, .name = name_};
    if (writesTape_) return;
    onMedium(output_, [this] {
        // The drive and user of this moment hold until the file is closed.
        const AmsdosName name = disc.parse(name_);
        output_.name = std::to_string(name.user) + static_cast<char>('A' + name.drive) + ':' +
                       (name.dotted ? name.padded() : name.letters.substr(0, AmsdosName::stemLength));
        return true;
    });
}

void Files::writeByte(u8 byte) {
    console_.frames.charge(cost::fileByte);
    ram_[outputBuffer_ + output_.bytes.size() % HighMemory::bufferSize] = byte;
    output_.bytes.push_back(byte);
}

void Files::setContents(const AmsdosHeader& header, ByteView contents) {
    output_.header = header;
    output_.header.length = low16(contents.size());
    output_.bytes.assign(contents.begin(), contents.end());
}

bool Files::passOn(bool closing) {
    return onMedium(output_, [&] { return output_.onTape ? passToTape(closing) : passToDisc(closing); });
}

bool Files::passToTape(bool closing) {
    Bytes& bytes = output_.bytes;
    while (bytes.size() > (closing ? 0 : cpc::tapePieceSize)) {
        if (!tape.ready(TapeSystem::Keys::Record)) return false;
        const ByteView data = ByteView(bytes).first(std::min(bytes.size(), cpc::tapePieceSize));
        const bool first = output_.position++ == 0;
        tape.write({upperCased(trimmedRight(output_.name)), output_.header, low8(output_.position), first,
                    data.size() == bytes.size()},
                   data);
        output_.header.load = low16(output_.header.load + data.size());
        bytes.erase(bytes.begin(), bytes.begin() + std::ssize(data));
    }
    return true;
}

bool Files::passToDisc(bool closing) {
    const std::size_t size = output_.bytes.size();
    if (!closing && size / HighMemory::bufferSize == output_.position) return true;
    const AmsdosName name = disc.parse(output_.name);
    if (!closing) {
        if (!disc.checkRoom(name, size - size % HighMemory::bufferSize)) return false;
        output_.position = static_cast<u32>(size / HighMemory::bufferSize);
        return true;
    }
    if (output_.header.type != AmsdosHeader::text) {
        const AmsdosName full =
            name.hasExtension() ? name : name.withExtension(output_.header.isBasic() ? "BAS" : "BIN");
        return disc.write(full, output_.header.wrap(full.letters, full.user, output_.bytes));
    }
    if (size == 0) return true;
    // After the end mark, the last record holds whatever the buffer does.
    Bytes records = output_.bytes;
    records.push_back(AmsdosHeader::endOfText);
    while (records.size() % AmsdosDisc::recordSize != 0)
        records.push_back(ram_[outputBuffer_ + records.size() % HighMemory::bufferSize]);
    return disc.write(name, records);
}

bool Files::closeOutput() {
    if (output_.open && !passOn(true)) return false;
    close(output_);
    return true;
}

bool Files::catalogue() {
    return onMedium(input_, [this] {
        if (!readsTape_) return disc.catalogue();
        tape.quiet = false;
        if (!tape.ready(TapeSystem::Keys::Play)) return false;
        tape.catalogue();
        tape.releaseKeys();
        return true;
    });
}

bool Files::hasBarCommand(std::string_view name) const {
    constexpr std::array<std::string_view, 13> names{"A",    "B",       "DRIVE",    "USER", "DIR",     "ERA",     "REN",
                                                     "DISC", "DISC.IN", "DISC.OUT", "TAPE", "TAPE.IN", "TAPE.OUT"};
    return disc.present() && std::ranges::find(names, name) != names.end();
}

bool Files::barCommand(std::string_view name, std::span<const u16> arguments) {
    if (name.starts_with("TAPE") || name.starts_with("DISC")) {
        if (!name.ends_with(".OUT")) readsTape_ = name.starts_with("TAPE");
        if (!name.ends_with(".IN")) writesTape_ = name.starts_with("TAPE");
        return true;
    }
    try {
        return discCommand(name, arguments);
    } catch (const DiscFailure&) {
        // The message is all that comes of it.
        return true;
    }
}

bool Files::discCommand(std::string_view name, std::span<const u16> arguments) {
    const auto text = [&](std::size_t index) {
        return asText(ram_.range(ram_.word(arguments[index] + 1), ram_[arguments[index]]));
    };
    if (name == "A" || name == "B") return disc.selectDrive(name[0] - 'A');
    if (name == "DIR" && arguments.empty()) return disc.directory("");
    if (arguments.size() != (name == "REN" ? 2 : 1)) disc.badCommand();
    if (name == "DIR") return disc.directory(text(0));
    if (name == "ERA") return disc.erase(text(0));
    if (name == "REN") return disc.rename(text(0), text(1));
    if (name == "DRIVE") return disc.selectDrive(text(0).size() == 1 ? toUpper(text(0)[0]) - 'A' : -1);
    disc.selectUser(arguments[0]);
    return true;
}

void Files::Channel::serialize(Archive& archive) {
    archive(open, onTape, name, header.type, header.load, header.length, header.entry, bytes, position);
}

void Files::serialize(Archive& archive) {
    archive(disc, tape, discError, readsTape_, writesTape_, name_, outputBuffer_, input_, output_);
}

}  // namespace polybasic::locomotive
