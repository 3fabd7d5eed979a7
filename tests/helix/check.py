"""Drives Helix in tmux. tests/helix/run starts it, on a home that it has set up."""

import os
import subprocess
import time
import unittest
from pathlib import Path

HOME = Path.home()
TMUX = ["tmux", "-u", "-S", str(HOME / "socket"), "-f", os.devnull]


def screen():
    return subprocess.check_output([*TMUX, "capture-pane", "-pe"], text=True)


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline, screen()
        time.sleep(0.02)


def keys(text):
    """Sends the text as bytes, since tmux would take a `;` at the end for its own."""
    subprocess.check_call([*TMUX, "send-keys", "-H", *(f"{byte:x}" for byte in text.encode())])


def escape():
    """Sends Escape on its own, since directly before another key it would be read as Alt."""
    wait_until(lambda: "INS" in screen())
    keys("\x1b")
    wait_until(lambda: "NOR" in screen())


def written_by(command):
    result = HOME / "result"
    result.unlink(missing_ok=True)
    keys(command.format(result) + "\r")
    wait_until(lambda: result.exists() and result.read_text())
    return result.read_text()


def setUpModule():
    config = HOME / ".config/helix"
    (config / "themes").mkdir()
    (config / "themes/plain.toml").write_text('"ui.selection" = { bg = "#333333" }\nkeyword = "#010203"\nfunction = "#040506"\n')
    (config / "config.toml").write_text('theme = "plain"\n[editor]\nauto-completion = false\n')
    subprocess.check_call([*TMUX, "new-session", "-d", "-x", "160", "-y", "40", "COLORTERM=truecolor hx"], cwd=HOME)
    unittest.addModuleCleanup(subprocess.call, [*TMUX, "kill-server"])
    wait_until(lambda: "NOR" in screen())


class Helix(unittest.TestCase):
    count = 0

    def open(self, text):
        Helix.count += 1
        file = HOME / f"file{Helix.count}.ori"
        file.write_text(text)
        keys(f":open {file.name}\r")
        wait_until(lambda: file.name in screen().splitlines()[-2])
        return file

    def test_colours(self):
        self.open("\n@main () -> int = if a then 1 else 2;\n")
        wait_until(lambda: "\x1b[38;2;1;2;3mif" in screen() and "\x1b[38;2;4;5;6m@main" in screen())

    def test_enter(self):
        for marked, wanted in [
            ("#derive(Eq)‸\ntype A = int;", 0),
            ('#skip("x")\n@f () -> int = {‸\n}', 4),
            ("#derive(Eq)‸\ntype A =\n    | B\n    | C;", 0),
            ('#skip("x")\n@f () -> int =\n    1;‸', 0),
            ("@f () -> int =‸\n    1;", 4),
            ("@f () -> int =‸", 4),
            ("@f () -> int =\n    1;‸", 0),
            ("@f () -> int = {\n    1\n}‸", 0),
            ("type A =\n    | B\n    | C(d: int)‸", 4),
            ("@f () -> int = match a {\n    B ->‸\n}", 8),
            ("@f () -> int = {\n    for a in b do‸\n}", 8),
            ("@f () -> int = {\n    let a = b\n        .c()‸\n}", 8),
            ("@f () -> int = {\n    let a = b\n        && c;‸\n}", 4),
        ]:
            with self.subTest(marked):
                self.open(marked.replace("‸", "") + "\n\n@below () -> int = 1;\n")
                line = marked.partition("‸")[0].count("\n") + 1
                keys(f"{line}Go§")
                escape()
                self.assertEqual(written_by("%:pipe-to cat > {}").splitlines()[line].index("§"), wanted)

    def test_the_indent_query_sets_no_scope(self):
        """Helix 25.07 knows "all" and "tail", and later versions only "header"."""
        self.assertNotIn("#set!", (HOME / ".config/helix/runtime/queries/ori/indents.scm").read_text())

    def test_text_objects(self):
        self.open("// One.\n// Two.\n@f (first: A, second: B) -> P = P { field: 12 }\n")
        for word, motion, wanted in [("first", "maa", "first: A,"), ("One", "mac", "// One.\n// Two."), ("12", "mae", "field: 12")]:
            keys(f"gg/{word}\r;{motion}")
            self.assertEqual(written_by(":pipe-to cat > {}").rstrip(), wanted)

    def test_a_diagnostic_and_format_on_save(self):
        file = self.open("@f()->int=1+\n")
        keys("gl")
        wait_until(lambda: "●" in screen())
        keys("]d")
        wait_until(lambda: "expected an expression" in screen())
        keys("ggA2")
        escape()
        keys(":write\r")
        wait_until(lambda: file.read_text() == "@f () -> int = 1 + 2;\n")


unittest.main()
