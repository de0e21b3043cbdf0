"""How long the language server takes to answer on a model of 5,000 lines."""

import json
import statistics
import subprocess
import sys
import time
from typing import IO, Any

from measure import Bench, print_row

RUNS = 20
SEGMENTS = 250
SEGMENT = """\
Pool@     STORAGE    3
Mean@     EQU        4.5
Cost@     VARIABLE   2#M1+Q$Очередь@
Size@     FUNCTION   RN1,D3
.2,1/.7,2/1,3
PROCEDURE Half@(Whole) RETURN Whole/2;
; Участок @
          GENERATE   (Exponential(1,0,10))
          ASSIGN     Items,FN$Size@
          TEST L     Q$Очередь@,5,Out@  ; уходит, если очередь длинная
          QUEUE      Очередь@
Again@    SEIZE      Clerk@
          ADVANCE    Mean@,2
          RELEASE    Clerk@
          TRANSFER   .1,,Again@
          DEPART     Очередь@
          ENTER      Pool@,P$Items
          SAVEVALUE  Total+,(Half@(V$Cost@))
          LEAVE      Pool@,P$Items
Out@      TERMINATE  1
"""
MODEL = "".join(SEGMENT.replace("@", str(it)) for it in range(SEGMENTS)) + "START 1\n"

# Each request with its line and column: on a parameter that all segments use, or on a value.
REQUESTS = {
    "hover": (12, 22),
    "completion": (12, 22),
    "signatureHelp": (12, 22),
    "definition": (8, 22),
    "references": (8, 22),
    "rename": (8, 22),
    "codeAction": (8, 22),
    "documentSymbol": (0, 0),
    "formatting": (0, 0),
}


class Client:
    def __init__(self, requests: IO[bytes], answers: IO[bytes], uri: str) -> None:
        self.requests = requests
        self.answers = answers
        self.document: dict[str, object] = {"uri": uri}
        self.version = 0
        self.published = -1

    def send(self, method: str, params: object, **rest: object) -> None:
        message = {"jsonrpc": "2.0", "method": method, "params": params, **rest}
        body = json.dumps(message, ensure_ascii=False).encode()
        self.requests.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.requests.flush()

    def receive(self) -> dict[str, Any]:
        header = self.answers.readline() + self.answers.readline()
        if not header:
            sys.exit("the language server has ended")
        message: dict[str, Any] = json.loads(self.answers.read(int(header.split()[1])))
        if "error" in message:
            sys.exit(f"the language server refused: {message['error']}")
        self.published = message.get("params", {}).get("version", self.published)
        return message

    def request(self, method: str, params: object) -> None:
        self.send(method, params, id=1)
        while "id" not in self.receive():
            pass

    def ask(self, method: str) -> None:
        line, column = REQUESTS[method]
        position = {"line": line, "character": column}
        params = {
            "textDocument": self.document,
            "position": position,
            "range": {"start": position, "end": position},
            "options": {"tabSize": 4, "insertSpaces": True},
            "newName": "Goods",
        }
        contexts = {"references": {"includeDeclaration": True}, "codeAction": {"diagnostics": []}}
        self.request(f"textDocument/{method}", params | {"context": contexts.get(method)})

    def change(self) -> None:
        self.version += 1
        document = self.document | {"version": self.version}
        changes = [{"text": f"{MODEL}; {self.version}\n"}]
        self.send("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def await_diagnostics(self) -> None:
        while self.published != self.version:
            self.receive()

    def median(self, method: str | None, *, changes: bool) -> str:
        """The time to the answer, or with no method to the diagnostics."""
        times = []
        for _ in range(RUNS):
            self.await_diagnostics()
            began = time.perf_counter()
            if changes:
                self.change()
            if method:
                self.ask(method)
            else:
                self.await_diagnostics()
            times.append(time.perf_counter() - began)
        return f"{statistics.median(times) * 1000:.1f} ms"


def report(bench: Bench) -> None:
    uri = bench.write("large", MODEL).as_uri()
    pipe = subprocess.PIPE
    with subprocess.Popen([bench.gpss, "lsp"], stdin=pipe, stdout=pipe) as server:
        assert server.stdin and server.stdout
        client = Client(server.stdin, server.stdout, uri)
        client.request("initialize", {"capabilities": {}})
        item = {"uri": uri, "languageId": "gpss", "version": 0, "text": MODEL}
        client.send("textDocument/didOpen", {"textDocument": item})
        print_row("Language server, 5,000 lines, median", "after a key", "unchanged")
        print_row("diagnostics", client.median(None, changes=True))
        for method in REQUESTS:
            print_row(method, *(client.median(method, changes=it) for it in (True, False)))
        client.await_diagnostics()
        client.request("shutdown", None)
        client.send("exit", None)
