#pragma once

#include "show/phrases.hpp"

namespace frond::detail {

/// The source of a model on a page, with the lines of an answer marked.
class Listing {
public:
    explicit Listing(const Explanation& explanation);

    [[nodiscard]] bool empty() const { return files_.empty(); }
    /// The id of the element that holds a citation's lines, or nothing.
    [[nodiscard]] std::string idOf(const Citation& citation) const;
    void write(std::ostream& out) const;

private:
    /// Lines in a row that are cited together.
    struct Mark {
        std::size_t lastLine = 0;
        bool isBlamed = false;
        std::size_t id = 0;
        /// The instances of its constraints.
        std::string note{};
    };
    struct File {
        std::string_view text;
        /// By first line.
        std::map<std::size_t, Mark> marks;
    };

    Mark* mark(const Citation& citation, std::size_t lastLine, const Sources& sources);
    static void writeFile(std::ostream& out, const File& file);

    std::map<std::string, File> files_;
    std::size_t marksMade_ = 0;
};

} // namespace frond::detail
