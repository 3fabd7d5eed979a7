"""The Windows program, under Wine. `run` starts this. A folder in ORI_CORPUS is compared too."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

DRIVE_C = Path(os.environ["WINEPREFIX"], "drive_c")
MESSY, CLEAN, NARROW = "@f()->int=1", "@f () -> int = 1;\n", "@f () -> int =\n    1;\n"


class Windows(unittest.TestCase):
    def setUp(self):
        self.root = Path(tempfile.mkdtemp(prefix="my project é", dir=DRIVE_C))
        self.absolute = f"C:\\{self.root.name}"

    def write(self, files):
        for name, text in files.items():
            (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            (self.root / name).write_bytes(text.encode())

    def read(self, name):
        return (self.root / name).read_bytes().decode()

    def format(self, *arguments, stdin=""):
        command = ["wine", os.environ["WINDOWS_PROGRAM"], *arguments]
        done = subprocess.run(command, cwd=self.root, input=stdin.encode(), capture_output=True, timeout=300)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    def found(self, *arguments):
        return [line.removeprefix("Would format: ") for line in self.format("--check", *arguments)[1].splitlines()]

    def test_real_files_are_formatted_as_on_linux(self):
        folders = [Path(__file__).parent.parent / "inputs", *filter(None, [os.environ.get("ORI_CORPUS")])]
        for system in ("linux", "windows"):
            for number, folder in enumerate(folders):
                shutil.copytree(folder, self.root / system / str(number), copy_function=shutil.copyfile)
        subprocess.run(["chmod", "-R", "u+w", self.root], check=True)
        linux = subprocess.run([os.environ["LINUX_PROGRAM"], "--no-cache", "linux"], cwd=self.root, capture_output=True)
        code, listed, _ = self.format("windows")
        self.assertEqual((code, listed.count("\n")), (0, linux.stdout.count(b"\n")))
        self.assertGreater(listed.count("\n"), 8)
        subprocess.run(["diff", "-r", "linux", "windows"], cwd=self.root, check=True)

    def test_paths_have_backslashes_drives_and_wildcards(self):
        self.write({"src/a.ori": MESSY, "src/b.ori": MESSY, "src/deep/c.ori": MESSY})
        self.assertEqual(self.found(), ["src\\a.ori", "src\\b.ori", "src\\deep\\c.ori"])
        self.assertEqual(self.found("src\\*.ori"), ["src\\a.ori", "src\\b.ori"])
        self.assertEqual(self.found(".\\src\\deep\\..\\a.ori", "SRC/A.ORI"), [".\\src\\deep\\..\\a.ori"])
        self.assertEqual(self.found(f"{self.absolute}\\src\\deep"), [f"{self.absolute}\\src\\deep\\c.ori"])
        code, _, errors = self.format("none\\*.ori")
        self.assertEqual((code, errors.split(" cannot")[0]), (2, "error: none\\*.ori:"))
        self.assertEqual(self.format("-q", "src\\a.*"), (0, "", ""))
        self.assertEqual(self.read("src/a.ori"), CLEAN)
        self.assertEqual(sorted(os.listdir(self.root / "src")), ["a.ori", "b.ori", "deep"])

    def test_ignore_rules(self):
        self.write(dict.fromkeys(["a.ori", "made/a.ori", "src/old/a.ori", "target/a.ori"], MESSY))
        self.write({".gitignore": "/made/\r\n", "src/.orifmtignore": "old/*.ori\r\n"})
        self.assertEqual(self.found(), ["a.ori"])
        self.assertEqual(self.found("--force-exclude", "a.ori", "made\\a.ori", f"{self.absolute}\\src\\old\\a.ori"), ["a.ori"])

    def test_a_diff_names_files_as_git_does(self):
        self.write({"src/a.ori": "a+b\n"})
        for name in ("src", f"{self.absolute.lower()}\\src\\a.ori"):
            self.assertEqual(self.format("--diff", name)[1], "--- src/a.ori\n+++ src/a.ori\n@@ -1 +1 @@\n-a+b\n+a + b\n")

    def test_the_project_file(self):
        self.write({".orifmt.toml": "width = 15\r\n", "src/a.ori": MESSY, "bad/.orifmt.toml": "wide = 1", "bad/a.ori": MESSY})
        self.assertEqual(self.format("--stdin-filename", f"{self.absolute}\\src\\new\\b.ori", stdin=MESSY)[1], NARROW)
        self.assertIn("error: bad\\.orifmt.toml:1:1: unknown key", self.format()[2])
        self.assertEqual(self.read("src/a.ori"), NARROW)

    def test_line_ending(self):
        self.write({"a.ori": CLEAN.replace("\n", "\r\n")})
        code, _, errors = self.format("--check")
        self.assertEqual((code, 'line-ending = "keep"' in errors), (1, True))
        self.write({".orifmt.toml": 'line-ending = "keep"', "b.ori": f"{MESSY}\r\n"})
        self.assertEqual(self.format()[1], "Formatted: b.ori\n")
        self.assertEqual(self.read("b.ori"), self.read("a.ori"))

    def test_a_read_only_file_is_left_whole(self):
        self.write({"a.ori": MESSY})
        (self.root / "a.ori").chmod(0o444)
        self.assertEqual(self.format("-q"), (2, "", "error: a.ori: cannot write: the file is read-only\n"))
        self.assertEqual((self.read("a.ori"), os.listdir(self.root)), (MESSY, ["a.ori"]))

    def test_the_cache(self):
        def entries():
            [table] = DRIVE_C.glob("users/*/AppData/Local/ori-ts-fmt/formatted")
            content = table.read_bytes()
            return sum(any(content[at : at + 16]) for at in range(0, len(content), 16))

        self.format("--check")
        before = entries()
        self.write({"a.ori": "cached();\n", "b.ori": MESSY})
        self.assertEqual([self.found(), self.found(), entries() - before], [["b.ori"], ["b.ori"], 1])
        self.write({"a.ori": "cached( );"})
        self.assertEqual(self.found(), ["a.ori", "b.ori"])

    def test_the_server_finds_the_project_of_an_escaped_drive(self):
        self.write({".orifmt.toml": "width = 15", ".orifmtignore": "made.ori"})
        folder = self.root.name.replace(" ", "%20").replace("é", "%C3%A9")
        messages = [{"id": 0, "method": "initialize", "params": {}}]
        for number, uri in enumerate([f"c%3A/{folder}/a.ori", f"C:/{folder}/new/b.ori", f"c%3A/{folder}/made.ori"], 1):
            params = {"textDocument": {"uri": f"file:///{uri}", "text": CLEAN}}
            messages.append({"method": "textDocument/didOpen", "params": params})
            messages.append({"id": number, "method": "textDocument/formatting", "params": params})
        messages += [{"id": 4, "method": "shutdown"}, {"method": "exit"}]
        code, output, _ = self.format("--lsp", stdin="".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in map(json.dumps, messages)))
        replies = [json.loads(frame.split("\r\n\r\n")[1]) for frame in output.split("Content-Length")[1:]]
        results = [reply["result"] for reply in replies if reply.get("id") in (1, 2, 3)]
        self.assertEqual((code, [result and result[0]["newText"].strip(" ") for result in results]), (0, ["\n", "\n", None]))


if __name__ == "__main__":
    unittest.main()
