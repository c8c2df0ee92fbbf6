"""Just enough of an editor to script the language server."""
import json
import subprocess
import threading
from typing import Any

from harness import PATIENCE, POLYRUN


class Client:
    def __init__(self, *options: str) -> None:
        self.server = subprocess.Popen([POLYRUN, "lsp", *options], stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE)
        self.watchdog = threading.Timer(PATIENCE, self.server.kill)
        self.watchdog.start()
        self.last_id = 0
        self.published: dict[str, Any] = {}
        self.error_codes: list[int] = []
        self.last_error = ""
        self.registered: list[Any] = []

    def close(self) -> int:
        self.server.communicate()
        self.watchdog.cancel()
        return self.server.returncode

    def send_bytes(self, data: bytes) -> None:
        assert self.server.stdin
        self.server.stdin.write(data)
        self.server.stdin.flush()

    def send_body(self, body: bytes) -> None:
        self.send_bytes(b"Content-Length: %d\r\n\r\n" % len(body) + body)

    def notify(self, method: str, params: Any = None, **more: Any) -> None:
        self.send_body(json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode())

    def request(self, method: str, params: Any = None) -> Any:
        """The result, or the error's code."""
        self.last_id += 1
        self.notify(method, params, id=self.last_id)
        assert self.server.stdout
        while True:
            length = int(self.server.stdout.readline().removeprefix(b"Content-Length:"))
            assert self.server.stdout.readline() == b"\r\n"
            message = json.loads(self.server.stdout.read(length))
            if message.get("id") == self.last_id:
                self.last_error = message.get("error", {}).get("message", "")
                return message["error"]["code"] if "error" in message else message["result"]
            if "error" in message:
                self.error_codes.append(message["error"]["code"])
            elif message["method"] == "client/registerCapability":
                self.registered += message["params"]["registrations"]
            elif message["method"] == "textDocument/publishDiagnostics":
                self.published[message["params"]["uri"]] = message["params"]["diagnostics"]

    def open(self, uri: str, text: str, language: str = "") -> None:
        self.notify("textDocument/didOpen",
                    {"textDocument": {"uri": uri, "languageId": language, "version": 1, "text": text}})

    def change(self, uri: str, text: str, **more: Any) -> None:
        self.notify("textDocument/didChange", {"textDocument": {"uri": uri, "version": 2},
                                               "contentChanges": [{"text": text, **more}]})

    def ask(self, question: str, uri: str, line: int = 0, character: int = 0, **more: Any) -> Any:
        return self.request("textDocument/" + question,
                            {"textDocument": {"uri": uri},
                             "position": {"line": line, "character": character}, **more})

    def diagnostics(self, uri: str) -> Any:
        # Messages are handled in order, so any answer comes after them.
        self.request("$/nothing")
        return self.published[uri]
