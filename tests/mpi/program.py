"""alias-solve-mpi, run as a user runs it. ALIAS_PROGRAMS names the folder that holds it and alias-solve."""

import itertools
import json
import math
import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any

PROGRAMS = Path(os.environ["ALIAS_PROGRAMS"]).resolve()
LAUNCH = Path(__file__).resolve().with_name("launch")
SIDE = 30
ROOTS = list(itertools.product(range(1, SIDE + 1), repeat=3))
LATTICE = f"Variables x[3] in [0.5, {SIDE}.5]; Constraints for i = 1:3; sin(pi*x(i)) = 0; end; end"
SECONDS = 120


class Program(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "lattice.mbx").write_text(LATTICE)

    def start(self, *command: str | Path) -> subprocess.Popen[str]:
        pipe = subprocess.PIPE
        job = subprocess.Popen(command, cwd=self.folder, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, text=True)
        self.enterContext(job)
        self.addCleanup(job.terminate)
        return job

    def launch(self, ranks: int, arguments: str) -> subprocess.Popen[str]:
        """Starts alias-solve for 0 ranks."""
        program = [LAUNCH, "-n", str(ranks), PROGRAMS / "alias-solve-mpi"] if ranks else [PROGRAMS / "alias-solve"]
        return self.start(*program, *arguments.split())

    def finish(self, job: subprocess.Popen[str], status: int) -> tuple[str, str]:
        out, err = job.communicate(timeout=SECONDS)
        self.assertEqual(job.returncode, status, err)
        return out, err

    def solve(self, ranks: int, arguments: str, status: int) -> Any:
        return json.loads(self.finish(self.launch(ranks, f"lattice.mbx --json {arguments}"), status)[0])

    def start_saving(self, ranks: int) -> tuple[subprocess.Popen[str], list[int]]:
        """Resumes the checkpoint, and waits until it has been replaced a few times. Gives the ranks' process ids."""
        record_id = 'echo $$ > "${OMPI_COMM_WORLD_RANK:-$PMI_RANK}.id"; exec "$@"'
        arguments = ["lattice.mbx", "--json", "--resume", "c", "--checkpoint", "c", "--checkpoint-every", "0"]
        job = self.start(LAUNCH, "-n", str(ranks), "sh", "-c", record_id, "-", PROGRAMS / "alias-solve-mpi", *arguments)
        seen = set()
        while len(seen) < 5:
            self.assertIsNone(job.poll(), "the search ended too soon")
            seen.add((self.folder / "c").read_bytes())
            time.sleep(0.001)
        return job, [int((self.folder / f"{rank}.id").read_text()) for rank in range(ranks)]

    def assert_all_roots(self, result: Any) -> None:
        """Each proved once, in order."""
        self.assertEqual([(box["kind"], points_in(box)) for box in result["boxes"]], [("proved", [r]) for r in ROOTS])

    def assert_no_root_lost(self, result: Any) -> None:
        self.assertEqual({point for box in result["boxes"] for point in points_in(box)}, set(ROOTS))

    def test_any_number_of_ranks_gives_the_roots_of_one_thread(self) -> None:
        for ranks, threads in [(0, 1), (1, 1), (2, 1), (4, 1), (2, 3)]:
            result = self.solve(ranks, f"--threads {threads}", 0)
            self.assert_all_roots(result)
            self.assertEqual(result["stats"].get("ranks", 0), ranks)
            self.assertEqual(result["stats"].get("transfers", 0) > 0, ranks > 1)

    def test_rank_0_alone_prints_what_alias_solve_does(self) -> None:
        (self.folder / "two.mbx").write_text("Constants a = 1; Variables x in [-9, 9]; Constraints x^2 = a; end")
        for arguments in ["two.mbx --param a=2", "--help", "--version"]:
            alone, shared = (self.finish(self.launch(ranks, arguments), 0)[0] for ranks in [0, 3])
            self.assertEqual(shared.split("searched in")[0], alone.split("searched in")[0])

    def test_bad_input_on_any_rank_ends_the_job_with_one_message(self) -> None:
        for arguments, cause in [
            ("absent.mbx", "absent.mbx"),
            ("lattice.mbx --frobnicate", "unexpected argument"),
            ("lattice.mbx --resume absent", "cannot resume"),
            ("lattice.mbx --plot absent/p.svg", "cannot write"),
            ("lattice.mbx --solver gradient", "cannot run on MPI"),
            ("-", "not standard input"),
        ]:
            self.assertEqual(self.finish(self.launch(3, arguments), 2)[1].count(cause), 1)
        program = PROGRAMS / "alias-solve-mpi"
        job = self.start(LAUNCH, "-n", "2", program, "lattice.mbx", ":", "-n", "1", program, "absent.mbx")
        self.assertRegex(self.finish(job, 2)[1], "alias-solve: rank 2: .*absent.mbx")

    def test_threads_are_refused_if_mpi_allows_none(self) -> None:
        preload = f"LD_PRELOAD={os.environ['ALIAS_WITHOUT_THREADS']}"
        command = [LAUNCH, "-n", "2", "env", preload, PROGRAMS / "alias-solve-mpi", "lattice.mbx", "--max-boxes", "9"]
        self.assertIn("MPI_THREAD_FUNNELED", self.finish(self.start(*map(str, command), "--threads", "2"), 2)[1])
        self.finish(self.start(*map(str, command)), 3)

    def test_checkpoints_pass_between_ranks_and_threads(self) -> None:
        stopped = self.solve(4, "--checkpoint c --max-solutions 999", 3)
        self.assertEqual(sum(box["kind"] == "proved" for box in stopped["boxes"]), 999)
        self.assert_no_root_lost(stopped)
        self.solve(0, "--resume c --checkpoint c --threads 8 --max-boxes 999", 3)
        self.assert_all_roots(self.solve(3, "--resume c", 0))

    def test_killing_any_rank_leaves_the_checkpoint_usable(self) -> None:
        self.solve(0, "--checkpoint c --max-boxes 0", 3)
        searched = 0
        for ranks, victim in [(4, 2), (2, 0), (3, 1)]:
            job, ids = self.start_saving(ranks)
            os.kill(ids[victim], signal.SIGKILL)
            job.communicate(timeout=SECONDS)
            self.assertNotEqual(job.returncode, 0)
            state = self.solve(0, "--resume c --max-boxes 0", 3)
            self.assert_no_root_lost(state)
            self.assertGreater(state["stats"]["earlier_boxes"], searched)
            searched = state["stats"]["earlier_boxes"]
        self.assert_all_roots(self.solve(4, "--resume c", 0))

    def test_a_signal_to_any_rank_saves_the_search(self) -> None:
        self.solve(0, "--checkpoint c --max-boxes 0", 3)
        for victim, number in [(0, signal.SIGINT), (2, signal.SIGTERM), (1, signal.SIGHUP)]:
            job, ids = self.start_saving(3)
            os.kill(ids[victim], number)
            stopped = json.loads(self.finish(job, 3)[0])
            self.assertEqual(stopped["stopped_by"], "interrupted")
            self.assert_no_root_lost(stopped)
            self.assertEqual(self.solve(0, "--resume c --max-boxes 0", 3)["boxes"], stopped["boxes"])


def points_in(box: Any) -> list[tuple[int, ...]]:
    return list(itertools.product(*(range(math.ceil(lo), math.floor(hi) + 1) for lo, hi in box["bounds"])))


if __name__ == "__main__":
    unittest.main()
