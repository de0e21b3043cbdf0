"""Runs each editor's files in its real engine. `.ci/editors` puts the programs on the PATH."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

from cases import BOTH, SIGNS, WORLD, H, Marked
from gpss_pygments import detect, keywords
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename

TESTS = Path(__file__).resolve().parent
EDITORS = TESTS.parent
VSCODE = EDITORS / "vscode"
TREE_SITTER = EDITORS.parent / "grammar" / "tree-sitter"
MODELS = sorted((EDITORS.parent / "models").rglob("*.gps"))

VIMS = {"vim": ["vim", "-N", "-es"], "nvim": ["nvim", "--headless"]}
EMACS = ["emacs", "-Q", "--batch", "-L", str(EDITORS / "emacs"), "-l", "gpss-mode"]

MISTAKES = "GENERATE 5\nМетка SEIZ Desk\nADVANCE 2 1\nTERMINATE 1\nSTART 1\n"
MISTAKES_IN_H = " GENERATE RVEXPO(1,5)\nМетка SIEZE Desk\n TERMINATE 1\n START 1\n"
PLAIN = "GENERATE 3.5\nTERMINATE 1\nSTART 3\n"


def dialect_of(model: Path) -> str:
    done = subprocess.run(["gpss", "check", model], capture_output=True, check=False)
    return "h" if b"is read as GPSS/H" in done.stderr else "world"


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

    def samples(self) -> dict[Path, str]:
        """Short texts and all the models, each with the dialect in which `gpss` reads it."""
        texts = [text for text, _ in SIGNS] + [cases.text for cases in BOTH]
        files = [self.write(f"{number}.gps", text) for number, text in enumerate(texts)]
        return {file: dialect_of(file) for file in files + MODELS}

    def check_dialects(self, detect_all: Callable[[list[Path]], list[str]]) -> None:
        wanted = self.samples()
        self.assertEqual(dict(zip(wanted, detect_all(list(wanted)), strict=True)), wanted)

    def check_classes(
        self, cases: Marked, found: list[list[str]], fits: Callable[[str, str], object]
    ) -> None:
        """`found` holds the engine's name for each character of each line."""
        wrong = []
        for line, start, end, kind in cases.spans:
            names = set(found[line][start:end])
            if not names or not all(fits(kind, name) for name in names):
                text = cases.lines[line][start:end]
                wrong.append(f"{cases.dialect} {line + 1}: {text} is {names}, not {kind}")
        self.assertFalse(wrong, "\n".join(["", *wrong]))


class Interpreter(Case):
    def test_the_signs_show_what_they_are_said_to(self) -> None:
        self.assertEqual([(it, dialect_of(self.write("a.gps", it))) for it, _ in SIGNS], SIGNS)

    def test_the_marked_gpss_h_is_a_model(self) -> None:
        self.call("gpss", "check", self.write("a.gps", H.text))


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
            "variable": "Name.Variable",
            "macro": "Comment.Preproc",
            "picture": "Literal.String",
            "operator": "Operator",
        }
        for cases in BOTH:
            found: list[list[str]] = [[]]
            for token, text in get_lexer_by_name("gpss").get_tokens(cases.text):
                for character in text:
                    if character == "\n":
                        found.append([])
                    else:
                        found[-1].append(str(token))
            self.check_classes(
                cases, found, lambda kind, name: re.fullmatch(f"Token.{tokens[kind]}", name)
            )

    def test_half_typed_text_is_kept_whole(self) -> None:
        for cases in BOTH:
            lexer = get_lexer_for_filename("BANK.GPS", stripnl=False, dialect=cases.dialect)
            whole = "\n".join(cases.lines[:80]) + "\n?! ) $"
            for length in [*range(1, len(whole), 11), len(whole)]:
                text = whole[:length] + "\n"
                self.assertEqual("".join(piece for _, piece in lexer.get_tokens(text)), text)

    def test_dialects(self) -> None:
        self.check_dialects(lambda files: [detect(file.read_text("utf-8")) for file in files])

    def test_a_name_or_an_option_sets_the_dialect(self) -> None:
        for name, dialect, token in [
            ("gpss", "auto", "Token.Name.Builtin"),
            ("gpss", "classic", "Token.Comment.Single"),
            ("gpss-h", "auto", "Token.Comment.Single"),
            ("gpss-world", "auto", "Token.Name.Builtin"),
        ]:
            tokens = get_lexer_by_name(name, dialect=dialect).get_tokens("ADVANCE 1 Q1")
            self.assertIn((token, "Q1"), [(str(it), text) for it, text in tokens])


class VsCode(Case):
    def tokenized(self, cases: Marked) -> list[list[str]]:
        language = "gpss" if cases is WORLD else "gpss-h"
        script = VSCODE / "scopes.js"
        found: list[list[str]] = json.loads(
            self.call("node", script, language, self.write("a.gps", cases.text))
        )
        return found

    def test_classes(self) -> None:
        scopes = {
            "label": "entity.name.function.label",
            "block": "keyword.other.block",
            "command": "storage.type.command",
            "relation": "support.type.relation",
            "keyword": "constant.language",
            "sna": "variable.language.sna",
            "call": "support.function|entity.name.function.procedure",
            "number": "constant.numeric(.line)?",
            "name": "source|meta.procedure",
            "data": "constant.other.data",
            "string": "string.quoted(.double)?",
            "comment": "comment.(line|block)",
            "plus": "keyword.control.plus",
            "variable": "variable.other.ampervariable",
            "macro": "variable.parameter",
            "picture": "string.unquoted",
            "operator": "keyword.operator",
        }
        for cases in BOTH:
            self.check_classes(
                cases,
                self.tokenized(cases),
                lambda kind, name: re.fullmatch(f"({scopes[kind]}).gpss(-h)?", name),
            )

    def test_dialects(self) -> None:
        script = """
            const { detect } = require("./src/dialect.js");
            for (const file of process.argv.slice(1)) {
              console.log(detect(fs.readFileSync(file, "utf8")));
            }"""
        self.check_dialects(lambda it: self.call("node", "-e", script, *it, cwd=VSCODE).split())

    def test_snippets_are_models(self) -> None:
        for dialect, file in [("world", "snippets.json"), ("h", "h-snippets.json")]:
            for name, snippet in json.loads((VSCODE / file).read_bytes()).items():
                body = "\n".join(snippet["body"])
                for number, default in re.findall(r"\$\{(\d):(.*?)\}", body):
                    body = body.replace(f"${{{number}:{default}}}", default)
                    body = body.replace(f"${number}", default)
                with self.subTest(name, dialect=dialect):
                    model = self.write("a.gps", f"GENERATE 5\n{body}\nTERMINATE 1\n")
                    self.call("gpss", "check", "--dialect", dialect, model)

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
        output.unlink(missing_ok=True)
        steps = [part for command in (*commands, "qall!") for part in ("-c", command)]
        options = ["-n", "-i", "NONE", "-u", str(start), *steps]
        self.call(*VIMS[editor], *options, model, OUTPUT=output, PLUGIN=EDITORS / "vim")
        return output.read_text(encoding="utf-8")

    def test_classes(self) -> None:
        groups = {
            "label": "(Plus)?Label",
            "number": "(Line)?Number",
            "comment": "(Block)?Comment(Line)?|Remark|Prose|Continuation",
            "keyword": "Keyword[A-Z]*|Width",
            "operator": "Operator|SpacedSign",
            "name": "Name",
        }

        def fits(kind: str, name: str) -> object:
            return re.fullmatch(f"gpss({groups.get(kind, kind.title() + '[A-Z]*')})", name)

        for editor in VIMS:
            for cases in BOTH:
                with self.subTest(editor, dialect=cases.dialect):
                    model = self.write("A.GPS", cases.text)
                    found = self.vim(editor, model, f"source {TESTS}/classes.vim")
                    self.check_classes(cases, json.loads(found), fits)

    def test_dialects(self) -> None:
        def detect_all(editor: str, files: list[Path]) -> list[str]:
            self.write("files", "".join(f"{file}\n" for file in files))
            note = "call writefile([gpss#Dialect()], $OUTPUT, 'a')"
            each = f"for it in readfile('files') | execute 'edit' fnameescape(it) | {note} | endfor"
            return self.vim(editor, files[0], each).split()

        for editor in VIMS:
            with self.subTest(editor):
                self.check_dialects(partial(detect_all, editor))

    def test_the_dialect_follows_the_text_until_it_is_set(self) -> None:
        note = "call writefile([b:current_syntax . ' ' . &commentstring], $OUTPUT, 'a')"
        steps = [note, "call append(0, 'REAL &Gap') | write", note, "GpssDialect world", note]
        for editor in VIMS:
            with self.subTest(editor):
                found = self.vim(editor, self.write("a.gps", PLAIN), *steps)
                self.assertEqual(found.splitlines(), ["gpss ; %s", "gpssh * %s", "gpss ; %s"])

    def test_make_passes_over_the_note_on_the_dialect(self) -> None:
        listing = "call writefile(map(getqflist(), {_, it -> it.lnum . ':' . it.col}), $OUTPUT)"
        for editor in VIMS:
            with self.subTest(editor):
                model = self.write("a b.gps", MISTAKES_IN_H)
                self.assertEqual(self.vim(editor, model, "silent make", listing).split(), ["2:7"])
                # Read as GPSS World, RVEXPO is a mistake too.
                found = self.vim(editor, model, "GpssDialect world", "silent make", listing)
                self.assertIn("1:11", found.split())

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

    def test_run_passes_on_the_dialect(self) -> None:
        model = self.write("a b.gps", PLAIN)
        for editor in VIMS:
            with self.subTest(editor):
                found = self.vim(editor, model, "GpssDialect h", 'GpssRun -o "$OUTPUT"')
                self.assertIn("Relative Clock: 10.5", found)

    def test_neovim_moves_to_a_server_for_the_dialect(self) -> None:
        found = self.vim("nvim", self.write("a.gps", PLAIN), f"luafile {TESTS}/servers.lua")
        self.assertEqual(json.loads(found), [["auto"], ["classic"], ["auto"]])

    def test_neovim_attaches_the_language_server(self) -> None:
        model = self.write("a b.gps", MISTAKES)
        found = self.vim("nvim", model, f"luafile {TESTS}/diagnostic.lua")
        self.assertEqual(json.loads(found), [1, len("Метка ".encode())])


class Emacs(Case):
    def test_classes(self) -> None:
        def fits(kind: str, name: str) -> bool:
            if kind in ("comment", "string"):
                return name.startswith(f"font-lock-{kind}")
            if kind == "picture":
                return name == "font-lock-string-face"
            return name == ("nil" if kind in ("name", "operator") else f"gpss-{kind}")

        for cases in BOTH:
            model = self.write("A.GPS", cases.text)
            options = ["-l", str(TESTS / "classes.el"), str(model), "-f", "gpss-test-print-faces"]
            self.check_classes(cases, json.loads(self.call(*EMACS, *options)), fits)

    def test_dialects(self) -> None:
        each = "(dolist (file command-line-args-left) (find-file file) (print (gpss--detect)))"
        self.check_dialects(lambda files: self.call(*EMACS, "--eval", each, *files).split())

    def test_editing_and_compiling(self) -> None:
        tests = ["-l", str(TESTS / "gpss-mode-tests.el"), "-f", "ert-run-tests-batch-and-exit"]
        self.call(
            *EMACS,
            *tests,
            MISTAKES=self.write("a b.gps", MISTAKES),
            MISTAKES_IN_H=self.write("h.gps", MISTAKES_IN_H),
            CLASSIC=self.write("c.gps", f"* -*- gpss-dialect: classic -*-\n{PLAIN}"),
        )

    def test_compiles_without_warnings(self) -> None:
        copy = self.write("gpss-mode.el", (EDITORS / "emacs" / "gpss-mode.el").read_text("utf-8"))
        strict = ["--eval", "(setq byte-compile-error-on-warn t)"]
        self.call("emacs", "-Q", "--batch", *strict, "-f", "batch-byte-compile", copy)


class TreeSitter(Case):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(TREE_SITTER, self.folder / "tree-sitter-gpss")
        self.write("config.json", json.dumps({"parser-directories": [str(self.folder)]}))

    def tree_sitter(self, dialect: str, command: str, *arguments: str | Path) -> str:
        scopes = {"auto": [], "world": ["--scope=source.gpss"], "h": ["--scope=source.gpss-h"]}
        options = ["--config-path", "config.json", *scopes[dialect]]
        return self.call("tree-sitter", command, *options, *arguments)

    def test_each_model_gets_its_parser(self) -> None:
        self.tree_sitter("auto", "parse", "--quiet", self.write("A.GPS", H.text), *MODELS)

    def test_corpus(self) -> None:
        self.call("tree-sitter", "test", cwd=TREE_SITTER)
        self.call("tree-sitter", "test", cwd=TREE_SITTER / "h")

    def test_no_model_has_an_error_node(self) -> None:
        for cases in BOTH:
            models = [model for model in MODELS if dialect_of(model) == cases.dialect]
            self.assertTrue(models)
            windows = self.write("b.gps", "\ufeff" + cases.text.rstrip().replace("\n", "\r\n"))
            files = [*models, self.write("a.gps", cases.text), windows]
            self.tree_sitter(cases.dialect, "parse", "--quiet", *files)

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
            "macro": "variable.parameter",
            "picture": "string",
        }
        for cases in BOTH:
            self.check_classes(
                cases,
                self.captured(cases),
                lambda kind, name: re.fullmatch(captures.get(kind, kind), name),
            )

    def captured(self, cases: Marked) -> list[list[str]]:
        queries = TREE_SITTER / ("." if cases is WORLD else "h") / "queries" / "highlights.scm"
        model = self.write("a.gps", cases.text)
        output = self.tree_sitter(cases.dialect, "query", "-c", queries, model)
        found = [[""] * len(line) for line in cases.lines]
        row = r"pattern: +(\d+), capture: \d+ - ([a-z.]+), start: \((\d+), (\d+)\), end: \((\d+), (\d+)"
        for _, name, *place in sorted(re.findall(row, output), key=lambda it: int(it[0])):
            first, start, last, end = map(int, place)
            for line in range(first, last + 1):
                for column in range(len(cases.lines[line])):
                    byte = len(cases.lines[line][:column].encode())
                    if (first, start) <= (line, byte) < (last, end):
                        found[line][column] = name
        return found


class Notepad(Case):
    def test_the_files_are_well_formed_and_complete(self) -> None:
        for file, blocks, sna in [
            ("gpss.xml", keywords.BLOCKS, "Q$"),
            ("gpss-h.xml", keywords.H_BLOCKS, "PH1"),
        ]:
            root = ElementTree.parse(EDITORS / "notepad++" / file)
            lists = {it.get("name"): (it.text or "").split() for it in root.iter("Keywords")}
            self.assertEqual((len(lists), len(list(root.iter("WordsStyle")))), (28, 24))
            self.assertEqual(lists["Keywords1"], list(blocks))
            self.assertIn(sna, lists["Keywords5"])
            self.assertIsNotNone(root.find(".//Prefix[@Keywords5='yes']"))
            self.assertIsNotNone(root.find(".//Global[@caseIgnored='yes']"))
