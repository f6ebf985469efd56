#include "terminal.hpp"

#include <editline/readline.h>

#include <clocale>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

namespace frond::cli {
namespace {

const Terminal::Words* currentWords = nullptr;
volatile std::sig_atomic_t wasInterrupted = 0;

/// libedit asks for one match at a time, counting from 0, and frees what it gets.
char* nextMatch(const char* prefix, int index) {
    static std::vector<std::string> matches;
    if (index == 0) {
        matches = (*currentWords)();
        std::erase_if(matches, [&](const std::string& word) { return !word.starts_with(prefix); });
    }
    return static_cast<std::size_t>(index) < matches.size() ? strdup(matches[index].c_str())
                                                            : nullptr;
}

char** allMatches(const char* prefix, int /*start*/, int /*end*/) {
    rl_attempted_completion_over = 1; // No file names.
    return rl_completion_matches(prefix, nextMatch);
}

} // namespace

Terminal::Terminal(Words words) : words_(std::move(words)) {
    static char wordBreaks[] = " \t(){}+*<>=!:";
    std::setlocale(LC_CTYPE, "");
    currentWords = &words_;
    rl_readline_name = "frond";
    rl_basic_word_break_characters = wordBreaks;
    rl_completer_word_break_characters = wordBreaks;
    rl_attempted_completion_function = allMatches;
}

Terminal::~Terminal() {
    rl_attempted_completion_function = nullptr;
    currentWords = nullptr;
}

std::optional<std::string> Terminal::read(const char* prompt) const {
    struct sigaction abandon {};
    struct sigaction before {};
    abandon.sa_handler = [](int) { wasInterrupted = 1; };
    wasInterrupted = 0;
    sigaction(SIGINT, &abandon, &before);
    const std::unique_ptr<char, void (*)(void*)> line(readline(prompt), std::free);
    sigaction(SIGINT, &before, nullptr);

    if (!line && wasInterrupted != 0) {
        std::puts("");
        return "";
    }
    if (!line)
        return std::nullopt;
    if (*line != '\0')
        add_history(line.get());
    return line.get();
}

} // namespace frond::cli
