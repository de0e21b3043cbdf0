"""Runs each editor's files in its real engine. `.ci/editors` puts the programs on the PATH."""

import json
import os
import re
import subprocess
import tempfile
import unittest
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from gpss_pygments import keywords
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename

TESTS = Path(__file__).resolve().parent
EDITORS = TESTS.parent
VSCODE = EDITORS / "vscode"
TREE_SITTER = EDITORS.parent / "grammar" / "tree-sitter"
MODELS = sorted((EDITORS.parent / "models").rglob("*.gps"))

VIMS = {"vim": ["vim", "-N", "-es"], "nvim": ["nvim", "--headless"]}
EMACS = ["emacs", "-Q", "--batch", "-L", str(EDITORS / "emacs"), "-l", "gpss-mode"]

MISTAKES = "GENERATE 5\nМетка SEIZ Desk\nADVANCE 2 1\nTERMINATE 1\nSTART 1\n"


class Span(NamedTuple):
    line: int
    start: int
    end: int
    kind: str


def read_cases() -> tuple[list[str], list[Span]]:
    """The lines of cases.txt without their «class text» marks, and what the marks say."""
    marked = (TESTS / "cases.txt").read_text(encoding="utf-8").splitlines()
    marked += [f"«block {verb}»" for verb in keywords.BLOCKS]
    marked += [f"«command {verb.lower()}»" for verb in keywords.COMMANDS]
    marked += [f"«command SHOW» «sna {sna}»" for sna in keywords.WHOLE_SNAS]
    marked += [f"«command SHOW» «sna {sna}1»+«sna {sna}$Имя»" for sna in keywords.SNA_CLASSES]
    lines: list[str] = []
    spans = []
    for source in marked:
        line = ""
        for kind, text, plain in re.findall("«([a-z]+) (.*?)»|([^«]+)", source):
            if kind:
                spans.append(Span(len(lines), len(line), len(line + text), kind))
            line += text + plain
        lines.append(line)
    return lines, spans


LINES, SPANS = read_cases()
TEXT = "\n".join(LINES) + "\n"


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="модели 1 ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_bytes(text.encode())
        return self.folder / name

    def call(self, *command: str | Path, cwd: Path | None = None, **environment: Path) -> str:
        done = subprocess.run(
            command,
            cwd=cwd or self.folder,
            env=os.environ | {name: str(path) for name, path in environment.items()},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
            check=False,
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def check_classes(self, found: list[list[str]], fits: Callable[[str, str], object]) -> None:
        """`found` holds the engine's name for each character of each line."""
        wrong = []
        for line, start, end, kind in SPANS:
            names = set(found[line][start:end])
            if not names or not all(fits(kind, name) for name in names):
                wrong.append(f"{line + 1}: {LINES[line][start:end]} is {names}, not {kind}")
        self.assertFalse(wrong, "\n".join(["", *wrong]))


class Pygments(Case):
    def test_classes(self) -> None:
        tokens = {
            "label": "Name.Label",
            "block": "Keyword",
            "command": "Keyword.Declaration",
            "relation": "Operator.Word",
            "keyword": "Keyword.Constant",
            "sna": "Name.Builtin",
            "call": "Name.Function",
            "name": "Name",
            "number": "Literal.Number",
            "data": "Literal.Number.Data",
            "string": "Literal.String",
            "comment": "Comment.(Single|Multiline)",
            "plus": "Keyword.Reserved",
        }
        found: list[list[str]] = [[]]
        for token, text in get_lexer_by_name("gpss").get_tokens(TEXT):
            for character in text:
                if character == "\n":
                    found.append([])
                else:
                    found[-1].append(str(token))
        self.check_classes(found, lambda kind, name: re.fullmatch(f"Token.{tokens[kind]}", name))

    def test_half_typed_text_is_kept_whole(self) -> None:
        lexer = get_lexer_for_filename("bank.gps", stripnl=False)
        whole = "\n".join(LINES[:70]) + "\n?! ) $"
        for length in [*range(1, len(whole), 11), len(whole)]:
            text = whole[:length] + "\n"
            self.assertEqual("".join(piece for _, piece in lexer.get_tokens(text)), text)


class VsCode(Case):
    def test_classes(self) -> None:
        scopes = {
            "label": "entity.name.function.label",
            "block": "keyword.other.block",
            "command": "storage.type.command",
            "relation": "support.type.relation",
            "keyword": "constant.language",
            "sna": "variable.language.sna",
            "call": "support.function",
            "number": "constant.numeric",
            "data": "constant.other.data",
            "string": "string.quoted.double",
            "comment": "comment.line",
            "plus": "keyword.control.plus",
        }
        scopes["name"] = "source.gpss - " + ".gpss ".join(scopes.values())
        rows = ['% SYNTAX TEST "source.gpss"']
        for number, line in enumerate(LINES):
            rows.append(line)
            for _, start, end, kind in (span for span in SPANS if span.line == number):
                scope = scopes[kind]
                if re.search(r"^/\*|\*/$", line[start:end]):
                    scope = "comment.block"
                elif kind == "number" and start == 0:
                    scope += ".line"
                elif kind == "call" and re.fullmatch("(?i)(procedure|experiment) ", line[:start]):
                    scope = "entity.name.function.procedure"
                carets = " " * (start - 1) + "^" * (end - start) if start else " <" + "-" * end
                rows.append(f"%{carets} {scope}.gpss")
        self.write("cases.gps", "\n".join(rows) + "\n")
        manifest = VSCODE / "package.json"
        output = self.call("vscode-tmgrammar-test", "--config", manifest, "cases.gps")
        self.assertIn("run successfuly", output)

    def test_snippets_are_models(self) -> None:
        for name, snippet in json.loads((VSCODE / "snippets.json").read_bytes()).items():
            body = "\n".join(snippet["body"])
            for number, default in re.findall(r"\$\{(\d):(.*?)\}", body):
                body = body.replace(f"${{{number}:{default}}}", default)
                body = body.replace(f"${number}", default)
            with self.subTest(name):
                self.call("gpss", "check", self.write("a.gps", f"GENERATE 5\n{body}\nTERMINATE\n"))

    def test_the_package_holds_what_its_manifest_names(self) -> None:
        with zipfile.ZipFile(VSCODE / "build" / "gpss.vsix") as package:
            named = re.findall(r'"\./(.*?)"', package.read("extension/package.json").decode())
            self.assertIn("build/extension.js", named)
            for name in named:
                self.assertIn(f"extension/{name}", package.namelist())


class Vim(Case):
    def vim(self, editor: str, model: Path, *commands: str) -> str:
        """What `commands` write to $OUTPUT."""
        start = self.write("vimrc", "set rtp^=$PLUGIN\nfiletype plugin on\nsyntax on\n")
        output = self.folder / f"{editor}.out"
        steps = [part for command in (*commands, "qall!") for part in ("-c", command)]
        options = ["-n", "-i", "NONE", "-u", str(start), *steps]
        self.call(*VIMS[editor], *options, model, OUTPUT=output, PLUGIN=EDITORS / "vim")
        return output.read_text(encoding="utf-8")

    def test_classes(self) -> None:
        groups = {
            "label": "(Plus)?Label",
            "number": "(Line)?Number",
            "comment": "(Block)?Comment(Line)?|Remark|Prose",
            "name": "Name",
        }

        def fits(kind: str, name: str) -> object:
            return re.fullmatch(f"gpss({groups.get(kind, kind.title() + '[A-Z]*')})", name)

        for editor in VIMS:
            with self.subTest(editor):
                found = self.vim(editor, self.write("a.gps", TEXT), f"source {TESTS}/classes.vim")
                self.check_classes(json.loads(found), fits)

    def test_make_lists_real_messages(self) -> None:
        model = self.write("a b.gps", MISTAKES)
        entry = "[fnamemodify(bufname(it.bufnr), ':t'), it.lnum, it.col, tolower(it.type), it.text]"
        listing = f"call writefile([json_encode(map(getqflist(), {{_, it -> {entry}}}))], $OUTPUT)"
        for editor in VIMS:
            with self.subTest(editor):
                found = json.loads(self.vim(editor, model, "silent make", listing))
                self.assertEqual(
                    [entry[:4] for entry in found],
                    [["a b.gps", 2, 7, "e"], ["a b.gps", 3, 11, "w"]],
                )
                self.assertIn("`SEIZ`", found[0][4])

    def test_run_prints_the_report(self) -> None:
        model = self.write("a b.gps", "GENERATE 5\nTERMINATE 1\nSTART 3\n")
        for editor in VIMS:
            with self.subTest(editor):
                self.assertIn("15.000", self.vim(editor, model, 'GpssRun -o "$OUTPUT"'))

    def test_neovim_attaches_the_language_server(self) -> None:
        model = self.write("a b.gps", MISTAKES)
        found = self.vim("nvim", model, f"luafile {TESTS}/diagnostic.lua")
        self.assertEqual(json.loads(found), [1, len("Метка ".encode())])


class Emacs(Case):
    def test_classes(self) -> None:
        def fits(kind: str, name: str) -> bool:
            if kind in ("comment", "string"):
                return name.startswith(f"font-lock-{kind}")
            return name == ("nil" if kind == "name" else f"gpss-{kind}")

        model = self.write("a.gps", TEXT)
        found = self.call(*EMACS, "-l", TESTS / "classes.el", model, "-f", "gpss-test-print-faces")
        self.check_classes(json.loads(found), fits)

    def test_editing_and_compiling(self) -> None:
        tests = ["-l", str(TESTS / "gpss-mode-tests.el"), "-f", "ert-run-tests-batch-and-exit"]
        self.call(*EMACS, *tests, MISTAKES=self.write("a b.gps", MISTAKES))

    def test_compiles_without_warnings(self) -> None:
        copy = self.write("gpss-mode.el", (EDITORS / "emacs" / "gpss-mode.el").read_text("utf-8"))
        strict = ["--eval", "(setq byte-compile-error-on-warn t)"]
        self.call("emacs", "-Q", "--batch", *strict, "-f", "batch-byte-compile", copy)


class TreeSitter(Case):
    def test_corpus(self) -> None:
        self.call("tree-sitter", "test", cwd=TREE_SITTER)

    def test_no_model_has_an_error_node(self) -> None:
        self.assertTrue(MODELS)
        windows = self.write("windows.gps", "\ufeff" + TEXT.rstrip().replace("\n", "\r\n"))
        # The grammar is GPSS World's.
        models = [model for model in MODELS if model.parent.name != "dialects"]
        files = [*models, self.write("a.gps", TEXT), windows]
        self.call("tree-sitter", "parse", "--quiet", *files, cwd=TREE_SITTER)

    def test_classes(self) -> None:
        captures = {
            "block": "keyword",
            "command": "keyword.directive",
            "relation": "keyword.operator",
            "keyword": "constant.builtin",
            "sna": "variable.builtin",
            "call": "function(.call)?",
            "name": "",
            "data": "constant",
            "plus": "keyword.control",
        }
        model = self.write("a.gps", TEXT)
        output = self.call(
            "tree-sitter", "query", "-c", "queries/highlights.scm", model, cwd=TREE_SITTER
        )
        found = [[""] * len(line) for line in LINES]
        row = r"pattern: +(\d+), capture: \d+ - ([a-z.]+), start: \((\d+), (\d+)\), end: \((\d+), (\d+)"
        for _, name, *place in sorted(re.findall(row, output), key=lambda it: int(it[0])):
            first, start, last, end = map(int, place)
            for line in range(first, last + 1):
                for column in range(len(LINES[line])):
                    byte = len(LINES[line][:column].encode())
                    if (first, start) <= (line, byte) < (last, end):
                        found[line][column] = name
        self.check_classes(found, lambda kind, name: re.fullmatch(captures.get(kind, kind), name))


class Notepad(Case):
    def test_the_file_is_well_formed_and_complete(self) -> None:
        root = ElementTree.parse(EDITORS / "notepad++" / "gpss.xml")
        lists = {it.get("name"): (it.text or "").split() for it in root.iter("Keywords")}
        self.assertEqual((len(lists), len(list(root.iter("WordsStyle")))), (28, 24))
        self.assertEqual(lists["Keywords1"], list(keywords.BLOCKS))
        self.assertIn("Q$", lists["Keywords5"])
        self.assertIsNotNone(root.find(".//Prefix[@Keywords5='yes']"))
        self.assertIsNotNone(root.find(".//Global[@caseIgnored='yes']"))
