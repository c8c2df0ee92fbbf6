"""cmake/quickstart.sh, in a copy of its own, with stand-ins for the package manager and CMake."""
import os
import shutil
import subprocess
import unittest

from driver import PATIENCE, POLYRUN, ROOT, DriverTest, Outcome

# The stand-ins chatter and read their input, as the real tools do.
STAND_INS = {
    "dpkg-query": 'case " $MISSING " in *" $4 "*) exit 1;; esac; echo installed',
    "apt-get": 'cat; echo "apt-get $*"',
    "sudo": 'exec "$@"',
    "cmake": 'cat; echo "cmake $*"; mkdir -p build/bin; touch build/Makefile\n'
             '[ "$1" != --build ] || ln -sf "$POLYRUN" build/bin/polyrun; exit "${BUILD_STATUS:-0}"',
}


class Quickstart(DriverTest):
    def setUp(self) -> None:
        super().setUp()
        for name, body in STAND_INS.items():
            (self.folder / self.write(f"tools/{name}", f"#!/bin/sh\n{body}\n")).chmod(0o755)
        shutil.copytree(ROOT / "cmake", self.folder / "cmake")
        self.write("echo.trl", "girdi de n de")

    def quickstart(self, *arguments: str, **variables: str) -> Outcome:
        path = f"{self.folder}/tools:{os.environ['PATH']}"
        run = subprocess.run(["cmake/quickstart.sh", *arguments], cwd=self.folder, input="typed\n",
                             env={**os.environ, "PATH": path, "POLYRUN": POLYRUN, **variables},
                             capture_output=True, encoding="utf-8", timeout=PATIENCE)
        return Outcome(run.stdout, run.stderr, run.returncode)

    def test_run_installs_what_it_lacks_and_leaves_the_streams_to_the_program(self) -> None:
        command = ["run", "echo.trl", "--set", "n=1"]
        first = self.quickstart(*command, MISSING="libicu-dev neovim")
        self.assert_fails(first, 0, "--no-install-recommends libicu-dev\n", "BUILD_TESTS=OFF",
                          "--target polyrun_cli", stdout="typed1")
        self.assertRegex(first.stderr, r"installing( with sudo)?: libicu-dev\n")
        self.assertEqual(self.quickstart(*command), Outcome("typed1"))

    def test_a_failed_build_runs_nothing(self) -> None:
        self.quickstart("run", "echo.trl")
        self.assert_fails(self.quickstart("run", "echo.trl", BUILD_STATUS="1"), 1, "cmake --build")

    def test_only_ci_gets_the_extra_tools(self) -> None:
        self.assertEqual(self.quickstart("deps", MISSING="clang-tidy"), Outcome(""))
        self.assertIn("clang-tidy", self.quickstart("deps", "ci", MISSING="clang-tidy").stdout)

    def test_anything_else_gets_the_usage(self) -> None:
        for arguments in ([], ["run"], ["deps", "all"], ["build"]):
            self.assert_fails(self.quickstart(*arguments), 2, "Usage:")


if __name__ == "__main__":
    unittest.main()
