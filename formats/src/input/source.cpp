// Turns the bytes of a file, however it was saved, into the one form of text that readers see.

#include <frond/source.hpp>

#include "quote.hpp"

#include <iconv.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>
#include <numeric>
#include <string_view>
#include <system_error>

namespace frond {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunkSize = 1 << 16;
constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

/// The encoding that a byte-order mark declares, or nothing.
std::string markedEncoding(std::string_view bytes) {
    // The mark of UTF-32LE begins with that of UTF-16LE, so it comes first.
    constexpr std::array marks{
        std::pair{utf8Mark, "UTF-8"}, std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"},
        std::pair{"\0\0\xFE\xFF"sv, "UTF-32BE"}, std::pair{"\xFF\xFE"sv, "UTF-16LE"},
        std::pair{"\xFE\xFF"sv, "UTF-16BE"}};
    for (const auto& [mark, encoding] : marks)
        if (bytes.starts_with(mark))
            return encoding;
    return {};
}

/// Our formats are mostly ASCII, so a wide encoding shows in where the zero bytes fall.
std::string wideEncoding(std::string_view bytes) {
    const std::size_t groups = std::min<std::size_t>(bytes.size() / 4, 1024);
    std::array<std::size_t, 4> zeros{};
    for (std::size_t i = 0; i < 4 * groups; ++i)
        zeros[i % 4] += bytes[i] == '\0';
    const auto mostly = [&](std::size_t place) { return 2 * zeros[place] > groups; };
    if (mostly(0) == mostly(3))
        return {};
    const bool little = mostly(3);
    if (mostly(1) && mostly(2))
        return little ? "UTF-32LE" : "UTF-32BE";
    return little ? "UTF-16LE" : "UTF-16BE";
}

using Take = std::function<void(std::string_view)>;

/// Passes the text to `take` in pieces, up to the first bad byte. True if there is none.
bool convert(const std::string& name, std::string& bytes, const std::string& from, const char* to,
             const Take& take) {
    iconv_t opened = iconv_open(to, from.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
        throw InputError(name, 0, "unknown encoding " + detail::quote(from));
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

    std::string chunk(chunkSize, '\0');
    char* in = bytes.data();
    for (std::size_t left = bytes.size();;) {
        // A last call without input flushes a letter that waits for a combining accent.
        const bool last = left == 0;
        char* out = chunk.data();
        std::size_t room = chunk.size();
        const std::size_t status = iconv(opened, last ? nullptr : &in, &left, &out, &room);
        const bool isValid = status != static_cast<std::size_t>(-1) || errno == E2BIG;
        take({chunk.data(), out});
        if (last || !isValid)
            return isValid;
    }
}

bool isAscii(std::string_view bytes) {
    return (std::reduce(bytes.begin(), bytes.end(), 0, std::bit_or()) & 0x80) == 0;
}

/// iconv lets code points past Unicode's last through as UTF-8, but not into UTF-16.
bool isUtf8(const std::string& name, std::string& bytes) {
    return isAscii(bytes) || convert(name, bytes, "UTF-8", "UTF-16LE", [](std::string_view) {});
}

/// Text in a code page is hardly ever valid UTF-8 as well, unless it is ASCII.
bool isPlainlyUtf8(const std::string& name, std::string& bytes) {
    return !isAscii(bytes) && bytes.find('\0') == std::string::npos && isUtf8(name, bytes);
}

/// As Windows reads it: the five bytes that the code page leaves out stand for themselves. So text
/// in any other code page is read too, if with the wrong letters.
void convertWindows1252(const std::string& name, std::string_view bytes, const Take& take) {
    std::array<std::string, 256> letters;
    for (std::size_t code = 0x80; code < letters.size(); ++code) {
        std::string byte(1, static_cast<char>(code));
        const auto keep = [&](std::string_view piece) { letters[code] += piece; };
        if (!convert(name, byte, "WINDOWS-1252", "UTF-8", keep))
            letters[code] = '\xC2' + byte;
    }
    for (std::string chunk; !bytes.empty();
         bytes.remove_prefix(std::min(chunkSize, bytes.size()))) {
        chunk.clear();
        for (const char byte : bytes.substr(0, chunkSize)) {
            if (const auto code = static_cast<unsigned char>(byte); code < 0x80)
                chunk += byte;
            else
                chunk += letters[code];
        }
        take(chunk);
    }
}

void unifyLineEnds(std::string& text) {
    std::size_t length = std::min(text.find('\r'), text.size());
    for (std::size_t i = length; i < text.size(); ++i) {
        if (text[i] != '\r')
            text[length++] = text[i];
        else if (i + 1 == text.size() || text[i + 1] != '\n')
            text[length++] = '\n';
    }
    text.resize(length);
}

std::size_t lastLineOf(std::string_view text) {
    return 1 + static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

void refuseIfLong(const std::string& name, std::size_t size, const SourceOptions& options) {
    constexpr std::size_t mebibyte = 1 << 20;
    const std::size_t limit = options.maxBytes;
    if (size > limit)
        throw InputError(name, 0,
                         "longer than the limit of " +
                             (limit % mebibyte == 0 ? std::to_string(limit / mebibyte) + " MiB"
                                                    : std::to_string(limit) + " bytes"));
}

void refuseIfPacked(const std::string& name, std::string_view bytes) {
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError(name, 1,
                         "a workbook or an archive, not text; save it as CSV or unpack it");
    if (bytes.starts_with("\x1F\x8B") || bytes.starts_with("\xFD\x37zXZ"))
        throw InputError(name, 1, "a compressed file, not text; unpack it first");
}

std::string readAll(std::FILE* file, const std::string& name, const SourceOptions& options) {
    std::string bytes;
    if (struct stat status{};
        file && fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
        refuseIfLong(name, static_cast<std::size_t>(status.st_size), options);
        bytes.reserve(static_cast<std::size_t>(status.st_size));
    }
    std::string chunk(chunkSize, '\0');
    while (file && !std::feof(file) && !std::ferror(file)) {
        const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file);
        refuseIfLong(name, bytes.size() + count, options);
        bytes.append(chunk, 0, count);
    }
    if (!file || std::ferror(file))
        throw InputError(name, 0, "cannot be read: " + std::generic_category().message(errno));
    return bytes;
}

} // namespace

Source decodeSource(std::string name, std::string bytes, const SourceOptions& options) {
    refuseIfLong(name, bytes.size(), options);
    refuseIfPacked(name, bytes);
    std::string encoding = markedEncoding(bytes);
    if (encoding.empty() && options.encoding.empty())
        encoding = wideEncoding(bytes);
    else if (encoding.empty() && !isPlainlyUtf8(name, bytes))
        encoding = options.encoding;

    std::string text;
    const auto append = [&](std::string_view piece) {
        refuseIfLong(name, text.size() + piece.size(), options);
        text += piece;
    };
    const bool guessed = encoding.empty() && options.encoding.empty() && !isUtf8(name, bytes);
    bool complete = true;
    if (guessed)
        convertWindows1252(name, bytes, append);
    else if (encoding.empty())
        text = std::move(bytes);
    else
        complete = convert(name, bytes, encoding, "UTF-8", append);

    if (text.starts_with(utf8Mark))
        text.erase(0, utf8Mark.size());
    if (text.ends_with('\x1A')) // The end-of-file mark of DOS.
        text.pop_back();
    unifyLineEnds(text);
    if (const std::size_t nul = text.find('\0'); nul != std::string::npos)
        throw InputError(name, lastLineOf({text.data(), nul}), "a NUL byte: this is not text");
    if (!complete || (encoding == "UTF-8" && !isUtf8(name, text)))
        throw InputError(name, lastLineOf(text),
                         "not valid " + encoding +
                             "; save the file as UTF-8, or name its encoding");
    return {std::move(name), std::move(text), guessed};
}

Source readSource(const std::string& path, const SourceOptions& options) {
    if (path == "-")
        return decodeSource("<stdin>", readAll(stdin, "<stdin>", options), options);
    const auto close = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
    return decodeSource(path, readAll(file.get(), path, options), options);
}

} // namespace frond
