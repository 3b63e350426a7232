"""Runs Kermack and its peers on the same work, checks that they agree, and prints the ratios."""
import csv
import datetime
import math
import os
import random
import statistics
import subprocess
import sys
import time

HERE = os.path.dirname(os.path.abspath(__file__))
ACCURACY = 1e-6
RUNS = int(os.environ.get("RUNS", 3))


def kermack(*arguments, threads=1):
    """The median seconds of the whole process, and its table."""
    seconds = []
    for _ in range(RUNS):
        with open("table.csv", "w") as table:
            start = time.perf_counter()
            subprocess.run(["./kermack", *arguments, f"--threads={threads}"], stdout=table, stderr=subprocess.DEVNULL, check=True)
            seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), read("table.csv")[1:]


def read(name):
    with open(name) as file:
        return list(csv.reader(file))


def write(name, rows):
    with open(name, "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def printed(*command):
    return [float(word) for word in subprocess.check_output(command, text=True).splitlines()[-1].split()]


def gap(ours, theirs):
    return max(abs(float(a) / float(b) - 1) for one, other in zip(ours, theirs) for a, b in zip(one, other))


def report(work, peer, ours, theirs, agreement):
    print(f"| {work} | {peer} | {ours:.2f} | {theirs:.3g} | {theirs / ours:.3g} | {agreement:.0e} |", flush=True)


def sweep(work, arguments, varied, exact, peers):
    """Each peer gets an even sample of the runs, at the loosest of its settings that is as accurate."""
    seconds, rows = kermack("sweep", *arguments, f"--tolerance={ACCURACY}")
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
        taken = printed(*command, str(setting), "sample.csv", "peer.csv")[0] * len(rows) / len(sample)
        agreement = gap([row[varied:] for row in sample], read("peer.csv"))
        assert agreement < 10 * ACCURACY, name + " disagrees"
        report(work, f"{name}, {setting}", seconds, taken, agreement)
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


def sior():
    for runs in (10000, 200000):
        arguments = ["sior-age", f"--vary=beta=0.125:0.14:{runs}", "--measure=final(total(R))", "--measure=peak(total(O))"]
        sweep(f"`sior-age`, {runs:,} runs", arguments, 1, desolve("sior", "lsoda") + ["1e-12"],
              [("deSolve `lsoda`", desolve("sior", "lsoda"), TOLERANCES, 2000)])


def strata():
    arguments = ["ages-and-regions.yaml", "--vary=beta=0.035:0.05:1000", "--measure=final(total(R))", "--measure=peak(total(I))"]
    peers = [(f"deSolve `{method}`", desolve("strata", method), TOLERANCES, 100) for method in ("lsoda", "adams")]
    sweep("16 ages x 21 regions, 1,000 runs", arguments, 1, desolve("strata", "adams") + ["1e-11"], peers)


def school():
    data = "other/school-1978.csv"
    for draws in (1000, 25000):
        seconds, rows = kermack("fit", "school-sir", data, f"--draws={draws}")
        theirs, ess, beta = printed("Rscript", f"{HERE}/school.R", data, str(draws))
        assert abs(float(rows[0][1]) - beta) < 0.01, "Stan disagrees"
        ours = min(float(row[6]) for row in rows)
        report(f"`school-sir`, 4 x {draws:,} draws", "rstan, to the same ESS", seconds, theirs * ours / ess, gap([[rows[0][1]]], [[beta]]))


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
    seconds, rows = kermack("rt", "counts.csv", "--by=group", "--method=cori", "--generation-time=weights.csv")
    sample = 50
    theirs = printed("Rscript", f"{HERE}/cori.R", "counts.csv", "weights.csv", str(sample), "peer.csv")[0] * 1000 / sample
    agreement = gap([[row[2]] for row in rows if row[1] == rows[-1][1]], read("peer.csv"))
    assert agreement < ACCURACY, "EpiEstim disagrees"
    report(f"`rt --method cori`, 1,000 series of {days:,} days", "EpiEstim", seconds, theirs, agreement)


def threads():
    arguments = [argument.replace(":500", ":5000") for argument in SEIQR]
    one, rows = kermack("sweep", *arguments)
    two, same = kermack("sweep", *arguments, threads=2)
    assert rows == same, "threads changed the result"
    report("`seiqr`, 5 million runs on two threads", "one thread", two, one, 0)
    # Two cores may share their arithmetic units, and this is all that they can give.
    start = time.perf_counter()
    command = ["./kermack", "sweep", *arguments, "--threads=1"]
    for process in [subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for _ in range(2)]:
        assert process.wait() == 0
    report("The same in two separate processes, for each", "one process", (time.perf_counter() - start) / 2, one, 0)


print("| Work | Peer and its setting | Kermack, s | Peer, s | Ratio | Largest relative gap |\n|---|---|---|---|---|---|")
for work in (seiqr, sior, strata, school, cori, threads):
    if work.__name__ in os.environ.get("ONLY", work.__name__):
        work()
