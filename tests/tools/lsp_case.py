"""What the tests of the language server share."""
from typing import Any

from harness import ToolTest
from lsp_client import Client


def span(line: int, start: int, end: int) -> dict[str, Any]:
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}


def edited(text: str, edits: list[dict[str, Any]]) -> str:
    """For text in which each character is one UTF-16 unit."""
    lines = text.splitlines(keepends=True)

    def offset(position: dict[str, int]) -> int:
        return len("".join(lines[:position["line"]])) + position["character"]

    for edit in sorted(edits, key=lambda edit: offset(edit["range"]["start"]), reverse=True):
        start, end = offset(edit["range"]["start"]), offset(edit["range"]["end"])
        text = text[:start] + edit["newText"] + text[end:]
    return text


class ServerCase(ToolTest):
    def setUp(self) -> None:
        super().setUp()
        self.client = self.connect()

    def connect(self, *options: str, **capabilities: Any) -> Client:
        client = Client(*options)
        self.addCleanup(client.close)
        self.capabilities = client.request(
            "initialize", {"capabilities": capabilities, "rootUri": self.folder.as_uri()})["capabilities"]
        client.notify("initialized", {})
        return client

    def open(self, name: str, text: str) -> str:
        uri = (self.folder / name).as_uri()
        self.client.open(uri, text)
        return uri
