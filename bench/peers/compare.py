"""Runs Kermack and its peers on the same work, checks that they agree, and prints the ratios."""
import csv
import datetime
import math
import os
import random
import re
import subprocess
import sys
import time

HERE = os.path.dirname(os.path.abspath(__file__))
ACCURACY = 1e-6
RUNS = int(os.environ.get("RUNS", 5))


def kermack(*arguments, threads=1):
    """The fewest seconds that the whole process takes, and its table."""
    seconds = []
    for _ in range(RUNS):
        with open("table.csv", "w") as table:
            start = time.perf_counter()
            subprocess.run(["./kermack", *arguments, f"--threads={threads}"], stdout=table, stderr=subprocess.DEVNULL, check=True)
            seconds.append(time.perf_counter() - start)
    return min(seconds), read("table.csv")[1:]


def read(name):
    with open(name) as file:
        return list(csv.reader(file))


def write(name, rows):
    with open(name, "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def printed(*command):
    return [float(word) for word in subprocess.check_output(command, text=True).splitlines()[-1].split()]


def quickest(*command):
    """What a peer prints in the quickest of its runs; the seconds come first."""
    return min(printed(*command) for _ in range(RUNS))


def gap(ours, theirs):
    return max(abs(float(a) / float(b) - 1) for one, other in zip(ours, theirs) for a, b in zip(one, other))


def report(work, peer, ours, start, theirs, agreement):
    ratios = f"{theirs / ours:.3g} | {theirs / (ours - start):.3g}"
    print(f"| {work} | {peer} | {ours:.2f} | {start:.2f} | {theirs:.3g} | {ratios} | {agreement:.0e} |", flush=True)


def start_of_sweep(arguments):
    """The seconds of the same sweep with only the ends of its ranges."""
    return kermack("sweep", *[re.sub(r"^(--vary=.*):\d+$", r"\1:2", argument) for argument in arguments])[0]


def sweep(work, arguments, varied, exact, peers):
    """Each peer gets an even sample of the runs, at the loosest of its settings that is as accurate."""
    seconds, rows = kermack("sweep", *arguments, f"--tolerance={ACCURACY}")
    start = start_of_sweep(arguments)
    few = rows[:: len(rows) // 20 + 1]
    write("few.csv", [row[:varied] for row in few])
    printed(*exact, "few.csv", "exact.csv")
    truth = read("exact.csv")
    assert gap([row[varied:] for row in few], truth) <= ACCURACY, "Kermack is not accurate enough"
    for name, command, settings, runs in peers:
        for setting in settings:
            printed(*command, str(setting), "few.csv", "peer.csv")
            if gap(read("peer.csv"), truth) <= ACCURACY:
                break
        else:
            raise AssertionError(name + " is never accurate enough")
        sample = rows[:: len(rows) // runs]
        write("sample.csv", [row[:varied] for row in sample])
        taken = quickest(*command, str(setting), "sample.csv", "peer.csv")[0] * len(rows) / len(sample)
        agreement = gap([row[varied:] for row in sample], read("peer.csv"))
        assert agreement < 10 * ACCURACY, name + " disagrees"
        report(work, f"{name}, {setting}", seconds, start, taken, agreement)
    return seconds


def desolve(model, method):
    return ["Rscript", f"{HERE}/desolve.R", model, method]


TOLERANCES = ["1e-5", "1e-6", "3e-7", "1e-7", "3e-8", "1e-8", "3e-9", "1e-9", "1e-10"]
SEIQR = ["seiqr", "--vary=beta=0.8:1.1:1000", "--vary=mu0=0.1:0.2:500", "--measure=final(Q)", "--measure=peak(testing)"]


def seiqr():
    sweep("`seiqr`, 500,000 runs", SEIQR, 2, desolve("seiqr", "lsoda") + ["1e-12"], [
        ("deSolve `lsoda`", desolve("seiqr", "lsoda"), TOLERANCES, 10000),
        ("SciPy `odeint`", [sys.executable, f"{HERE}/with_scipy.py"], TOLERANCES, 2000),
        ("CVODE, Adams", ["./cvode"], TOLERANCES, 10000),
        ("hand-written C, steps a day", ["./by_hand"], range(1, 17), 500000)])


def sior_sweep(runs):
    return ["sior-age", f"--vary=beta=0.125:0.14:{runs}", "--measure=final(total(R))", "--measure=peak(total(O))"]


def sior():
    for runs in (10000, 50000, 200000):
        sweep(f"`sior-age`, {runs:,} runs", sior_sweep(runs), 1, desolve("sior", "lsoda") + ["1e-12"],
              [("deSolve `lsoda`", desolve("sior", "lsoda"), TOLERANCES, 2000)])


def strata():
    arguments = ["ages-and-regions.yaml", "--vary=beta=0.035:0.05:1000", "--measure=final(total(R))", "--measure=peak(total(I))"]
    peers = [(f"deSolve `{method}`", desolve("strata", method), TOLERANCES, 100) for method in ("lsoda", "adams")]
    sweep("16 ages x 21 regions, 1,000 runs", arguments, 1, desolve("strata", "adams") + ["1e-11"], peers)


def school():
    data = "other/school-1978.csv"
    start = kermack("simulate", "school-sir")[0]
    stan = {draws: quickest("Rscript", f"{HERE}/school.R", data, str(draws)) for draws in (1000, 25000)}
    for draws in (1000, 25000, 100000):
        seconds, rows = kermack("fit", "school-sir", data, f"--draws={draws}")
        theirs, ess, beta = stan[min(draws, 25000)]
        assert abs(float(rows[0][1]) - beta) < 0.01, "Stan disagrees"
        ours = min(float(row[6]) for row in rows)
        report(f"`school-sir`, 4 x {draws:,} draws", "rstan, to the same ESS", seconds, start, theirs * ours / ess,
               gap([[rows[0][1]]], [[beta]]))


def cori():
    for days in (365, 1042):
        cori_over(days)


def cori_over(days):
    generator = random.Random(1)
    first = datetime.date(2021, 1, 1)
    write("counts.csv", [("date", "group", "cases")] + [
        (first + datetime.timedelta(day), f"g{group:04}", round(generator.gammavariate(50, 6 * math.exp(math.sin(day / 20 + group)))))
        for group in range(1000) for day in range(days)])
    write("weights.csv", [("day", "weight")] + list(enumerate((0, 0.1, 0.2, 0.3, 0.2, 0.1, 0.1))))
    options = ["--by=group", "--method=cori", "--generation-time=weights.csv"]
    seconds, rows = kermack("rt", "counts.csv", *options)
    write("one.csv", read("counts.csv")[: days + 1])
    start = kermack("rt", "one.csv", *options)[0]
    sample = 50
    theirs = quickest("Rscript", f"{HERE}/cori.R", "counts.csv", "weights.csv", str(sample), "peer.csv")[0] * 1000 / sample
    agreement = gap([[row[2]] for row in rows if row[1] == rows[-1][1]], read("peer.csv"))
    assert agreement < ACCURACY, "EpiEstim disagrees"
    report(f"`rt --method cori`, 1,000 series of {days:,} days", "EpiEstim", seconds, start, theirs, agreement)


def threads():
    on_two_threads("`seiqr`, 5 million runs", [argument.replace(":500", ":5000") for argument in SEIQR])
    on_two_threads("`sior-age`, a million runs", sior_sweep(1000000))


def twice_at_once(*command):
    start = time.perf_counter()
    with open("one.csv", "w") as one, open("other.csv", "w") as other:
        for process in [subprocess.Popen(command, stdout=table, stderr=subprocess.DEVNULL) for table in (one, other)]:
            assert process.wait() == 0
    return time.perf_counter() - start


def on_two_threads(work, arguments):
    one, rows = kermack("sweep", *arguments)
    two, same = kermack("sweep", *arguments, threads=2)
    assert rows == same, "threads changed the result"
    # Two cores may share their arithmetic units, and two separate processes show all that they can give.
    apart = min(twice_at_once("./kermack", "sweep", *arguments, "--threads=1") for _ in range(RUNS)) / 2
    print(f"| {work} | {one:.2f} | {two:.2f} | {one / two:.2f} | {one / apart:.2f} |", flush=True)


def table(heading, *works):
    chosen = [work for work in works if work.__name__ in os.environ.get("ONLY", work.__name__)]
    if chosen:
        print(f"| {' | '.join(heading)} |\n{'|---' * len(heading)}|")
        for work in chosen:
            work()
        print()


table(["Work", "Peer and its setting", "Kermack, s", "Its start, s", "Peer, s", "Ratio", "Without the start", "Largest relative gap"],
      seiqr, sior, strata, school, cori)
table(["Sweep", "One thread, s", "Two threads, s", "Gain", "Gain from two processes"], threads)
