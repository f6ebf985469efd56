#pragma once

#include <frond/input_error.hpp>

#include <cstddef>
#include <string>

namespace frond {

/// The text of an input file, ready for a reader.
struct Source {
    /// What error messages call it.
    std::string name;
    /// UTF-8, without a byte-order mark or a NUL, and with `\n` for every line end.
    std::string text;
    /// The bytes were not Unicode and no encoding was given, so they were read as Windows-1252.
    /// Letters outside ASCII may be wrong.
    bool guessedEncoding = false;
};

/// How to read a `Source`.
struct SourceOptions {
    /// A name that iconv knows, such as `CP1251`. It yields to a byte-order mark, and to text that
    /// is valid UTF-8 beyond ASCII. Without it, UTF-16 and UTF-32 too are told by their content.
    std::string encoding{};
    /// A longer input is refused.
    std::size_t maxBytes = std::size_t{256} << 20;
};

/// Reads and decodes a file, or standard input if `path` is `-`. Throws `InputError`.
Source readSource(const std::string& path, const SourceOptions& options = {});

/// Decodes bytes that are in memory already. Throws `InputError`.
Source decodeSource(std::string name, std::string bytes, const SourceOptions& options = {});

} // namespace frond
