"""Every public name, flag and shell command is in the manual and in the compatibility tests."""

import hashlib
import re
import subprocess
import unittest
from pathlib import Path

from program import FROND, ProgramTest

ROOT = Path(__file__).resolve().parents[2]
COMPATIBILITY = ROOT / "tests/compatibility"


def text_of(files):
    return "\n".join(file.read_text(encoding="utf-8") for file in files)


def declared_names(header):
    """Reads the plain style of our headers: types, enumerators, functions, members, constants."""
    text = re.sub(r"//.*|(?m:^#.*)|\"[^\"]*\"|\[\[\w+\]\]", "", header)
    text = re.sub(r"(?s)namespace frond::detail \{.*|\n\} // namespace frond\n.*", "", text)
    # A template is an overload of a plain function, or else ends like one.
    text = re.sub(r"(?ms)^( *)template <detail::.*?^\1\}|template <[^\n]*", "", text)
    text = re.sub(r"(?s)namespace (detail|spdlog) \{.*?\}|\nprivate:.*?\n\};", "", text)
    text = re.sub(r"(?s)(?<!\w)operator\W+?\(", "(", text)
    while (shorter := re.sub(r"\([^()]*\)", "@", text)) != text:
        text = shorter
    text = re.sub(r"@( const)?( : [^;]*?)? \{[^{}]*\}", "@;", text)
    names = set(re.findall(r"(?:class|struct|using) (\w+)(?!::|\w)", text))
    for enumerators in re.findall(r"enum class \w+ \{(.*?)\}", text, re.DOTALL):
        names.update(re.findall(r"\w+", enumerators))
    text = re.sub(r" = [^;]*;", ";", text)
    names.update(re.findall(r"[\w>&*]\s+(\w+)(?:@|;|\{\};)", text))
    return names - {"const", "noexcept"}


def public_names():
    return {name for header in ROOT.glob("*/include/frond/*.hpp")
            for name in declared_names(text_of([header]))}


class Surface(ProgramTest):
    def assert_mentioned(self, names, text):
        self.assertEqual([name for name in sorted(names)
                          if not re.search(rf"(?<!\w){name}(?!\w)", text)], [])

    def test_the_headers_are_understood(self):
        header = """
            namespace detail { struct Hidden; }
            enum class Colour { Red, Green };
            inline constexpr int limit = 1 << 4;
            class Box : public Base {
            public:
                explicit Box(int size) : size_(size) {}
                [[nodiscard]] int size() const { return size_; } // not this
                std::function<void(int argument)> callback{};
                friend bool operator==(const Box&, const Box&) = default;\nprivate:
                int size_ = 0;\n};
            std::vector<Box> boxes(const Options& options = {.some = 1});"""
        self.assertEqual(declared_names(header),
                         {"Colour", "Red", "Green", "limit", "Box", "size", "callback", "boxes"})
        self.assertGreater(len(public_names()), 300)

    def test_the_reference_has_each_name(self):
        code = re.findall(r"`([^`]*)`", text_of([ROOT / "docs/api.md"]))
        self.assert_mentioned(public_names(), " ".join(code))

    def test_the_compatibility_tests_use_each_name(self):
        code = re.sub(r'//.*|"[^"\n]*"', "", text_of(COMPATIBILITY.glob("*.cpp")))
        self.assert_mentioned(public_names(), code)

    def test_each_flag_and_shell_command_is_in_both(self):
        helps = [self.frond(*command, "--help").stdout
                 for command in ([], ["openshop"], ["schedule"], ["solve"], ["explain"], ["shell"])]
        helps.append(subprocess.check_output([Path(FROND).with_name("fzn-frond"), "--help"],
                                             encoding="utf-8"))
        flags = set(re.findall(r"(?m)^  (?:-\w,)?(--?[a-z][\w-]*)", "".join(helps)))
        commands = set(re.findall(r"(?m)^  ([a-z-]+)", self.frond("shell", input="help").stdout))
        self.assertLessEqual({"--seed", "-a", "what-if"}, flags | commands)
        self.assert_mentioned(flags | commands, text_of(ROOT.glob("docs/*.md")))
        self.assert_mentioned(flags | commands, text_of(COMPATIBILITY.glob("*.py")))

    def test_the_compatibility_tests_are_as_they_were_released(self):
        sums = {f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}"
                for file in COMPATIBILITY.iterdir() if file.suffix in (".cpp", ".py", ".json")}
        self.assertEqual(sums, set(text_of([COMPATIBILITY / "SHA256SUMS"]).splitlines()),
                         "add a file and its sum; do not edit one")


if __name__ == "__main__":
    unittest.main()
