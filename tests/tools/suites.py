"""What the tests of `polyrun test` share."""
from harness import Run, ToolTest

# Walks 2^60 lists and prints nothing.
ENDLESS = "l n0\n" + "".join(f"l n{i + 1} n{i} n{i}\n" for i in range(60)) + "t n60\n"


class SuiteTest(ToolTest):
    def case(self, name: str, code: str, out: str) -> None:
        self.write(f"{name}.ty", code)
        self.write(f"{name}.out", out)

    def assert_tally(self, run: Run, passed: int, failed: int) -> None:
        self.assertEqual(run.out.splitlines()[-1:], [f"{passed} passed, {failed} failed"], run)
        self.assertEqual(run.status, 0 if passed and not failed else 1, run)
