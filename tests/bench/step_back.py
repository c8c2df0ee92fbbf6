#!/usr/bin/env python3
"""Times the debugger a million lines into a run: step_back.py PATH_TO_POLYRUN"""
import json
import statistics
import subprocess
import sys
import time
from typing import Any, NamedTuple, Optional

Json = dict[str, Any]


class Case(NamedTuple):
    name: str
    source: str
    line: int
    condition: Optional[str] = None


TR_LANG = """0 -> i
0 -> toplam
:. i < 333334 iken
  toplam + i -> toplam
  i ++ -> i
son
toplam de
"""
TURL_V2 = """create number i
create number sum
mark top
number sum += number i
number i += 1
if number i < value 333334 goto mark top
print number sum
"""
CASES = [
    Case("a.trl", TR_LANG, 7),
    Case("a.trl", TR_LANG, 5, "i = 333333"),
    Case("a.trl", TR_LANG, 5, "i % 333334 = 333333"),
    Case("a.turl2", TURL_V2, 7),
    Case("a.turl2", TURL_V2, 5, "number i = value 333333"),
]


class Adapter:
    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdin and process.stdout
        self.requests, self.answers = process.stdin, process.stdout

    def send(self, command: str, **arguments: Any) -> None:
        body = json.dumps({"seq": 1, "type": "request", "command": command, "arguments": arguments})
        self.requests.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())
        self.requests.flush()

    def receive(self) -> Json:
        length = int(self.answers.readline().split(b":")[1])
        self.answers.readline()
        message: Json = json.loads(self.answers.read(length))
        if message.get("success") is False or message.get("event") == "terminated":
            sys.exit(f"the debugger did not stop: {message}")
        return message

    def milliseconds_to_stop(self, command: str) -> float:
        start = time.perf_counter()
        self.send(command)
        while self.receive().get("event") != "stopped":
            pass
        return 1000 * (time.perf_counter() - start)


def measure(polyrun: str, case: Case) -> list[float]:
    with subprocess.Popen([polyrun, "dap"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        adapter = Adapter(process)
        adapter.send("launch", program=case.name, sources={case.name: case.source})
        adapter.send("setBreakpoints", source={"path": case.name},
                     breakpoints=[{"line": case.line, "condition": case.condition}])
        times = [adapter.milliseconds_to_stop("configurationDone")]
        for command in ("stepBack", "next"):
            times.append(statistics.median(adapter.milliseconds_to_stop(command) for _ in range(5)))
        times.append(adapter.milliseconds_to_stop("reverseContinue"))
        adapter.send("disconnect")
        return times


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(f"{'milliseconds':<36}{'get there':>12}{'stepBack':>12}{'next':>12}{'reverse':>12}")
    for case in CASES:
        times = "".join(f"{each:12.1f}" for each in measure(sys.argv[1], case))
        print(f"{case.name + ' ' + (case.condition or ''):<36}{times}")


if __name__ == "__main__":
    main()
