"""The manual shows only C++ that the tests compile and run, and only what that prints."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])


def read(path):
    return path.read_text(encoding="utf-8")


def blocks(language):
    return [(page.name, block) for page in PAGES
            for block in re.findall(f"(?ms)^```{language}\n(.*?)^```", read(page))]


def unindented(text):
    return "\n" + re.sub(r"(?m)^ +", "", text)


def prose(page):
    return re.sub(r"(?ms)^```.*?^```|`[^`]*`", "", read(page))


def anchors(page):
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"(?m)^#+ (.*)", read(page))}


class Pages(unittest.TestCase):
    def assert_excerpts(self, shown, files):
        self.assertTrue(shown)
        texts = [unindented(read(file)) for file in files]
        for page, block in shown:
            with self.subTest(page):
                self.assertTrue(any(unindented(block) in text for text in texts),
                                f"none of {[file.name for file in files]} holds\n{block}")

    def test_code_is_from_an_example_or_a_snippet(self):
        self.assert_excerpts(blocks(r"(?:cpp|c\+\+)"),
                             [*ROOT.glob("examples/*.cpp"), ROOT / "tests/docs/snippets.cpp"])

    def test_output_is_that_of_an_example(self):
        self.assert_excerpts(blocks("output"), list(ROOT.glob("examples/*.out")))

    def test_the_readme_shows_its_program_whole(self):
        for name in ("quick_start.cpp", "quick_start.out"):
            self.assertIn(read(ROOT / "examples" / name), read(ROOT / "README.md"))

    def test_the_readme_lists_each_page(self):
        listed = re.findall(r"\| \[.*\]\(docs/(.*)\) \|", read(ROOT / "README.md"))
        self.assertCountEqual(listed, [page.name for page in ROOT.glob("docs/*.md")])

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose(page)):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))


if __name__ == "__main__":
    unittest.main()
